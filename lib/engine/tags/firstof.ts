import { isMarkup } from '../../markup/rendering.js';
import { markSafe, type Markup } from '../../index.js';
import { display } from '../render/display.js';
import { after, mapInOrder } from '../render/waiting.js';
import { takeTarget } from '../syntax/assignments.js';
import type { NativeTag } from '../syntax/native-tag.js';
import { Literal } from '../values/literal.js';
import { isTruthy } from '../values/truth.js';

export const firstof: NativeTag = {
  usage: '{% firstof value… [as name] %}',
  compile(parser, words) {
    if (words.length === 0) throw parser.error("'firstof' needs a value.", 'missing-argument');
    const target = takeTarget(words);
    const values = words.map((word) => parser.compileValue(word, 'test'));
    return (scope, carrier) => {
      let first: unknown;
      const searched = mapInOrder(values, (evaluate) =>
        first === undefined
          ? after(evaluate(scope, carrier), (value) => void (isTruthy(value) && (first = value)))
          : undefined,
      );
      return after(searched, () => {
        const html = display(first, scope);
        if (!target) return html;
        scope.set(target, isMarkup(first) ? first : html && scope.autoescape ? markEscaped(html) : html);
        return '';
      });
    };
  },
};

/** Text that escaping left as it was reaches the user's tags as a plain string. */
function markEscaped(html: string): Markup {
  return html.includes('&') ? markSafe(html) : new Literal(html);
}
