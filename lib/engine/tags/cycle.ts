import { didYouMean } from '../../errors/nearest.js';
import { keepToOneSide } from '../../run/edge.js';
import type { Evaluate } from '../expressions/operand.js';
import type { RenderPart } from '../render/body.js';
import { printing } from '../render/display.js';
import { after } from '../render/waiting.js';
import type { NativeTag } from '../syntax/native-tag.js';
import type { TemplateParser } from '../syntax/parser.js';

interface Cycle {
  /** Moves on, and gives the value to print. */
  readonly next: Evaluate;
  readonly silent: boolean;
}

/** Each template's cycles by name. The latest is also under `undefined`. */
const cycles = new WeakMap<TemplateParser, Map<string | undefined, Cycle>>();

export const cycle: NativeTag = {
  usage: '{% cycle value value… [as name [silent]] %}',
  compile(parser, words) {
    if (words.length === 0) throw parser.error("'cycle' needs its values.", 'missing-argument');
    if (words.length === 1) return printingCycle(parser, findCycle(parser, words[0]));
    const silent = words.length > 3 && words.at(-3) === 'as';
    if (silent && words.pop() !== 'silent') {
      throw parser.error("Only 'silent' may follow the name of a cycle.");
    }
    const name = (silent || words.length > 3) && words.at(-2) === 'as' ? words.splice(-2)[1] : undefined;
    const values = words.map((word) => parser.compileValue(word, 'output'));

    const next: Evaluate = (scope, carrier) => {
      const positions = (scope.page.states ??= new Map());
      keepToOneSide(carrier, positions, made, 'A cycle');
      const position = positions.get(made) ?? 0;
      positions.set(made, (position + 1) % values.length);
      return after(values[position]!(scope, carrier), (value) => {
        if (name) (scope.holderOf(name) ?? scope).set(name, value);
        return value;
      });
    };
    const made: Cycle = { next, silent };
    cycles.set(parser, (cycles.get(parser) ?? new Map()).set(name, made).set(undefined, made));
    return printingCycle(parser, made);
  },
};

function printingCycle(parser: TemplateParser, { next, silent }: Cycle): RenderPart {
  const flow = parser.prints(silent ? 'nothing' : 'value');
  return printing(next, (value, scope) => (silent ? '' : flow.spotIn(scope).print(value, scope)));
}

export function findCycle(parser: TemplateParser, name: string | undefined): Cycle {
  const known = cycles.get(parser);
  const found = known?.get(name);
  if (found) return found;
  const hint = name ? ` '${name}'` : '';
  const names = [...(known?.keys() ?? [])].filter((key) => key !== undefined);
  throw parser.error(
    `There is no cycle${hint} before this tag.${didYouMean(name ?? '', names)}`,
    'unknown-cycle',
  );
}
