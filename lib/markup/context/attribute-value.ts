import { isHandler } from '../trust.js';
import { HOLE, type CodeEnd, type Place, type PlaceKind } from './place.js';
import { decode } from './references.js';
import { readScript } from './script.js';
import { readStyle } from './style.js';
import { cleanUrl, isDocument, mayRunCode, urlForm } from './url.js';

export type ValueEnd = [kind: PlaceKind, source: string, more?: Partial<Place>];

/** The place at the end of an attribute's unfinished value. */
export function readValue(element: string, attribute: string, html: string, quote: string): ValueEnd {
  const code = (kind: PlaceKind, { open, source }: CodeEnd, more?: Partial<Place>): ValueEnd => [
    kind,
    source.replace(/[\s"'&>]/g, (found) => `&#${found.charCodeAt(0)};`),
    { open, ...more },
  ];
  if (attribute === 'srcdoc') return ['srcdoc', ''];
  if (attribute === 'style') return code('style', readStyle(decode(html)), { isStart: html === '' });
  if (isHandler(attribute) || /^on[a-z]*[\0\uffff]/.test(attribute)) {
    return code('script', readScript(decode(html)));
  }
  if (attribute === 'type' && /^script\0?$/.test(element)) return ['value', html.replace(/\0[^]*/, HOLE)];
  // No attribute that holds a URL or code has a hyphen in its name.
  if (/^[^-]*[\0\uffff][^-]*$/.test(attribute)) {
    if (/^[^\0\uffff]*\0[^\0\uffff]*$/.test(attribute)) return ['named', html && HOLE];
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
    if (!/%\w?$/.test(script)) {
      return code('script', { open, source: `javascript:${source}` }, { isUrl: true });
    }
  }
  const isData = /^data:[^,;]*[,;]/i.test(url);
  if (form === 'one' && (/^(java|vb)script:/i.test(url) || (isData && isDocument(url, attribute, element)))) {
    return ['unsafe', 'vbscript:', { problem: 'in a URL that runs code' }];
  }
  const isOpen =
    form === 'list' ||
    (form === 'refresh' ? /^([\d.]|$)/.test(url) : mayRunCode(url) || /^[^/?#]*&#?\w*$/.test(start));
  if (!isOpen) return ['value', 'x/'];
  if (form === 'list' || afterValue !== undefined) return ['url', (html || quote) && HOLE];
  return ['url', start, { open: start }];
}
