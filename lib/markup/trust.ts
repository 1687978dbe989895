// Any `Markup` is safe between tags, but most of it is a user's text that was only escaped.
// Trusted `Markup` is what a programmer vouched for, and only that may be code or a URL that runs code.
import { carrying, fromHost, isMarkup, Markup, ORIGINAL, type Captured } from './rendering.js';

const TRUSTED: unique symbol = Symbol.for('easytag.Trusted');

export class TrustedMarkup extends Markup {
  get [TRUSTED](): true {
    return true;
  }
}

export function isTrusted(value: unknown): value is Markup & { readonly [TRUSTED]: true } {
  return (
    typeof value === 'object' &&
    value !== null &&
    (((value as Captured)[ORIGINAL] ?? value) as TrustedMarkup)[TRUSTED] === true
  );
}

/** Declares that `text` is HTML, and that it may stand as code or as a URL. Never give it a user's text. */
export function markSafe(text: string | Markup): Markup {
  const markup = fromHost(text);
  if (!isMarkup(markup)) return new TrustedMarkup(String(text ?? ''));
  if (TRUSTED in markup) return markup;
  // A rendering is more than its text, so the copy keeps its class and its fields.
  const copy = Object.assign(Object.create(Object.getPrototypeOf(markup) as object) as Markup, markup);
  return Object.defineProperty(copy, TRUSTED, { value: true });
}

/** HTML that was made from `source`, and is no more trusted than it. */
export function asTrustedAs(source: unknown, html: string): Markup {
  return carrying(isTrusted(source) ? new TrustedMarkup(html) : new Markup(html), [source]) as Markup;
}

/** Whether an attribute holds a script. No event has a name shorter than "cut", which spares `once` and `only`. */
export function isHandler(name: string): boolean {
  return /^on[a-z]{3}/i.test(name);
}
