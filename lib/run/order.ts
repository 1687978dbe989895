/**
 * An async render does what a sync render does, in the same order: the renderings that one call starts stand in
 * a line, and take turns. A rendering that starts from inside another of the same call, as when a body calls a
 * function from its scope, gets a line of its own, since the outer one is waiting for it.
 *
 * After an `await` in an async tag, the handler can't be told from such a function. So what starts in one tick
 * forms a line that is held behind the earlier lines, until something needs it without needing those that run.
 */
import { TemplateRenderError } from '../errors/errors.js';
import { ASSETS } from '../markup/assets.js';
import { isPending, Pending, type DroppedPass, type Html, type Watcher } from '../markup/rendering.js';
import type { Variables } from '../tag/context.js';
import type { Call, HostJob } from './call.js';
import type { Carrier } from './carrier.js';
import { nestedSearch } from './nested-values.js';

const findPending = /* @__PURE__ */ nestedSearch((value) => isPending(value) && !value.staysPending);
const ignore = () => {};
/** Lines that run side by side may be an endless recursion through a function, which the depth limit can't see. */
const MAX_RUNNING_LINES = 100_000;

/** Keeps the renderings of one call in order, and knows when all have settled. Only a call that waits has one. */
export class Order {
  private readonly main: Line = new Line(this, 0);
  /** The line for what starts while one of the call's jobs or continuations is on the stack. */
  private stacked: Line | undefined;
  /** The line for what starts in this tick, after some wait. */
  private thisTick: Line | undefined;
  /** The tag in a body that last used this call's context, with its line. */
  private borrower: { call: Call; line: Line } | undefined;
  /** The lines in the order in which they got work. Those before `head` have finished. */
  private readonly queue: Line[] = [];
  private head = 0;
  private readonly running = new Set<Line>();
  private readonly unsettled = new Set<Promise<void>>();
  private readonly failures = new Map<Pending, unknown>();
  /** Assignments that wait for their turn, which `context.get` must see already. */
  readonly assignments = new Map<string, { variables: Variables; turn: Pending }>();

  constructor(readonly call: Call) {}

  /** Runs `job` in its turn, once the renderings in `variables` have settled. */
  start(variables: Variables, job: HostJob): Html {
    const line = this.lineOfCaller();
    // Whatever needs a held rendering also needs those in its scope.
    if (line.isHeld) return this.join(line, new Turn(line, variables, job, renderingsIn(variables)));
    if (line.first) return this.join(line, new Turn(line, variables, job));
    const html = this.run(line, variables, job);
    return typeof html === 'string' ? html : this.hold(html, line);
  }

