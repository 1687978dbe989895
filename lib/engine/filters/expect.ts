// Where Django raises on a value of the wrong type, these throw. The engine adds the filter's name and place.
import { firstCharacters } from '../values/characters.js';
import { asString, isDict, isObject } from '../values/kinds.js';
import { toInteger } from '../values/numbers.js';
import { toList } from '../values/sequence.js';
import { toRepr } from '../values/text.js';

export function wrongType(expected: string, value: unknown): TypeError {
  return new TypeError(`it needs ${expected}, and was given ${describe(value)}.`);
}

function describe(value: unknown): string {
  const text = asString(value);
  if (text !== undefined) return toRepr(text.length > 60 ? `${firstCharacters(text, 60)}…` : text);
  if (Array.isArray(value)) return 'a list';
  return value instanceof Date ? 'a date' : isObject(value) ? 'an object' : toRepr(value);
}

export function expectString(value: unknown): string {
  const text = asString(value);
  if (text === undefined) throw wrongType('a string', value);
  return text;
}

export function expectInteger(value: unknown): number | bigint {
  const integer = toInteger(value);
  if (integer === undefined) throw wrongType('a whole number', value);
  return integer;
}

/** For the filters that overlook a string that is no number, but no other type. */
export function integerUnlessText(value: unknown): number | bigint | undefined {
  return asString(value) === undefined ? expectInteger(value) : toInteger(value);
}

export function expectItems(value: unknown): readonly unknown[] {
  const items = toList(value);
  if (!items) throw wrongType('a list', value);
  return items;
}

/** Items that have positions, which the keys of an object don't. */
export function expectSequence(value: unknown): readonly unknown[] {
  if (!Array.isArray(value) && isDict(value)) throw wrongType('a list', value);
  return expectItems(value);
}
