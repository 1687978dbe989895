import { isThenable, type Carrier } from '../../../adapter.js';
import { startRender } from '../../../contract/internal.js';
import type { ParseState, Thenable, Twig } from '../internals.js';

/** The state that template code runs with. */
export interface Strand {
  readonly carrier: Carrier;
  readonly inTag: boolean;
}

const STRAND = Symbol('strand');
type TrackedState = ParseState & { [STRAND]?: Strand };

/**
 * Knows the strand of the render whose code is running. Twig hands nothing to a macro or to an include
 * with `only`, so the strand follows the calls, and each promise that Twig waits for puts it back.
 */
export class Tracker {
  strand: Strand | undefined;

  constructor(twig: Twig) {
    const { resolve } = twig.Promise;
    // All that Twig waits for passes through here.
    twig.Promise.resolve = (value) => {
      const result = resolve(value);
      return result._state || !this.strand || result instanceof Tracked ? result : new Tracked(this, result);
    };
  }

  /** Someone else's tag may render its body after a promise that Twig never sees. Its state knows the strand. */
  watchStates({ ParseState }: Twig): void {
    const { parse } = ParseState.prototype;
    const enter = (state: TrackedState, args: Parameters<typeof parse>) =>
      this.at((state[STRAND] ??= { carrier: startRender(), inTag: false }), () => parse.apply(state, args));
    const current = () => this.strand;
    ParseState.prototype.parse = function (this: TrackedState, tokens, context, allowAsync) {
      const strand = current();
      if (!strand) return enter(this, [tokens, context, allowAsync]);
      this[STRAND] ??= strand;
      return parse.call(this, tokens, context, allowAsync);
    };
  }

  at<Result>(strand: Strand | undefined, job: () => Result): Result {
    const outer = this.strand;
    this.strand = strand;
    try {
      return job();
    } finally {
      this.strand = outer;
    }
  }
}

/** A result as it leaves the render, so that the caller's callbacks run in no strand. */
export function untracked<Result>(result: Result): Result {
  return result instanceof Tracked ? (result.promise as Result) : result;
}

/** A promise whose callbacks run in the strand where they were added. */
class Tracked implements Thenable {
  constructor(
    private readonly tracker: Tracker,
    readonly promise: Thenable,
  ) {}

  then<U>(
    onValue?: ((value: unknown) => U | Thenable<U>) | null,
    onError?: (error: unknown) => U,
  ): Thenable<U> {
    const { tracker } = this;
    const { strand } = tracker;
    const bind = (callback: ((value: unknown) => unknown) | null | undefined) =>
      callback ? (value: unknown) => untracked(tracker.at(strand, () => callback(value))) : undefined;
    const next = this.promise.then(bind(onValue), bind(onError));
    return (isThenable(next) && !next._state ? new Tracked(tracker, next) : next) as Thenable<U>;
  }

  catch(onError: (error: unknown) => unknown): Thenable {
    return this.then(null, onError);
  }
}
