import type { HostProfile, TagParts } from '../../compile/profile.js';
import type { TagDefinition } from '../../tag/definition.js';

type Section = TagDefinition['opening'];
type Parameter = Section['parameters'][number];

/** The tag that fills a component's slot. */
export const INTO = 'into';

interface Snippet {
  prefix: string;
  body: string[];
  description?: string;
}

/** A VS Code snippets file: each tag with what it requires, and each section on its own. */
export function snippetsOf(
  definitions: readonly TagDefinition[],
  profile: HostProfile,
): Record<string, Snippet> {
  const entry = (
    title: string,
    { name, description }: Pick<Section, 'name' | 'description'>,
    body: string[],
  ) => [title, { prefix: name, body, description }] as const;
  return Object.fromEntries(
    definitions.flatMap((tag) => [
      entry(tag.name, tag, tagSnippet(tag, profile)),
      ...[...tag.sections.values()].map((section) =>
        entry(`${tag.name}: ${section.name}`, section, sectionSnippet(section, profile)),
      ),
      ...(tag.component?.slots ?? []).map((slot) =>
        entry(`${tag.name}: slot ${slot.name}`, slot, slotSnippet(slot.name, profile)),
      ),
    ]),
  );
}

/** The lines of a tag, with a tab stop for each thing that it requires. */
export function tagSnippet(definition: TagDefinition, profile: HostProfile): string[] {
  return new SnippetWriter(profile).tag(definition).map(withoutLineBreaks);
}

export function sectionSnippet(section: Section, profile: HostProfile): string[] {
  return new SnippetWriter(profile).section(section).map(withoutLineBreaks);
}

export function slotSnippet(name: string, profile: HostProfile): string[] {
  return new SnippetWriter(profile).slot(name).map(withoutLineBreaks);
}

export function endSnippet({ name, end }: TagDefinition, { spell }: HostProfile): string {
  return withoutLineBreaks(spell({ role: 'close', name, endName: end!.name, raw: end!.raw }));
}

export function escapeSnippet(text: string): string {
  return text.replace(/[\\$]/g, '\\$&');
}

/** Edge's tags are spelt with the line breaks that must surround them. */
function withoutLineBreaks(line: string): string {
  return line.replace(/^\n+|\n+$/g, '');
}

/** Numbers the tab stops of one snippet. */
class SnippetWriter {
  private stops = 0;

  constructor(private readonly profile: HostProfile) {}

  tag({ name, opening, sections, end, as, component }: TagDefinition): string[] {
    const { spell } = this.profile;
    const block = { name, endName: end?.name, raw: end?.raw };
    const args = this.arguments(opening);
    const target = as?.required ? this.stop(':name') : undefined;
    const head = spell({ ...block, role: end ? 'open' : 'inline', ...args, target });
    if (!end) return [head];
    const body = `\t${this.stop()}`;
    const slots = component?.slots.filter((slot) => slot.required) ?? [];
    const required = [...sections.values()]
      .sort((a, b) => Number(a.last) - Number(b.last))
      .flatMap((section) => Array<Section>(section.min).fill(section));
    return [
      head,
      body,
      ...required.flatMap((section) => this.section(section)),
      ...slots.flatMap((slot) => this.slot(slot.name)).map((line) => `\t${withoutLineBreaks(line)}`),
      spell({ ...block, role: 'close' }),
    ];
  }

  section(section: Section): string[] {
    const args = this.arguments(section);
    return [this.profile.spell({ role: 'section', name: section.name, ...args }), `\t${this.stop()}`];
  }

  slot(name: string): string[] {
    const { spell } = this.profile;
    const head = spell({ role: 'open', name: INTO, positional: [escapeSnippet(JSON.stringify(name))] });
    return [head, `\t${this.stop()}`, spell({ role: 'close', name: INTO })];
  }

  private arguments({ parameters }: Section): Pick<TagParts, 'positional' | 'keywords'> {
    const needed = parameters.filter(({ required, kind }) => required || kind === 'rest');
    return {
      positional: needed
        .filter(({ named }) => !named)
        .map((parameter) => (parameter.after ? `${parameter.after} ` : '') + this.placeholder(parameter)),
      keywords: needed
        .filter(({ named }) => named)
        .map((parameter) => `${escapeSnippet(parameter.name)}=${this.placeholder(parameter)}`),
    };
  }

  private placeholder({ name, choices, word }: Parameter): string {
    if (!choices) return this.stop(`:${escapeSnippet(name)}`);
    const written = choices.map((choice) =>
      typeof choice === 'string' && !word ? JSON.stringify(choice) : String(choice),
    );
    return this.stop(`|${written.map((choice) => choice.replace(/[\\,|]/g, '\\$&')).join(',')}|`);
  }

  private stop(content = ''): string {
    return `\${${++this.stops}${content}}`;
  }
}

/** The text of a snippet, for an editor that has none: each tab stop gives its placeholder or its first choice. */
export function withoutTabStops(snippet: string): string {
  const stop = /\\(.)|\$\{\d+(?::((?:\\.|[^\\}])*)|\|((?:\\.|[^\\,|])*)(?:\\.|[^\\|])*\|)?\}/g;
  return snippet.replace(
    stop,
    (_, escaped, placeholder = '', choice = '') => escaped ?? (placeholder + choice).replace(/\\(.)/g, '$1'),
  );
}
