import { usageOf } from '../../compile/usage.js';
import type { LibraryContents } from '../../library/contents.js';
import type { FilterDefinition } from '../../library/filter.js';
import type { HostProfile } from '../../compile/profile.js';
import type { TagDefinition } from '../../tag/definition.js';
import { describeDefinition, type TagDescription } from '../../tag/describe.js';

type Argument = TagDescription['args'][number];
type Section = TagDescription['sections'][number];

/** In its cells, backticks mark code. */
export interface Table {
  readonly heads: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const KINDS = {
  value: '',
  word: 'bare word',
  flag: 'flag',
  rest: 'remaining arguments',
  keywords: 'remaining keywords',
};

/** A reference of tags and filters, in a host's spelling. */
export function markdownReference({ tags, filters }: LibraryContents, profile: HostProfile): string {
  const blocks = [
    ...(tags.size > 0 ? ['# Tags'] : []),
    ...byName(tags).flatMap(([name, tag]) => [
      `## ${code(name)}`,
      typeof tag === 'function'
        ? 'A hand-written tag, which declares no arguments.'
        : tagReference(tag, profile),
    ]),
    ...(filters.size > 0 ? ['# Filters', filterTable(byName(filters).map(([, filter]) => filter))] : []),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function byName<Item>(items: ReadonlyMap<string, Item>): [string, Item][] {
  return [...items].sort(([a], [b]) => (a < b ? -1 : 1));
}

export function tagReference(definition: TagDefinition, profile: HostProfile): string {
  const tag = describeDefinition(definition);
  const blocks = [
    tag.description,
    `\`\`\`\n${usageOf(definition, profile)}\n\`\`\``,
    ...[argumentTable(tag.args), slotTable(tag), childTable(tag)].map(markdownOf),
    remarksOn(tag),
    ...tag.sections.flatMap((section) => [
      `### Section ${code(section.name)}`,
      section.description,
      `${frequencyOf(section)}${section.last ? ', after all other sections' : ''}.`,
      markdownOf(argumentTable(section.args)),
    ]),
  ];
  return blocks.filter(Boolean).join('\n\n');
}

/** An argument's type and default in a line: "number, by default `2`". */
export function argumentSummary(arg: Argument): string {
  const fallback = defaultOf(arg);
  return `${typeOf(arg)}, ${fallback.startsWith('`') ? 'by default ' : ''}${fallback}`;
}

export function slotTable({ component }: TagDescription): Table {
  const rows = (component?.slots ?? []).map(({ name, required, description = '' }) => [
    code(name),
    required ? 'yes' : 'no',
    description,
  ]);
  return { heads: ['Slot', 'Required', 'Description'], rows };
}

export function childTable({ component }: TagDescription): Table {
  const rows = (component?.children ?? []).map((field) => [
    field.tags.map(code).join(' or '),
    frequencyOf(field),
    field.description ?? '',
  ]);
  return { heads: ['Child', 'How often', 'Description'], rows };
}

function remarksOn({ as, end, async }: TagDescription): string {
  const remarks = [
    as && assignmentRemark(as),
    end?.raw && 'Its body is taken as it is written.',
    end?.dedent && "Its body's common indentation is removed.",
    async && 'It waits, so it needs an async render.',
  ];
  return remarks.filter(Boolean).join(' ');
}

function assignmentRemark(as: NonNullable<TagDescription['as']>): string {
  if (as.required) return 'It prints nothing, and assigns its result to the name given with `as`.';
  if (as.default) return `It assigns its result to ${code(as.default)}, or to the name given with \`as\`.`;
  return `With \`as\`, it assigns its result ${as.output ? 'and prints it too' : 'and prints nothing'}.`;
}

export function frequencyOf({ min, max }: Pick<Section, 'min' | 'max'>): string {
  const times = (amount: number) => (amount === 1 ? 'once' : `${amount} times`);
  if (max === undefined) return min === 0 ? 'Any number of times' : `At least ${times(min)}`;
  if (min === max) return `Exactly ${times(min)}`;
  return min === 0 ? `At most ${times(max)}` : `From ${min} to ${max} times`;
}

export function argumentTable(args: readonly Argument[]): Table {
  const rows = args.map((arg) => [code(arg.name), typeOf(arg), defaultOf(arg), arg.description ?? '']);
  return { heads: ['Argument', 'Type', 'Default', 'Description'], rows };
}

function typeOf({ kind, type, typeSource, choices, after, named }: Argument): string {
  const values = choices?.map((choice) => code(JSON.stringify(choice))).join(' or ');
  const schema = type && (['number', 'string', 'boolean'].includes(type) ? type : `${type} schema`);
  const parts = [
    KINDS[kind],
    values ?? (kind === 'flag' || !typeSource ? schema : code(typeSource.replace(/\s+/g, ' '))),
  ].filter(Boolean);
  return (parts.join(', ') || 'any') + (after ? `, after ${code(after)}` : named ? ', keyword only' : '');
}

function defaultOf(arg: Argument): string {
  if (arg.required) return 'required';
  const source = 'default' in arg ? JSON.stringify(arg.default) : arg.defaultSource;
  return source === undefined ? 'optional' : code(source);
}

function filterTable(filters: readonly FilterDefinition[]): string {
  const rows = filters.map(({ name, least, most, description = '' }) => {
    const range = most === Infinity ? `${least} or more` : least === most ? `${most}` : `${least} to ${most}`;
    return [code(name), range, description];
  });
  return markdownOf({ heads: ['Filter', 'Arguments', 'Description'], rows });
}

function markdownOf({ heads, rows }: Table): string {
  if (rows.length === 0) return '';
  const cell = (text: string) => text.replaceAll('|', '\\|').replace(/\s+/g, ' ');
  return [heads, heads.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`).join('\n');
}

function code(text: string): string {
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}
