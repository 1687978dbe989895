// The tables of a component's page, in the words of `easytag docs`.
import { html, type Rendering } from '../../../index.js';
import type { ArgumentDescription, TagDescription } from '../../../tag/describe.js';
import { defaultOf, frequencyOf, typeOf } from '../../editing/reference.js';

export interface Table {
  readonly title: string;
  readonly heads: readonly string[];
  readonly rows: readonly (readonly Rendering[])[];
}

export function tablesOf({ args, component, sections }: TagDescription): Table[] {
  const body = component?.body ? [['The body', 'no', 'What stands between its tags.']] : [];
  const slots = (component?.slots ?? []).map((slot) => [
    `\`${slot.name}\``,
    slot.required ? 'yes' : 'no',
    slot.description,
  ]);
  const children = (component?.children ?? []).map((field) => [
    field.tags.map((tag) => `\`${tag}\``).join(' or '),
    frequencyOf(field),
    field.description,
  ]);
  const parts = sections.map((section) => [`\`${section.name}\``, frequencyOf(section), section.description]);
  return [
    argumentTable('Arguments', args),
    table('Slots', ['Slot', 'Required', 'Description'], [...body, ...slots]),
    table('Children', ['Child', 'How often', 'Description'], children),
    table('Sections', ['Section', 'How often', 'Description'], parts),
    ...sections.map((section) => argumentTable(`Arguments of ${section.name}`, section.args)),
  ].filter(({ rows }) => rows.length > 0);
}

function argumentTable(title: string, args: readonly ArgumentDescription[]): Table {
  const rows = args.map((arg) => [`\`${arg.name}\``, typeOf(arg), defaultOf(arg), arg.description]);
  return table(title, ['Argument', 'Type', 'Default', 'Description'], rows);
}

function table(title: string, heads: string[], rows: (string | undefined)[][]): Table {
  return { title, heads, rows: rows.map((row) => row.map(withCode)) };
}

/** Text in which backticks mark code. */
export function withCode(text = ''): Rendering {
  const parts = text.split(/(`+) ?(.+?) ?\1/);
  return html`${parts.map((part, index) => [part, '', html`<code>${part}</code>`][index % 3])}`;
}
