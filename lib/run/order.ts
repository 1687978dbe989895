/**
 * The invariant: an async render does what a sync render does, in the same order.
 *
 * In a sync render each rendering has ended before the next one starts. So the renderings that a handler
 * starts stand in one line, and take turns. The exception is a rendering that starts from inside another of
 * the same call, as when a body calls a function from its scope. The outer one waits for it, so it gets a
 * line of its own: behind the outer one it would wait for ever.
 */
import { TemplateRenderError } from '../errors/errors.js';
import {
  isMarkup,
  isPending,
  isThenable,
  Pending,
  toMarkup,
  type Html,
  type Watcher,
} from '../markup/rendering.js';
import type { Call, HostJob } from './call.js';
import type { Carrier } from './carrier.js';
import type { Variables } from '../tag/context.js';
import { isPlainData, nestedSearch, partsOf } from './nested-values.js';

const findPending = /* @__PURE__ */ nestedSearch(isPending);
const ignore = () => {};
const STALL_MILLISECONDS = 1000;

/** Keeps the renderings of one call in order, and knows when all have settled. Only a call that waits has one. */
export class Order {
  private readonly main: Line = new Line(this);
  /** The line for what starts while a job, or a continuation of the call, is on the stack. */
  private stacked: Line | undefined;
  /** The line that the code which is running after some wait has used already. */
  private recent: Line | undefined;
  /** The tag in a body that last used this call's context, with its line. */
  private guest: { call: Call; line: Line } | undefined;
  /** Whether a function from a scope has waited, and so may start a rendering at any time. */
  private functionHasWaited = false;
  private stall: ReturnType<typeof setTimeout> | undefined;
  private readonly unsettled = new Set<Promise<void>>();
  private readonly failures = new Map<Pending, unknown>();
  /** Assignments that wait for their turn, which `context.get` must see already. */
  readonly assignments = new Map<string, Variables>();

  constructor(readonly call: Call) {}

  /** Runs `job` in its turn, once the renderings in `variables` have settled. */
  start(variables: Variables, job: HostJob): Html {
    const line = this.lineOfCaller();
    if (line.first) return this.join(line, new Turn(line, variables, job));
    const html = this.run(line, variables, job);
    return typeof html === 'string' ? html : this.hold(html, variables, line);
  }

  /** Makes later renderings wait for one that has started. */
  hold(html: Promise<string>, variables: Variables, line = this.lineOfCaller()): Pending {
    html.catch(ignore);
    return this.join(line, new Turn(line, variables, html));
  }

  /** Runs the call's own code after a wait, or a `transform` of a rendering in `line`. */
  resume<T>(code: () => T, line = this.main): T {
    const outer = this.stacked;
    this.stacked = line;
    try {
      return code();
    } finally {
      this.stacked = outer;
    }
  }

  /** Makes the call wait for `pending`, and fail with it if no one handles its failure. */
  watch(pending: Pending, line = this.main): void {
    pending.watcher = line;
    this.track(pending.settled.then(ignore, (error: unknown) => void this.failures.set(pending, error)));
  }

  /** Whether there is nothing to wait for, and no failure to report. */
  get isClear(): boolean {
    return this.isIdle && this.failures.size === 0;
  }

  get isIdle(): boolean {
    return this.unsettled.size === 0;
  }

  /** Resolves when the renderings that the handlers have started so far have settled. */
  async bodiesSettled(): Promise<void> {
    await this.main.last?.settled.catch(ignore);
  }

  /** Resolves when all has settled, whatever is started or derived in the meantime. */
  async allSettled(): Promise<void> {
    // A set's iterator also visits what is added while it waits.
    for (const done of this.unsettled) await done;
  }

  throwUnhandled(): void {
    const handled = new Set<unknown>();
    for (const [pending, error] of this.failures) if (pending.handled) handled.add(error);
    for (const error of this.failures.values()) if (!handled.has(error)) throw error;
  }

