import { TemplateRenderError } from '../../index.js';
import { compact } from '../../markup/compact.js';
import type { Carrier } from '../../run/carrier.js';
import { toList } from '../values/sequence.js';
import type { Body } from './body.js';
import type { Scope } from './scope.js';
import type { Eventually } from './waiting.js';

const CHUNK_SIZE = 100_000;

const origins = new WeakMap<object, object>();

/** One object for all the turns of a loop, given the `forloop` of any. */
export function loopOf(forloop: object): object {
  return origins.get(forloop) ?? forloop;
}

/** One run of a loop. */
export class Loop {
  private forloop;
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
    /** How many more times this loop is sure to run, over the same items. */
    private readonly runsAhead: number,
  ) {
    // To refuse now saves the seconds that it would take to reach the limit.
    const turns = items.length * (runsAhead + 1);
    outer.run.foresee(turns, turns * body.size);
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
    while (this.index < this.length) {
      const html = this.renderNext();
      this.append(typeof html === 'string' ? html : await html);
    }
    return this.done + this.chunk;
  }

  private renderNext(): Eventually<string> {
    if (this.carrier.render.sides !== undefined) this.renewForloop();
    const { forloop, scope, length } = this;
    const index = this.index++;
    scope.run.step();
    scope.turnsAhead = length * (this.runsAhead + 1) - index - 1;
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

  /** A deferred body goes on after its turn, and keeps that turn's `forloop`. */
  private renewForloop(): void {
    const next = { ...this.forloop };
    origins.set(next, loopOf(this.forloop));
    this.scope.parent!.value = this.forloop = next;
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
    scope.turnsAhead = this.scope.turnsAhead;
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
