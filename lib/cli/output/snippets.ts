import type { HostProfile } from '../../host/profile.js';
import type { TagDefinition } from '../../tag/definition.js';

type Section = TagDefinition['opening'];
type Parameter = Section['parameters'][number];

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
  return Object.fromEntries(
    definitions.flatMap((tag) => [
      snippet(tag.name, tag, new SnippetWriter(profile).tag(tag)),
      ...[...tag.sections.values()].map((section) =>
        snippet(`${tag.name}: ${section.name}`, section, new SnippetWriter(profile).section(section)),
      ),
    ]),
  );
}

function snippet(
  title: string,
  { name, description }: TagDefinition | Section,
  lines: string[],
): [string, Snippet] {
  return [title, { prefix: name, body: lines.map((line) => line.replace(/^\n+|\n+$/g, '')), description }];
}

/** Numbers the tab stops of one snippet. */
class SnippetWriter {
  private stops = 0;

  constructor(private readonly profile: HostProfile) {}

  tag({ name, opening, sections, end, as }: TagDefinition): string[] {
    const { spell } = this.profile;
    const block = { name, endName: end?.name, raw: end?.raw };
    const positional = this.arguments(opening);
    const target = as?.required ? this.stop(':name') : undefined;
    const head = spell({ ...block, role: end ? 'open' : 'inline', positional, target });
    if (!end) return [head];
    const body = `\t${this.stop()}`;
    const required = [...sections.values()]
      .sort((a, b) => Number(a.last) - Number(b.last))
      .flatMap((section) => Array<Section>(section.min).fill(section));
    return [
      head,
      body,
      ...required.flatMap((section) => this.section(section)),
      spell({ ...block, role: 'close' }),
    ];
  }

  section(section: Section): string[] {
    const positional = this.arguments(section);
    return [this.profile.spell({ role: 'section', name: section.name, positional }), `\t${this.stop()}`];
  }

  private arguments({ parameters }: Section): string[] {
    return parameters
      .filter(({ required, kind }) => required || kind === 'rest')
      .map((parameter) => (parameter.after ? `${parameter.after} ` : '') + this.placeholder(parameter));
  }

  private placeholder({ name, choices, word }: Parameter): string {
    if (!choices) return this.stop(`:${name.replaceAll('$', '\\$')}`);
    const written = choices.map((choice) =>
      typeof choice === 'string' && !word ? JSON.stringify(choice) : String(choice),
    );
    return this.stop(`|${written.map((choice) => choice.replace(/[\\,|]/g, '\\$&')).join(',')}|`);
  }

  private stop(content = ''): string {
    return `\${${++this.stops}${content}}`;
  }
}