  /** Tells a handler, whose renderings take turns, from code that one of those renderings has called. */
  private lineOfCaller(): Line {
    if (this.stacked) return this.stacked;
    const { running } = this.call.render;
    if (running === this.call) return this.main;
    if (running) {
      if (this.guest?.call !== running) this.guest = { call: running, line: new Line(this) };
      return this.guest.line;
    }
    if (this.recent) return this.recent;
    // This is queued before any job runs, so it comes before all that those jobs do after a wait.
    queueMicrotask(() => (this.recent = undefined));
    return (this.recent = this.comesFromInside() ? new Line(this) : this.main);
  }

  /**
   * The code of a tag that is not async only ever runs on our stack. An async handler also runs after its own
   * `await`. It is taken to be the caller, unless it awaits the running rendering, and that holds a function.
   */
  private comesFromInside(): boolean {
    const current = this.main.first;
    if (!current) return false;
    if (!this.call.site.definition.async || this.functionHasWaited) return true;
    if (current.handled && this.canCall(current, false)) return true;
    this.guardAgainstStall(current);
    return false;
  }

  /** If that was wrong, the running rendering waits for one behind it. So those go on alone after a while. */
  private guardAgainstStall(current: Turn): void {
    const { main } = this;
    const lastSure = main.last!;
    this.stall ??= setTimeout(() => {
      this.stall = undefined;
      let turn = lastSure.next;
      if (!turn || !this.canCall(current, true)) return;
      (main.last = lastSure).next = undefined;
      const line = new Line(this);
      for (line.first = turn; turn; turn = turn.next) (line.last = turn).watcher = line;
      this.track(this.takeTurns(line, line.first!));
    }, STALL_MILLISECONDS);
  }

  /** Whether a rendering can reach a function or the context, or with `inDoubt`, whether it may. */
  private canCall({ variables }: Turn, inDoubt: boolean): boolean {
    const { instance, isLent, context, render } = this.call;
    const seen = new Set(Object.values(variables!).filter((value) => typeof value !== 'function'));
    if (isLent) seen.add(instance);
    if (inDoubt) seen.add([...render.renderContext.values()]);
    for (const value of seen) {
      if (typeof value === 'function' || value === context) return true;
      if (seen.size > 10_000) return inDoubt;
      if (typeof value !== 'object' || value === null || isPending(value) || isMarkup(value)) continue;
      if (inDoubt && !(Array.isArray(value) || value instanceof Date || isPlainData(value))) return true;
      for (const part of partsOf(value)) seen.add(part);
    }
    return false;
  }

  private run(line: Line, variables: Variables, job: HostJob): string | Promise<string> {
    if (this.call.cannotWait !== undefined) return this.call.askHost(job, variables);
    if (this.call.site.definition.async) this.markFunctions(variables);
    const run = () => this.resume(() => this.call.askHost(job, variables), new Line(this));
    let settled: Promise<void> | undefined;
    for (const name of Object.keys(variables)) {
      const found = findPending(variables[name]);
      if (!found) continue;
      settled = Promise.resolve(settled).then(async () => {
        const results = new Map<Pending, object>();
        for (const pending of found.values as Set<Pending>) {
          const result = this.isStuckBehind(line, pending) ? stuck() : toMarkup(await pending.settled, true);
          results.set(pending, result);
        }
        variables[name] = found.replace((pending: Pending) => results.get(pending));
      });
    }
    return settled ? settled.then(run) : run();
  }

  /** A function at the top of a scope is known to run inside, which spares `comesFromInside` its guess. */
  private markFunctions(variables: Variables): void {
    for (const [name, value] of Object.entries(variables)) {
      if (typeof value !== 'function') continue;
      variables[name] = new Proxy(value, {
        apply: (...call) => {
          const result: unknown = this.resume(() => Reflect.apply(...call), new Line(this));
          this.functionHasWaited ||= isThenable(result) && !isPending(result);
          return result;
        },
      });
    }
  }

