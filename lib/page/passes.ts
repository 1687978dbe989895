// Makes the loads of a page wait together. No host can put off a part of its output, so the page is rendered
// again: each pass starts the loads that it meets, and the first that meets no new one gives the output.
import { TemplateRenderError } from '../errors/errors.js';
import { findTemplateError } from '../errors/failure.js';
import type { Call } from '../run/call.js';
import type { Carrier } from '../run/carrier.js';
import { Render, type RenderPass } from '../run/render.js';
import type { Site } from '../run/site.js';

/** One run of a component's `load`. */
export interface Load {
  /** Where it was first met. */
  readonly site: Site;
  /** Each argument's value as text, which is equal for equal values. */
  readonly keys: Readonly<Record<string, string>>;
  /** It never rejects. */
  settled: Promise<void> | undefined;
  outcome: { fields: object } | { error: unknown } | undefined;
}

/** The loads of one request. */
export class Loads {
  readonly byKey = new Map<string, Load>();
  /** A number for each value that is compared by identity. */
  readonly identities = new Map<unknown, number>();
  /** The keys of long lists, whose items are read once. */
  readonly longLists = new Map<object, { items: unknown[]; key: string }>();
}

export class Pass implements RenderPass {
  readonly waiting = new Set<Call>();
  isBlind = false;
  readonly met = new Set<Load>();
  readonly started: Load[] = [];
  private readonly missedAt = new Set<string>();
  private readonly failures = new Set<unknown>();

  constructor(
    readonly loads: Loads,
    readonly signal: AbortSignal,
  ) {}

  miss(call: Call): void {
    this.missedAt.add(call.site.stateKey);
    for (let link: Carrier | undefined = call; link; link = link.outer) {
      if (link.call) this.waiting.add(link.call);
    }
  }

  /** A load's failure is real, unless missing output may have reached its arguments through a host's capture. */
  fail({ site, keys }: Load, error: unknown): void {
    const isBlank = Object.values(keys).some((key) => /^(html)?""$/.test(key));
    const follows = [...this.missedAt].some((place) => isBlank || place !== site.stateKey);
    if (!site.hasExpressions || !(follows || this.isBlind)) this.failures.add(error);
  }

  /** An error may come of missing output, and then doesn't count. */
  isReal(thrown: unknown): boolean {
    const error = findTemplateError(thrown);
    return (
      this.waiting.size === 0 || (!!error && [error, error.cause].some((each) => this.failures.has(each)))
    );
  }
}

const MAX_PASSES = 100;
/** An argument may rightly change while the output that it is made from is missing, but not this often. */
const MAX_CHANGES = 10;

export interface PassOptions {
  /** Aborts the loads, and rejects the render with its reason. */
  signal?: AbortSignal | undefined;
  /** The render of a pass, where that doesn't start from nothing. */
  newRender?(): Render;
}

/** Calls `run` once for each pass. It must make the host's render a part of the one that it gets. */
export async function renderInPasses<Output>(
  run: (render: Render) => Output,
  { signal, newRender = () => new Render() }: PassOptions = {},
): Promise<Awaited<Output>> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  let abort!: () => void;
  const aborted = new Promise<never>((_, reject) => (abort = () => reject(signal!.reason)));
  signal?.addEventListener('abort', abort);
  try {
    return await Promise.race([repeat(run, newRender, controller.signal), aborted]);
  } catch (error) {
    controller.abort(error);
    throw error;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}

async function repeat<Output>(run: (render: Render) => Output, newRender: () => Render, signal: AbortSignal) {
  const loads = new Loads();
  const limit = new PassLimit();
  let ownServices: Render['ownServices'];
  let hasFailure = false;
  for (;;) {
    signal.throwIfAborted();
    const render = newRender();
    const pass = (render.pass = new Pass(loads, signal));
    ownServices = render.ownServices ??= ownServices ?? new Map();
    try {
      const output = await run(render);
      if (pass.waiting.size === 0) return output;
    } catch (error) {
      if (pass.isReal(error)) throw error;
    } finally {
      render.pass = undefined;
    }
    limit.check(pass);
    // The first failure starts a pass at once, so that the render can fail and abort the other loads.
    await new Promise<void>((resolve) => {
      const all = [...pass.met].map(async (load) => {
        await load.settled;
        if (hasFailure || !('error' in load.outcome!)) return;
        hasFailure = true;
        resolve();
      });
      void Promise.all(all).then(() => resolve());
    });
  }
}

/** Ends a render whose passes never stop meeting new loads. */
class PassLimit {
  private passes = 0;
  private changes = 0;
  /** For each place in a template, the loads that an earlier pass started there. */
  private readonly earlier = new Map<string, Load>();

  check({ started, met, isBlind }: Pass): void {
    const before = (load: Load) => this.earlier.get(load.site.stateKey);
    const changed = started.find((load) => before(load) && !met.has(before(load)!));
    if (changed) this.changes++;
    if (++this.passes >= MAX_PASSES || this.changes >= MAX_CHANGES) {
      const load = changed ?? started[0] ?? [...met].at(-1)!;
      const names = Object.keys(load.keys).filter(
        (name) => before(load) && before(load)!.keys[name] !== load.keys[name],
      );
      let why = `, as its argument '${names.join("' and '")}' keeps changing. Give it one that is the same in each pass`;
      if (isBlind && !changed) {
        why = ", as each 'as' on a load makes the later ones wait a pass. Use a body, or no parallel render";
      } else if (!names[0]) why = '';
      throw new TemplateRenderError(
        `'${load.site.definition.name}' still starts a new load after ${this.passes} passes${why}.`,
        { code: 'limit-exceeded', place: load.site.place },
      );
    }
    for (const load of started) this.earlier.set(load.site.stateKey, load);
  }
}
