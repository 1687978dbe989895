// What the translation tags need of the engine's expressions, beyond what `FilterExpression` gives.
import { Template, type FilterExpression, type Parser } from '../engine/index.js';
import {
  conditionalEscape,
  markSafe,
  Markup,
  VariableDoesNotExist,
  type Context,
  type Output,
  type Rendering,
} from '../index.js';

export interface Expression extends FilterExpression {
  readonly text: string;
}

const LITERAL = /^(?:_\()?(["'])(?:(?!\1)[^\\]|\\.)*\1\)?/s;

/** Cuts an expression into its literal or variable, and its filters. */
export function splitFilters(text: string): [operand: string, filters: string] {
  const operand = (LITERAL.exec(text) ?? /^[^|]*/.exec(text)!)[0];
  return [operand, text.slice(operand.length)];
}

/** `compileFilter` gives a literal as a plain string. Django prints it unescaped, so here it is `Markup`. */
export function compileExpression(parser: Parser, text: string): Expression {
  const [operand, filters] = splitFilters(text);
  const compiled = parser.compileFilter(LITERAL.test(operand) ? `${operand}|safe${filters}` : text);
  return { text, resolve: (context) => compiled.resolve(context) };
}

/** Resolves expressions in order. A node may return no promise, so it waits for one by printing it. */
export function resolveAll(
  context: Context,
  expressions: readonly Expression[],
  next: (values: unknown[]) => Output,
  values: unknown[] = [],
): Output {
  for (let expression; (expression = expressions[values.length]);) {
    const { text } = expression;
    const keep = (value: unknown) => {
      // Only `strictVariables` leaves a variable `undefined`.
      if (value === undefined) throw new VariableDoesNotExist(`There is no variable '${text}'.`);
      values.push(value);
    };
    const value = expression.resolve(context);
    if (value instanceof Promise) {
      let settled: unknown;
      const waiting = value.then((result) => void (settled = result));
      return print(context, waiting).transform(
        () => (keep(settled), resolveAll(context, expressions, next, values)),
      );
    }
    keep(value);
  }
  return next(values);
}

/** Goes on from a value that a tag has worked out, with lookups and filters such as `.items|length`. */
export type Continuation = (context: Context, value: unknown, next: (result: unknown) => Output) => Output;

/** An expression can start only from a variable, so the value is put in one that no template would name. */
const HELD = 'easytag$held';

export function compileContinuation(parser: Parser, rest: string): Continuation {
  if (rest === '') return (_context, value, next) => next(value);
  const expression = { ...compileExpression(parser, HELD + rest), text: rest };
  return (context, value, next) => {
    context.set(HELD, value);
    // An assignment takes its turn among renderings, so after an empty one it has been made.
    return print(context, undefined).transform(() =>
      resolveAll(context, [expression], ([result]) => next(result)),
    );
  };
}

let printer: Template | undefined;

/** A value as `{{ }}` prints it. */
export function print(context: Context, value: unknown): Rendering {
  if (value instanceof Markup) return value;
  if (typeof value === 'string') return context.autoescape ? conditionalEscape(value) : markSafe(value);
  return context.renderTemplate((printer ??= new Template('{{ value }}')), { value });
}
