import { isThenable, startRender, type Carrier } from '../../adapter.js';
import { drive } from './drive.js';
import { CARRIER, type LiquidContext, type Scope } from './internals.js';

export const USE_ASYNC_RENDER = "Use Liquid's render, renderFile or parseAndRender, not the Sync form.";

/**
 * Where a render is: its scopes, its open loops and blocks, and the tags that are running.
 *
 * Liquid has one context for a whole render, and changes it as it goes. A body can't be given a copy,
 * since the blocks of a layout hold on to the original. So each body gets a position of its own,
 * and the context is moved there while the body runs.
 */
export class Position {
  declare readonly context: LiquidContext;
  declare scopes: Scope[];
  declare carrier: Carrier;
  declare private forloops: unknown[] | undefined;
  declare private blockStack: unknown[] | undefined;
  declare private readonly blocks: object;
  declare private readonly blockMode: unknown;

  /** The position that `context` is at now. */
  constructor(context: LiquidContext) {
    const { registers } = context;
    this.context = context;
    this.scopes = context.scopes;
    this.carrier = context.memoryLimit[CARRIER] ??= startRender(context.sync ? USE_ASYNC_RENDER : undefined);
    this.forloops = registers.forloops;
    this.blockStack = registers.blockStack;
    this.blocks = registers.blocks ??= {};
    this.blockMode = registers.blockMode;
  }

  /** Moves the context back here. */
  restore(): void {
    const { context } = this;
    const { registers } = context;
    context.scopes = this.scopes;
    context.memoryLimit[CARRIER] = this.carrier;
    registers.forloops = this.forloops;
    registers.blockStack = this.blockStack;
    registers.blocks = this.blocks;
    registers.blockMode = this.blockMode;
  }

  /** Runs what `start` returns from here, wherever the context is, and leaves this position as it was. */
  run(carrier: Carrier, scope: Scope | undefined, start: (context: LiquidContext) => unknown): unknown {
    const { context } = this;
    const before = new Position(context);
    this.restore();
    const inside = new Position(context);
    // `assign` writes to the first scope and a lookup starts at the last, so `scope` is both.
    inside.scopes = scope ? [scope, ...this.scopes, scope] : this.scopes.slice();
    inside.forloops = this.forloops?.slice();
    inside.blockStack = this.blockStack?.slice();
    inside.carrier = carrier;
    inside.restore();

    let waits = false;
    try {
      const result = drive(start(context), context.sync ? undefined : () => inside.resume());
      // The context stays inside during a wait, as Liquid's async tags and filters expect.
      waits = !context.sync && isThenable(result);
      return waits ? Promise.resolve(result).finally(() => before.restore()) : result;
    } finally {
      if (!waits) before.restore();
    }
  }

  /** Takes the context back, if another rendering has used it during a wait. */
  private resume(): void {
    if (this.context.scopes === this.scopes) this.context.memoryLimit[CARRIER] = this.carrier;
    else this.restore();
  }
}
