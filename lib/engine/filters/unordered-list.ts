import { carrying } from '../../markup/rendering.js';
import { Markup } from '../../index.js';
import { isList } from '../values/kinds.js';
import { checkDataDepth, checkSize } from '../values/limits.js';
import { toHtml, valueFilter } from './define.js';
import { expectItems } from './expect.js';
import type { FilterEnvironment } from './filter.js';

export const unorderedList = valueFilter('none', (value, _, environment) => {
  const items = expectItems(value);
  return carrying(new Markup(writeItems(items, 1, environment)), items);
});

/** A list that follows an item holds that item's children. */
function writeItems(items: readonly unknown[], depth: number, environment: FilterEnvironment): string {
  checkDataDepth(depth);
  const indent = '\t'.repeat(depth);
  const lines: string[] = [];
  let size = 0;
  for (let i = 0; i < items.length; i++) {
    let html = toHtml(items[i], environment);
    const children = isList(items[i + 1]) ? expectItems(items[++i]) : [];
    if (children.length > 0) {
      html += `\n${indent}<ul>\n${writeItems(children, depth + 1, environment)}\n${indent}</ul>\n${indent}`;
    }
    const line = [indent, '<li>', html, '</li>'].join('');
    checkSize((size += line.length), environment.maxOutput);
    lines.push(line);
  }
  return lines.join('\n');
}
