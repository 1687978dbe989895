import type { CompileFunction } from '../engine/index.js';
import { display } from '../engine/render/display.js';
import { storedAs } from '../engine/values/escaped.js';
import { Markup, type Context, type Output } from '../index.js';
import {
  compileContinuation,
  compileExpression,
  engineParser,
  resolveAll,
  scopeOf,
  splitFilters,
} from './expressions.js';
import { translateText } from './messages.js';
import type { DjangoOptions } from './options.js';
import { TagWords } from './tag-words.js';

const USAGE = '{% NAME "message" [noop] [context "context"] [as name] %}';

/** The tag `translate`. A declaration can't say that filters come after the translation. */
export function translateTag(options: DjangoOptions): CompileFunction {
  return (parser, token) => {
    const words = new TagWords(token, USAGE);
    const [operand, filters] = splitFilters(words.take('a message'));
    const given = words.takeOptions({
      noop: () => true,
      context: () => {
        const word = words.take("a value after 'context'");
        if (word === 'as' || word === 'noop') {
          throw words.error("needs a value after 'context'.", 'missing-argument');
        }
        return compileExpression(parser, word);
      },
      as: () => words.take("a name after 'as'"),
    });
    // The message of `_("…")` must not be translated twice.
    const message = compileExpression(parser, operand.replace(/^_\((.*)\)$/s, '$1'));
    const expressions = given.context ? [message, given.context] : [message];
    const applyFilters = compileContinuation(parser, filters);

    const flow = engineParser(parser).prints(given.as === undefined ? 'value' : 'nothing');

    function deliver(context: Context, value: unknown): Output {
      const scope = scopeOf(context);
      if (given.as === undefined) return new Markup(flow.spotIn(scope).print(value, scope));
      return context.set(given.as, storedAs(value, display(value, scope), scope.run.settings.timeZone));
    }

    return {
      render: (context) =>
        resolveAll(context, expressions, ([text, variant]) => {
          const translated = given.noop ? text : translateText(options, context, text, String(variant ?? ''));
          return applyFilters(context, translated, (value) => deliver(context, value));
        }),
    };
  };
}
