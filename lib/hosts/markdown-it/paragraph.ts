/** An element that a browser won't keep inside a `<p>`. */
const BLOCK_ELEMENT =
  /<(?:address|article|aside|blockquote|details|dialog|div|dl|fieldset|figure|footer|form|h[1-6]|header|hgroup|hr|main|menu|nav|ol|p|pre|search|section|table|ul)[\s/>]/i;

export function fitsInParagraph(html: string): boolean {
  return !BLOCK_ELEMENT.test(html);
}
