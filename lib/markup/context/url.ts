import { decode } from './references.js';

export const INVALID_URL = 'about:invalid';

/** How an attribute holds URLs. A list has several, and a refresh has a delay before its one. */
export type UrlForm = 'one' | 'list' | 'refresh';

type Rule = [form: UrlForm, elements?: RegExp];

const ONE: Rule = ['one'];
const LIST: Rule = ['list'];
/** SVG's animations can set a link's address. */
const ANIMATED: Rule = ['list', /^(set|animate)$/];

/** The attributes that hold URLs. Those whose names are everyday words do so only on some elements. */
const RULES = /* @__PURE__ */ new Map<string, Rule>([
  ['href', ONE],
  ['xml:base', ONE],
  ['src', ONE],
  ['formaction', ONE],
  ['poster', ONE],
  ['longdesc', ONE],
  ['codebase', ONE],
  ['srcset', LIST],
  ['imagesrcset', LIST],
  ['ping', LIST],
  ['action', ['one', /^form$/]],
  ['data', ['one', /^object$/]],
  ['cite', ['one', /^(blockquote|q|del|ins)$/]],
  ['background', ['one', /^(body|t(able|head|body|foot|[rhd]))$/]],
  ['manifest', ['one', /^html$/]],
  ['to', ANIMATED],
  ['from', ANIMATED],
  ['by', ANIMATED],
  ['values', ANIMATED],
  ['content', ['refresh', /^meta$/]],
]);

/** Where a browser shows an SVG as an image, and so runs none of its scripts. */
const IMAGE_ATTRIBUTE = /^((image)?srcset|poster|background)$/;
const IMAGE_ELEMENT = /^(img|(fe)?image|source|input|video|link)\0?$/;

const CODE_SCHEMES = ['javascript:', 'vbscript:', 'data:'];
const REFRESH = /^\s*[\d.][\d.\s;,]*(url\s*=\s*)?['"]?([^]*)/i;

/** The names are in lower case. An element that is `''`, or has a value in its name, may be any. */
export function urlForm(attribute: string, element: string): UrlForm | undefined {
  // In XML a link's prefix can be any.
  const rule =
    RULES.get(attribute) ?? (attribute.endsWith(':href') && /^\w+:href$/.test(attribute) ? ONE : undefined);
  return !rule?.[1] || rule[1].test(element) || /^([^-]*\0[^-]*)?$/.test(element) ? rule?.[0] : undefined;
}

/** Whether an attribute's value, given as HTML, holds a URL that runs code. If `goesOn`, more of it may follow. */
export function runsCode(html: string, attribute: string, element: string, goesOn = false): boolean {
  // Most links show by their first character that they are harmless: this is "/", "#" or "h".
  const first = (attribute === 'href' || attribute === 'src') && html.charCodeAt(0);
  const form = first !== 47 && first !== 35 && first !== 104 && urlForm(attribute, element);
  if (!form) return false;
  const text = decode(html);
  const urls =
    form === 'one' ? [text] : form === 'list' ? text.split(/[,;]/) : [REFRESH.exec(text)?.[2] ?? ''];
  return urls.map(cleanUrl).some((url) => {
    if (goesOn && url !== '' && mayRunCode(url)) return true;
    if (!/^data:/i.test(url)) return /^(java|vb)script:/i.test(url);
    // With no comma it is no URL at all, which spares the likes of `to="Data: 2024"` on an unknown element.
    if (element === '' && RULES.get(attribute)?.[1] && !text.includes(',')) return false;
    return !/^data:image\//i.test(url) || isDocument(url, attribute, element);
  });
}

/** A browser drops tabs and line breaks anywhere in a URL, and control characters before it. */
export function cleanUrl(url: string): string {
  return url.replace(/^[\0- ]+|[\t\n\r]/g, '');
}

/** Whether what follows the start of a URL could still give it a scheme or a media type that runs code. */
export function mayRunCode(start: string): boolean {
  return (
    /^data:[^,;]*$/i.test(start) || CODE_SCHEMES.some((scheme) => scheme.startsWith(start.toLowerCase()))
  );
}

/** Whether a `data:` URL has a media type whose scripts would run there. */
export function isDocument(url: string, attribute: string, element: string): boolean {
  const [type] = /^[^,;]*/.exec(url)!;
  if (/^data:image\//i.test(type) && (IMAGE_ATTRIBUTE.test(attribute) || IMAGE_ELEMENT.test(element))) {
    return false;
  }
  return /^script\0?$/.test(element) || /html|[/+]xml|svg|script/i.test(type);
}
