// The kinds of place in HTML where a value can stand.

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
  readonly quote: string | undefined;
  /** The length of that value so far, in the HTML that was read last. */
  readonly length: number;
  /** In a script or a style, what is open: a quote, a comment and so on. In a URL, its start. In a data block, its type. */
  readonly open: string;
  /** The start of an end tag, or of `<!--`, that raw text ends with. */
  readonly begun: string;
  /** At the start of a `<pre>`, a `<textarea>` or a `style` attribute. */
  readonly isStart: boolean;
  readonly isJson: boolean;
  /** In a `javascript:` URL. */
  readonly isUrl: boolean;
  /** Why the place is unsafe. */
  readonly problem: string;
}

/** What the scanners of scripts and styles find at the end of their text. */
export interface CodeEnd {
  readonly open: string;
  /** The shortest code that ends in the same way. */
  readonly source: string;
}

/** Compiling a template makes many places, which is faster if they all have the same fields. */
export function newPlace(kind: PlaceKind, source: string, element = '', attribute = ''): Draft {
  return {
    kind,
    source,
    element,
    attribute,
    quote: undefined,
    length: 0,
    open: '',
    begun: '',
    isStart: false,
    isJson: false,
    isUrl: false,
    problem: '',
  };
}

type Draft = { -readonly [Field in keyof Place]: Place[Field] };

export const TEXT: Place = /* @__PURE__ */ newPlace('text', '');

/** The elements whose content is not read as tags. */
export const RAW_TEXT = /^(script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext)$/i;
export const FOREIGN = /^(svg|math)$/i;

/** A template's own text, with nothing in it that could pass for one of the marks. */
export function withoutMarks(text: string): string {
  return text.includes(HOLE) || text.includes(UNKNOWN) ? text.replace(/[\0\uffff]/g, '\ufffd') : text;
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
  return { ...newPlace('unsafe', UNKNOWN), problem };
}
