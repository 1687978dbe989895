// Reads an expression into a tree. It looks up no filter, so tools read expressions with it too.
import { NamePattern } from '../../markup/unicode-patterns.js';
import { TemplateSyntaxError } from '../../index.js';
import { DEFAULT_LIMITS, pastLimit, type Limits } from '../limits.js';
import { Literal } from '../values/literal.js';
import { readOperand, type Operand } from './operand.js';
import { unreadable } from './unreadable.js';

/** Offsets into the text that was read. */
interface Span {
  readonly start: number;
  readonly end: number;
}

/** A value with its filters. */
export interface Value extends Span {
  readonly term: Term;
  readonly filters: readonly FilterUse[];
}

export interface FilterUse {
  readonly name: string;
  readonly argument: Term | undefined;
}

/** A string, a number or a variable with its dots; `[a, b]`; `{ key: value }`; or `a[b].c`. */
export type Term = Span &
  (
    | { readonly kind: 'operand'; readonly operand: Operand; readonly isTranslated: boolean }
    | { readonly kind: 'list'; readonly items: readonly Item[] }
    | { readonly kind: 'object'; readonly keys: readonly string[]; readonly items: readonly Item[] }
    | { readonly kind: 'index'; readonly of: Term; readonly steps: readonly (Item | string)[] }
  );

/** What stands in brackets: one value, or the values and operators of a condition. */
export type Item = readonly (Value | string)[];

/** As many as a tag may have arguments. */
const MAX_ITEMS = 10_000;

const FILTER = new NamePattern(String.raw`\s*\|\s*([\p{L}\p{M}\p{N}_$-]+)(:?)`, 'y');
const MEMBER = new NamePattern(String.raw`\.([\p{L}\p{M}\p{N}_$]+)`, 'y');
const KEY = new NamePattern(String.raw`[\p{L}\p{M}\p{N}_$-]+`, 'y');
const OPERATOR = /(?:and|or|not|in|is|[=!<>]=|[<>])(?=\s)/y;
const SPACE = /\s*/y;

/** Reads all of `text`. */
export function parseValue(text: string, limits = DEFAULT_LIMITS): Value {
  const reader = new ExpressionReader(text, 0, limits);
  return reader.all(reader.value());
}

/** Reads all of a text such as `|lower|cut:" "`. */
export function parseFilters(text: string, limits: Limits): FilterUse[] {
  const reader = new ExpressionReader(text, 0, limits);
  return reader.all(reader.filters());
}

/** Reads the term at `start`, and leaves what follows it. */
export function parseTerm(text: string, start: number): Term {
  return new ExpressionReader(text, start, DEFAULT_LIMITS).term();
}

class ExpressionReader {
  private depth = 0;
  private items = 0;

  constructor(
    private readonly text: string,
    private index: number,
    private readonly limits: Limits,
  ) {}

  all<T>(read: T): T {
    return this.index < this.text.length ? unreadable(this.text, this.index) : read;
  }

  value(): Value {
    return { start: this.index, term: this.term(), filters: this.filters(), end: this.index };
  }

  filters(): FilterUse[] {
    const filters: FilterUse[] = [];
    for (let found; this.index < this.text.length && (found = this.take(FILTER));) {
      filters.push({ name: found[1]!, argument: found[2] ? this.term(this.index - 1) : undefined });
    }
    return filters;
  }

  /** `blamed` is where the error starts if there is no term. */
  term(blamed = this.index): Term {
    const { text, index: start } = this;
    const of = text[start] === '[' ? this.list() : text[start] === '{' ? this.object() : this.operand(blamed);
    const next = text[this.index];
    if ((next !== '[' && (next !== '.' || of.kind === 'operand')) || text[this.index - 1] === '.') return of;
    const steps: (Item | string)[] = [];
    for (let step; (step = text[this.index] === '[' ? this.key() : this.take(MEMBER)?.[1]);) {
      const name = typeof step === 'string' ? step : stringIn(step);
      if (name?.startsWith('_')) throw privateName(text.slice(start, this.index));
      steps.push(step);
    }
    return { kind: 'index', of, steps, start, end: this.index };
  }

