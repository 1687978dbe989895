import type { Carrier } from '../../run/carrier.js';
import type { Variables } from '../../tag/context.js';
import { layered } from './layered-data.js';

/**
 * Reads a local variable of generated code, or writes it unless `value` is `none`.
 * It returns `none` if it has no such variable.
 */
export type Locals = (name: string, value: unknown, none: unknown) => unknown;

type HostOutput = string | PromiseLike<string>;
type Settle = (outcome: unknown) => void;

/** The one function that is generated for a tag. A name acts as in `Locals`, `i` evaluates expression `i`, and `~i` renders body `i`. */
type TagClosure = (key: string | number, value?: unknown, noneOrCarrier?: unknown) => unknown;

const NONE = Symbol();

/**
 * The variables at one place in generated code: a template, a tag, or one rendering of a tag's body.
 * The code makes a scope at each tag, which is the host's frame, and one for a body. `origin` is whatever the
 * host shares among the scopes of one template. Stored Vento templates call its members, so their names must stay.
 */
export class Scope<Origin extends object> {
  declare readonly origin: Origin;
  declare readonly outer: Scope<Origin> | undefined;
  /** The variables that are no locals. */
  declare readonly data: Variables;
  declare readonly carrier: Carrier;
  declare locals: Locals | undefined;
  /** A body's own variables. They hide the outer ones, and no assignment gets past a scope that has them. */
  declare private readonly given: Variables | undefined;
  /** Whether this scope or one around it has such variables. */
  declare readonly isUnderGiven: boolean;
  declare private isBody: boolean;
  /** The `break` or `continue` that one of the tag's bodies has met. */
  declare jump: string | undefined;
  /** Writes a body's changed copies of variables back, and rereads the rest. Set only where a variable may change. */
  declare exchange: (() => void) | undefined;

  // Several are made for each call, and plain assignments cost less than class fields.
  constructor(origin: Origin, data: Variables, carrier: Carrier, outer?: Scope<Origin>, given?: Variables) {
    this.origin = origin;
    this.outer = outer;
    this.data = data;
    this.carrier = carrier;
    this.locals = undefined;
    this.given = given;
    this.isUnderGiven = given !== undefined || (outer !== undefined && outer.isUnderGiven);
    this.isBody = outer !== undefined;
  }

  /** The value of one of the tag's expressions. */
  evaluate(index: number): unknown {
    return (this.locals as TagClosure)(index);
  }

  /** Renders one of the tag's bodies. */
  renderBody(index: number, given: Variables | undefined, carrier: Carrier): HostOutput {
    return this.jump === undefined ? ((this.locals as TagClosure)(~index, given, carrier) as HostOutput) : '';
  }

  /** The scope of one rendering of one of the tag's bodies. */
  inBody(given: Variables | undefined, carrier: Carrier): Scope<Origin> {
    return new Scope(this.origin, given ? layered(given, this.data) : this.data, carrier, this, given);
  }

  /** The scope of a tag that stands in this one. In a function or a slot, `carrier` is that of the place that called it. */
  inner(locals: Locals | undefined, carrier = this.carrier): Scope<Origin> {
    const scope = new Scope(this.origin, this.data, carrier, this);
    scope.locals = locals;
    scope.isBody = false;
    return scope;
  }

  get(name: string, data = this.data): unknown {
    const value = this.locals ? reach(this.locals, name, NONE) : NONE;
    return value === NONE ? this.original(name, data) : value;
  }

  /** The value of a variable, past this scope's locals. */
  original(name: string, data = this.data): unknown {
    if (this.given && Object.hasOwn(this.given, name)) return this.given[name];
    if (this.outer) return this.outer.get(name, data);
    return Object.hasOwn(data, name) ? data[name] : undefined;
  }

  /** Assigns to the nearest local of that name, or else to the data. */
  set(name: string, value: unknown): void {
    const isLocal = this.locals !== undefined && reach(this.locals, name, value) !== NONE;
    // A body's locals are copies, so there the assignment goes on to their originals.
    if (isLocal && !this.isBody) return;
    if (this.outer && !this.given) return this.outer.set(name, value);
    if (name !== '__proto__') this.data[name] = value;
  }

  /** A body works on copies of the locals that it names. It hands one that it has changed back here. */
  keep(name: string, value: unknown): void {
    if (!this.given) (this.isBody ? this.outer! : this).set(name, value);
    else if (name !== '__proto__') this.given[name] = value;
  }

  /** Brings the copies of the bodies around this scope up to date. */
  exchangeAround(): void {
    let { outer } = this;
    while (outer && !outer.exchange) outer = outer.outer;
    outer?.exchange!();
  }

  /** The variables that pass `test`, as an object for `with`. It holds no copies. */
  view(test: (name: string) => boolean): object {
    return new Proxy(this.data, {
      has: (_, name: string) => test(name),
      get: (_, name) => (typeof name === 'string' ? this.get(name) : undefined),
      set: (_, name: string, value) => (this.set(name, value), true),
    });
  }

  /** The outcome of an async function: at once if it has not waited, and otherwise as a promise. */
  eagerly(run: (resolve: Settle, reject: Settle) => Promise<void>): unknown {
    let outcome: (() => unknown) | undefined;
    const finished = run(
      (value) => (outcome = () => value),
      (error) =>
        (outcome = () => {
          throw error;
        }),
    );
    return outcome ? outcome() : finished.then(() => outcome!());
  }
}

function reach(locals: Locals, name: string, value: unknown): unknown {
  try {
    return locals(name, value, NONE);
  } catch (error) {
    // The variable is not declared here, or not yet.
    if (error instanceof ReferenceError) return NONE;
    throw error;
  }
}
