// An argument's type, which is TypeScript. Only its end, and what a render can check of it, are found here.
import { NamePattern } from '../markup/unicode-patterns.js';
import { readOperand } from '../engine/expressions/operand.js';
import { Literal } from '../engine/values/literal.js';
import type { ArgOptions } from '../tag/declarations.js';

export interface DeclaredType {
  readonly text: string;
  /** Its offset in the file. */
  readonly start: number;
}

const TOKEN = new NamePattern(
  String.raw`\s*(\/\*[^]*?\*\/|\/\*|%\}|=>|(["'\x60])(?:(?!\2)[^\\]|\\[^])*\2|-?\d+(?:\.\d+)?|[\p{L}\p{M}\p{N}_$]+|\S)`,
  'y',
);
const OPENERS = '([{<';
const CLOSERS = ')]}>';
const NAME = new NamePattern(String.raw`^[\p{L}_$]`);
const VALUE = new NamePattern(String.raw`^(?:[\p{L}\p{N}_$]|-\d|["'\x60].)`, 's');
const PREFIX = /^(keyof|typeof|readonly|infer|new)$/;
const CONSTANTS: Readonly<Record<string, unknown>> = { true: true, false: false, null: null };

/** Reads the type at `from`. It ends before a top-level `,` or `=`, the next argument, or the end of the tag. */
export function readType(
  text: string,
  from: number,
  fail: (reason: string, at: number) => Error,
): { type: DeclaredType; checks: ArgOptions } {
  const tokens: string[] = [];
  const open: number[] = [];
  let end = from;
  let isWhole = false;
  TOKEN.lastIndex = from;
  for (let token; (token = TOKEN.exec(text)?.[1]) !== undefined && token !== '%}';) {
    const at = TOKEN.lastIndex - token.length;
    if (/^(["'`]|\/\*)$/.test(token)) throw fail(`This ${token} is never closed.`, at);
    const isTop = open.length === 0;
    const startsNext = isWhole && (token.startsWith('/**') || (NAME.test(token) && token !== 'extends'));
    if (isTop && (token === ',' || token === '=' || startsNext)) break;
    if (token.startsWith('/*')) continue;
    const isValue = VALUE.test(token);
    if (OPENERS.includes(token)) open.push(at);
    else if (CLOSERS.includes(token)) {
      if (text[open.pop() ?? -1] !== OPENERS[CLOSERS.indexOf(token)]) {
        throw fail(`This ${token} closes nothing.`, at);
      }
    } else if (isTop && (isValue ? isWhole && token !== 'extends' : !joinsTypes(token, tokens))) {
      throw fail(`A type can't go on with ${token}. Write a comma before the next argument.`, at);
    }
    isWhole = CLOSERS.includes(token) || (isValue && token !== 'extends' && !PREFIX.test(token));
    tokens.push(token);
    end = TOKEN.lastIndex;
  }
  if (open.length > 0) throw fail(`This ${text[open.at(-1)!]} is never closed.`, open.at(-1)!);
  if (!isWhole) throw fail(`A type is missing after '${tokens.at(-1) ?? ':'}'.`, end - 1);
  const written = text.slice(from, end).trimStart();
  return { type: { text: written, start: end - written.length }, checks: checksOf(tokens) };
}

function joinsTypes(sign: string, before: readonly string[]): boolean {
  return ['|', '&', '.', '=>'].includes(sign) || ('?:'.includes(sign) && before.includes('extends'));
}

function checksOf(tokens: readonly string[]): ArgOptions {
  const lone = tokens.length === 1 && tokens[0];
  if (lone === 'string') return { type: String };
  if (lone === 'number') return { type: Number };
  if (lone === 'boolean') return { flag: true };
  const choices = tokens.filter((token) => token !== '|').map(literalOf);
  if (choices.includes(undefined)) return {};
  // With a type, the "2" of a form or a CMS is the choice 2.
  const type = [String, Number].find((type) => choices.every((choice) => choice?.constructor === type));
  return { choices, type };
}

function literalOf(token: string): unknown {
  if (Object.hasOwn(CONSTANTS, token)) return CONSTANTS[token];
  const operand = /^["'\d-]/.test(token) ? readOperand(token, 0)?.[0] : undefined;
  return Literal.is(operand) ? operand.html : typeof operand === 'number' ? operand : undefined;
}
