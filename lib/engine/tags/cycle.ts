import { didYouMean } from '../../errors/nearest.js';
import type { RenderPart } from '../render/body.js';
import { display } from '../render/display.js';
import { after } from '../render/waiting.js';
import type { NativeTag } from '../syntax/native-tag.js';
import type { TemplateParser } from '../syntax/parser.js';

/** Each template's cycles by name. The latest is also under `undefined`. */
const cycles = new WeakMap<TemplateParser, Map<string | undefined, RenderPart>>();

export const cycle: NativeTag = {
  usage: '{% cycle value value… [as name [silent]] %}',
  compile(parser, words) {
    if (words.length === 0) throw parser.error("'cycle' needs its values.", 'missing-argument');
    if (words.length === 1) return findCycle(parser, words[0]);
    const silent = words.length > 3 && words.at(-3) === 'as';
    if (silent && words.pop() !== 'silent') {
      throw parser.error("Only 'silent' may follow the name of a cycle.");
    }
    const name = (silent || words.length > 3) && words.at(-2) === 'as' ? words.splice(-2)[1] : undefined;
    const values = words.map((word) => parser.compileValue(word, 'output'));

    const render: RenderPart = (scope, carrier) => {
      const positions = (scope.page.states ??= new Map());
      const position = positions.get(render) ?? 0;
      positions.set(render, (position + 1) % values.length);
      return after(values[position]!(scope, carrier), (value) => {
        if (name) (scope.holderOf(name) ?? scope).set(name, value);
        return silent ? '' : display(value, scope);
      });
    };
    cycles.set(parser, (cycles.get(parser) ?? new Map()).set(name, render).set(undefined, render));
    return render;
  },
};

export function findCycle(parser: TemplateParser, name: string | undefined): RenderPart {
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
