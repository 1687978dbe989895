import { isThenable, type Carrier, type Variables } from '../../../adapter.js';
import { CARRIER, type LiquidContext } from '../internals.js';
import { carrierOf } from './carrier.js';
import { drive } from './drive.js';

/**
 * Where a render is: its scopes, its open loops and blocks, and the tags that are running.
 *
 * Liquid has one context for a whole render, and changes it as it goes. A body can't be given a copy,
 * since the blocks of a layout hold on to the original. So each body gets a cursor of its own,
 * and the context is moved there while the body runs.
 */
export class Cursor {
  declare readonly context: LiquidContext;
  declare readonly scopes: Variables[];
  declare readonly carrier: Carrier;
  declare private readonly forloops: unknown[] | undefined;
  declare private readonly blockStack: unknown[] | undefined;
  declare private readonly blocks: object;
  declare private readonly blockMode: unknown;

  // Several are made for each call of a tag, and plain assignments cost less than class fields.
  private constructor(
    context: LiquidContext,
    scopes: Variables[],
    carrier: Carrier,
    forloops: unknown[] | undefined,
    blockStack: unknown[] | undefined,
    blocks: object,
    blockMode: unknown,
  ) {
    this.context = context;
    this.scopes = scopes;
    this.carrier = carrier;
    this.forloops = forloops;
    this.blockStack = blockStack;
    this.blocks = blocks;
    this.blockMode = blockMode;
  }

  /** The cursor that `context` is at now. */
  static of(context: LiquidContext): Cursor {
    const { scopes, registers } = context;
    const carrier = carrierOf(context);
    const { forloops, blockStack, blockMode } = registers;
    return new Cursor(context, scopes, carrier, forloops, blockStack, (registers.blocks ??= {}), blockMode);
  }

  get isCurrent(): boolean {
    return this.context.scopes === this.scopes && this.context[CARRIER] === this.carrier;
  }

  /** Moves the context here. */
  enter(): void {
    const { context } = this;
    const { registers } = context;
    context.scopes = this.scopes;
    context[CARRIER] = this.carrier;
    registers.forloops = this.forloops;
    registers.blockStack = this.blockStack;
    registers.blocks = this.blocks;
    registers.blockMode = this.blockMode;
  }

  /** Runs a task from here, wherever the context is, and leaves this cursor as it was. */
  run(task: unknown, carrier: Carrier, scope?: Variables): unknown {
    const { context } = this;
    const before = this.isCurrent ? this : Cursor.of(context);
    const inside = this.branch(carrier, scope);
    inside.enter();
    let waits = false;
    try {
      if (context.sync) return drive(task, undefined);
      const result = drive(task, () => inside.resume());
      // The context stays inside during a wait, as Liquid's async tags and filters expect.
      waits = isThenable(result);
      return waits ? Promise.resolve(result).finally(() => before.enter()) : result;
    } finally {
      if (!waits) before.enter();
    }
  }

  private branch(carrier: Carrier, scope: Variables | undefined): Cursor {
    const { context, forloops, blockStack, blocks, blockMode } = this;
    // `assign` writes to the first scope and a lookup starts at the last, so `scope` is both.
    const scopes = scope ? [scope, ...this.scopes, scope] : this.scopes.slice();
    return new Cursor(context, scopes, carrier, forloops?.slice(), blockStack?.slice(), blocks, blockMode);
  }

  /** Takes the context back, if another rendering has used it during a wait. */
  private resume(): void {
    if (this.context.scopes === this.scopes) this.context[CARRIER] = this.carrier;
    else this.enter();
  }
}
