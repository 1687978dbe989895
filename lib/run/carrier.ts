/**
 * A render's state and the tags that are running around a place in it.
 * A host hands it from a body to the tags inside, through its includes and macros too.
 */
export interface Carrier {
  /** Why a tag can't wait here, and what to do about it. `undefined` where it can. */
  readonly cannotWait: string | undefined;
}

/** What a carrier is inside the core: one link in the chain of running tags. */
export interface Link extends Carrier {
  readonly render: RenderState;
  readonly outer: Link | undefined;
  readonly instance: object | undefined;
  readonly depth: number;
}

export class RenderState {
  renderContext: Map<unknown, unknown> | undefined;
  placeStates: Map<string, unknown> | undefined;
  /** What the host's own rendering threw, by the error that handlers see. It passes through tags unchanged. */
  hostErrors: Map<unknown, unknown> | undefined;
  /** A limit that was passed. Every later call fails with it, or a wide recursion would go on for ages. */
  fatalError: unknown;
  /** The depth of the innermost call that has started and has not yet waited. */
  startingDepth = 0;
}

/** The carrier for a new top-level render. A sync render says which call to use for async tags. */
export function startRender(cannotWait?: string): Carrier {
  const root: Link = {
    cannotWait,
    render: new RenderState(),
    outer: undefined,
    instance: undefined,
    depth: 0,
  };
  return root;
}

/** The carrier for a part of a render in which the host can't wait, with the reason. */
export function withoutWaiting(carrier: Carrier, cannotWait: string): Carrier {
  return carrier.cannotWait === undefined ? extend(carrier as Link, undefined, cannotWait) : carrier;
}

export function extend(outer: Link, instance: object | undefined, cannotWait = outer.cannotWait): Link {
  return { cannotWait, render: outer.render, outer, instance, depth: outer.depth };
}
