import { notePrinted } from '../../run/carrier.js';
import { display } from '../render/display.js';
import { after, mapInOrder } from '../render/waiting.js';
import { takeTarget } from '../syntax/assignments.js';
import type { NativeTag } from '../syntax/native-tag.js';
import { storedAs } from '../values/escaped.js';
import { isTruthy } from '../values/truth.js';

export const firstof: NativeTag = {
  usage: '{% firstof value… [as name] %}',
  compile(parser, words) {
    if (words.length === 0) throw parser.error("'firstof' needs a value.", 'missing-argument');
    const target = takeTarget(words);
    const values = words.map((word) => parser.compileValue(word, 'test'));
    const flow = parser.prints(target ? 'nothing' : 'value');
    return (scope, carrier) => {
      let first: unknown;
      const searched = mapInOrder(values, (evaluate) =>
        first === undefined
          ? after(evaluate(scope, carrier), (value) => void (isTruthy(value) && (first = value)))
          : undefined,
      );
      return after(searched, () => {
        notePrinted(first, carrier);
        if (!target) return flow.spotIn(scope).print(first, scope);
        scope.set(target, storedAs(first, display(first, scope), scope.run.settings.timeZone));
        return '';
      });
    };
  },
};
