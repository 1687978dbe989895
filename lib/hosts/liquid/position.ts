import { isThenable, beginRender, type Carrier } from '../../adapter.js';
import { drive } from './drive.js';
import { CARRIER, type Liquid, type LiquidContext, type Scope } from './internals.js';

export const USE_ASYNC_RENDER = "Use Liquid's render, renderFile or parseAndRender, not the Sync form.";

/** Begins a render when Liquid first uses its context, so that no template sees the data before the core has. */
export function watchRenders({ renderer }: Liquid): void {
  const { renderTemplates } = renderer;
  renderer.renderTemplates = function (templates, context, emitter) {
    carrierOf(context);
    return renderTemplates.call(this, templates, context, emitter);
  };
}

export function carrierOf(context: LiquidContext): Carrier {
  if (context[CARRIER]) return context[CARRIER];
  const { carrier, data } = beginRender(context.environments, context.sync ? USE_ASYNC_RENDER : undefined);
  context.environments = data;
  carry(context, carrier);
  return carrier;
}

function carry(context: LiquidContext, carrier: Carrier): LiquidContext {
  context[CARRIER] = carrier;
  context.spawn = spawnWithCarrier;
  return context;
}

/** Liquid's `render` tag spawns a context, which belongs to the same render. */
function spawnWithCarrier(this: LiquidContext, scope?: object): LiquidContext {
  return carry((Object.getPrototypeOf(this) as LiquidContext).spawn.call(this, scope), this[CARRIER]!);
}

/**
 * Where a render is: its scopes, its open loops and blocks, and the tags that are running.
 *
 * Liquid has one context for a whole render, and changes it as it goes. A body can't be given a copy,
 * since the blocks of a layout hold on to the original. So each body gets a position of its own,
 * and the context is moved there while the body runs.
 */
export class Position {
  declare readonly context: LiquidContext;
  declare readonly scopes: Scope[];
  declare readonly carrier: Carrier;
  declare private readonly forloops: unknown[] | undefined;
  declare private readonly blockStack: unknown[] | undefined;
  declare private readonly blocks: object;
  declare private readonly blockMode: unknown;

  // Several are made for each call of a tag, and plain assignments cost less than class fields.
  private constructor(
    context: LiquidContext,
    scopes: Scope[],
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

  /** The position that `context` is at now. */
  static of(context: LiquidContext): Position {
    const { scopes, registers } = context;
    const carrier = carrierOf(context);
    const { forloops, blockStack, blockMode } = registers;
    return new Position(context, scopes, carrier, forloops, blockStack, (registers.blocks ??= {}), blockMode);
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

  /** Runs a task from here, wherever the context is, and leaves this position as it was. */
  run(task: unknown, carrier: Carrier, scope?: Scope): unknown {
    const { context } = this;
    const before = this.isCurrent ? this : Position.of(context);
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

  private branch(carrier: Carrier, scope: Scope | undefined): Position {
    const { context, forloops, blockStack, blocks, blockMode } = this;
    // `assign` writes to the first scope and a lookup starts at the last, so `scope` is both.
    const scopes = scope ? [scope, ...this.scopes, scope] : this.scopes.slice();
    return new Position(context, scopes, carrier, forloops?.slice(), blockStack?.slice(), blocks, blockMode);
  }

  /** Takes the context back, if another rendering has used it during a wait. */
  private resume(): void {
    if (this.context.scopes === this.scopes) this.context[CARRIER] = this.carrier;
    else this.enter();
  }
}
