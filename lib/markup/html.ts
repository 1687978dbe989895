import { partsOf, type Part } from './context/literal.js';
import { whenSettled, writeHtml } from './context/writer.js';
import { escapeText } from './escape.js';
import {
  append,
  carrying,
  fromHost,
  isMarkup,
  isPlainMarkup,
  isThenable,
  Markup,
  toHtml,
  type Html,
  type Rendering,
} from './rendering.js';

export { markSafe } from './trust.js';

const literals = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Part[]>();

/**
 * A template literal for HTML. It escapes each value for the place where it stands, and waits for those that wait.
 *
 * @example html`<a href="${url}?q=${query}" onclick="track(${id})">${label}</a>`
 */
export function html(strings: TemplateStringsArray, ...values: unknown[]): Rendering {
  let parts = literals.get(strings);
  if (!parts) literals.set(strings, (parts = partsOf(strings)));
  let result: Html = '';
  let hasObjects = false;
  /** Whether the quote that the next text starts with has been dealt with. */
  let skipsQuote = false;
  const last = parts.length - 1;
  for (let i = 0, next = 0; i < last; i++) {
    const { write, isText, count, attribute } = parts[i]!;
    const value = count === 0 ? values[next++] : values.slice(next, (next += count));
    let text: string = skipsQuote ? parts[i]!.text.slice(1) : parts[i]!.text;
    let written: Html;
    skipsQuote = false;
    if (typeof value === 'string') written = isText ? escapeText(value) : write(value);
    else if (typeof value === 'number') written = isText ? `${value}` : write(value);
    else if (typeof value === 'object' && isPlainMarkup(value)) {
      written = write === writeHtml ? value.html : write(value);
    } else {
      hasObjects = true;
      if (attribute && (!value || isThenable(value))) {
        // The attribute may be left out, so its name and its quotes are written with its value.
        text = text.slice(0, -attribute.length);
        skipsQuote = true;
        written = whenSettled(value, attribute.write);
      } else written = write === writeHtml ? toHtml(value, true) : whenSettled(value, write);
    }
    if (typeof result === 'string' && typeof written === 'string') result = result + text + written;
    else result = append(append(result, text), written);
  }
  result = append(result, skipsQuote ? parts[last]!.text.slice(1) : parts[last]!.text);
  const rendering = typeof result === 'string' ? new Markup(result) : result;
  return hasObjects ? carrying(rendering, values) : rendering;
}

/** Escapes a value, even one that is `Markup` already. */
export function escape(value: unknown): Markup {
  return new Markup(escapeText(String(toHtml(value, false))));
}

/** Escapes a value, unless it is `Markup`. */
export function conditionalEscape(value: unknown): Markup {
  const known = fromHost(value);
  return isMarkup(known) ? known : new Markup(String(toHtml(known, true)));
}
