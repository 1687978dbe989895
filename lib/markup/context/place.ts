// Reads HTML as a browser's tokenizer would, to find what kind of place its end is in.
import { decode } from './references.js';
import { readScript } from './script.js';
import { readStyle } from './style.js';
import { cleanUrl, isDocument, mayRunCode, urlForm } from './url.js';
import { isHandler } from '../trust.js';

/** Stands for a value in the HTML that is read. */
export const HOLE = '\0';
/** Stands for a part of an attribute's name that is never known, such as a tag's output. */
export const UNKNOWN = '\uffff';

export type PlaceKind =
  | 'text'
  | 'comment'
  /** In `<title>`, `<textarea>` and the like. */
  | 'raw text'
  /** In a `<script>` whose type a browser doesn't run. */
  | 'data block'
  | 'tag name'
  /** Between attributes, or in the name of one. */
  | 'tag'
  /** In an attribute's value, where escaping as HTML is enough. */
  | 'value'
  /** In a URL whose scheme is not yet certain. */
  | 'url'
  /** In the value of an attribute whose name is a value. */
  | 'named'
  | 'srcdoc'
  | 'script'
  | 'style'
  /** Where no escaping is known to be safe. */
  | 'unsafe';

export interface Place {
  readonly kind: PlaceKind;
  /** The shortest HTML that ends in the same place. Reading goes on from it, and it tells places apart. */
  readonly source: string;
  /** In lower case, as `attribute` is. Either may hold a `HOLE`. */
  readonly element: string;
  readonly attribute: string;
  /** Around the attribute's value that the place is in. It is `''` for a value with no quotes. */
  readonly quote?: string;
  /** The length of that value so far, in the HTML that was read last. */
  readonly length?: number;
  /** In a script or a style, what is open: a quote, a comment and so on. In a URL, its start. In a data block, its type. */
  readonly open?: string;
  /** The start of an end tag, or of `<!--`, that raw text ends with. */
  readonly begun?: string | undefined;
  /** At the start of a `<pre>`, a `<textarea>` or a `style` attribute. */
  readonly isStart?: boolean;
  readonly isJson?: boolean;
  /** In a `javascript:` URL. */
  readonly isUrl?: boolean;
  /** Why the place is unsafe. */
  readonly problem?: string;
}

/** What the scanners of scripts and styles find at the end of their text. */
export interface CodeEnd {
  readonly open: string;
  /** The shortest code that ends in the same way. */
  readonly source: string;
}

export const TEXT: Place = { kind: 'text', source: '', element: '', attribute: '' };

/** The elements whose content is not read as tags. */
export const RAW_TEXT = /^(script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext)$/i;
export const FOREIGN = /^(svg|math)$/i;

