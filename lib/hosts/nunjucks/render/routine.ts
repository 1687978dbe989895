import type { Carrier } from '../../../adapter.js';
import { startRender } from '../../../contract/internal.js';
import { TemplateRenderError, type TemplateError } from '../../../index.js';
import type { Callback, Frame } from '../internals.js';

/** Template code that may have to wait. It yields only what is not ready. */
export type Routine<T> = Generator<PromiseLike<unknown>, T, unknown>;

/** The state that template code runs with. A frame can't hold it, as imports and macros start with none. */
export interface Strand {
  carrier: Carrier;
  /** Our error that ended the template, which Nunjucks would reduce to its message. */
  failure?: TemplateError;
  /** The innermost macro that is running around it. */
  readonly macro?: MacroCall;
}

export const FOREIGN_CODE =
  'It was reached from JavaScript, or from a template that was compiled without EasyTag installed.';

// It is set only while template code is on the stack, so renders that overlap never see each other's.
// Each outermost strand gets a new holder, as V8 is slow to store a new object in an old one.
let running: { strand: Strand | undefined } = { strand: undefined };

export function currentStrand(fallback?: Strand): Strand {
  return running.strand ?? fallback ?? { carrier: startRender(FOREIGN_CODE) };
}

export function runningStrand(): Strand | undefined {
  return running.strand;
}

export function within<T>(strand: Strand, job: () => T): T {
  const outer = enterStrand(strand);
  try {
    return job();
  } finally {
    leaveStrand(strand, outer);
  }
}

/** The two halves of `within`, for the paths where its closure would cost too much time or stack. */
export function enterStrand(strand: Strand): Strand | undefined {
  const outer = running.strand;
  if (outer) running.strand = strand;
  else running = { strand };
  strand.macro?.enter();
  return outer;
}

export function leaveStrand(strand: Strand, outer: Strand | undefined): void {
  strand.macro?.leave();
  running.strand = outer;
}

const SOME_ROUTINE: Routine<unknown> = /* @__PURE__ */ settled(undefined);
const ROUTINE_PROTOTYPE: unknown = /* @__PURE__ */ Object.getPrototypeOf(SOME_ROUTINE);

/** V8 makes a prototype for each generator function that is called, which costs as much as a whole macro. */
export function sharingPrototype<Code extends (...args: never[]) => Routine<unknown>>(code: Code): Code {
  code.prototype = ROUTINE_PROTOTYPE;
  return code;
}

/** Runs a routine as far as it gets without waiting, and the rest later. */
export function run<T>(routine: Routine<T>, strand = currentStrand()): T | Waiting<T> {
  const step = advance(routine, strand, 'next', undefined);
  return step.done ? step.value : new Waiting(resume(routine, strand, step.value));
}

async function resume<T>(routine: Routine<T>, strand: Strand, first: PromiseLike<unknown>): Promise<T> {
  for (let awaited = first; ;) {
    let method: 'next' | 'throw' = 'next';
    let value;
    try {
      value = await (awaited instanceof Waiting ? awaited.promise : awaited);
    } catch (error) {
      [method, value] = ['throw', error];
    }
    const step = advance(routine, strand, method, value);
    if (step.done) return step.value;
    awaited = step.value;
  }
}

function advance<T>(routine: Routine<T>, strand: Strand, method: 'next' | 'throw', value: unknown) {
  const outer = enterStrand(strand);
  try {
    // Each generator function gives its routines a new shape, on which the method would be slow to find.
    return SOME_ROUTINE[method].call(routine, value) as IteratorResult<PromiseLike<unknown>, T>;
  } finally {
    leaveStrand(strand, outer);
  }
}

/** What version 4 expects of a template or a macro: a promise, whether or not it had to wait. */
export function runToPromise<T>(routine: Routine<T>, strand = currentStrand()): Promise<T> {
  try {
    const step = advance(routine, strand, 'next', undefined);
    return step.done ? Promise.resolve(step.value) : resume(routine, strand, step.value);
  } catch (error) {
    return Promise.reject(error);
  }
}

export function* settled<T>(result: T | Waiting<T>): Routine<T> {
  return (result instanceof Waiting ? yield result : result) as T;
}

/** A result that is not ready. A macro may hand it to JavaScript that expects a string. */
export class Waiting<T> implements PromiseLike<T> {
  constructor(readonly promise: Promise<T>) {
    // Whoever waits for it hears of a failure.
    promise.catch(() => {});
  }

  then<A = T, B = never>(...callbacks: Parameters<typeof this.promise.then<A, B>>): Promise<A | B> {
    return this.promise.then(...callbacks);
  }

  toString(): never {
    throw new TemplateRenderError(
      'This part of the template has to wait, and the JavaScript that rendered it took it for a string. ' +
        'Await it there, or give it a callback.',
      { code: 'pending-rendering' },
    );
  }
}

/** Errors that came through a callback. Nunjucks adds a line only to those that are thrown. */
export const reportedErrors = /* @__PURE__ */ new WeakSet<object>();

export function raise(error: unknown): never {
  if (typeof error === 'object') reportedErrors.add(error!);
  throw error;
}

export type Reply<T> = Callback<T> & { result(): T | Waiting<T> };

/** A callback for Nunjucks, whose `result` is the value if it has been called already. */
export function reply<T>(convert?: (value: T) => T): Reply<T> {
  let isCalled = false;
  let failure: unknown;
  let outcome: T;
  let wake: (() => void) | undefined;
  const callback = (error?: unknown, value?: T) => {
    // In Nunjucks' own code a macro reports a failed include to the import, which has ended long before.
    if (isCalled && error && !failure && running.strand) raise(error);
    if (isCalled) return;
    isCalled = true;
    failure = error;
    outcome = value as T;
    wake?.();
  };
  // V8 puts a function that is assigned straight to a property into the old heap.
  const result = (): T | Waiting<T> => {
    if (!isCalled) {
      return new Waiting(new Promise<void>((resolve) => (wake = resolve)).then(result) as Promise<T>);
    }
    if (failure) raise(failure);
    return convert ? convert(outcome) : outcome;
  };
  callback.result = result;
  return callback;
}

/** Assigns the `frame` variable of the code that defines a macro, and returns what it held. */
export type SwapFrame = (frame: Frame | undefined) => Frame;

/**
 * A macro keeps its frame in the `frame` variable of the code around its definition, and `call` blocks
 * read it there. So that variable is put back whenever the macro stops, to wait or with an error,
 * and set again while anything inside the macro runs.
 */
export class MacroCall {
  private other: Frame | undefined;
  private depth = 0;

  constructor(
    private readonly swapFrame: SwapFrame,
    private readonly outer: MacroCall | undefined,
  ) {
    this.other = swapFrame(undefined);
    swapFrame(this.other);
  }

  enter(): void {
    if (this.depth++ > 0) return;
    this.outer?.enter();
    this.other = this.swapFrame(this.other);
  }

  leave(): void {
    if (--this.depth > 0) return;
    this.other = this.swapFrame(this.other);
    this.outer?.leave();
  }
}
