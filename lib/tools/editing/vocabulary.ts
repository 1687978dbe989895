import { usageOf } from '../../compile/usage.js';
import type { HostProfile } from '../../compile/profile.js';
import type { TagDefinition } from '../../tag/definition.js';
import { describeDefinition, type SectionDescription, type TagDescription } from '../../tag/describe.js';
import type { DialectName } from './dialects.js';
import { tagReference } from './reference.js';
import { endSnippet, sectionSnippet, slotSnippet, tagSnippet } from './snippets.js';

/** What an editor knows about some tags on one host. It is plain JSON, so it can leave the process that ran them. */
export interface Vocabulary {
  readonly dialect: DialectName;
  readonly tags: readonly KnownTag[];
}

export interface KnownTag extends TagDescription {
  readonly usage: string;
  /** Its part of the reference, in Markdown. */
  readonly reference: string;
  readonly snippet: string;
  readonly endSnippet?: string;
  /** By the slot's name. */
  readonly slotSnippets: Record<string, string>;
  readonly sections: (SectionDescription & { readonly snippet: string })[];
}

export function vocabularyOf(
  definitions: Iterable<TagDefinition>,
  dialect: DialectName,
  profile: HostProfile,
): Vocabulary {
  const tags = [...definitions].map((definition): KnownTag => {
    const description = describeDefinition(definition);
    return {
      ...description,
      usage: usageOf(definition, profile),
      reference: tagReference(definition, profile),
      snippet: tagSnippet(definition, profile).join('\n'),
      endSnippet: definition.end && endSnippet(definition, profile),
      slotSnippets: Object.fromEntries(
        (definition.component?.slots ?? []).map(({ name }) => [name, slotSnippet(name, profile).join('\n')]),
      ),
      sections: description.sections.map((section) => ({
        ...section,
        snippet: sectionSnippet(definition.sections.get(section.name)!, profile).join('\n'),
      })),
    };
  });
  return { dialect, tags: tags.sort((a, b) => (a.name < b.name ? -1 : 1)) };
}
