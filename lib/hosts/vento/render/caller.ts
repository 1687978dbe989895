import type { Carrier } from '../../../adapter.js';

/**
 * Tells a Vento `function` which tags stand around its call. A call hands it nothing of ours, so the carrier
 * is held here, and only for as long as that code runs without waiting. No other render can run in that time.
 */
export class Caller {
  carrier: Carrier | undefined;
  /** Whether some function asks. Until one does, a wait costs nothing more. */
  isNeeded = false;

  /** Stands for the operand of an `await`, and holds `carrier` from the end of that wait until the next. */
  resuming(carrier: Carrier, value: unknown): unknown {
    if (!this.isNeeded) return value;
    return new Promise((resolve, reject) => {
      // These are three microtasks in a row. The second is the code that goes on after the `await`.
      const between = (settle: (outcome: unknown) => void) => (outcome: unknown) => {
        const now = Promise.resolve();
        void now.then(() => void (this.carrier = carrier));
        settle(outcome);
        void now.then(() => void (this.carrier = undefined));
      };
      Promise.resolve(value).then(between(resolve), between(reject));
    });
  }
}
