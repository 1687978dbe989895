import { isMarkup, recogniseSafeStrings } from '../../adapter.js';
import type { ParseState, Twig, Variables } from './internals.js';

/** An array that is written in a template is short, and a long one from the data must not be searched. */
const ITEMS_SEARCHED = 32;

/** Makes Twig's safe strings count as `Markup`, and `Markup` from the data act as one of them. */
export function shareSafeStrings(twig: Twig): void {
  const { output, filter } = twig;
  recogniseSafeStrings(isSafeString);
  twig.output = function (parts) {
    const convert = this.options?.autoescape && parts.some(isMarkup);
    return output.call(this, convert ? parts.map((part) => toTwig(twig, part)) : parts);
  };
  twig.filter = Object.assign(function (this: ParseState, name: string, value: unknown, args: unknown) {
    return filter.call(this, name, toTwig(twig, value), args);
  }, filter);
}

function isSafeString(value: { twigMarkup?: unknown }): boolean {
  const strategy = value instanceof String && (value as { twigMarkup?: unknown }).twigMarkup;
  return strategy === true || strategy === 'html' || strategy === 'html_attr';
}

/** `Markup` as Twig's own safe string, which its filters and tests know. */
export function toTwig(twig: Twig, value: unknown): unknown {
  return isMarkup(value) ? twig.Markup(value.html) : value;
}

/** Twig builds `{ a: 1, b: 2 }` backwards, and adds the order as `_keys`. A tag gets a plain object. */
export function fromTwig(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || depth > ITEMS_SEARCHED) return value;
  if (isHash(value)) {
    return Object.fromEntries(value._keys.map((key) => [key, fromTwig(value[key], depth + 1)]));
  }
  const holdsHash = Array.isArray(value) && value.slice(0, ITEMS_SEARCHED).some(isHash);
  return holdsHash ? value.map((item) => fromTwig(item, depth + 1)) : value;
}

function isHash(value: unknown): value is Variables & { _keys: string[] } {
  return Array.isArray((value as Variables | undefined)?._keys);
}