  private operand(blamed: number): Term {
    const { text, index: start } = this;
    const [operand, end] = readOperand(text, start) ?? unreadable(text, blamed);
    this.index = end;
    return { kind: 'operand', operand, isTranslated: text.startsWith('_(', start), start, end };
  }

  private list(): Term {
    const start = this.index;
    return { kind: 'list', items: this.enclosed(']', () => this.item()), start, end: this.index };
  }

  private object(): Term {
    const { text, index: start } = this;
    const keys = new Set<string>();
    const items = this.enclosed('}', () => {
      const quoted = '"\''.includes(text[this.index]!) && this.operand(this.index);
      const key = quoted ? stringOf(quoted) : this.take(KEY)?.[0];
      if (key === undefined || this.next() !== ':') {
        throw badExpression(
          `An object is written { key: value }, unlike '${text.slice(start, this.index + 1).slice(-60)}'.`,
        );
      }
      if (key === '__proto__') throw privateName(key);
      if (keys.has(key)) throw badExpression(`The object has the key '${key}' twice.`);
      keys.add(key);
      this.index++;
      return this.item();
    });
    return { kind: 'object', keys: [...keys], items, start, end: this.index };
  }

  private key(): Item {
    const items = this.enclosed(']', () => this.item());
    if (items.length === 1) return items[0]!;
    throw badExpression('The brackets after a value hold one key or index.');
  }

  /** Reads from an opening bracket to `closer`. The last item may have a comma after it too. */
  private enclosed(closer: string, readItem: () => Item): Item[] {
    if (++this.depth > this.limits.nesting) {
      throw new TemplateSyntaxError(...pastLimit(this.limits, 'nesting'));
    }
    const opener = this.text[this.index++];
    const items: Item[] = [];
    for (let char; (char = this.next()) !== closer;) {
      if (char === undefined) {
        const advice = closer === '}' ? ' Inside {{ }}, two closing braces need a space between them.' : '';
        throw badExpression(`This ${opener} is never closed.${advice}`);
      }
      if (++this.items > MAX_ITEMS) {
        const reason = `This is past the limit of ${MAX_ITEMS} items in brackets. Pass a list in a variable.`;
        throw new TemplateSyntaxError(reason, { code: 'limit-exceeded' });
      }
      items.push(readItem());
      if (this.next() === ',') this.index++;
    }
    this.index++;
    this.depth--;
    return items;
  }

  private item(): Item {
    const words: (Value | string)[] = [];
    for (let char; (char = this.next()) !== undefined && !',]}'.includes(char);) {
      const operator = this.take(OPERATOR)?.[0];
      if (operator === undefined && typeof words.at(-1) === 'object') {
        unreadable(this.text, this.index, ' Is a comma missing?');
      }
      words.push(operator ?? this.value());
    }
    if (words.length > 0) return words;
    return unreadable(this.text, this.index, ' A value is missing.');
  }

  /** The next character that is no space. */
  private next(): string | undefined {
    this.take(SPACE);
    return this.text[this.index];
  }

  private take(pattern: RegExp | NamePattern): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.text);
    if (found) this.index = pattern.lastIndex;
    return found;
  }
}

/** The term that is all of an item, with no filter and no operator. */
export function loneTerm([first, second]: Item): Term | undefined {
  return typeof first === 'object' && !second && first.filters.length === 0 ? first.term : undefined;
}

function stringIn(item: Item): string | undefined {
  const term = loneTerm(item);
  return term && stringOf(term);
}

function stringOf(term: Term): string | undefined {
  return term.kind === 'operand' && Literal.is(term.operand) ? term.operand.html : undefined;
}

function privateName(text: string): Error {
  const reason = `A key or a member can't start with an underscore: '${text}'.`;
  return new TemplateSyntaxError(reason, { code: 'private-name' });
}

export function badExpression(reason: string): Error {
  return new TemplateSyntaxError(reason, { code: 'bad-expression' });
}
