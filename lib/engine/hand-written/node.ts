import { callOf } from '../../run/handler-context.js';
import type { Context, Output } from '../../index.js';
import { Lookup } from '../expressions/lookup.js';
import { readOperand, type Evaluate, type Operand } from '../expressions/operand.js';
import { unreadable } from '../expressions/unreadable.js';
import type { Scope } from '../render/scope.js';
import { after } from '../render/waiting.js';
import type { TemplateParser } from '../syntax/parser.js';
import { withoutLiteral } from '../values/literal.js';

/** Where the parser that a compile function gets holds the engine's own, for the tags of `easytag/django`. */
export const ENGINE_PARSER: unique symbol = Symbol.for('easytag.parser');
export type WithEngineParser = { readonly [ENGINE_PARSER]: TemplateParser };

/** What a hand-written compile function returns. Renders share it, so its state belongs in `context.renderContext`. */
export abstract class Node {
  /** A plain string that it returns is escaped, and `Markup` is not. */
  abstract render(context: Context): Output;
}

/** A variable with its dotted steps, or a literal. */
export class Variable {
  readonly #operand: Operand;

  constructor(text: string) {
    const [operand, end] = readOperand(text, 0) ?? unreadable(text, 0);
    if (end < text.length) unreadable(text, end);
    this.#operand = operand;
  }

  /** Throws `VariableDoesNotExist` if it is missing. In `renderAsync`, a lookup that meets a promise gives one. */
  resolve(context: Context): unknown {
    const operand = this.#operand;
    return evaluateIn(context, (scope, carrier) => {
      if (!(operand instanceof Lookup)) return operand;
      return after(operand.resolve(scope, carrier), (value) => {
        if (value === undefined) throw operand.missing(scope);
        return value;
      });
    });
  }
}

export function evaluateIn(context: Context, evaluate: Evaluate): unknown {
  const call = callOf(context);
  const scope = call?.frame as Scope | undefined;
  if (!scope?.holderOf) {
    throw new TypeError('resolve takes the context of a tag that runs on the built-in engine.');
  }
  return withoutLiteral(evaluate(scope, call!));
}
