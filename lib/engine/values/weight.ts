// Forty times `[a, a]` around the last one takes no memory, and would take years to compare or print.
import { isObject } from './kinds.js';
import { checkListSize } from './limits.js';

/** How many collections each that a template has made holds, if it holds any. One that it holds twice counts twice. */
const weights = new WeakMap<object, number>();

/** Gives back a collection that a template has made of these values, unless it holds too many others. */
export function weighed<Made extends object>(made: Made, values = made as readonly unknown[]): Made {
  let weight = 0;
  for (const value of values) if (isObject(value)) weight += 1 + weightOf(value);
  checkListSize(weight);
  if (weight > 0) weights.set(made, weight);
  return made;
}

function weightOf(value: object): number {
  if (!weights.has(value) && Array.isArray(value)) {
    // A filter may have put such collections into a new list, and `.items` puts them into pairs.
    const known = (item: unknown) => (weights.get(item as object) ?? -1) + 1;
    let weight = 0;
    for (const item of value) weight += known(item) || (Array.isArray(item) ? known(item[1]) : 0);
    weights.set(value, weight);
  }
  return weights.get(value) ?? 0;
}
