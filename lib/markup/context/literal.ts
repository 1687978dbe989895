// Reads a literal as the HTML tokenizer would, to find what kind of place each hole is in.
import { escapeText } from '../escape.js';
import { attributeWriters, TEXT_WRITERS } from './attribute-value.js';
import { scriptWriters } from './script.js';
import { styleWriters } from './style.js';
import { FOREIGN, RAW_TEXT, tagNameWriters, writeAttributes } from './tag.js';
import {
  forEachHole,
  HOLE,
  markupOnly,
  refuse,
  refuseUnfinishedEnd,
  writeHtml,
  type ValueWriters,
  type Writer,
} from './writer.js';

/** One value, or a few that are written together, and the text that follows. */
export interface Part {
  write: Writer;
  /** Whether a string or a number needs no more than it does between tags. */
  isText: boolean;
  /** If not 0, `write` takes an array of so many values. */
  count: number;
  text: string;
}

const TEXT = /[^]*?(?=<[a-z!/?\0]|$)/iy;
const COMMENT = /<!--(-?>|[^]*?--!?>)|<(?!!--|\/[a-z\0])[!?/][^>]*>/iy;
const TAG = /(<\/?)([a-z\0][^\t\n\f\r />]*)/iy;
const UNFINISHED_REFERENCE = /&(?=(#\d*|#x[\da-f]*|[a-z\d]*)\0)/gi;
const TAG_END = /[\t\n\f\r /]*>/y;
const ATTRIBUTE =
  /([\t\n\f\r /]*)([^>][^\t\n\f\r />=]*)(?:([\t\n\f\r ]*=[\t\n\f\r ]*)(?:(["'])([^]*?)(?:\4|$)|([^\t\n\f\r >]*?(?:\0(?=\/>)|(?=[\t\n\f\r >]|$)))))?/y;

/** The parts of a literal. The first has only text. */
export function classify(strings: TemplateStringsArray): Part[] {
  // An escape that JavaScript can't read, such as `\u` in a path, leaves only the raw text.
  const source = Array.from(strings, (text, index) =>
    (text ?? strings.raw[index]).replaceAll(HOLE, '\ufffd'),
  ).join(HOLE);
  const parts: Part[] = [{ write: writeHtml, isText: true, count: 0, text: '' }];
  let at = 0;
  let foreignDepth = 0;

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const found = pattern.exec(source);
    if (found) at = pattern.lastIndex;
    return found;
  }

  function add(text: string, writers: ValueWriters = []): void {
    const [first, ...rest] = text.split(HOLE);
    if (Array.isArray(writers)) {
      parts.at(-1)!.text += first;
      rest.forEach((text, index) => {
        const write = writers[index] ?? writeHtml;
        parts.push({ write, isText: TEXT_WRITERS.includes(write), count: 0, text });
      });
    } else parts.push({ write: writers as Writer, isText: false, count: rest.length, text: '' });
  }

  /** What follows such a literal in a page would be escaped for the wrong place. */
  function unfinished(what: string): never {
    refuse(
      `after a literal that ends inside ${what}: ${JSON.stringify(source.slice(-40).replaceAll(HOLE, '${…}'))}`,
    );
  }

  function readTag(): void {
    const [, opening = '', written = ''] = take(TAG) ?? unfinished('a tag or a comment');
    const name = written.replaceAll(HOLE, '').toLowerCase();
    add(opening);
    add(written, tagNameWriters(written));
    let type: string | undefined;
    let end;
    while (!(end = take(TAG_END)?.[0])) {
      const [whole, gap, key = '', equals = '', quote = '"', quotedValue, bareValue] =
        take(ATTRIBUTE) ?? unfinished('a tag');
      const value = quotedValue ?? bareValue ?? '';
      if (/^type$/i.test(key)) type ??= value;
      if (/\0[^\0]/.test(key + equals)) refuse("in an attribute's name. Use attrs()");
      if (!value.includes(HOLE)) add(whole, forEachHole(whole, writeAttributes));
      else {
        // A value must not finish a character reference, and an unquoted one gets quotes.
        const text = value.replace(UNFINISHED_REFERENCE, escapeText).replaceAll(quote, escapeText);
        add(gap + key + equals + quote);
        // `content` holds a URL only in `<meta http-equiv>`.
        const kind = /^content$/i.test(key) && !/http-equiv/i.test(source) ? '' : key.toLowerCase();
        add(text, attributeWriters(kind, text, quote));
        add(quote);
      }
    }
    add(end);
    const closesItself = end.endsWith('/>');
    if (opening === '</') foreignDepth -= foreignDepth && +FOREIGN.test(name);
    else if (FOREIGN.test(name)) foreignDepth += +!closesItself;
    else if (RAW_TEXT.test(name) && !(foreignDepth && closesItself && name !== 'script')) {
      readRawText(name, type);
    }
  }

  function readRawText(name: string, type = ''): void {
    const text = (take(new RegExp(`[^]*?(?=</${name}[\t\n\f\r />])`, 'iy')) ?? unfinished(`<${name}>`))[0];
    // In a script, this starts an escape, within which an end tag may not end the element.
    if (name === 'script' && /<!--/.test(text)) refuse('in or after a script that holds "<!--"');
    // In SVG and MathML the content is read as tags and character references after all.
    const markup = text.replace(/<!\[CDATA\[[^\0]*?]]>/g, '');
    if (foreignDepth && (/<[a-z!/?\0]/i.test(markup) || (name[0] === 's' && /&[#\w][^]*\0/.test(markup)))) {
      refuse(`after "<" or "&" in SVG's <${name}>`);
    }
    if (name !== 'script') refuseUnfinishedEnd(text, name);
    if (name === 'style') add(text, styleWriters(text));
    else if (name !== 'script') add(text.replace(/&(?=\0)/g, escapeText));
    else if (/^$|script|module|json|importmap|rules|\0/i.test(type)) {
      add(text, scriptWriters(text, /json|map|rules/i.test(type)));
    } else add(text, forEachHole(text, markupOnly(`in a script of type "${type}"`)));
  }

  for (;;) {
    // Neither a value nor what follows the literal may finish a character reference or open a tag.
    add(take(TEXT)![0].replace(/&(?=\0)|<$/g, escapeText));
    if (at === source.length) return parts;
    const comment = take(COMMENT)?.[0];
    if (!comment) readTag();
    else if (/^<!-?\0|\0[-!]*>[^]/.test(comment)) refuse('where it could start or end a comment');
    else if (foreignDepth && /^<!\[(?![^\0]*]]>)/.test(comment)) refuse('in a CDATA section');
    else add(comment);
  }
}
