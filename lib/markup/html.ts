import { partsOf, type Part } from './context/literal.js';
import { whenSettled, writeHtml } from './context/writer.js';
import { escapeText } from './escape.js';
import {
  append,
  carrying,
  fromHost,
  isMarkup,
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
  let result: Html = parts[0]!.text;
  for (let i = 1, next = 0; i < parts.length; i++) {
    const { write, isText, count, text } = parts[i]!;
    const value = count === 0 ? values[next++] : values.slice(next, (next += count));
    let written: Html;
    if (typeof value !== 'object') written = isText ? toHtml(value, true) : write(value);
    else written = write === writeHtml ? toHtml(value, true) : whenSettled(value, write);
    if (typeof result === 'string' && typeof written === 'string') {
      result += text === '' ? written : written + text;
    } else result = append(append(result, written), text);
  }
  return carrying(typeof result === 'string' ? new Markup(result) : result, values);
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
