import { fromHost, isMarkup, ORIGINAL, type Captured, type Markup } from '../markup/rendering.js';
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

/** `notePrinted` for any value of a template. It looks only into lists of `Markup`, as others may be long or cyclic. */
export function noteValue(value: unknown, carrier: Carrier): void {
  if (!Array.isArray(value) || isMarkup(fromHost(value[0]))) notePrinted(value, carrier);
}

export function originalOf(markup: Markup): Markup {
  return (markup as Captured)[ORIGINAL] ?? markup;
}
