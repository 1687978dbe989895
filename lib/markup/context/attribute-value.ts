import { escapeText } from '../escape.js';
import { isMarkup } from '../rendering.js';
import { HANDLER } from './attrs.js';
import { decode, UNKNOWN } from './references.js';
import { scriptWriters } from './script.js';
import { styleWriters } from './style.js';
import { INVALID_URL, URL_ATTRIBUTE, urlTestFor, encodeForQuery } from './url.js';
import {
  forEachHole,
  HOLE,
  isAttributes,
  isNothing,
  markupOnly,
  refuse,
  textOf,
  writeHtml,
  type ValueWriters,
  type Writer,
} from './writer.js';

const inQuotes =
  (quote: string): Writer =>
  (value) => {
    if (isAttributes(value)) {
      refuse("in an attribute's value, if it is attrs(). Put a space or a quote before it");
    }
    return writeHtml(value).replaceAll(quote, escapeText);
  };

/** The writers of text: within double quotes, within single quotes, and between tags. */
export const TEXT_WRITERS = [/* @__PURE__ */ inQuotes('"'), /* @__PURE__ */ inQuotes("'"), writeHtml];

/** How to write the holes of an attribute's value. `name` is in lower case, and `quote` is around `text`. */
export function attributeWriters(name: string, text: string, quote: string): ValueWriters {
  const read = decode(text);
  const writeText = TEXT_WRITERS[quote === '"' ? 0 : 1]!;
  // The browser decodes these once before it reads them as code, so even Markup is escaped.
  const asCode =
    (write: Writer): Writer =>
    (value) =>
      escapeText(write(value));

  if (name === 'srcdoc') return forEachHole(text, markupOnly('in srcdoc', asCode(textOf)));
  if (name === 'style' || HANDLER.test(name)) {
    if (read.slice(0, read.lastIndexOf(HOLE)).includes(UNKNOWN)) {
      refuse(`after a named character reference in ${name}. Write the character itself`);
    }
    if (name !== 'style') return scriptWriters(read).map(asCode);
    return styleWriters(read).map((write) => (value) => (isMarkup(value) ? writeText : asCode(write))(value));
  }

  const runsCode = urlTestFor(name);
  if (!runsCode) return forEachHole(text, writeText);
  const texts = text.split(HOLE);
  // After a bare "data:", the value decides whether this is an image.
  if (runsCode(`${texts[0]}image/`)) {
    return forEachHole(text, markupOnly('in a URL that runs code', writeText));
  }
  const isUrl = URL_ATTRIBUTE.test(name);
  let inQuery = false;
  const writers = read
    .split(HOLE)
    .slice(0, -1)
    .map((before): Writer => {
      inQuery ||= isUrl && /[?#]/.test(before);
      return inQuery ? (value) => writeText(encodeForQuery(value)) : writeText;
    });
  if (isUrl && /^[^\0]*[/?#]/.test(read)) return writers;
  if (text === HOLE) {
    return [
      (value) => {
        const html = typeof value === 'string' ? escapeText(value) : writeText(value);
        return runsCode(html) && !isMarkup(value) ? INVALID_URL : html;
      },
    ];
  }
  // Several values, or a value and the text around it, can spell a scheme between them.
  return (values) => {
    const html = writers.reduce(
      (html, write, index) => html + write(values[index]) + texts[index + 1],
      texts[0]!,
    );
    return runsCode(html) && !values.every((value) => isMarkup(value) || isNothing(value))
      ? INVALID_URL
      : html;
  };
}
