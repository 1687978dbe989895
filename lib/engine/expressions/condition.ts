import { TemplateError, TemplateSyntaxError } from '../../index.js';
import { pastLimit, type Limits } from '../limits.js';
import { after, isWaiting } from '../render/waiting.js';
import { compare, contains, equals } from '../values/compare.js';
import { isTruthy } from '../values/truth.js';
import type { Evaluate } from './operand.js';
import { badExpression } from './syntax.js';

type Join = (left: Evaluate, right: Evaluate) => Evaluate;

const comparing =
  (test: (a: unknown, b: unknown) => boolean): Join =>
  (left, right) =>
  (scope, carrier) =>
    after(left(scope, carrier), (a) => after(right(scope, carrier), (b) => test(a, b)));

/** `or` keeps a true left side, and `and` a false one. */
const keeping =
  (truth: boolean): Join =>
  (left, right) =>
  (scope, carrier) =>
    after(left(scope, carrier), (a) => (isTruthy(a) === truth ? a : right(scope, carrier)));

// What Python can't order is false under every operator.
const ordering = (test: (order: number) => boolean) => comparing((a, b) => test(compare(a, b) ?? NaN));
const isSame = (a: unknown, b: unknown) => (a ?? null) === (b ?? null);

const NOT_POWER = 3;
const OPERATORS = new Map<string, [power: number, join: Join]>([
  ['or', [1, keeping(true)]],
  ['and', [2, keeping(false)]],
  ['in', [4, comparing((a, b) => contains(b, a) === true)]],
  ['not in', [4, comparing((a, b) => contains(b, a) === false)]],
  ['is', [5, comparing(isSame)]],
  ['is not', [5, comparing((a, b) => !isSame(a, b))]],
  ['==', [5, comparing(equals)]],
  ['!=', [5, comparing((a, b) => !equals(a, b))]],
  ['<', [5, ordering((order) => order < 0)]],
  ['<=', [5, ordering((order) => order <= 0)]],
  ['>', [5, ordering((order) => order > 0)]],
  ['>=', [5, ordering((order) => order >= 0)]],
]);

const FOREIGN: Record<string, string> = { '=': '==', '===': '==', '!==': '!=', '&&': 'and', '||': 'or' };

export function isOperator(word: string): boolean {
  return word === 'not' || OPERATORS.has(word);
}

/** Where a condition gets its operands and its limit. */
export interface OperandSource {
  readonly settings: { readonly limits: Limits };
  compileValue(text: string, use: 'test' | 'argument' | 'required'): Evaluate;
}

/** Compiles the words of an `if`, with Django's precedence. */
export function compileCondition(words: readonly string[], source: OperandSource): Evaluate {
  const { limits } = source.settings;
  let index = 0;

  function expression(minPower: number, depth: number): Evaluate {
    if (depth > limits.nesting) throw new TemplateSyntaxError(...pastLimit(limits, 'nesting'));
    let left = operand(depth);
    for (;;) {
      const pair = `${words[index]} ${words[index + 1]}`;
      const operator = OPERATORS.get(pair) ?? OPERATORS.get(words[index]!);
      if (!operator || operator[0] <= minPower) return left;
      index += OPERATORS.has(pair) ? 2 : 1;
      left = tolerant(operator[1](left, expression(operator[0], ++depth)));
    }
  }

  function operand(depth: number): Evaluate {
    const word = words[index++];
    if (word === undefined) throw badExpression(`A value is missing after '${words.at(-1) ?? 'if'}'.`);
    if (OPERATORS.has(word)) throw badExpression(`A value is missing before '${word}'.`);
    if (word !== 'not') return source.compileValue(word, 'test');
    const negated = expression(NOT_POWER, depth + 1);
    return tolerant((scope, carrier) => after(negated(scope, carrier), (value) => !isTruthy(value)));
  }

  const condition = expression(0, 0);
  const surplus = words[index];
  if (surplus === undefined) return condition;
  const hint = Object.hasOwn(FOREIGN, surplus) ? ` Write '${FOREIGN[surplus]}'.` : '';
  throw badExpression(`Expected an operator, not '${surplus}'.${hint}`);
}

/** As in Django, a test is false if a filter's argument is missing, or a built-in filter can't take its value. */
export function tolerant(test: Evaluate, codes = ['variable-not-found', 'bad-filter-value']): Evaluate {
  const recover = (error: unknown) => {
    // An error with a place comes from a template that the test rendered, such as `block.super`.
    if (error instanceof TemplateError && error.line === undefined && codes.includes(error.code)) {
      return false;
    }
    throw error;
  };
  return (scope, carrier) => {
    try {
      const value = test(scope, carrier);
      return isWaiting(value) ? value.catch(recover) : value;
    } catch (error) {
      return recover(error);
    }
  };
}
