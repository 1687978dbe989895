import { carrying, Markup } from '../../markup/rendering.js';
import { isTrusted, markSafe } from '../../markup/trust.js';
import { charactersOf } from '../values/characters.js';
import { asString } from '../values/kinds.js';
import { checkSize } from '../values/limits.js';
import { lengthOf, toList } from '../values/sequence.js';
import { asSafeAs, toHtml, valueFilter, type Filters } from './define.js';
import { expectSequence } from './expect.js';
import type { BuiltInFilter } from './filter.js';

export const listFilters: Filters = {
  first: valueFilter('none', (value) => pick(value, () => 0)),
  join: valueFilter('required', (value, separator, environment) => {
    const items = toList(value);
    // With autoescape off, Django joins strings only.
    if (!items || (!environment.autoescape && items.some((item) => asString(item) === undefined))) {
      return value;
    }
    const between = toHtml(separator, environment);
    let size = -between.length;
    const parts: string[] = [];
    for (const item of items) {
      const html = toHtml(item, environment);
      checkSize((size += between.length + html.length), environment.maxOutput);
      parts.push(html);
    }
    // Numbers with a literal between them are code that a script may take: `[{{ ids|join:", " }}]`.
    const isCode = isTrusted(separator) && items.every((item) => isTrusted(item) || Number.isFinite(item));
    return carrying(isCode ? markSafe(parts.join(between)) : new Markup(parts.join(between)), items);
  }),
  last: picking((length) => length - 1),
  length: valueFilter('none', (value) => lengthOf(value) ?? 0),
  random: picking((length) => Math.floor(Math.random() * length)),
};

/** Unlike `first`, these keep a character of a safe string safe. */
function picking(indexFor: (length: number) => number): BuiltInFilter {
  return valueFilter('none', (value) => {
    const item = pick(value, indexFor);
    return typeof item === 'string' ? asSafeAs(value, item) : item;
  });
}

function pick(value: unknown, indexFor: (length: number) => number): unknown {
  const text = asString(value);
  const items = text === undefined ? expectSequence(value) : charactersOf(text);
  return items.length > 0 ? (items[indexFor(items.length)] ?? null) : '';
}
