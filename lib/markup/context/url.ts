import { isMarkup } from '../rendering.js';
import { decode } from './references.js';
import { textOf } from './writer.js';

export const INVALID_URL = 'about:invalid';
export const URL_ATTRIBUTE =
  /^((\w+:)?href|src|(form)?action|poster|cite|data|background|longdesc|manifest|codebase|xml:base)$/;

// \uffff is a named character reference that `decode` doesn't know. It could be `&Tab;` or `&colon;`.
const CODE_SCHEME =
  /^[\0- \uffff]*((java|vb)script:|data:(?!image\/)|(j[avscript]*|v[bscript]*|d[at]*)\uffff)/i;

/** The `content` of `<meta http-equiv="refresh">`: a delay, then a URL. */
const REFRESH = /^\s*[\d.][\d.\s;,]*(url\s*=\s*)?['"]?([^]*)/i;

/** Tells whether an attribute's value, given as HTML, holds a URL that runs code. */
export type UrlTest = (html: string) => boolean;

/** The test for an attribute that may hold a URL. Its name is in lower case. */
export function urlTestFor(name: string): UrlTest | undefined {
  if (URL_ATTRIBUTE.test(name)) return isCodeUrl;
  // The last four are for SVG's animations, which can set a link's address.
  if (/^((image)?srcset|ping|to|from|by|values)$/.test(name)) {
    return (html) => decode(html).split(/[,;]/).some(runsCode);
  }
  if (name === 'content') return (html) => runsCode(REFRESH.exec(decode(html))?.[2] ?? '');
  return undefined;
}

function isCodeUrl(html: string): boolean {
  // Most URLs show by their first character that they are harmless: this is "/", "#" or "h".
  const first = html.charCodeAt(0);
  return first !== 47 && first !== 35 && first !== 104 && runsCode(decode(html));
}

function runsCode(url: string): boolean {
  // A browser drops tabs and line breaks anywhere in a URL, and control characters before it.
  return CODE_SCHEME.test(url.replace(/[\t\n\r]/g, ''));
}

export function encodeForQuery(value: unknown): unknown {
  if (isMarkup(value) || value instanceof URLSearchParams) return value;
  // `encodeURIComponent` throws on half of a surrogate pair.
  return encodeURIComponent(textOf(value).replace(/\p{Cs}/gu, '\ufffd'));
}