  /** Makes later renderings wait for one that has started. */
  hold(html: Promise<string>, line = this.lineOfCaller()): Pending {
    html.catch(ignore);
    return this.join(line, new Turn(line, undefined, html));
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

  /**
   * Takes this call's lines out of `needed`. If a running line is not among them, it may be the one that waits
   * for them, so they go on by themselves, one after another.
   */
  need(needed: Set<Watcher>): void {
    const lines = new Set<Line>();
    for (const line of needed as Set<Line>) if (line.order === this && needed.delete(line)) lines.add(line);
    if (this.running.size <= lines.size && [...this.running].every((line) => lines.has(line))) return;
    const inOrder = () => [...lines].sort((a, b) => a.position - b.position);
    // A rendering must see what was assigned before it was started.
    const last = inOrder().at(-1)!;
    for (const { turn } of this.assignments.values()) {
      const { line } = turn as Turn;
      if (line.isHeld && line.position < last.position) lines.add(line);
    }
    inOrder().forEach((line, index, all) => {
      if (index === 0) this.release(line);
      else (all[index - 1]!.followers ??= []).push(line);
    });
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
    for (const { last } of this.queue.slice(this.head)) await last?.settled.catch(ignore);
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

  private lineOfCaller(): Line {
    if (this.stacked) return this.stacked;
    const { running } = this.call.render;
    if (running === this.call) return this.main;
    if (running) {
      if (this.borrower?.call !== running) this.borrower = { call: running, line: new Line(this, 1) };
      return this.borrower.line;
    }
    if (this.thisTick) return this.thisTick;
    // This is queued before any job runs, so it comes before all that those jobs do after a wait.
    queueMicrotask(() => (this.thisTick = undefined));
    if (!this.oldestLine()) return (this.thisTick = this.main);
    // The handler of a tag that is not async never runs after a wait, so there the caller is inside a rendering.
    const { async } = this.call.site.definition;
    return (this.thisTick = new Line(this, async ? 0 : 1, async));
  }

  private oldestLine(): Line | undefined {
    const { queue } = this;
    while (this.head < queue.length && !queue[this.head]!.first) this.head++;
    if (this.head === queue.length) queue.length = this.head = 0;
    return queue[this.head];
  }

  private run(line: Line, variables: Variables, job: HostJob): string | Promise<string> {
    if (this.call.cannotWait !== undefined) return this.call.askHost(job, variables);
    const run = () => this.resume(() => this.call.askHost(job, variables), new Line(this, 1));
    let settled: Promise<void> | undefined;
    for (const name of Object.keys(variables)) {
      const found = findPending(variables[name]);
      if (!found) continue;
      settled = Promise.resolve(settled).then(async () => {
        const results = new Map<Pending, object>();
        Pending.need(found.values as Set<Pending>);
        for (const pending of found.values as Set<Pending>) {
          const result = this.isStuckBehind(line, pending)
            ? stuck()
            : pending.toMarkup(await pending.settled);
          results.set(pending, result);
        }
        variables[name] = found.replace((pending: Pending) => results.get(pending));
      });
    }
    return settled ? settled.then(run) : run();
  }

  /** Whether `pending` can't settle before the rendering that is about to run in `line` has. */
  private isStuckBehind(line: Line, pending: Pending): boolean {
    for (const { waitingIn } of pending.parts()) {
      if (waitingIn === line) return true;
      for (let link: Carrier | undefined = this.call.outer; link && waitingIn; link = link.outer) {
        if (link.call?.order?.oldestLine() === waitingIn) return true;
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
    line.position = this.queue.push(line);
    if (!line.isHeld) this.track(this.takeTurns(line));
    return turn;
  }

  private release(line: Line | undefined, failed?: Turn): void {
    if (!line?.isHeld) return;
    line.isHeld = false;
    this.track(this.takeTurns(line, failed));
  }

  /** `failed` is the rendering just before the line's first, if that has failed. */
  private async takeTurns(line: Line, failed?: Turn): Promise<void> {
    const { call } = this;
    call.nesting += line.nesting;
    if (this.running.add(line).size > MAX_RUNNING_LINES) {
      call.exceedLimit(`has more than ${MAX_RUNNING_LINES} renderings running at once`);
    }
    for (let turn = line.first; turn; turn = line.first) {
      try {
        const { work, variables } = turn;
        // A sync render would have stopped at the failure.
        if (failed && !failed.handled && typeof work === 'function') throw this.failures.get(failed);
        turn.finish(await (typeof work === 'function' ? this.run(line, variables!, work) : work!));
        if (call.assets) turn[ASSETS] = call.assets;
        failed = undefined;
      } catch (error) {
        this.failures.set((failed = turn), error);
        turn.finish({ error });
      }
      line.first = turn.next;
      turn.next = undefined;
      if (!line.first) break;
      // A `transform` of this rendering comes before the next one.
      await undefined;
    }
    line.last = undefined;
    call.nesting -= line.nesting;
    this.running.delete(line);
    if (!this.oldestLine()) return;
    await undefined;
    this.release(this.oldestLine(), failed);
    for (const follower of line.followers ?? []) this.release(follower, failed);
  }

  private track(work: Promise<void>): void {
    const done: Promise<void> = work.then(() => void this.unsettled.delete(done));
    this.unsettled.add(done);
  }
}

/** Renderings that take turns. The first is the one that is running, unless the line is held. */
class Line implements Watcher {
  first: Turn | undefined;
  last: Turn | undefined;
  /** Its place in the order's queue. */
  position = 0;
  /** The held lines that go on when this one has finished. */
  followers: Line[] | undefined;

  constructor(
    readonly order: Order,
    /** What it adds to the call's depth. A body that renders itself makes no new call, so it is counted here. */
    readonly nesting: 0 | 1,
    public isHeld = false,
  ) {}

  watch(pending: Pending): void {
    this.order.watch(pending, this);
  }

  resume<T>(code: () => T): T {
    return this.order.resume(code, this);
  }

  need(needed: Set<Watcher>): void {
    this.order.need(needed);
  }

  get incompleteIn(): DroppedPass | undefined {
    return this.order.call.incompleteIn;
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
    inScope?: Pending[],
  ) {
    super(undefined, inScope);
    this.watcher = line;
  }

  get line(): Line {
    return this.watcher as Line;
  }

  override get waitingIn(): Watcher | undefined {
    return this.outcome === undefined ? this.watcher : undefined;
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

function renderingsIn(variables: Variables): Pending[] {
  return Object.values(variables).flatMap((value) => [...(findPending(value)?.values ?? [])] as Pending[]);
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
