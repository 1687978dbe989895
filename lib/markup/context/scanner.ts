// Reads HTML as a browser's tokenizer would, to find what kind of place its end is in.
import { readValue } from './attribute-value.js';
import {
  FOREIGN,
  HOLE,
  lost,
  newPlace,
  RAW_TEXT,
  TEXT,
  UNKNOWN,
  type Place,
  type PlaceKind,
} from './place.js';
import { readScript } from './script.js';
import { readStyle } from './style.js';

/** Text and whole tags that are spelt in the usual way and change nothing. Most of a template is passed over so. */
const ORDINARY =
  /(?:[^<]+|<\/?(?!script|style|title|textarea|xmp|iframe|no|plaintext|svg|math|pre|listing)[a-z][\w-]*(?:[\t\n\r ]+[\w:@.-]+(?:="[^"]*")?){0,50}[\t\n\r /]*>){0,500}/iy;
const MARKUP_START = /<(?=[a-z!/?\0]|$)/iy;
const COMMENT = /<!--(-?>|[^]*?--!?>)|<(?!!--|\/[a-z\0])[!?/][^>]*>/iy;
const TAG = /(<\/?)([a-z\0][^\t\n\f\r />]*|$)/iy;
/** What comes before an attribute, and then the tag's end or the attribute, as far as the text goes. */
const ATTRIBUTE =
  /([\t\n\f\r /]*)(?:(>)|([^][^\t\n\f\r />=]*)([\t\n\f\r ]*)(?:(=)[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?)?/y;

const SCRIPT_MARK = /<!(?=--)|-->|<\/?script(?=[\t\n\f\r />])/gi;
const SVG = '<svg>';

/** The place after `html`, if that starts at `place`. */
export function placeAfter(place: Place, html: string): Place {
  if (html === '' || place.source === UNKNOWN) return place;
  const { kind, quote } = place;
  const stays =
    place === TEXT
      ? !html.includes('<')
      : kind === 'value' && quote && place.attribute !== 'type' && !html.includes(quote);
  return stays ? place : new Scanner(place.source + html).read();
}

/** Its methods that read a thing give a place if the text ends before that thing does. */
class Scanner {
  private at = 0;
  /** One `<svg>` for each SVG or MathML element that is open. */
  private foreign = '';

  constructor(private readonly html: string) {}

  read(): Place {
    while (this.skip(ORDINARY) && !this.isDone) {
      if (!this.skip(MARKUP_START)) {
        this.at++;
        continue;
      }
      this.at--;
      const tag = this.take(TAG);
      const end = tag ? this.readTag(tag[1]!, tag[2]!) : this.readComment();
      if (end) return end;
    }
    return this.foreign ? this.place('text', '') : TEXT;
  }

  private get isDone(): boolean {
    return this.at >= this.html.length;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.html)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.html);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private place(kind: PlaceKind, source: string, element?: string, attribute?: string) {
    return newPlace(kind, this.foreign + source, element, attribute);
  }

  private readComment(): Place | undefined {
    const { html } = this;
    if (this.foreign && html.startsWith('<![CDATA[', this.at)) {
      if (this.skip(/[^]*?]]>/y)) return undefined;
      return {
        ...this.place('unsafe', `<![CDATA[${/]*$/.exec(html.slice(-2))![0]}`),
        problem: 'in a CDATA section',
      };
    }
    if (this.skip(COMMENT)) return undefined;
    const rest = html.slice(this.at);
    if (/^<!-?$/.test(rest)) {
      return { ...this.place('unsafe', rest), problem: 'where it could start a comment' };
    }
    if (!rest.startsWith('<!--')) return this.place('comment', '<?');
    const [dashes] = /[-!]*$/.exec(rest.slice(4).slice(-3))!;
    return this.place('comment', `<!--${rest.length > 4 + dashes.length ? ' ' : ''}${dashes}`);
  }

  private readTag(opening: string, written: string): Place | undefined {
    let element = written.toLowerCase();
    let name = element;
    if (element.includes(HOLE)) {
      [element, name] = [element.replace(/\0+/g, HOLE), element.replaceAll(HOLE, '')];
    }
    if (this.isDone) return this.place('tag name', opening + element, element);
    /** The tag, with those of its attributes that the rest depends on. */
    let head = opening + element;
    let type: string | undefined;
    for (;;) {
      const found = this.take(ATTRIBUTE)!;
      if (found[2]) return this.readContent(opening, name, type, found[1]!.endsWith('/'));
      if (!this.isDone && name !== 'script' && name !== 'meta') continue;
      const [whole, gap, , key = '', space, equals, double, single, bare] = found;
      const isKnown = !key.includes(HOLE) && !key.includes(UNKNOWN);
      const attribute = (isKnown ? key : key.replace(/[\0\uffff]{2,}/g, UNKNOWN)).toLowerCase();
      const value = double ?? single ?? bare ?? '';
      const quote = double !== undefined ? '"' : single !== undefined ? "'" : '';
      if (this.isDone && !equals) {
        // The end of a long name is of no matter, and a loop could make it ever longer.
        const start = isKnown ? attribute.slice(0, 24) : attribute;
        const source = `${head}${gap!.endsWith('/') && !key ? '/' : ' '}${start}${space ? ' ' : ''}`;
        return this.place('tag', source, element, space ? '' : attribute);
      }
      if (this.isDone && !(quote && whole.endsWith(quote + value + quote))) {
        const [kind, start, more] = readValue(element, attribute, value, quote);
        const source = `${head} ${attribute}=${quote}${start || (value && !quote ? 'x' : '')}`;
        const place = this.place(kind, source, element, attribute);
        place.quote = quote;
        place.length = value.length;
        return more ? Object.assign(place, more) : place;
      }
      if (name === 'script' && attribute === 'type' && type === undefined) {
        head += ` type="${(type = scriptType(value))}"`;
      } else if (name === 'meta' && (attribute === 'http-equiv' || !isKnown)) head = '<meta http-equiv=""';
    }
  }

  private readContent(opening: string, name: string, type = '', closesItself: boolean): Place | undefined {
    if (FOREIGN.test(name)) {
      if (opening === '</') this.foreign = this.foreign.slice(SVG.length);
      // With no limit, a loop that may open one would lead to ever more places.
      else if (!closesItself && this.foreign.length < SVG.length * 4) this.foreign += SVG;
    }
    if (opening === '</') return undefined;
    if (this.isDone && (name === 'pre' || name === 'listing')) {
      return { ...this.place('text', '<pre>'), isStart: true };
    }
    const isRaw = RAW_TEXT.test(name) && !(this.foreign && closesItself && name !== 'script');
    return isRaw ? this.readRawText(name, type) : undefined;
  }

  private readRawText(name: string, type: string): Place | undefined {
    const from = this.at;
    const escapes = name === 'script' ? this.skipScript() : 0;
    if (name !== 'script') {
      this.at = this.take(new RegExp(`</${name}[\t\n\f\r />]`, 'gi'))?.index ?? this.html.length;
    }
    const text = this.html.slice(from, this.at);
    if (escapes > 1) return lost('in or after a script that holds "<!--" and "<script"');
    // In SVG and MathML the content is read as tags and character references after all.
    const markup =
      this.foreign && text.replace(/<!\[CDATA\[[^\0]*?(]]>|(?=\0)|$)/g, (all, end) => (end ? '' : all));
    if (/<[a-z!/?\0]/i.test(markup) || (this.isDone && name[0] === 's' && /&[#\w]|<$/.test(markup))) {
      return lost(`after "<" or "&" in SVG's <${name}>`);
    }
    if (!this.isDone) return undefined;

    const tail = /<[!/]?[a-z-]*$/i.exec(text.slice(-12))?.[0].toLowerCase() ?? '';
    const begun = `</${name}<!--`.includes(tail) ? tail : '';
    const head = `<${name}${type && ` type="${type}"`}>${escapes ? '<!--\n' : ''}`;
    if (name !== 'style' && (name !== 'script' || (type && type !== 'json'))) {
      const place = this.place(type ? 'data block' : 'raw text', head + (begun || (text && ' ')), name);
      return { ...place, begun, open: type, isStart: name === 'textarea' && text === '' };
    }
    const readCode = name === 'style' ? readStyle : readScript;
    const code = readCode(text);
    const source = begun ? readCode(text.slice(0, -begun.length)).source + begun : code.source;
    return { ...this.place(name, head + source, name), begun, open: code.open, isJson: type === 'json' };
  }

  /** Goes to a script's end tag. "<!--" starts an escape, and "<script" within it another, which an end tag only closes. */
  private skipScript(): number {
    let escapes = 0;
    for (let mark; (mark = this.take(SCRIPT_MARK));) {
      const [text] = mark;
      if (text[1] === '/' && escapes < 2) return ((this.at = mark.index), 0);
      if (text === '-->') escapes = 0;
      else if (text === '<!') escapes ||= 1;
      else escapes &&= text[1] === '/' ? 1 : 2;
    }
    this.at = this.html.length;
    return escapes;
  }
}

/** `''` is JavaScript, and so is a type that a value gives. */
function scriptType(type: string): string {
  if (/json|importmap|rules/i.test(type)) return 'json';
  return /^$|script|module|babel|jsx|\0/i.test(type) ? '' : type.replace(/[^\w/+.-]/g, '') || 'text';
}
