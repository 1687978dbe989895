import { isMarkup } from '../../adapter.js';
import { markSafe } from '../../index.js';
import { display } from '../render/display.js';
import { after, mapInOrder } from '../render/waiting.js';
import { takeTarget } from '../syntax/assignments.js';
import type { NativeTag } from '../syntax/native-tag.js';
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
        scope.set(target, html && (scope.autoescape || isMarkup(first)) ? markSafe(html) : html);
        return '';
      });
    };
  },
};
