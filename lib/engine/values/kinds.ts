// Which of Python's types a JavaScript value stands for.
import { isMarkup } from '../../markup/rendering.js';

/** The text of a string or of `Markup`, and `undefined` for anything else. */
export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : isMarkup(value) ? value.html : undefined;
}

/** As in Python, a boolean is a number too. */
export function isNumeric(value: unknown): value is number | bigint | boolean {
  return typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint';
}

export function isNone(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isIterable(value: object): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown>)[Symbol.iterator] === 'function';
}

/** A function written with `class`, or one of the language's own constructors. */
export function isClass(value: unknown): boolean {
  return (
    typeof value === 'function' &&
    !!value.prototype &&
    !Object.getOwnPropertyDescriptor(value, 'prototype')?.writable
  );
}

export function isValidDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}

/** An object that no class made, in this realm or in another. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  const isBare = prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
  return isBare && !isIterable(value);
}

/** An array, a Set or any other iterable, but no string and no Map. */
export function isList(value: unknown): boolean {
  return isObject(value) && isIterable(value) && !(value instanceof Map);
}

export function isDict(value: unknown): value is Map<unknown, unknown> | Record<string, unknown> {
  return value instanceof Map || isPlainObject(value);
}

/** The keys and values of a Map or an object. An instance of a class keeps its `_private` fields to itself. */
export function entriesOf(value: object): [unknown, unknown][] {
  if (value instanceof Map) return [...value];
  const entries = Object.entries(value);
  return isPlainObject(value) ? entries : entries.filter(([key]) => key[0] !== '_');
}
