import { charactersOf } from '../values/characters.js';
import { asString, isList } from '../values/kinds.js';
import { toInteger } from '../values/numbers.js';
import { toList } from '../values/sequence.js';
import { toText } from '../values/text.js';
import { asSafeAs, valueFilter } from './define.js';

type Bounds = (number | undefined)[];

/** Python's `value[start:stop:step]`. What can't be sliced, or not so, stays as it is. */
export const slice = valueFilter('required', (value, argument) => {
  const bounds = toText(argument)
    .split(':', 4)
    .map((part) => (part ? Number(toInteger(part)) : undefined));
  if (bounds.length > 3 || bounds.includes(NaN) || bounds[2] === 0) return value;
  if (bounds.length === 1) bounds.unshift(undefined);
  const text = asString(value);
  if (text !== undefined) {
    const part = take(charactersOf(text), bounds);
    return asSafeAs(value, typeof part === 'string' ? part : part.join(''));
  }
  return isList(value) ? take(toList(value)!, bounds) : value;
});

function take(items: string | readonly unknown[], [start, stop, step = 1]: Bounds): string | unknown[] {
  if (step === 1) return items.slice(start, stop);
  const [lowest, highest] = step > 0 ? [0, items.length] : [-1, items.length - 1];
  const place = (bound: number) =>
    Math.max(lowest, Math.min(highest, bound < 0 ? bound + items.length : bound));
  const end = place(stop ?? step * Infinity);
  const taken = [];
  for (let i = place(start ?? -step * Infinity); step > 0 ? i < end : i > end; i += step) {
    taken.push(items[i]);
  }
  return taken;
}
