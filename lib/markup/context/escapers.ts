// The rule for a value in each kind of place, which `html` and the built-in engine share.
import { escapeCssString, escapeCssValue, escapeCssWords } from '../css.js';
import { escapeText } from '../escape.js';
import { isRecord, toJson } from '../json.js';
import { isMarkup } from '../rendering.js';
import { isTrusted } from '../trust.js';
import type { Place } from './place.js';
import { decode } from './references.js';
import { escapeInScript, inertJson } from './script.js';
import { attributesWriter, tagNameWriter } from './tag.js';
import { isAttributes, isNothing, refuse, textOf, writeHtml, type Writer } from './writer.js';

/** Why only trusted `Markup` may stand at a place, or `''`. */
export function problemAt(place: Place): string {
  return place.open === '\\' ? 'after a backslash' : place.problem;
}

/** How to write a value at a place. `next` is the text that follows, with a `HOLE` for each value. */
export function writerAt(place: Place, next: string): Writer {
  const problem = problemAt(place);
  if (problem) return trustedOnly(problem, place);
  const { kind, quote } = place;
  if (kind === 'tag name') return tagNameWriter(place, next);
  if (kind === 'tag') return attributesWriter(place, /^[^\t\n\f\r />=]*[\t\n\f\r ]*=/.test(next));
  if (kind === 'srcdoc') return markupOnly('in srcdoc', inCode(place, textOf));
  if (kind === 'script') return inCode(place, scriptWriter(place));
  if (kind === 'style') return styleWriter(place, next);
  if (quote !== undefined) return IN_ATTRIBUTE[quote]!;
  if (kind === 'comment' && place.source.includes('<!--') && mayEndComment(next)) {
    return (value) => writeHtml(value).replace(/(?<=^|[-!])$/, ' ');
  }
  if (!place.isStart) return withinRawText(place, writeHtml);
  // A browser drops a line break that comes first. In a body's HTML, that one is the author's layout.
  return (value) => {
    const html = writeHtml(value);
    return /^[\n\r]/.test(html) && (kind !== 'text' || !isMarkup(value)) ? `\n${html}` : html;
  };
}

/** Whether `next` would end a comment after a value's hyphens, though it doesn't by itself. */
export function mayEndComment(next: string): boolean {
  return /^(?!--!?>)[-!]*>/.test(next);
}

const inQuotes =
  (quotes: RegExp): Writer =>
  (value) => {
    if (typeof value === 'string') return escapeText(value);
    if (isAttributes(value)) {
      refuse("in an attribute's value, if it is attrs(). Put a space or a quote before it");
    }
    // `Markup` is safe between tags, but a quote in it would end the attribute.
    return writeHtml(value).replace(quotes, escapeText);
  };

/** The writers of an attribute's text, by the quote around it. */
export const IN_ATTRIBUTE: Record<string, Writer> = {
  '"': /* @__PURE__ */ inQuotes(/"/g),
  "'": /* @__PURE__ */ inQuotes(/'/g),
  '': /* @__PURE__ */ inQuotes(/["']/g),
};

/** Puts code into the element or the attribute that holds it. */
export function inCode(place: Place, write: Writer): Writer {
  if (place.quote === undefined) {
    return place.kind === 'script' && !place.open ? write : withinRawText(place, write);
  }
  // A browser decodes an attribute before it reads it as code, so even `Markup` is escaped.
  return (value) => escapeText(place.isUrl ? write(value).replaceAll('%', '%25') : write(value));
}

/** In raw text, a value could finish an end tag or a `<!--` that the template has begun. */
function withinRawText({ begun, element }: Place, write: Writer): Writer {
  if (!begun) return write;
  return (value) => {
    const html = write(value);
    const start = begun + html.slice(0, 12).toLowerCase();
    const finishes = [`</${element}`, '<!--'].some((end) => end.startsWith(start) || start.startsWith(end));
    return finishes && !isTrusted(value) ? refuse(`straight after "${begun}" in <${element}>`) : html;
  };
}

function scriptWriter({ open, isJson }: Place): Writer {
  if (open === 'name') {
    return (value) =>
      isTrusted(value) || /^\d*$/.test(textOf(value))
        ? textOf(value)
        : refuse(`in a script's name, unless it is digits. ${VOUCH}`);
  }
  if (open) {
    return (value) =>
      escapeInScript(isRecord(value) || Array.isArray(value) ? toJson(value) : textOf(value), open);
  }
  return (value) => {
    if (!isMarkup(value)) return inertJson(toJson(value), isJson);
    return isTrusted(value)
      ? value.html
      : refuse(`as code, if it is escaped HTML. Put it in quotes. ${VOUCH}`);
  };
}

function styleWriter(place: Place, next: string): Writer {
  const { open, isStart, quote } = place;
  const writeAsItIs = quote === undefined ? textOf : IN_ATTRIBUTE[quote]!;
  if (isStart && (quote ? next[0] === quote : /^[\t\n\f\r >]/.test(next))) return writeAsItIs;
  const escape = !open ? escapeCssValue : open.length === 1 ? escapeCssWords : escapeCssString;
  const write = inCode(place, (value) => {
    if (!isMarkup(value)) return escape(textOf(value));
    const text = decode(value.html);
    // A body that is a style sheet would be garbled in silence.
    return !open && /[;{}]/.test(text) ? refuse(`as CSS, if it is escaped HTML. ${VOUCH}`) : escape(text);
  });
  return (value) => (isTrusted(value) ? writeAsItIs(value) : write(value));
}

const VOUCH = 'If it is your own code, pass it through markSafe or |safe';

/** The writer for a place where no escaping makes a user's text safe. */
export function trustedOnly(problem: string, { quote }: Pick<Place, 'quote'>): Writer {
  const write = quote === undefined ? textOf : IN_ATTRIBUTE[quote]!;
  return (value) => (isTrusted(value) || isNothing(value) ? write(value) : refuse(`${problem}. ${VOUCH}`));
}

/** The writer for a place whose text is later read as HTML. */
export function markupOnly(place: string, write: Writer): Writer {
  return (value) =>
    isMarkup(value) || isNothing(value) ? write(value) : refuse(`${place}. Only Markup may stand there`);
}
