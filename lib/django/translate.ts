import type { CompileFunction } from '../engine/index.js';
import { Markup, type Context, type Output } from '../index.js';
import { compileContinuation, compileExpression, print, resolveAll, splitFilters } from './expressions.js';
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

    function deliver(context: Context, value: unknown): Output {
      const printed = print(context, value);
      const target = given.as;
      if (target === undefined) return printed;
      // Text that was not escaped here must not pass as HTML where autoescape is on.
      const isHtml = context.autoescape || value instanceof Markup;
      return printed.transform((markup) => context.set(target, isHtml ? markup : markup.html));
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
