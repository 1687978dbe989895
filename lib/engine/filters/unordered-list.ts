import { Markup } from '../../index.js';
import { isIterable, isObject } from '../values/kinds.js';
import { checkDataDepth, checkSize } from '../values/limits.js';
import { toHtml, valueFilter } from './define.js';
import { expectItems } from './expect.js';
import type { FilterEnvironment } from './filter.js';

export const unorderedList = valueFilter(
  'none',
  (value, _, environment) => new Markup(writeItems(expectItems(value), 1, environment)),
);

/** A list that follows an item holds that item's children. */
function writeItems(items: readonly unknown[], depth: number, environment: FilterEnvironment): string {
  checkDataDepth(depth);
  const indent = '\t'.repeat(depth);
  let html = '';
  for (let i = 0; i < items.length; i++) {
    html += `${i > 0 ? '\n' : ''}${indent}<li>${toHtml(items[i], environment)}`;
    const children = isList(items[i + 1]) ? expectItems(items[++i]) : [];
    if (children.length > 0) {
      html += `\n${indent}<ul>\n${writeItems(children, depth + 1, environment)}\n${indent}</ul>\n${indent}`;
    }
    html += '</li>';
    checkSize(html.length, environment.maxOutput);
  }
  return html;
}

function isList(value: unknown): boolean {
  return isObject(value) && isIterable(value) && !(value instanceof Map);
}
