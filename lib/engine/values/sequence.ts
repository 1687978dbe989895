import { countCharacters, splitCharacters } from './characters.js';
import { asString, entriesOf, isIterable, isObject } from './kinds.js';
import { limitError } from './limits.js';

const MAX_ITERATOR_ITEMS = 1_000_000;

/** An iterator runs once, and a template may want its length and then its items. */
const drained = new WeakMap<object, unknown[]>();

/**
 * What Python would iterate: a string's characters, the keys of a Map or an object, any iterable's items.
 * `maxItems` bounds only an iterable that might not end.
 */
export function toList(value: unknown, maxItems = MAX_ITERATOR_ITEMS): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  const text = asString(value);
  if (text !== undefined) return splitCharacters(text);
  if (!isObject(value) || value instanceof Date) return undefined;
  if (value instanceof Map || value instanceof Set) return [...value.keys()];
  if (!isIterable(value)) return entriesOf(value).map(([key]) => key);
  return drained.get(value) ?? drain(value, ArrayBuffer.isView(value) ? Infinity : maxItems);
}

function drain(iterable: Iterable<unknown>, maxItems: number): unknown[] {
  const items: unknown[] = [];
  for (const item of iterable) {
    if (items.push(item) > maxItems) {
      throw limitError('An iterable', `limit of ${maxItems} items, or never ends`);
    }
  }
  if ('next' in iterable) drained.set(iterable, items);
  return items;
}

/** Python's `len`, and `undefined` for what has no length. */
export function lengthOf(value: unknown): number | undefined {
  if (Array.isArray(value)) return value.length;
  const text = asString(value);
  if (text !== undefined) return countCharacters(text);
  return value instanceof Map || value instanceof Set ? value.size : toList(value)?.length;
}