const MARKUP_START = /<(?=[a-z!/?\0]|$)/gi;
const COMMENT = /<!--(-?>|[^]*?--!?>)|<(?!!--|\/[a-z\0])[!?/][^>]*>/iy;
const TAG = /(<\/?)([a-z\0][^\t\n\f\r />]*|$)/iy;
/** What comes before an attribute, and then the tag's end or the attribute, as far as the text goes. */
const ATTRIBUTE =
  /([\t\n\f\r /]*)(?:(>)|([^][^\t\n\f\r />=]*)([\t\n\f\r ]*)(?:(=)[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?)?/y;

/** The place after `html`, if that starts at `place`. */
export function placeAfter(place: Place, html: string): Place {
  if (html === '' || (place === TEXT && !html.includes('<'))) return place;
  return place.source === UNKNOWN ? place : read(place.source + html);
}

/** A template's own text, with nothing in it that could pass for one of the marks. */
export function withoutMarks(text: string): string {
  return text.replace(/[\0\uffff]/g, '\ufffd');
}

/** Where an attribute's value ends in `html`, or -1. A value that has no quotes ends before the `/` of `${…}/>`. */
export function valueEnd(html: string, from: number, quote: string): number {
  if (quote) return html.indexOf(quote, from);
  const end = /[\t\n\f\r >]|(?<=\0)\/>/g;
  end.lastIndex = from;
  return end.exec(html)?.index ?? -1;
}

/** `content` holds a URL only in `<meta http-equiv>`. A description may read like one: "1 data: b". */
export function isDescription({ attribute, source }: Place, next: string): boolean {
  return attribute === 'content' && !source.includes('http-equiv') && !/^[^>]*http-equiv/i.test(next);
}

/** A place from which reading can't go on. */
export function lost(problem: string): Place {
  return { ...TEXT, kind: 'unsafe', source: UNKNOWN, problem };
}

function read(html: string): Place {
  let at = 0;
  /** One `<svg>` for each SVG or MathML element that is open. */
  let foreign = '';

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const found = pattern.exec(html);
    if (found) at = pattern.lastIndex;
    return found;
  }

  const place = (kind: PlaceKind, source: string, more?: Partial<Place>): Place => ({
    ...TEXT,
    kind,
    source: foreign + source,
    ...more,
  });

  /** These give a place if the text ends before they do. */
  function readComment(): Place | undefined {
    if (foreign && html.startsWith('<![CDATA[', at)) {
      if (take(/[^]*?]]>/y)) return undefined;
      return place('unsafe', `<![CDATA[${/]*$/.exec(html.slice(-2))![0]}`, { problem: 'in a CDATA section' });
    }
    if (take(COMMENT)) return undefined;
    const rest = html.slice(at);
    if (/^<!-?$/.test(rest)) return place('unsafe', rest, { problem: 'where it could start a comment' });
    if (!rest.startsWith('<!--')) return place('comment', '<?');
    const [dashes] = /[-!]*$/.exec(rest.slice(4).slice(-3))!;
    return place('comment', `<!--${rest.length > 4 + dashes.length ? ' ' : ''}${dashes}`);
  }

  function readTag(opening: string, written: string): Place | undefined {
    const element = written.toLowerCase().replace(/\0+/g, HOLE);
    if (at === html.length) return place('tag name', opening + element, { element });
    const name = element.replaceAll(HOLE, '');
    /** The tag, with those of its attributes that the rest depends on. */
    let head = opening + element;
    let type: string | undefined;
    for (;;) {
      const [whole, gap, end, key = '', space, equals, double, single, bare] = take(ATTRIBUTE)!;
      if (end) return readContent(opening, name, type, gap!.endsWith('/'));
      const attribute = key.toLowerCase().replace(/[\0\uffff]{2,}/g, UNKNOWN);
      const value = double ?? single ?? bare ?? '';
      const quote = double !== undefined ? '"' : single !== undefined ? "'" : '';
      if (at === html.length && !equals) {
        // The end of a long name is of no matter, and a loop could make it ever longer.
        const start = /[\0\uffff]/.test(attribute) ? attribute : attribute.slice(0, 24);
        const source = `${head}${gap!.endsWith('/') && !key ? '/' : ' '}${start}${space ? ' ' : ''}`;
        return place('tag', source, { element, attribute: space ? '' : attribute });
      }
      if (at === html.length && !(quote && whole.endsWith(quote + value + quote))) {
        const [kind, start, more] = readValue(element, attribute, value, quote);
        const source = `${head} ${attribute}=${quote}${start || (value && !quote ? 'x' : '')}`;
        return place(kind, source, { element, attribute, quote, length: value.length, ...more });
      }
      if (name === 'script' && attribute === 'type' && type === undefined) {
        head += ` type="${(type = scriptType(value))}"`;
      } else if (name === 'meta' && /^http-equiv$|[\0\uffff]/.test(attribute)) head = '<meta http-equiv=""';
    }
  }

  function readContent(opening: string, name: string, type = '', closesItself: boolean): Place | undefined {
    if (FOREIGN.test(name)) {
      if (opening === '</') foreign = foreign.slice('<svg>'.length);
      // With no limit, a loop that may open one would lead to ever more places.
      else if (!closesItself && foreign.length < '<svg>'.length * 4) foreign += '<svg>';
    }
    if (opening === '</') return undefined;
    if (at === html.length && /^(pre|listing)$/.test(name)) return place('text', '<pre>', { isStart: true });
    if (!RAW_TEXT.test(name) || (foreign && closesItself && name !== 'script')) return undefined;

    const from = at;
    const endTag = take(new RegExp(`</${name}[\t\n\f\r />]`, 'gi'));
    const text = html.slice(from, (at = endTag?.index ?? html.length));
    // In a script, "<!--" starts an escape, within which "<script" keeps the next end tag from ending it.
    const escape = name === 'script' ? text.indexOf('<!--') : -1;
    if (escape >= 0 && /<script[\t\n\f\r />]/i.test(text.slice(escape))) {
      return lost('after a script that holds "<!--" and "<script"');
    }
    // In SVG and MathML the content is read as tags and character references after all.
    const markup =
      foreign && text.replace(/<!\[CDATA\[[^\0]*?(]]>|(?=\0)|$)/g, (all, end) => (end ? '' : all));
    if (/<[a-z!/?\0]/i.test(markup) || (!endTag && name[0] === 's' && /&[#\w]|<$/.test(markup))) {
      return lost(`after "<" or "&" in SVG's <${name}>`);
    }
    if (endTag) return undefined;

    const tail = /<[!/]?[a-z-]*$/i.exec(text.slice(-12))?.[0].toLowerCase();
    const begun = tail && `</${name}<!--`.includes(tail) ? tail : undefined;
    const head = `<${name}${type && ` type="${type}"`}>${escape >= 0 ? '<!--\n' : ''}`;
    const kind =
      name === 'style'
        ? name
        : name !== 'script'
          ? 'raw text'
          : type && type !== 'json'
            ? 'data block'
            : name;
    if (kind !== name) {
      const source = head + (begun ?? (text && ' '));
      return place(kind, source, {
        element: name,
        begun,
        open: type,
        isStart: name === 'textarea' && text === '',
      });
    }
    const readCode = name === 'style' ? readStyle : readScript;
    const code = readCode(text);
    const source = begun ? readCode(text.slice(0, -begun.length)).source + begun : code.source;
    return place(kind, head + source, { element: name, begun, open: code.open, isJson: type === 'json' });
  }

  while (take(MARKUP_START)) {
    at--;
    const tag = take(TAG);
    const end = tag ? readTag(tag[1]!, tag[2]!) : readComment();
    if (end) return end;
  }
  return foreign ? place('text', '') : TEXT;
}

/** `''` is JavaScript, and so is a type that a value gives. */
function scriptType(type: string): string {
  if (/json|importmap|rules/i.test(type)) return 'json';
  return /^$|script|module|babel|jsx|\0/i.test(type) ? '' : type.replace(/[^\w/+.-]/g, '') || 'text';
}

type ValueEnd = [kind: PlaceKind, source: string, more?: Partial<Place>];

/** The place at the end of an attribute's unfinished value. */
function readValue(element: string, attribute: string, html: string, quote: string): ValueEnd {
  const code = (kind: PlaceKind, { open, source }: CodeEnd, more?: Partial<Place>): ValueEnd => [
    kind,
    source.replace(/[\s"'&>]/g, (found) => `&#${found.charCodeAt(0)};`),
    { open, ...more },
  ];
  if (attribute === 'srcdoc') return ['srcdoc', ''];
  if (attribute === 'style') return code('style', readStyle(decode(html)), { isStart: html === '' });
  if (isHandler(attribute) || /^on[a-z]*[\0\uffff]/.test(attribute))
    return code('script', readScript(decode(html)));
  if (attribute === 'type' && /^script\0?$/.test(element)) return ['value', html.replace(/\0[^]*/, HOLE)];
  // No attribute that holds a URL or code has a hyphen in its name.
  if (/^[^-]*[\0\uffff][^-]*$/.test(attribute)) {
    if (/^[^\0\uffff]*\0[^\0\uffff]*$/.test(attribute)) return ['named', html && HOLE, { open: '' }];
    return ['unsafe', '', { problem: "in an attribute whose name can't be known. Use attrs" }];
  }

  const form = urlForm(attribute, element);
  if (!form) return ['value', ''];
  const [start = '', afterValue] = html.split(HOLE, 2);
  const url = cleanUrl(decode(start));
  if (form === 'one' && /^javascript:/i.test(url)) {
    // A browser undoes percent-encoding before it runs the code.
    const script = decode(html.slice(html.search(/:|&colon;|&#(0*58|x0*3a)/i)))
      .replace(/^:|[\t\n\r]/g, '')
      .replace(/%([2-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    const { open, source } = readScript(script);
    if (!/%\w?$/.test(script))
      return code('script', { open, source: `javascript:${source}` }, { isUrl: true });
  }
  const isData = /^data:[^,;]*[,;]/i.test(url);
  if (form === 'one' && (/^(java|vb)script:/i.test(url) || (isData && isDocument(url, attribute, element)))) {
    return ['unsafe', 'vbscript:', { problem: 'in a URL that runs code' }];
  }
  const isOpen =
    form === 'list' ||
    (form === 'refresh' ? /^([\d.]|$)/.test(url) : mayRunCode(url) || /^[^/?#]*&#?\w*$/.test(start));
  if (!isOpen) return ['value', 'x/'];
  if (form === 'list' || afterValue !== undefined) return ['url', (html || quote) && HOLE, { open: '' }];
  return ['url', start, { open: start }];
}
