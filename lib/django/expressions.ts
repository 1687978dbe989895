// What the translation tags need of the engine's expressions, beyond what `FilterExpression` gives.
import { ENGINE_PARSER, type WithEngineParser } from '../engine/hand-written/node.js';
import type { FilterExpression, Parser } from '../engine/index.js';
import type { Scope } from '../engine/render/scope.js';
import type { TemplateParser } from '../engine/syntax/parser.js';
import { Template } from '../engine/template.js';
import { VariableDoesNotExist, type Context, type Output, type Rendering } from '../index.js';
import { callOf, frameOf } from '../run/handler-context.js';

export interface Expression extends FilterExpression {
  readonly text: string;
}

const LITERAL = /^(?:_\()?(["'])(?:(?!\1)[^\\]|\\.)*\1\)?/s;

/** Cuts an expression into its literal or variable, and its filters. */
export function splitFilters(text: string): [operand: string, filters: string] {
  const operand = (LITERAL.exec(text) ?? /^[^|]*/.exec(text)!)[0];
  return [operand, text.slice(operand.length)];
}

export function engineParser(parser: Parser): TemplateParser {
  return (parser as Parser & WithEngineParser)[ENGINE_PARSER];
}

export function scopeOf(context: Context): Scope {
  return frameOf(context) as Scope;
}

/** `compileFilter` gives a literal as a plain string. Django prints it unescaped, so here it stays `Markup`. */
export function compileExpression(parser: Parser, text: string): Expression {
  const evaluate = engineParser(parser).compileValue(text, 'text');
  return { text, resolve: (context) => evaluate(scopeOf(context), callOf(context)!) };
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
      return waitFor(context, waiting).transform(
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
    return waitFor(context, undefined).transform(() =>
      resolveAll(context, [expression], ([result]) => next(result)),
    );
  };
}

let waiter: Template | undefined;

/** An empty rendering, which takes its turn among the tag's others and settles after `value`. */
function waitFor(context: Context, value: Promise<void> | undefined): Rendering {
  return context.renderTemplate((waiter ??= new Template('{{ value }}')), { value });
}
