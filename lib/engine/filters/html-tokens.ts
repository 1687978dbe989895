// Reads HTML as forgivingly as a browser, in one pass.

export type HtmlToken =
  /** `raw` is the content of an element such as `script`, in which `<` and `&` mean nothing. */
  | { kind: 'text' | 'raw'; source: string }
  /** `empty` closes itself: `<br/>`. */
  | { kind: 'start' | 'empty' | 'end'; source: string; name: string };

const MARKUP_START = /<(?:[a-z!?]|\/[^])/gi;
const TAG_NAME = /<\/?([a-z][^\t\n\f\r />]*)/iy;
const TAG_END_OR_VALUE = /\/?>|=[\t\n\f\r ]*(?:"[^"]*"?|'[^']*'?|[^\t\n\f\r >]*)/g;
const RAW_ELEMENTS = /^(script|style|xmp|iframe|noembed|noframes)$/;
const TEXT_ELEMENTS = /^(textarea|title)$/;

/** Comments, declarations and a tag that never ends are passed over. */
export function* htmlTokens(html: string): Generator<HtmlToken> {
  let at = 0;
  while (at < html.length) {
    const start = search(MARKUP_START, html, at)?.index ?? html.length;
    if (start > at) yield { kind: 'text', source: html.slice(at, start) };
    const opening = search(TAG_NAME, html, start);
    if (!opening) {
      at = endOfComment(html, start);
      continue;
    }
    const closing = findTagEnd(html, start + opening[0].length);
    if (!closing) return;
    at = closing.index + closing[0].length;
    const name = opening[1]!.toLowerCase();
    const kind = html[start + 1] === '/' ? 'end' : closing[0] === '/>' ? 'empty' : 'start';
    yield { kind, name, source: html.slice(start, at) };
    const isRaw = RAW_ELEMENTS.test(name);
    if (kind === 'start' && (isRaw || TEXT_ELEMENTS.test(name))) {
      const end = search(new RegExp(`</${name}[\t\n\f\r />]`, 'gi'), html, at)?.index ?? html.length;
      if (end > at) yield { kind: isRaw ? 'raw' : 'text', source: html.slice(at, end) };
      at = end;
    }
  }
}

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

function findTagEnd(html: string, from: number): RegExpExecArray | null {
  let found = search(TAG_END_OR_VALUE, html, from);
  while (found?.[0][0] === '=') found = TAG_END_OR_VALUE.exec(html);
  return found;
}

function endOfComment(html: string, start: number): number {
  const closer = html.startsWith('<!--', start)
    ? /--!?>/g
    : html.startsWith('<![CDATA[', start)
      ? /]]>/g
      : />/g;
  return search(closer, html, start + 2) ? closer.lastIndex : html.length;
}
