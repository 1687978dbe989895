// The tables of a component's page, in the words of `easytag docs`.
import { html, type Rendering } from '../../../index.js';
import type { TagDescription } from '../../../tag/describe.js';
import { argumentTable, childTable, frequencyOf, slotTable, type Table } from '../../editing/reference.js';

export function tablesOf(tag: TagDescription) {
  const { args, component, sections } = tag;
  const slots = slotTable(tag);
  const body = component?.body ? [['The body', 'no', 'What stands between its tags.']] : [];
  const parts = sections.map((section) => [
    `\`${section.name}\``,
    frequencyOf(section),
    section.description ?? '',
  ]);
  return [
    titled('Arguments', argumentTable(args)),
    titled('Slots', { ...slots, rows: [...body, ...slots.rows] }),
    titled('Children', childTable(tag)),
    titled('Sections', { heads: ['Section', 'How often', 'Description'], rows: parts }),
    ...sections.map((section) => titled(`Arguments of ${section.name}`, argumentTable(section.args))),
  ].filter(({ rows }) => rows.length > 0);
}

function titled(title: string, { heads, rows }: Table) {
  return { title, heads, rows: rows.map((row) => row.map(withCode)) };
}

/** Text in which backticks mark code. */
export function withCode(text = ''): Rendering {
  const parts = text.split(/(`+) ?(.+?) ?\1/);
  return html`${parts.map((part, index) => [part, '', html`<code>${part}</code>`][index % 3])}`;
}
