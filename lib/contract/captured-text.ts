import { isMarkup, type Markup } from '../markup/rendering.js';
import { nestedSearch } from '../run/nested-values.js';

const findMarkup = /* @__PURE__ */ nestedSearch(isMarkup);

/** The key under which captured text keeps the `Markup` that it stands for, with its trust and its assets. */
export const ORIGINAL: unique symbol = Symbol.for('easytag.original');
export type Captured = { [ORIGINAL]?: Markup };

/**
 * A value with each `Markup` in it as the host's own captured text, at any depth of arrays and plain objects.
 * Only what holds some `Markup` is copied.
 */
export function replaceMarkup(value: unknown, capture: (markup: Markup) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  return isMarkup(value) ? capture(value) : (findMarkup(value)?.replace(capture) ?? value);
}

export function originalOf(markup: Markup): Markup {
  return (markup as Captured)[ORIGINAL] ?? markup;
}
