import { findTypo } from '../../compile/typos.js';
import type { Place, TemplateSource } from '../../errors/source.js';
import type { Token } from '../../tag/compile-function.js';
import type { TagToken } from '../../compile/parser.js';
import { TemplateSyntaxError } from '../../index.js';
import { closingQuote } from '../expressions/operand.js';

export class SourceToken implements Token, TagToken {
  readonly contents: string;
  /** A tag's first word. Other tokens have none. */
  readonly name: string;

  constructor(
    readonly type: Token['type'],
    readonly source: TemplateSource,
    readonly start: number,
    readonly end: number,
  ) {
    const { text } = source;
    this.contents = type === 'text' ? text.slice(start, end) : text.slice(start + 2, end - 2).trim();
    // The slash of `{% name/%}` closes the block, and is no part of its name.
    this.name = type === 'block' ? /^[^\s/]+(?=\/$)|^\S*/.exec(this.contents)![0] : '';
  }

  get line(): number {
    return this.place.line;
  }

  get place(): Place {
    return this.source.place(this.start, this.end);
  }

  splitContents(): string[] {
    return splitWords(this.contents);
  }

  /** Refuses the `-` by which other engines trim the white space beside a tag or a variable. */
  checkTrimMarks(): void {
    const { source, start, end, contents } = this;
    const opens = source.text[start + 2] === '-' && !(this.type === 'variable' && /^-[\d.]/.test(contents));
    if (!opens && source.text[end - 3] !== '-') return;
    const at = opens ? start : end - 3;
    const reason = `This engine doesn't trim white space with '${source.text.slice(at, at + 3)}'. Remove the '-', and see the tag 'spaceless'.`;
    throw new TemplateSyntaxError(reason, { code: 'unsupported', place: source.place(start, at + 3, at) });
  }

  /** Refuses curly quotes, odd spaces and `{{ }}` outside the strings of this tag or variable. */
  checkTypos(): void {
    const inside = this.source.text.slice(this.start + 2, this.end - 2);
    if (!/[^\0-z|]/.test(inside)) return;
    for (let index = 0; index < inside.length; index++) {
      if ('"\''.includes(inside[index]!) && (index = closingQuote(inside, index)) < 0) return;
      const typo = findTypo(inside, index);
      if (!typo) continue;
      const at = this.start + 2 + index;
      const place = this.source.place(this.start, at + typo.length, at);
      throw new TemplateSyntaxError(typo.reason, { code: typo.code, place });
    }
  }
}

/** Splits at the spaces outside quotes, lists and objects. Brackets that don't pair are ordinary characters. */
export function splitWords(text: string, pairsBrackets = true): string[] {
  const words: string[] = [];
  let depth = 0;
  // A kind of quote that has once found no partner never will, and to look again would be quadratic.
  let quotes = '"\'';
  for (let index = 0, start = 0; index <= text.length; index++) {
    const char = text[index] ?? ' ';
    if (quotes.includes(char)) {
      const close = closingQuote(text, index);
      if (close < 0) quotes = quotes.replace(char, '');
      else index = close;
    } else if (pairsBrackets && (char === '[' || char === '{')) depth++;
    else if (depth > 0) depth -= Number(char === ']' || char === '}');
    else if (char <= ' ') {
      if (index > start) words.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return depth > 0 ? splitWords(text, false) : words;
}
