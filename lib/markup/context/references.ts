import { escapeText } from '../escape.js';

const REFERENCE = /&(?:#(x[\da-f]+|\d+);?|(quot|amp|lt|gt)(?![a-z\d=]);?|([a-z]+);)/gi;

/** The named references whose characters can change how a URL, a script or a style is read. */
const NAMES =
  'quot amp lt gt apos Tab NewLine excl num dollar percnt lpar rpar ast midast plus comma period sol colon semi ' +
  'quest lsqb lbrack bsol rsqb rbrack grave DiacriticalGrave lcub lbrace rcub rbrace';
const CHARACTERS = '"&<>\'\t\n!#$%()**+,./:;?[[\\]]``{{}}';
const NAMED = /* @__PURE__ */ (() => new Map(NAMES.split(' ').map((name, at) => [name, CHARACTERS[at]!])))();

/** An attribute's value as a browser reads it. Named references that matter to no syntax stay as they are. */
export function decode(html: string): string {
  return html.replace(REFERENCE, (reference, number?: string, legacy?: string, name?: string) => {
    if (!number) return NAMED.get(legacy?.toLowerCase() ?? name!) ?? reference;
    const code = Number(`0${number}`);
    return code > 0 && code < 0x110000 ? String.fromCodePoint(code) : '\ufffd';
  });
}

/** Escapes a character reference that `html` ends in the middle of, so that no value can finish it. */
export function closeReference(html: string): string {
  return html.replace(/&(?=(#\d*|#x[\da-f]*|[a-z\d]*)$)/i, escapeText);
}
