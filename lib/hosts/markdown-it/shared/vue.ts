// Vue reads a page's HTML as a template, and would run a `{{ … }}` in a value that a tag has printed.
import { KnownTexts } from './known-texts.js';

/** Vue passes over scripts and styles, and a browser reads no character reference in them. */
const BRACE = /<(script|style)[\s>][^]*?(?:<\/\1|$)|\{(?=\{|$)/gi;

/**
 * Writes each `{{` so that Vue takes it for text. Those in `bodies` are the author's own, and stay code. No brace
 * is left to pair with one `before` the output, or after it.
 */
export function hideFromVue(html: string, bodies: readonly string[] = [], before = ''): string {
  const code = bodies.filter((body) => body.includes('{{')).map((body) => body.trim());
  const pieces = new KnownTexts(code).split(html);
  const hidden = pieces.map((piece, index) => {
    if (index % 2) return piece;
    const text = piece.replace(BRACE, (match) => (match === '{' ? '&#123;' : match));
    return text[0] === '{' && (pieces[index - 1] ?? before).endsWith('{') ? `&#123;${text.slice(1)}` : text;
  });
  return hidden.join('').replace(/\{$/, '&#123;');
}
