import { isThenable, startRender, type Carrier } from '../../../adapter.js';
import { TemplateRenderError, type TemplateError } from '../../../index.js';
import type { Callback } from '../internals.js';
import type { MacroCall } from './macro-call.js';

/** Template code that may have to wait. It yields only what is not ready, so a sync render never stops. */
export type Routine<T> = Generator<PromiseLike<unknown>, T, unknown>;

/** What a routine runs in. Includes, imports and macros get new frames, so it can't be kept in one. */
export interface Strand {
  carrier: Carrier;
  /** Our error that ended the template, which Nunjucks would reduce to its message. */
  failure?: TemplateError;
  /** The innermost macro that is running around it. */
  readonly macro?: MacroCall;
}

export const FOREIGN_CODE =
  'It was reached from JavaScript, or from a template that was compiled without EasyTag installed.';

// Set only while a step of a routine is on the stack, so renders that overlap never see each other's.
let running: Strand | undefined;

export function currentStrand(fallback?: Strand): Strand {
  return running ?? fallback ?? { carrier: startRender(FOREIGN_CODE) };
}

export function within<T>(strand: Strand, job: () => T): T {
  const outer = running;
  running = strand;
  strand.macro?.enter();
  try {
    return job();
  } finally {
    strand.macro?.leave();
    running = outer;
  }
}

/** Runs a routine as far as it gets without waiting, and the rest later. */
export function run<T>(routine: Routine<T>, strand = currentStrand()): T | Waiting<T> {
  const step = within(strand, () => routine.next());
  return step.done ? step.value : new Waiting(resume(routine, strand, step.value));
}

async function resume<T>(routine: Routine<T>, strand: Strand, first: PromiseLike<unknown>): Promise<T> {
  for (let awaited = first; ;) {
    let next: () => IteratorResult<PromiseLike<unknown>, T>;
    try {
      const value = await awaited;
      next = () => routine.next(value);
    } catch (error) {
      next = () => routine.throw(error);
    }
    const step = within(strand, next);
    if (step.done) return step.value;
    awaited = step.value;
  }
}

export function* settled<T>(result: T | Waiting<T>): Routine<T> {
  return (result instanceof Waiting ? yield result : result) as T;
}

/** A result that is not ready. A macro may hand it to JavaScript that expects a string. */
export class Waiting<T> implements PromiseLike<T> {
  readonly then: PromiseLike<T>['then'];

  constructor(promise: Promise<T>) {
    // Whoever waits for it hears of a failure.
    promise.catch(() => {});
    this.then = promise.then.bind(promise);
  }

  toString(): never {
    throw new TemplateRenderError(
      'This part of the template has to wait, and the JavaScript that rendered it took it for a string. ' +
        'Await it there, or give it a callback.',
      { code: 'pending-rendering' },
    );
  }
}

/** Whether a template waits for what a function returned: a macro's or a body's output, but no other promise. */
export function isWaiting(value: unknown): boolean {
  return isThenable(value) && (value instanceof Waiting || 'transform' in value);
}

/** Errors that came through a callback. Nunjucks adds a line only to those that are thrown. */
export const reportedErrors = new WeakSet<object>();

/** A callback for Nunjucks, whose `result` is the value if it has been called already. */
export function reply<T>(): Callback<T> & { result(): T | Waiting<T> } {
  let outcome: (() => T) | undefined;
  let wake: (() => void) | undefined;
  const callback = (error?: unknown, value?: T) => {
    outcome ??= () => {
      if (!error) return value as T;
      if (typeof error === 'object') reportedErrors.add(error);
      throw error;
    };
    wake?.();
  };
  const later = () => new Promise<void>((resolve) => (wake = resolve)).then(() => outcome!());
  callback.result = () => (outcome ? outcome() : new Waiting(later()));
  return callback;
}
