import { NamePattern } from '../markup/unicode-patterns.js';
import { TemplateSyntaxError } from '../errors/errors.js';
import type { TemplateSource } from '../errors/source.js';
import { skipEnclosed, UNCLOSED } from '../tag/scan.js';
import type { ArgumentToken } from './parser.js';
import { findTypo } from './typos.js';

/** As much of a host's expression grammar as it takes to see where one argument ends. */
export interface ArgumentGrammar {
  /** Words that join values or stand before one: `and`, `not`, `in`, `typeof`. */
  readonly operatorWords: ReadonlySet<string>;
  /** Those among them that never follow a value, so that one after a value starts an argument. */
  readonly prefixWords?: ReadonlySet<string>;
  /** Whether `-`, `+`, `[` and `(` after a value and a space continue the expression. */
  readonly arithmetic?: boolean;
  /** Whether there are template literals, regular expressions and comments. */
  readonly javascript?: boolean;
  /** Whether `key: value` is a keyword too. */
  readonly colonKeywords?: boolean;
  /** Whether the comma at the end of `expression` goes on with a filter's arguments. `rest` follows the comma. */
  readonly keepsComma?: (expression: string, rest: string) => boolean;
}

/** Where a tag and its arguments stand in the source. */
export interface ArgumentRange {
  readonly start: number;
  readonly argumentsStart: number;
  readonly argumentsEnd: number;
}

const KEY = new NamePattern(
  String.raw`([@:]?[\p{L}_$][\p{L}\p{M}\p{N}_$:.@-]{0,200})[ \t\r\n]*=(?![=>])[ \t\r\n]*`,
  'y',
);
const COLON_KEY = new NamePattern(String.raw`([\p{L}_$][\p{L}\p{M}\p{N}_$-]{0,200})[ \t]*:[ \t\r\n]*`, 'y');
const NAME = new NamePattern(String.raw`[\p{L}\p{M}\p{N}_$]+`, 'y');
const HYPHENATED_NAME = new NamePattern(String.raw`[\p{L}\p{M}\p{N}_$-]{1,200}`, 'y');
const NOT_IN = /not\s+in\b/y;

/**
 * Splits the text of a tag's arguments. An argument ends at a comma, at one of `words`,
 * or where the next value starts with no operator before it.
 */
export function splitArguments(
  source: TemplateSource,
  range: ArgumentRange,
  grammar: ArgumentGrammar,
  words: ReadonlySet<string>,
): ArgumentToken[] {
  return new Splitter(source, range, grammar, words).split();
}

class Splitter {
  /** The arguments alone, so that no pattern reads past them. */
  private readonly text: string;
  private index = 0;

  constructor(
    private readonly source: TemplateSource,
    private readonly range: ArgumentRange,
    private readonly grammar: ArgumentGrammar,
    private readonly words: ReadonlySet<string>,
  ) {
    let end = range.argumentsEnd;
    while (end > range.argumentsStart && source.text.charCodeAt(end - 1) <= 32) end--;
    this.text = source.text.slice(range.argumentsStart, end);
  }

  split(): ArgumentToken[] {
    const tokens: ArgumentToken[] = [];
    while (this.skipSpace()) {
      if (this.text[this.index] === ',') throw this.fail('There is no argument before this comma.');
      tokens.push(this.readArgument());
      if (this.skipSpace() && this.text[this.index] === ',') this.index++;
    }
    return tokens;
  }

  private readArgument(): ArgumentToken {
    const { text } = this;
    const offset = this.range.argumentsStart;
    const keyStart = this.index;
    const keyword = this.keywordHere();
    const spread = !keyword && text.startsWith('...', keyStart);
    const word = keyword ? undefined : this.loneWordHere();
    const start = (this.index += keyword?.[0].length ?? (spread ? 3 : 0));
    const end = word === undefined ? this.readExpression() : (this.index += word.length);
    if (end === start) {
      throw this.fail(
        `There is no value after '${text.slice(keyStart, start).trim()}'.`,
        keyStart,
        start - keyStart,
      );
    }
    return {
      key: keyword?.[1],
      spread,
      text: text.slice(start, end),
      start: offset + start,
      keyStart: offset + keyStart,
    };
  }

