// Makes the loads of a page wait together. No host can put off a part of its output, so the page is rendered
// again: each pass starts the loads that it meets, and the first that meets no new one gives the output.
import { TemplateRenderError } from '../errors/errors.js';
import { findTemplateError } from '../errors/failure.js';
import type { Call } from '../run/call.js';
import { callsAround } from '../run/carrier.js';
import { Render, type RenderPass } from '../run/render.js';
import { untilAborted } from './abort.js';
import { ArgumentKeys } from './load-keys.js';
import { Loads, type Load } from './loads.js';

/** A failure that an `attempt` has rescued. */
export interface Report {
  /** The same for the same failure in each pass. */
  readonly key: string;
  /** Whether a tag around it may keep its output, so that no later pass reaches it. */
  readonly mayBeKept: boolean;
  send(): void;
}

export class Pass implements RenderPass {
  readonly waiting = new Set<Call>();
  isBlind = false;
  isOver = false;
  /** Whether missing output can reach no branch and no argument unseen, as it can through a host's own capture. */
  seesEveryCapture = false;
  readonly met = new Set<Load>();
  readonly started: Load[] = [];
  /** What the loads that it has reached have failed with. */
  readonly failures = new Set<unknown>();
  readonly reports: Report[] = [];
  readonly keys: ArgumentKeys;

  constructor(
    readonly loads: Loads,
    /** How many passes before it were blind. */
    readonly blindBefore: number,
  ) {
    this.keys = new ArgumentKeys(loads);
  }

  miss(call: Call): void {
    for (const each of callsAround(call)) this.waiting.add(each);
  }

  /** An error may come of missing output, and then doesn't count. */
  isReal(thrown: unknown): boolean {
    const error = findTemplateError(thrown);
    if (this.waiting.size === 0 || error?.code === 'changing-argument') return true;
    return this.seesEveryCapture && [error, error?.cause].some((each) => each && this.failures.has(each));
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
export function renderInPasses<Output>(
  run: (render: Render) => Output,
  { signal, newRender = () => new Render() }: PassOptions = {},
): Promise<Awaited<Output>> {
  const loads = new Loads();
  let render: Render | undefined;
  const next = () => {
    signal?.throwIfAborted();
    const ownServices = render?.ownServices ?? new Map();
    render = newRender();
    render.ownServices ??= ownServices;
    render.loads = loads;
    return render;
  };
  return untilAborted(
    () => repeat(run, next, loads),
    signal,
    (error) => render?.abort(error),
  ).catch((error: unknown) => {
    loads.abort(error);
    throw error;
  });
}

async function repeat<Output>(
  run: (render: Render) => Output,
  next: () => Render,
  loads: Loads,
): Promise<Awaited<Output>> {
  const limit = new PassLimit();
  const kept = new Map<string, Report>();
  const sendReports = ({ reports }: Pass) => {
    for (const { key } of reports) kept.delete(key);
    for (const report of [...kept.values(), ...reports]) report.send();
  };
  let hasFailure = false;
  for (let blind = 0; ;) {
    const render = next();
    const pass = (render.pass = new Pass(loads, blind));
    let outcome: { output: Awaited<Output> } | { error: unknown };
    try {
      outcome = { output: await run(render) };
    } catch (error) {
      outcome = { error };
    }
    pass.isOver = true;
    render.pass = undefined;
    if ('error' in outcome ? pass.isReal(outcome.error) : pass.waiting.size === 0) {
      sendReports(pass);
      if ('error' in outcome) throw outcome.error;
      loads.abortRunning();
      return outcome.output;
    }
    pass.keys.checkUnchanged();
    limit.check(pass);
    if (pass.isBlind) blind++;
    for (const report of pass.reports) if (report.mayBeKept) kept.set(report.key, report);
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
        why = ", as each 'as' on a load makes the later ones wait a pass. Use a body, or an async render";
      } else if (!names[0]) why = '';
      throw new TemplateRenderError(
        `'${load.site.definition.name}' still starts a new load after ${this.passes} passes${why}.`,
        { code: 'limit-exceeded', place: load.site.place },
      );
    }
    for (const load of started) this.earlier.set(load.site.stateKey, load);
  }
}