  /** Whether `pending` can't settle before the rendering that is about to run in `line` has. */
  private isStuckBehind(line: Line, pending: Pending): boolean {
    for (const part of pending.parts()) {
      if (!(part instanceof Turn) || part.hasSettled) continue;
      if (part.line === line) return true;
      for (let link: Carrier | undefined = this.call.outer; link; link = link.outer) {
        if (link.call?.order?.main === part.line) return true;
      }
    }
    return false;
  }

  private join(line: Line, turn: Turn): Turn {
    this.call.render.hasWaited = true;
    const { last } = line;
    line.last = turn;
    if (last) return (last.next = turn);
    line.first = turn;
    this.track(this.takeTurns(line, turn));
    return turn;
  }

  private async takeTurns(line: Line, first: Turn): Promise<void> {
    // A body that renders itself makes no new call, so its depth is counted here.
    const nesting = line === this.main ? 0 : 1;
    this.call.nesting += nesting;
    let failed: Turn | undefined;
    for (let turn: Turn | undefined = first; turn; turn = line.first) {
      try {
        const { work, variables } = turn;
        // A sync render would have stopped at the failure.
        if (failed && !failed.handled && typeof work === 'function') throw this.failures.get(failed);
        turn.finish(await (typeof work === 'function' ? this.run(line, variables!, work) : work!));
        failed = undefined;
      } catch (error) {
        this.failures.set((failed = turn), error);
        turn.finish({ error });
      }
      if (line === this.main) this.stall = void clearTimeout(this.stall);
      line.first = turn.next;
      turn.next = undefined;
      if (!line.first) break;
      // A `transform` of this rendering comes before the next one.
      await undefined;
    }
    line.last = undefined;
    this.call.nesting -= nesting;
  }

  private track(work: Promise<void>): void {
    const done: Promise<void> = work.then(() => void this.unsettled.delete(done));
    this.unsettled.add(done);
  }
}

/** Renderings that take turns. The first is the one that is running. */
class Line implements Watcher {
  first: Turn | undefined;
  last: Turn | undefined;

  constructor(private readonly order: Order) {}

  watch(pending: Pending): void {
    this.order.watch(pending, this);
  }

  resume<T>(code: () => T): T {
    return this.order.resume(code, this);
  }

  get isIncomplete(): boolean {
    return this.order.call.isIncomplete;
  }
}

type Outcome = string | { error: unknown };

/** A rendering in a line. A tag may start millions at once, so it makes a promise only if it is asked for one. */
class Turn extends Pending {
  next: Turn | undefined;
  private outcome: Outcome | undefined;
  private tell: ((outcome: Outcome) => void) | undefined;

  constructor(
    line: Line,
    public variables: Variables | undefined,
    /** The job that waits for its turn, or the promise of one that has started. */
    public work: HostJob | Promise<string> | undefined,
  ) {
    super(undefined);
    this.watcher = line;
  }

  get line(): Line {
    return this.watcher as Line;
  }

  get hasSettled(): boolean {
    return this.outcome !== undefined;
  }

  override get settled(): Promise<string> {
    if (this.promise) return this.promise;
    const promise = new Promise<string>((resolve, reject) => {
      // V8 puts a function that is assigned straight to a property into the old heap.
      const tell = (outcome: Outcome) =>
        typeof outcome === 'string' ? resolve(outcome) : reject(outcome.error);
      this.tell = tell;
    });
    promise.catch(ignore);
    this.promise = promise;
    if (this.outcome !== undefined) this.finish(this.outcome);
    return promise;
  }

  finish(outcome: Outcome): void {
    this.outcome = outcome;
    this.tell?.(outcome);
    this.promise = this.tell = this.variables = this.work = undefined;
  }
}

/** Stands in data for a rendering that can't be waited for. It is an error only if a template uses it. */
function stuck(): object {
  const fail = () => {
    throw new TemplateRenderError(
      "This rendering ends after the one that uses it, so it can't be printed here. Pass only earlier renderings.",
      { code: 'pending-rendering' },
    );
  };
  return { toString: fail, toJSON: fail };
}
