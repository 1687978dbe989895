import { escapeCssString, escapeCssValue } from '../css.js';
import { isMarkup } from '../rendering.js';
import { forEachHole, HOLE, refuseAfterBackslash, textOf, type Writer } from './writer.js';

/** A comment, a string, an unquoted URL, an escape or a hole. */
const TOKEN = /\/\*[^]*?(\*\/|$)|(["'])(\\[^]|(?!\2)[^\n\r\f])*\2?|url\((?!\s*["'])(\\[^]|[^)])*|\\[^]|\0/gi;

/** The writer for each hole of a style sheet or a `style` attribute. */
export function styleWriters(css: string): Writer[] {
  return (css.match(TOKEN) ?? []).flatMap((token) => {
    refuseAfterBackslash(token);
    const escape = token === HOLE ? escapeCssValue : escapeCssString;
    return forEachHole(token, (value) => (isMarkup(value) ? value.html : escape(textOf(value))));
  });
}
