import { Pending, type Html } from '../markup/rendering.js';

/** Keeps one call's renderings in order, and knows when all have settled. It exists once one has waited. */
export class RenderQueue {
  /** Resolves when the last rendering in line has settled. `undefined` while the line is empty. */
  tail: Promise<void> | undefined;
  private lastInLine: Pending | undefined;
  private readonly unsettled = new Set<Promise<void>>();
  private readonly failures = new Map<Pending, unknown>();

  /** Runs `job` after the renderings that are in line, which there must be. */
  enqueue(job: () => Html): Pending {
    const previous = this.lastInLine!;
    const pending = Pending.after(this.tail!, () => {
      // A sync render would have stopped at the failure.
      if (this.failures.has(previous) && !previous.handled) throw this.failures.get(previous);
      return job();
    });
    return this.holdLine(pending);
  }

  /** Makes later renderings wait for one that has started. */
  holdLine(pending: Pending): Pending {
    const done = this.watch(pending, () => {
      if (this.tail === done) this.tail = undefined;
    });
    this.tail = done;
    this.lastInLine = pending;
    return pending;
  }

  /** Makes the call wait for `pending`, and fail with it if no one handles its failure. */
  watch(pending: Pending, onSettled?: () => void): Promise<void> {
    pending.watcher = this;
    const forget = () => {
      this.unsettled.delete(done);
      onSettled?.();
    };
    const done = pending.settled.then(forget, (error: unknown) => {
      this.failures.set(pending, error);
      forget();
    });
    this.unsettled.add(done);
    return done;
  }

  /** Runs `job` with a line of its own: what a body starts must not wait for that body. */
  aside<T>(job: () => T, onWait: (settled: Promise<void>) => void): T {
    const { tail, lastInLine } = this;
    this.tail = undefined;
    try {
      return job();
    } finally {
      if (this.tail) onWait(this.tail);
      Object.assign(this, { tail, lastInLine });
    }
  }

  get idle(): boolean {
    return this.unsettled.size === 0;
  }

  async drain(): Promise<void> {
    // A set's iterator also visits what is added while it waits.
    for (const done of this.unsettled) await done;
  }

  throwUnhandled(): void {
    const handled = new Set<unknown>();
    for (const [pending, error] of this.failures) if (pending.handled) handled.add(error);
    for (const error of this.failures.values()) if (!handled.has(error)) throw error;
  }
}
