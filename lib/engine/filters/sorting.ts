import { compare } from '../values/compare.js';
import { asString, isDict } from '../values/kinds.js';
import { memberOf } from '../values/member.js';
import { toFloat } from '../values/numbers.js';
import { toList } from '../values/sequence.js';
import { valueFilter, type Filters } from './define.js';
import { wrongType } from './expect.js';
import type { BuiltInFilter } from './filter.js';

export const sortingFilters: Filters = { dictsort: sorting(1), dictsortreversed: sorting(-1) };

/** Gives `''` if an item lacks the key, or if two keys can't be ordered. */
function sorting(direction: 1 | -1): BuiltInFilter {
  return valueFilter('required', (value, argument, { timeZone }) => {
    const items = toList(value);
    const keyOf = keyReader(argument, timeZone);
    if (!items || !keyOf) return '';
    const keyed = [...items].map((item) => ({ item, key: keyOf(item) }));
    if (keyed.some(({ key }) => key === undefined)) return '';
    let isOrdered = true;
    keyed.sort((a, b) => {
      const order = compare(a.key, b.key);
      if (order === undefined) isOrdered = false;
      return (order ?? 0) * direction;
    });
    return isOrdered ? keyed.map(({ item }) => item) : '';
  });
}

/** A number is an index. A string is a dotted path of names, in which digits are names too. */
function keyReader(
  argument: unknown,
  timeZone: string | undefined,
): ((item: unknown) => unknown) | undefined {
  const path = asString(argument);
  if (toFloat(argument) !== undefined) return (item) => itemAt(item, path ?? Number(argument));
  const names = path?.split('.');
  if (!names || names.some((name) => name[0] === '_')) return undefined;
  return (item) => {
    let key = item;
    for (let i = 0; i < names.length && key !== undefined; i++) {
      key = /^\d/.test(names[i]!) && !isDict(key) ? undefined : memberOf(key, names[i]!, timeZone);
    }
    return key;
  };
}

function itemAt(item: unknown, index: string | number): unknown {
  const items = typeof index === 'number' && !isDict(item) ? toList(item) : undefined;
  if (!items && !isDict(item)) return undefined;
  const key = items ? items.at(+index) : memberOf(item, `${index}`);
  if (key === undefined) throw wrongType(`items that have the index ${index}`, item);
  return key;
}
