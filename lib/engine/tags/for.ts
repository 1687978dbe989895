import type { Carrier } from '../../run/carrier.js';
import { TemplateRenderError } from '../../index.js';
import { remember } from '../../tag/remember.js';
import { intern, Lookup } from '../expressions/lookup.js';
import { readOperand } from '../expressions/operand.js';
import { Loop } from '../render/loop.js';
import type { Run } from '../render/run.js';
import type { Scope } from '../render/scope.js';
import { after, type Eventually } from '../render/waiting.js';
import type { NativeTag } from '../syntax/native-tag.js';
import { limitError } from '../values/limits.js';
import { toList } from '../values/sequence.js';

export const forTag: NativeTag = {
  usage: '{% for name[, name…] in items [reversed] %} … [{% empty %} …] {% endfor %}',
  inner: ['empty', 'endfor'],
  compile(parser, words) {
    const reversed = words.at(-1) === 'reversed' && words.pop() !== undefined;
    const [keyword, source] = words.splice(-2);
    if (keyword !== 'in' || !source) throw parser.error("'for' must read: for name in items.");
    const names = words.join(' ').split(/ ?, ?/).map(intern);
    if (names.some((name) => !/^[^ "'|]+$/.test(name))) {
      throw parser.error("'for' needs names before 'in', with commas between them.");
    }
    const evaluate = parser.compileValue(source, 'test');
    const isFixed = parser.open.at(-2)?.tag === forTag ? compileIsFixed(source) : undefined;
    parser.prints('loop');
    const [body, closer] = parser.parseBlock('empty', 'endfor');
    if (closer.name === 'empty') parser.checkBare(closer);
    const empty = closer.name === 'empty' ? parser.parseBlock('endfor')[0] : undefined;

    return (scope, carrier) =>
      after(evaluate(scope, carrier), (value) =>
        after(itemsOf(value, source, scope, carrier), (items) => {
          if (items.length === 0) return empty ? empty.render(scope.child(), carrier) : '';
          const runsAhead = isFixed?.(value, scope) ? scope.turnsAhead : 0;
          return new Loop(
            names,
            reversed ? items.toReversed() : items,
            body,
            scope,
            carrier,
            runsAhead,
          ).render();
        }),
      );
  },
};

/** Whether a loop directly inside another has the same items at each turn: a literal, or an array in the render's data. */
function compileIsFixed(source: string): ((value: unknown, scope: Scope) => boolean) | undefined {
  const [operand, end = 0] = readOperand(source, 0) ?? [];
  if (end < source.length) return undefined;
  if (!(operand instanceof Lookup)) return () => true;
  const path = source.split('.');
  return (value, scope) => {
    let stored: unknown = scope.holderOf(path[0]!)?.data;
    // A getter or a function may give other items next time.
    for (const key of path) stored &&= Object.getOwnPropertyDescriptor(stored, key)?.value;
    return stored === value && Array.isArray(value);
  };
}

function itemsOf(
  value: unknown,
  source: string,
  { run }: Scope,
  carrier: Carrier,
): Eventually<readonly unknown[]> {
  if (value === null || value === undefined) return [];
  if (Array.isArray(value)) return value;
  if (typeof value === 'object' && Symbol.asyncIterator in value && !(Symbol.iterator in value)) {
    if (carrier.cannotWait === undefined) return gatherOnce(value as AsyncIterable<unknown>, run, carrier);
    throw new TemplateRenderError(`'${source}' is async, and this render can't wait. ${carrier.cannotWait}`, {
      code: 'async-in-sync-render',
    });
  }
  const items = toList(value, maxItems(run));
  if (items) return items;
  throw new TemplateRenderError(`'for' can't go through '${source}', which is no collection.`, {
    code: 'not-iterable',
  });
}

/** An iterator is read to its end first, for `forloop.last`, so its items are all in memory at once. */
function maxItems({ settings }: Run): number {
  return Math.max(1_000_000, settings.limits.loopSteps / 5);
}

/** For each parallel render, the items of the async iterables that it has read. */
const gathered = new WeakMap<object, Map<object, Promise<unknown[]>>>();

/** A stream can be read only once, and each pass of a parallel render needs its items. */
function gatherOnce(iterable: AsyncIterable<unknown>, run: Run, carrier: Carrier): Promise<unknown[]> {
  const request = carrier.render.pass?.loads;
  if (!request) return gather(iterable, run);
  const known = remember(gathered, request, () => new Map<object, Promise<unknown[]>>());
  return remember(known, iterable, () => gather(iterable, run));
}

async function gather(iterable: AsyncIterable<unknown>, run: Run): Promise<unknown[]> {
  const items: unknown[] = [];
  for await (const item of iterable) {
    if (items.push(item) > run.settings.limits.loopSteps) throw run.exceed('loopSteps');
    if (items.length > maxItems(run)) {
      throw limitError('An iterable', `limit of ${maxItems(run)} items, or never ends`);
    }
  }
  return items;
}
