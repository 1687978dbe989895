import { findTag, readTagName, type ArgumentRange, type TagToken } from '../../../adapter.js';
import type { Token, Twig } from '../internals.js';

/** A `{% … %}` tag, with Twig's token for it. */
export interface Tag extends TagToken, ArgumentRange {
  readonly token: Token;
}

const OPENING = /\{% (?:raw|verbatim) %\}|\{[{%#]/g;

/**
 * Cuts a template into pieces, and has Twig tokenize each. Twig's lexer can't take the whole, as a raw body
 * may hold anything.
 */
export class Lexer {
  /** All that has been read. */
  readonly tokens: Token[] = [];
  private index = 0;

  constructor(
    private readonly twig: Twig,
    private readonly text: string,
  ) {}

  /** Reads up to the next `{% … %}` tag. One that is never finished has no `token.value`. */
  nextTag(): Tag | undefined {
    const { text } = this;
    while (this.index < text.length) {
      OPENING.lastIndex = this.index;
      const opening = OPENING.exec(text);
      const start = opening?.index ?? text.length;
      if (start > this.index) this.add({ type: 'raw', value: text.slice(this.index, start) }, start);
      if (!opening) break;
      const end = this.findEnd(opening[0], start);
      if (opening[0] === '{%') return this.readTag(end);
      this.add(this.twig.tokenize(text.slice(start, end))[0]!, end!);
    }
    return undefined;
  }

  /** Passes over all up to the tag of this name, and reads that. */
  skipTo(name: string): Tag | undefined {
    const start = findTag(this.text, this.index, [name]);
    if (start < 0) return undefined;
    this.index = start;
    return this.readTag(this.findEnd('{%', start));
  }

  private readTag(end: number | undefined): Tag {
    const { text, index: start } = this;
    const { name, end: argumentsStart } = readTagName(text, start + 2);
    const token = end === undefined ? { type: 'logic' } : this.twig.tokenize(text.slice(start, end))[0]!;
    end ??= argumentsStart;
    this.add(token, end);
    // Twig drops the line break after a tag.
    if (text[end] === '\n') this.index++;
    return { name, token, start, end, argumentsStart, argumentsEnd: end - (text[end - 3] === '-' ? 3 : 2) };
  }

  private add(token: Token, end: number): void {
    token.position = { start: this.index, end };
    this.tokens.push(token);
    this.index = end;
  }

  private findEnd(opening: string, start: number): number | undefined {
    const { text } = this;
    if (opening !== '{{' && opening !== '{%') {
      const closing = opening === '{#' ? '#}' : opening.replace(' ', ' end');
      const at = text.indexOf(closing, start + opening.length);
      return at < 0 ? undefined : at + closing.length;
    }
    const stops = opening === '{{' ? /["']|\}\}/g : /["']|%\}/g;
    stops.lastIndex = start + 2;
    for (let stop; (stop = stops.exec(text));) {
      if (stop[0].length === 2) return stops.lastIndex;
      let at = stop.index;
      do at = text.indexOf(stop[0], at + 1);
      while (text[at - 1] === '\\');
      if (at < 0) break;
      stops.lastIndex = at + 1;
    }
    return undefined;
  }
}
