import { assetsIn, isMarkup, ORIGINAL, type Captured, type Markup } from '../markup/rendering.js';
import { notePrinted, type Carrier } from '../run/carrier.js';
import { nestedSearch } from '../run/nested-values.js';

export { ORIGINAL, printing } from '../markup/rendering.js';

const findMarkup = /* @__PURE__ */ nestedSearch(isMarkup);

/**
 * A value with each `Markup` in it as the host's own captured text, at any depth of arrays and plain objects.
 * Only what holds some `Markup` is copied.
 */
export function replaceMarkup(value: unknown, capture: (markup: Markup) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  return isMarkup(value) ? capture(value) : (findMarkup(value)?.replace(capture) ?? value);
}

/** The long lists that had no assets, with their lengths then. A loop that reads one would else take quadratic time. */
const withoutAssets = /* @__PURE__ */ new WeakMap<object, number>();
const LONG_LIST = 32;

/** `notePrinted` for any value of a template, and for the items of a list, which a filter may join. */
export function noteValue(value: unknown, carrier: Carrier): void {
  if (!Array.isArray(value)) return notePrinted(value, carrier);
  const isLong = value.length > LONG_LIST;
  if (isLong && withoutAssets.get(value) === value.length) return;
  let hasAssets = false;
  for (const item of value) {
    if (Array.isArray(item) || assetsIn(item) === undefined) continue;
    notePrinted(item, carrier);
    hasAssets = true;
  }
  if (isLong && !hasAssets) withoutAssets.set(value, value.length);
}

export function originalOf(markup: Markup): Markup {
  return (markup as Captured)[ORIGINAL] ?? markup;
}
