import { escapeText } from './escape.js';
import { append, fromHost, isMarkup, Markup, toHtml, type Html, type Rendering } from './rendering.js';

/** A template literal for HTML. It escapes each value that is not `Markup`, and waits for those that wait. */
export function html(strings: TemplateStringsArray, ...values: unknown[]): Rendering {
  let result: Html = textAt(strings, 0);
  for (let i = 0; i < values.length; i++) {
    const value = toHtml(values[i], true);
    const text = textAt(strings, i + 1);
    if (typeof result === 'string' && typeof value === 'string') result += text === '' ? value : value + text;
    else result = append(append(result, value), text);
  }
  return typeof result === 'string' ? new Markup(result) : result;
}

/** An escape that JavaScript can't read, such as `\u` in a path, leaves only the raw text. */
function textAt(strings: TemplateStringsArray, index: number): string {
  return strings[index] ?? strings.raw[index]!;
}

export { markSafe } from './trust.js';

/** Escapes a value, even one that is `Markup` already. */
export function escape(value: unknown): Markup {
  return new Markup(escapeText(String(toHtml(value, false))));
}

/** Escapes a value, unless it is `Markup`. */
export function conditionalEscape(value: unknown): Markup {
  const known = fromHost(value);
  return isMarkup(known) ? known : new Markup(String(toHtml(known, true)));
}
