import { compact } from '../../markup/compact.js';
import type { Carrier } from '../../run/carrier.js';
import { TemplateRenderError } from '../../index.js';
import { intern } from '../expressions/lookup.js';
import type { Body } from '../render/body.js';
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
    const [body, closer] = parser.parseBlock('empty', 'endfor');
    if (closer.name === 'empty') parser.checkBare(closer);
    const empty = closer.name === 'empty' ? parser.parseBlock('endfor')[0] : undefined;

    return (scope, carrier) =>
      after(evaluate(scope, carrier), (value) =>
        after(itemsOf(value, source, scope, carrier), (items) => {
          if (items.length === 0) return empty ? empty.render(scope.child(), carrier) : '';
          return new Loop(names, reversed ? items.toReversed() : items, body, scope, carrier).render();
        }),
      );
  },
};

function itemsOf(
  value: unknown,
  source: string,
  { run }: Scope,
  carrier: Carrier,
): Eventually<readonly unknown[]> {
  if (value === null || value === undefined) return [];
  if (Array.isArray(value)) return value;
  if (typeof value === 'object' && Symbol.asyncIterator in value && !(Symbol.iterator in value)) {
    if (carrier.cannotWait === undefined) return gather(value as AsyncIterable<unknown>, run);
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

const CHUNK_SIZE = 100_000;

/** One run of a loop. */
class Loop {
  private readonly forloop;
  private readonly scope: Scope;
  private readonly length: number;
  private readonly before: number;
  private index = 0;
  /** The output is `done`, which is compacted, and then `chunk`. */
  private done = '';
  private chunk = '';

  constructor(
    private readonly names: readonly string[],
    private readonly items: readonly unknown[],
    private readonly body: Body,
    outer: Scope,
    private readonly carrier: Carrier,
  ) {
    const parentloop = outer.get('forloop') ?? {};
    this.forloop = {
      parentloop,
      counter0: 0,
      counter: 0,
      revcounter: 0,
      revcounter0: 0,
      first: true,
      last: true,
    };
    this.scope = outer.childWith('forloop', this.forloop).childWith(names[0]!, undefined);
    this.length = items.length;
    this.before = outer.run.written;
  }

  render(): Eventually<string> {
    while (this.index < this.length) {
      const html = this.renderNext();
      if (typeof html !== 'string') return this.finish(html);
      this.append(html);
    }
    return this.done + this.chunk;
  }

  private async finish(waiting: Promise<string>): Promise<string> {
    this.append(await waiting);
    while (this.index < this.length) this.append(await this.renderNext());
    return this.done + this.chunk;
  }

  private renderNext(): Eventually<string> {
    const { forloop, scope, length } = this;
    const index = this.index++;
    scope.run.step();
    forloop.counter0 = index;
    forloop.counter = index + 1;
    forloop.revcounter = length - index;
    forloop.revcounter0 = length - index - 1;
    forloop.first = index === 0;
    forloop.last = index === length - 1;
    if (this.names.length > 1) return this.renderUnpacked(this.items[index]);
    scope.value = this.items[index];
    return this.body.render(scope, this.carrier);
  }

  private renderUnpacked(item: unknown): Eventually<string> {
    const { names } = this;
    const values = toList(item) ?? [item];
    if (values.length !== names.length) {
      const reason = `'for' needs ${names.length} values to unpack, and an item has ${values.length}.`;
      throw new TemplateRenderError(reason, { code: 'bad-unpacking' });
    }
    // As in Django, what one turn assigns is gone by the next.
    const scope = this.scope.child();
    names.forEach((name, index) => scope.set(name, values[index]));
    return this.body.render(scope, this.carrier);
  }

  private append(html: string): void {
    const { run } = this.scope;
    this.chunk += html;
    run.written = this.before + this.done.length + this.chunk.length;
    if (run.written > run.maxOutput) throw run.exceed('outputSize');
    if (this.chunk.length < CHUNK_SIZE) return;
    this.done += html.length < CHUNK_SIZE ? compact(this.chunk) : this.chunk;
    this.chunk = '';
  }
}
