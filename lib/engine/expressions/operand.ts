import { NamePattern } from '../../markup/unicode-patterns.js';
import type { Carrier } from '../../run/carrier.js';
import type { Scope } from '../render/scope.js';
import { Literal } from '../values/literal.js';
import { Lookup } from './lookup.js';

/** A compiled expression. It returns a promise if it had to wait. */
export type Evaluate = (scope: Scope, carrier: Carrier) => unknown;

/** A variable, with its dots or its keys in brackets. */
export interface Resolvable {
  /** `undefined` if it is missing, and a promise if a step had to wait. */
  resolve: Evaluate;
  /** The error for a value that had to be there. */
  missing(scope: Scope): Error;
}

export type Operand = Lookup | Literal | number | bigint;

const NAME = new NamePattern(String.raw`[-+]\d[\d.e]*|[\p{L}\p{M}\p{N}_.$]+`, 'y');
const NUMBER = /^[-+]?(\d+(\.\d+|\.(?=e))?|\.\d+)(e\d+)?$/i;

/** Reads the literal or the variable at `start`, and gives the index after it too. */
export function readOperand(text: string, start: number): [operand: Operand, end: number] | undefined {
  // Django marks a string for translation as _("text").
  const marked = text.startsWith('_(', start);
  const open = marked ? start + 2 : start;
  const quote = text[open];
  if (quote === '"' || quote === "'") {
    const close = closingQuote(text, open);
    if (close < 0 || (marked && text[close + 1] !== ')')) return undefined;
    const value = text
      .slice(open + 1, close)
      .replaceAll(`\\${quote}`, quote)
      .replaceAll('\\\\', '\\');
    return [new Literal(value), close + (marked ? 2 : 1)];
  }
  NAME.lastIndex = start;
  const name = NAME.exec(text)?.[0];
  if (name === undefined) return undefined;
  return [NUMBER.test(name) ? readNumber(name) : new Lookup(name), start + name.length];
}

function readNumber(text: string): number | bigint {
  return Number.isSafeInteger(+text) || !/^[-+]?\d{1,400}$/.test(text) ? +text : BigInt(text);
}

/** The index of the quote that closes the one at `open`, or -1. */
export function closingQuote(text: string, open: number): number {
  for (let index = open + 1; index < text.length; index++) {
    if (text[index] === text[open]) return index;
    if (text[index] === '\\') index++;
  }
  return -1;
}
