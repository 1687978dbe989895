// Finds and replaces values inside the arrays, plain objects and tag instances of a scope or of data.
import { CALL } from '../tag/instance.js';
import type { Variables } from '../tag/context.js';

/** The values that were found, and a way to get the whole with others in their place. */
export interface Found {
  readonly values: ReadonlySet<object>;
  /** Copies what holds a found value, and shares the rest. The original stays as it is. */
  replace(change: (value: never) => unknown): unknown;
}

/** A value with more parts than this is searched once, or a loop that passes it on would take quadratic time. */
const SMALL = 256;

/** Makes a search for the objects that pass `test`. It calls no getter. */
export function nestedSearch(test: (value: object) => boolean): (root: unknown) => Found | undefined {
  /** The parts of large values in which nothing was found, each with its length at the time. */
  const searched = new WeakMap<object, number>();

  /** The objects with so many keys that even a glance at them would be slow. */
  const wide = new WeakSet<object>();

  /** How much of `budget` is left if `value` is small and holds nothing, and otherwise less than 0. */
  function glance(value: unknown, budget: number): number {
    if (typeof value !== 'object' || value === null) return budget;
    if (test(value) || lengthOf(value) > budget) return -1;
    if (!isContainer(value)) return budget;
    if (wide.has(value)) return -1;
    const parts = partsOf(value);
    if (parts.length > SMALL) wide.add(value);
    let left = budget - parts.length;
    for (let i = 0; i < parts.length && left >= 0; i++) left = glance(parts[i], left);
    return left;
  }

  function search(root: object): Found | undefined {
    const holders = new Map<object, object[]>([[root, []]]);
    const values = new Set<object>();
    let size = 0;
    // A map's iterator also visits what is added on the way.
    for (const value of holders.keys()) {
      if (test(value)) values.add(value);
      else if (isContainer(value) && searched.get(value) !== lengthOf(value)) {
        for (const part of partsOf(value)) {
          size++;
          if (typeof part !== 'object' || part === null) continue;
          if (holders.has(part)) holders.get(part)!.push(value);
          else holders.set(part, [value]);
        }
      }
    }
    const affected = new Set(values);
    for (const value of affected) for (const holder of holders.get(value)!) affected.add(holder);
    if (size > SMALL) {
      for (const value of holders.keys()) if (!affected.has(value)) searched.set(value, lengthOf(value));
    }
    if (values.size === 0) return undefined;
    return { values, replace: (change) => replace(root, affected, values, change) };
  }

  return (root) => (glance(root, SMALL) < 0 ? search(root as object) : undefined);
}

function replace(
  root: object,
  affected: ReadonlySet<object>,
  values: ReadonlySet<object>,
  change: (value: never) => unknown,
): unknown {
  const copies = new Map<unknown, unknown>();
  for (const value of affected) {
    copies.set(value, values.has(value) ? change(value as never) : emptyLike(value));
  }
  const swap = (part: unknown) => (copies.has(part) ? copies.get(part) : part);
  for (const original of affected) {
    if (values.has(original)) continue;
    const copy = copies.get(original);
    if (Array.isArray(original)) {
      for (const part of original) (copy as unknown[]).push(swap(part));
      continue;
    }
    for (const key of Reflect.ownKeys(original)) {
      const property = Object.getOwnPropertyDescriptor(original, key)!;
      if ('value' in property) property.value = swap(property.value);
      Object.defineProperty(copy, key, property);
    }
  }
  return copies.get(root);
}

function emptyLike(value: object): object {
  return Array.isArray(value)
    ? []
    : (Object.create(Object.getPrototypeOf(value) as object | null) as Variables);
}

function isContainer(value: object): boolean {
  return Array.isArray(value) || isPlainObject(value) || CALL in value;
}

export function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

function lengthOf(value: object): number {
  return Array.isArray(value) ? value.length : 0;
}

/** The items of an array, or the values of an object's own properties that are no getters. */
function partsOf(value: object): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return Object.keys(value).map((key) => Object.getOwnPropertyDescriptor(value, key)?.value as unknown);
}
