import { beginRender, isThenable, startRender, type Carrier } from '../../adapter.js';
import type { ParseState, Thenable, Twig } from './internals.js';

const CANNOT_WAIT = 'Use renderAsync, or allowAsync in the options of renderFile and Express.';

/** Where a render has got to. */
export interface Position {
  readonly carrier: Carrier;
  readonly inTag: boolean;
}

const POSITION = Symbol('position');
type TrackedState = ParseState & { [POSITION]?: Position };

/**
 * Knows the position of the render whose code is running. Twig hands nothing to a macro or to an include
 * with `only`, so the position follows the calls, and each promise that Twig waits for puts it back.
 */
export class Tracker {
  position: Position | undefined;

  constructor(twig: Twig) {
    const { resolve } = twig.Promise;
    // All that Twig waits for passes through here.
    twig.Promise.resolve = (value) => {
      const result = resolve(value);
      return result._state || !this.position || result instanceof Tracked
        ? result
        : new Tracked(this, result);
    };
  }

  /** Someone else's tag may render its body after a promise that Twig never sees. Its state knows the position. */
  watchStates({ ParseState }: Twig): void {
    const { parse } = ParseState.prototype;
    const at = this.at.bind(this);
    const positionOf = (state: TrackedState) => {
      state[POSITION] ??= this.position ?? { carrier: startRender(), inTag: false };
      return this.position ?? state[POSITION];
    };
    ParseState.prototype.parse = function (tokens, context, allowAsync) {
      return at(positionOf(this), () => parse.call(this, tokens, context, allowAsync));
    };
  }

  /** Runs a top-level render. */
  start<Data extends object | undefined>(given: Data, canWait: boolean, render: (data: Data) => unknown) {
    const { carrier, data } = beginRender(given, canWait ? undefined : CANNOT_WAIT);
    const result = this.at({ carrier, inTag: false }, () => render(data));
    return result instanceof Tracked ? result.promise : result;
  }

  at<Result>(position: Position | undefined, job: () => Result): Result {
    const outer = this.position;
    this.position = position;
    try {
      return job();
    } finally {
      this.position = outer;
    }
  }
}

/** A promise whose callbacks run at the position where they were added. */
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
    const { position } = tracker;
    const bind = (callback: ((value: unknown) => unknown) | null | undefined) =>
      callback
        ? (value: unknown) => {
            const result = tracker.at(position, () => callback(value));
            return result instanceof Tracked ? result.promise : result;
          }
        : undefined;
    const next = this.promise.then(bind(onValue), bind(onError));
    return (isThenable(next) && !next._state ? new Tracked(tracker, next) : next) as Thenable<U>;
  }

  catch(onError: (error: unknown) => unknown): Thenable {
    return this.then(null, onError);
  }
}