  /** Reads one expression, and returns the index after its last character. */
  private readExpression(): number {
    const { text, grammar } = this;
    const start = this.index;
    let end = start;
    for (let afterValue = false; this.skipSpace(); end = this.index) {
      if (text[this.index] === ',') {
        if (!grammar.keepsComma?.(text.slice(start, this.index), text.slice(this.index + 1))) break;
      } else if (afterValue && this.startsArgument(this.index > end)) break;
      afterValue = this.skipToken(afterValue, this.index === start);
    }
    return end;
  }

  /** Whether what follows a value here is the next argument. */
  private startsArgument(spaced: boolean): boolean {
    const { text, grammar, index } = this;
    const char = text[index]!;
    if (this.closesItself()) return true;
    if (char === '"' || char === "'") return true;
    if (!spaced) return false;
    if (this.keywordHere() || this.loneWordHere() !== undefined || text.startsWith('...', index)) return true;
    if (char === '{' || char === '`') return true;
    if (char === '!') return text[index + 1] !== '=';
    if ('-+[('.includes(char)) return !grammar.arithmetic;
    const name = this.match(NAME)?.[0];
    if (name === undefined) return false;
    if (grammar.prefixWords?.has(name)) return !this.match(NOT_IN);
    return !grammar.operatorWords.has(name) && !grammar.operatorWords.has(this.match(HYPHENATED_NAME)![0]);
  }

  /** Skips a name, a string, a pair of brackets or a sign. Returns whether that ended a value. */
  private skipToken(afterValue: boolean, isFirst: boolean): boolean {
    const { text, grammar, index } = this;
    const char = text[index]!;
    const typo = findTypo(text, index);
    if (typo) throw this.fail(typo.reason, index, typo.length, typo.code);

    if ('"\'([{'.includes(char) || (grammar.javascript && (char === '`' || (char === '/' && !afterValue)))) {
      this.index = skipEnclosed(text, index, text.length, grammar.javascript === true);
      if (this.index === UNCLOSED) throw this.fail(`This ${char} is never closed.`, index);
      return true;
    }
    if (')]}'.includes(char)) throw this.fail(`This ${char} closes nothing.`);
    const name = this.match(NAME)?.[0];
    if (name === undefined) {
      this.index++;
      // Such a sign may end a name, as Liquid's `?` does, and is an operator where there is arithmetic.
      return afterValue && char === '?' && !grammar.arithmetic;
    }
    const hyphenated = text[index + name.length] === '-' ? this.match(HYPHENATED_NAME)![0] : name;
    const word = grammar.operatorWords.has(hyphenated) ? hyphenated : name;
    this.index += word.length;
    const isMember = index > 0 && '.|'.includes(text[index - 1]!);
    // A bare word may be spelt like an operator: `{% sort in %}`.
    const isBare = isFirst && !grammar.prefixWords?.has(word);
    return isMember || isBare || !grammar.operatorWords.has(word);
  }

  private keywordHere(): RegExpExecArray | null {
    return this.match(KEY) ?? (this.grammar.colonKeywords ? this.match(COLON_KEY) : null);
  }

  /** The word here that is an argument by itself: a flag, `as`, one that introduces an argument, or a last `/`. */
  private loneWordHere(): string | undefined {
    if (this.closesItself()) return '/';
    const word = this.match(HYPHENATED_NAME)?.[0];
    if (word === undefined || !this.words.has(word)) return undefined;
    const next = this.text[this.index + word.length];
    return next === undefined || ' \t\r\n,/'.includes(next) ? word : undefined;
  }

  private closesItself(): boolean {
    return this.text[this.index] === '/' && this.text.length === this.index + 1;
  }

  private match(pattern: RegExp | NamePattern): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    return pattern.exec(this.text);
  }

  /** Returns whether anything is left. */
  private skipSpace(): boolean {
    const { text } = this;
    while (this.index < text.length && text.charCodeAt(this.index) <= 32) this.index++;
    return this.index < text.length;
  }

  private fail(reason: string, index = this.index, length = 1, code = 'bad-argument-syntax'): Error {
    const at = this.range.argumentsStart + index;
    return new TemplateSyntaxError(reason, {
      code,
      place: this.source.place(this.range.start, at + length, at),
    });
  }
}
