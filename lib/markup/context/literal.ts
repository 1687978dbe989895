// Cuts the text of an `html` literal into parts, each with the writer for its place.
import { isBooleanAttribute, spellsBooleans } from '../attrs.js';
import { compact } from '../compact.js';
import { escapeText } from '../escape.js';
import { isMarkup } from '../rendering.js';
import { isTrusted } from '../trust.js';
import { IN_ATTRIBUTE, markupOnly, mayEndComment, trustedOnly, writerAt } from './escapers.js';
import { HOLE, isDescription, TEXT, valueEnd, withoutMarks, type Place } from './place.js';
import { closeReference, decode } from './references.js';
import { placeAfter } from './scanner.js';
import { INVALID_URL, runsCode, urlForm } from './url.js';
import { isNothing, refuse, textOf, writeHtml, type Writer } from './writer.js';

/** One value, or a few that are written together, and the text before it. */
export interface Part {
  readonly text: string;
  readonly write: Writer;
  /** Whether a string or a number needs no more than it does between tags. */
  readonly isText: boolean;
  /** If not 0, `write` takes an array of so many values. */
  readonly count: number;
  /** If it is an attribute's whole value: the length of ` name="`, and a writer of the attribute with its quotes. */
  readonly attribute: { readonly length: number; readonly write: Writer } | undefined;
}

/** The parts of a literal. The last has only text. */
export function partsOf(strings: TemplateStringsArray): Part[] {
  // An escape that JavaScript can't read, such as `\u` in a path, leaves only the raw text.
  const source = Array.from(strings, (text, index) => withoutMarks(text ?? strings.raw[index])).join(HOLE);
  const parts: Part[] = [];
  let written = '';
  const addText = (text: string) => (written += text);
  const add = (write: Writer, count = 0, attribute?: Part['attribute']) => {
    const isText = write === writeHtml || Object.values(IN_ATTRIBUTE).includes(write);
    parts.push({ text: compact(written), write, isText, count, attribute });
    written = '';
  };
  let place = TEXT;
  let at = 0;

  function addAttribute({ quote: given = '', length }: Place, hole: number): void {
    const [start, end] = [hole - length, valueEnd(source, hole, given)];
    if (end < 0) unfinished('a tag');
    // A value with no quotes gets them.
    const quote = given || '"';
    const before = source.slice(at, start) + (given ? '' : quote);
    const texts = source.slice(start, end).replaceAll(quote, escapeText).split(HOLE);
    const pieces = texts.map((text, index) => (index + 1 < texts.length ? closeReference(text) : text));
    at = end + given.length;
    place = placeAfter(place, before);
    const { attribute, element } = place;
    const holdsUrl = !isDescription(place, source.slice(at));
    let isGuarded = false;
    const writers = pieces.slice(1).map((_, index) => {
      const here = placeAfter(place, pieces[index]!);
      place = placeAfter(here, HOLE);
      isGuarded ||= holdsUrl && here.kind === 'url';
      const write = literalWriter(here, pieces.slice(index + 1).join(HOLE) + quote);
      const isEncoded = holdsUrl && !here.problem && !here.isUrl;
      return isEncoded && inQuery(pieces.slice(0, index + 1).join(HOLE), here)
        ? (value: unknown) => write(encodeForQuery(value))
        : write;
    });
    place = placeAfter(place, pieces.at(-1)! + quote);
    addText(before);
    if (pieces.length === 2 && pieces.join('') === '') {
      const [writeText] = writers as [Writer];
      const write: Writer = !isGuarded
        ? writeText
        : (value) => {
            const html = writeText(value);
            return runsCode(html, attribute, element) && !isTrusted(value) ? INVALID_URL : html;
          };
      const opening = before.slice(
        before.slice(0, before.toLowerCase().lastIndexOf(attribute)).trimEnd().length,
      );
      const gap = /[\s>]/.test(source[at] ?? '') ? '' : ' ';
      add(write, 0, { length: opening.length, write: wholeAttribute(attribute, opening, write, gap) });
    } else if (isGuarded) {
      // Several values, or a value and the text around it, can spell a scheme between them.
      const writeAll = (values: unknown[]) => {
        const html = writers.reduce(
          (html, write, index) => html + write(values[index]) + pieces[index + 1],
          pieces[0]!,
        );
        const isUnsafe = runsCode(html, attribute, element);
        return isUnsafe && !values.every((value) => isTrusted(value) || isNothing(value))
          ? INVALID_URL
          : html;
      };
      add(writeAll as Writer, writers.length);
    } else pieces.forEach((text, index) => (addText(text), writers[index] && add(writers[index])));
    addText(quote);
  }

  /** What follows such a literal in a page would be escaped for the wrong place. */
  function unfinished(what: string): never {
    const end = JSON.stringify(source.slice(-40).replaceAll(HOLE, '${…}'));
    refuse(`after a literal that ends inside ${what}: ${end}`);
  }

  for (let hole; (hole = source.indexOf(HOLE, at)) >= 0;) {
    const text = source.slice(at, hole);
    const here = placeAfter(place, text);
    if (here.quote !== undefined) {
      addAttribute(here, hole);
      continue;
    }
    addText(/text/.test(here.kind) ? text.replace(/&$/, escapeText) : text);
    const next = source.slice((at = hole + 1));
    const write = literalWriter(here, next);
    // A space keeps a number or `true` from joining its neighbour.
    const isJoined =
      here.kind === 'script' && !here.open && /[\w$-]\0|\0[\w$.]/.test(source.substr(hole - 1, 3));
    // A line break is first in a <pre> if the values before it are empty.
    const count = here.isStart ? /^\0*/.exec(next)![0].length : 0;
    if (count > 0) add(write, count + 1);
    else add(isJoined ? (value) => (isMarkup(value) ? write(value) : ` ${write(value)} `) : write);
    at += count;
    place = placeAfter(here, HOLE);
  }

  const text = source.slice(at);
  const end = placeAfter(place, text);
  // What follows the literal must not open a tag with its last character.
  if (end.kind === 'tag name' && text.endsWith('<') && !end.element) addText(`${text.slice(0, -1)}&lt;`);
  else if (end.kind === 'text') addText(text);
  else if (end.problem && end.quote === undefined) refuse(end.problem);
  else if (/^(comment|tag)/.test(end.kind) || end.quote !== undefined) unfinished('a tag or a comment');
  else unfinished(`<${end.element}>`);
  add(writeHtml);
  return parts;
}

