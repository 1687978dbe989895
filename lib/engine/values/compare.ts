import { compareText } from './characters.js';
import { asString, entriesOf, isDict, isIterable, isNone, isNumeric, isObject } from './kinds.js';
import { checkDataDepth } from './limits.js';
import { toList } from './sequence.js';

/** Python's `==`: `1` equals `true` but not `'1'`, and collections and dates are equal by content. */
export function equals(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b) return true;
  if (isNumeric(a)) return isNumeric(b) && a == b;
  if (isNone(a)) return isNone(b);
  const text = asString(a);
  if (text !== undefined) return text === asString(b);
  checkDataDepth(depth);
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && firstDifference(a, b, depth) < 0;
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  if (a instanceof Set) return b instanceof Set && a.size === b.size && [...a].every((item) => b.has(item));
  if (!isDict(a) || !isDict(b)) return false;
  const entries = entriesOf(a);
  const other = new Map(entriesOf(b));
  return (
    entries.length === other.size &&
    entries.every(([key, item]) => other.has(key) && equals(item, other.get(key), depth + 1))
  );
}

function firstDifference(a: readonly unknown[], b: readonly unknown[], depth: number): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (!equals(a[i], b[i], depth + 1)) return i;
  return -1;
}

/** Below zero if `a` comes first, above if `b` does, and `undefined` if Python can't order the two. */
export function compare(a: unknown, b: unknown, depth = 0): number | undefined {
  if (isNumeric(a)) return !isNumeric(b) ? undefined : a < b ? -1 : a > b ? 1 : a == b ? 0 : undefined;
  const left = asString(a);
  const right = asString(b);
  if (left !== undefined && right !== undefined) return compareText(left, right);
  if (a instanceof Date && b instanceof Date) return compare(a.getTime(), b.getTime());
  if (!Array.isArray(a) || !Array.isArray(b)) return undefined;
  checkDataDepth(depth);
  const at = firstDifference(a, b, depth);
  return at < 0 ? a.length - b.length : compare(a[at], b[at], depth + 1);
}

/** Python's `item in container`, and `undefined` where that raises. */
export function contains(container: unknown, item: unknown): boolean | undefined {
  const text = asString(container);
  const part = asString(item);
  if (text !== undefined) return part === undefined ? undefined : text.includes(part);
  if (!isObject(container) || container instanceof Date) return undefined;
  const isHashed = container instanceof Map || container instanceof Set;
  // Only a date or a collection can be equal to a member that it is not.
  if (isHashed && !isObject(part ?? item)) return container.has(part ?? item);
  if (isIterable(container)) return toList(container)!.some((member) => equals(member, item));
  if (Array.isArray(item) || isDict(item)) return undefined;
  // An object's keys are strings even where the program wrote numbers.
  const key = typeof item === 'number' ? `${item}` : part;
  return key !== undefined && Object.hasOwn(container, key);
}
