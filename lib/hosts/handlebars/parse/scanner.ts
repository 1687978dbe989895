import type { ArgumentToken, TagToken, TemplateSource } from '../../../adapter.js';
import { TemplateSyntaxError } from '../../../index.js';

/** One pair of braces or, as a subexpression, of parentheses. */
export interface Mustache extends TagToken {
  /** What follows the braces: `#`, `/`, `else`, `{`, `>`, `!` and so on. `{{` for a raw block, `(` for a subexpression. */
  readonly sigil: string;
  /** The name, and then the arguments. */
  readonly terms: readonly Term[];
  /** The names in `as |a b|`. */
  readonly blockParams: readonly string[];
  /** Where the terms end. */
  readonly innerEnd: number;
  /** Whether the scan stopped at `innerEnd`, at something other than the closing braces. */
  readonly broken: boolean;
}

export interface Term extends ArgumentToken {
  readonly call?: Mustache;
}

const MAX_NESTING = 200;
const OPENING = /\{\{(?:(\{\{)|~?(#[>*]?|[!>/^{&*]|\s*else\b|))/y;
const CLOSINGS: Record<string, RegExp> = { '{{': /\}\}\}\}/y, '{': /\}~?\}\}/y, '(': /\)/y };
const CLOSING = /~?\}\}/y;
const GAP = /[\s,]*/y;
const BLOCK_PARAMS = /as\s+\|([^|]*)\|/y;
const PREFIX = /(\[[^\]]*\]|[^\s"'(),=[{|}~]+)\s*=\s*|\.\.\./y;
const VALUE = /"(?:\\"|[^"])*"|'(?:\\'|[^'])*'|(?:\[(?:\\\]|[^\]])*\]|[^\s"'(),=[{|}~]+)+/y;

export function isInline({ sigil }: Mustache): boolean {
  return ['', '{', '&', '('].includes(sigil);
}

export function closesItself({ terms }: Mustache): boolean {
  return terms.at(-1)?.text === '/';
}

/** Finds the mustaches of a template as Handlebars' lexer does. Its syntax tree lacks most of their places. */
export class Scanner {
  private readonly text: string;
  private index = 0;

  constructor(private readonly source: TemplateSource) {
    this.text = source.text;
  }

  next(): Mustache | undefined {
    const { text } = this;
    let start = text.indexOf('{{', this.index);
    while (text[start - 1] === '\\' && text[start - 2] !== '\\') start = text.indexOf('{{', start + 2);
    if (start < 0) return undefined;
    this.index = start;
    const [, raw, sigil] = this.take(OPENING)!;
    if (sigil !== '!') return this.readTerms(raw ?? sigil!.trim(), start);
    // Handlebars refuses a comment that is never closed.
    if (!this.take(text.startsWith('--', this.index) ? /[^]*?--~?\}\}/y : /[^]*?\}\}/y)) return undefined;
    return this.bare(sigil, start, this.index, '');
  }

  /** The next mustache, if it starts where the last one ended and passes `test`. Otherwise nothing is read. */
  adjacent(test: (mustache: Mustache) => boolean): Mustache | undefined {
    const { index } = this;
    const mustache = this.text.startsWith('{{', index) ? this.next() : undefined;
    if (mustache && !mustache.broken && test(mustache)) return mustache;
    this.index = index;
    return undefined;
  }

  /** Skips the body of a raw block, and returns the mustache that closes it. */
  skipRaw({ sigil, name }: Mustache): Mustache | undefined {
    const pattern =
      sigil === '{{' ? /\{\{\{\{(?:\/([^\s{}]+)\}\}\}\}|(?!\/))/g : /\{\{~?\/\s*([^\s{}~]+)\s*~?\}\}/g;
    pattern.lastIndex = this.index;
    for (let depth = 0, found; (found = pattern.exec(this.text));) {
      if (found[1] === undefined) depth++;
      else if (depth > 0) depth--;
      else if (found[1] === name) return this.bare('/', found.index, (this.index = pattern.lastIndex), name);
    }
    return undefined;
  }

  private bare(sigil: string, start: number, end: number, name: string): Mustache {
    return { name, sigil, start, end, innerEnd: end, terms: [], blockParams: [], broken: false };
  }

  private readTerms(sigil: string, start: number, depth = 0): Mustache {
    if (depth > MAX_NESTING) {
      throw new TemplateSyntaxError(
        `This is past the depth limit of ${MAX_NESTING} subexpressions inside one another.`,
        { code: 'limit-exceeded', place: this.source.place(start, start + 1) },
      );
    }
    const terms: Term[] = [];
    let blockParams: string[] = [];
    for (;;) {
      this.take(GAP);
      const declared = this.take(BLOCK_PARAMS);
      if (declared) blockParams = declared[1]!.trim().split(/\s+/);
      else if (!this.readTerm(terms, depth)) break;
    }
    const innerEnd = this.index;
    const broken = !this.take(CLOSINGS[sigil] ?? CLOSING);
    const name = terms[0]?.text ?? 'else';
    // `{{^}}` is another way to write `{{else}}`.
    if (sigil === '^' && terms.length === 0) sigil = 'else';
    return { name, sigil, start, end: this.index, innerEnd, terms, blockParams, broken };
  }

  private readTerm(terms: Term[], depth: number): boolean {
    const keyStart = this.index;
    const prefix = this.take(PREFIX);
    const start = this.index;
    const call = this.take(/\(/y) ? this.readTerms('(', start, depth + 1) : undefined;
    if (call ? call.broken : !this.take(VALUE)) {
      // Stop at the fault: braces in a value, or else the term that is never finished.
      if (!this.text.startsWith('{{', this.index)) {
        this.index = /["'([]/.test(this.text[start]!) ? start : keyStart;
      }
      return false;
    }
    const key = prefix?.[1]?.replace(/^\[(.*)\]$/s, '$1');
    const spread = prefix !== null && key === undefined;
    terms.push({ key, spread, text: this.text.slice(start, this.index), start, keyStart, call });
    return true;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.text);
    if (found) this.index = pattern.lastIndex;
    return found;
  }
}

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

  /** Makes one closing mustache of a row of them, which starts at `start`. */
  joinClosers(start: number, last: Mustache): void {
    this.replace(start, last.innerEnd, ' ', this.text.slice(last.start, last.innerEnd));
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
