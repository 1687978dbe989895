// How a tag's output fits into what Markdown prints around it.
import type { MarkdownIt } from '../internals.js';

export type Output = string | Promise<string>;

/** An element that a browser won't keep inside a `<p>`. */
const BLOCK_ELEMENT =
  /<(?:address|article|aside|blockquote|details|dialog|div|dl|fieldset|figure|footer|form|h[1-6]|header|hgroup|hr|main|menu|nav|ol|p|pre|search|section|table|ul)[\s/>]/i;
/** A tag of HTML. Its attributes may hold a `>`. */
export const HTML_TAG = /<\/?[a-z](?:=\s*"[^"]*"?|=\s*'[^']*'?|[^>])*>?/gi;
const NO_TEXT = /* @__PURE__ */ new RegExp(
  `<!--[^]*?(?:-->|$)|<(script|style)[\\s>][^]*?(?:</\\1>|$)|${HTML_TAG.source}`,
  'gi',
);

export function fitsInParagraph(html: string): boolean {
  return !BLOCK_ELEMENT.test(html);
}

export function asBlock(html: string): string {
  return html === '' || html.endsWith('\n') ? html : `${html}\n`;
}

/** The text that some HTML reads as, for a URL, a heading's id or an image's description. */
export function textOf(html: string, md: MarkdownIt): string {
  // markdown-it's function reads backslashes too.
  return md.utils.unescapeAll(html.replace(NO_TEXT, '').replaceAll('\\', '\\\\'));
}

export function after(html: string | PromiseLike<string>, next: (html: string) => Output): Output {
  return typeof html === 'string' ? next(html) : Promise.resolve(html).then(next);
}