/** A literal is written with `html` in mind, so it is refused in places where a page's `{{ }}` has to cope. */
function literalWriter(place: Place, next: string): Writer {
  const { kind, open, source } = place;
  if (kind === 'tag' && /^\0*([^\t\n\f\r />\0]|[\t\n\f\r ]+=)/.test(next)) {
    refuse("in an attribute's name. Use attrs");
  }
  if (kind === 'comment' && source.includes('<!--') && mayEndComment(next.replace(/^\0+/, ''))) {
    refuse('where it could end a comment');
  }
  if (kind === 'script' && source.includes('<!--')) refuse('in a script that holds "<!--"');
  if (kind === 'data block') return markupOnly(`in a script of type "${open}"`, writerAt(place, next));
  if (place.isUrl) return trustedOnly('in a URL that runs code', place);
  if (kind !== 'script' || open[0] !== '/') return writerAt(place, next);
  return trustedOnly("in a script's comment or regular expression", place);
}

/** Writes an attribute whose whole value is one value, so that `false` can mean what it does in `attrs`. */
function wholeAttribute(name: string, opening: string, write: Writer, gap: string): Writer {
  const quote = opening.at(-1);
  const ifFalse = spellsBooleans(name) ? `${opening}false${quote}` : gap;
  const isBoolean = isBooleanAttribute(name);
  return (value) => {
    if (value === false) return ifFalse;
    return isBoolean && (value === null || value === undefined) ? gap : opening + write(value) + quote;
  };
}

/** Whether the start of an attribute's value ends in a URL's query or fragment. */
function inQuery(html: string, { attribute, element }: Place): boolean {
  const form = urlForm(attribute, element);
  if (form !== 'list') return form !== undefined && /[?#]/.test(decode(html));
  // A space ends a URL of these lists. The others may hold colours.
  return /srcset|ping/.test(attribute) && /[?#]/.test(decode(html).split(/\s/).at(-1)!);
}

function encodeForQuery(value: unknown): unknown {
  if (isTrusted(value) || value instanceof URLSearchParams) return value;
  const text = isMarkup(value) ? decode(value.html) : textOf(value);
  // `encodeURIComponent` throws on half of a surrogate pair.
  return encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, '\ufffd'));
}
