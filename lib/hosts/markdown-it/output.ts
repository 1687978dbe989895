// How a tag's output fits into what Markdown prints around it.
import type { MarkdownIt } from './internals.js';

/** An element that a browser won't keep inside a `<p>`. */
const BLOCK_ELEMENT =
  /<(?:address|article|aside|blockquote|details|dialog|div|dl|fieldset|figure|footer|form|h[1-6]|header|hgroup|hr|main|menu|nav|ol|p|pre|search|section|table|ul)[\s/>]/i;

export function fitsInParagraph(html: string): boolean {
  return !BLOCK_ELEMENT.test(html);
}

/** The text of some HTML, for an image's description. */
export function textOf(html: string, md: MarkdownIt): string {
  // markdown-it's function reads backslashes too.
  return md.utils.unescapeAll(html.replace(/<[^<>]*>/g, '').replaceAll('\\', '\\\\'));
}
