import type { Mustache } from './scanner.js';

/** A template as Handlebars gets it. Parts are hidden in template order, and every line and column stays. */
export class MaskedText {
  private done = '';

  constructor(private readonly text: string) {}

  hideArguments({ name, terms, innerEnd }: Mustache): void {
    this.replace(terms[0]!.start + name.length, innerEnd, ' ');
  }

  /** Makes a block that closes itself a plain mustache. */
  hideSigil(mustache: Mustache): void {
    this.replace(this.sigilOffset(mustache), mustache.terms[0]!.start, ' ');
  }

  /** Makes a section a comment. Handlebars' whitespace control goes wrong in a longer chain of `else`. */
  hideSection(section: Mustache): void {
    this.replace(this.sigilOffset(section), section.innerEnd, ' ', '!');
  }

  hideRawBody(opening: Mustache, closer: Mustache): void {
    this.replace(opening.end, closer.start, '_');
  }

  toString(): string {
    return this.done + this.text.slice(this.done.length);
  }

  private sigilOffset({ start }: Mustache): number {
    return start + (this.text[start + 2] === '~' ? 3 : 2);
  }

  /** Replaces a range with `head`, and all but the whitespace after that with `filler`. */
  private replace(start: number, end: number, filler: string, head = ''): void {
    const tail = this.text.slice(start + head.length, end).replace(/\S/g, filler);
    this.done += this.text.slice(this.done.length, start) + head + tail;
  }
}
