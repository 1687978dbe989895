// The loads of one request, and the deadlines that `attempt` gives them.
import { TemplateRenderError } from '../errors/errors.js';
import { isThenable } from '../markup/rendering.js';
import type { Site } from '../run/site.js';

type Outcome = { fields: object } | { error: unknown };

/** A timer takes no longer time, and would fire at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export class Loads {
  /** The loads that serve every call with the same arguments. */
  readonly byKey = new Map<string, Load>();
  /** Those that are running, or that have handed out a signal. */
  readonly abortable = new Set<Load>();
  private readonly identities = new Map<unknown, number>();

  /** A short text that stands for this very value. */
  identityOf(value: unknown): string {
    const { identities } = this;
    if (!identities.has(value)) identities.set(value, identities.size);
    return `#${identities.get(value)}`;
  }

  abort(error: unknown): void {
    for (const load of this.abortable) load.abort(error);
    this.abortable.clear();
  }

  /** Ends those that a finished page has done without, as in the rest of a body that has failed. */
  abortRunning(): void {
    for (const load of this.abortable) {
      if (!load.outcome) load.abort(new DOMException('The page no longer needs this load.', 'AbortError'));
    }
  }
}

/** One run of a component's `load`. */
export class Load {
  outcome: Outcome | undefined;
  /** It never rejects. */
  settled: Promise<void> | undefined;
  /** How many milliseconds it took, if it had a deadline. */
  duration = 0;
  /** The same object for the loads that have run side by side. */
  round: object = this;
  private controller: AbortController | undefined;
  private abortion: { error: unknown } | undefined;
  private finish = (outcome: Outcome) => void (this.outcome = outcome);

  constructor(
    private readonly loads: Loads,
    /** Where it was first met. */
    readonly site: Site,
    /** Each argument's value as text, which is equal for equal values. */
    readonly keys: Readonly<Record<string, string>>,
  ) {}

  /** Each load has its own, since Node warns of a leak where many listen to one signal. */
  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.abortion) this.controller.abort(this.abortion.error);
    else this.loads.abortable.add(this);
    return this.controller.signal;
  }

  /** `toFields` turns the result into what each instance is given. */
  start(run: () => unknown, toFields: (loaded: unknown) => object, deadline?: Deadline): void {
    const succeed = (loaded: unknown) => this.finish({ fields: toFields(loaded) });
    const fail = (error: unknown) => this.finish({ error });
    try {
      const result = run();
      if (!isThenable(result)) return succeed(result);
      this.settled = new Promise((resolve) => this.wait(resolve, deadline));
      Promise.resolve(result).then(succeed, fail);
    } catch (error) {
      fail(error);
    }
  }

  /** A running load fails at once, whether or not it heeds its signal. */
  abort(error: unknown): void {
    this.abortion ??= { error };
    if (!this.outcome) this.finish({ error });
    this.controller?.abort(error);
  }

  private wait(resolve: () => void, deadline: Deadline | undefined): void {
    const started = deadline ? performance.now() : 0;
    const timer =
      deadline &&
      setTimeout(() => this.abort(deadline.errorFor(this)), Math.min(deadline.left, LONGEST_TIMEOUT));
    this.loads.abortable.add(this);
    this.finish = (outcome) => {
      if (this.outcome) return;
      this.outcome = outcome;
      if (deadline) this.duration = performance.now() - started;
      clearTimeout(timer);
      if (!this.controller) this.loads.abortable.delete(this);
      resolve();
    };
  }
}

/** Where a tag's instance holds the deadline for the loads inside it. */
export const DEADLINE: unique symbol = Symbol.for('easytag.deadline');

export class Deadline {
  private readonly started = performance.now();
  /** For each round, the time of its slowest load. */
  private readonly rounds = new Map<object, number>();
  private loading = 0;

  constructor(
    readonly milliseconds: number,
    /** A pass also waits for the loads outside, so there only the time of those inside counts. */
    private readonly isInPass: boolean,
  ) {}

  get left(): number {
    return Math.max(0, this.milliseconds - (this.isInPass ? this.loading : performance.now() - this.started));
  }

  /** Counts a load that has settled. */
  spend({ round, duration }: Load): void {
    const longest = this.rounds.get(round) ?? 0;
    if (duration <= longest) return;
    this.rounds.set(round, duration);
    this.loading += duration - longest;
  }

  errorFor({ site }: Load): Error {
    const reason = `The load of '${site.definition.name}' has passed the deadline of ${this.milliseconds} ms.`;
    return new TemplateRenderError(reason, { code: 'timeout', place: site.place });
  }
}
