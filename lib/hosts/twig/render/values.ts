import {
  isMarkup,
  recogniseSafeStrings,
  replaceMarkup,
  type Installation,
  type Variables,
} from '../../../adapter.js';
import { noteValue, ORIGINAL, originalOf } from '../../../contract/captured-text.js';
import type { ParseState, Twig } from '../internals.js';
import type { Tracker } from './tracker.js';

/** No literal is nested this deep, and data that is must not fill the call stack. */
const MAX_DEPTH = 100;
/** The arrays that hold no hash, each with its length at the time. A loop may pass on a long one in each round. */
const searched = /* @__PURE__ */ new WeakMap<unknown[], number>();

/** Makes Twig's safe strings count as `Markup`, and `Markup` act as a string. */
export function shareSafeStrings(twig: Twig, { filters }: Installation, tracker: Tracker): void {
  const { output, filter } = twig;
  const { is } = twig.lib;
  const { importFile } = twig.Template.prototype;
  const shallow = (value: unknown) => (isMarkup(value) ? toTwig(twig, value) : value);
  const note = (value: unknown) => {
    if (typeof value === 'object' && tracker.strand) noteValue(value, tracker.strand.carrier);
  };
  recogniseSafeStrings(isSafeString);

  twig.output = function (parts) {
    for (const part of parts) note(part);
    return output.call(this, this.options?.autoescape && parts.some(isMarkup) ? parts.map(shallow) : parts);
  };

  twig.filter = Object.assign(function (this: ParseState, name: string, given: unknown, args: unknown) {
    // A filter such as `raw` or `join` prints its text, and the result no longer carries the assets.
    note(given);
    const value = shallow(given);
    // Several of Twig's filters pass over a string that is no primitive. `default` must leave it safe.
    const takesText = isCaptured(value) && name !== 'default' && !filters.has(name);
    return filter.call(this, name, takesText ? String(value) : value, args);
  }, filter);

  // A loop would walk a safe string's properties.
  twig.lib.is = (type, value) => is(type, value) && !(type === 'Object' && isCaptured(value));

  twig.Template.prototype.importFile = function (name) {
    return importFile.call(this, isCaptured(name) ? String(name) : name);
  };
}

function isSafeString(value: { twigMarkup?: unknown }): boolean {
  const strategy = value instanceof String && (value as { twigMarkup?: unknown }).twigMarkup;
  return strategy === true || strategy === 'html' || strategy === 'html_attr';
}

function isCaptured(value: unknown): boolean {
  return value instanceof String && ORIGINAL in value;
}

/** A value with each `Markup` in it as Twig's own safe string. An empty one must be false. */
export function toTwig(twig: Twig, value: unknown): unknown {
  return replaceMarkup(
    value,
    (markup) => markup.html && Object.assign(twig.Markup(markup.html), { [ORIGINAL]: originalOf(markup) }),
  );
}

/** Twig builds `{ a: 1, b: 2 }` backwards, and adds the order as `_keys`. A tag gets a plain object. */
export function fromTwig(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || depth > MAX_DEPTH) return value;
  if (isHash(value)) {
    return Object.fromEntries(value._keys.map((key) => [key, fromTwig(value[key], depth + 1)]));
  }
  if (!Array.isArray(value) || searched.get(value) === value.length) return value;
  // This comes first, because an array may hold itself.
  searched.set(value, value.length);
  const items = value.map((item) => fromTwig(item, depth + 1));
  if (items.every((item, index) => Object.is(item, value[index]))) return value;
  searched.delete(value);
  return items;
}

function isHash(value: unknown): value is Variables & { _keys: string[] } {
  return Array.isArray((value as Variables | undefined)?._keys);
}
