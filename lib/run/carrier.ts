import { mergeAssets, type Assets } from '../markup/assets.js';
import { assetsIn } from '../markup/rendering.js';
import type { Call } from './call.js';
import type { Edge } from './edge.js';
import type { Render } from './render.js';

/**
 * Where a render has got to: the render itself, and the calls that are running around this place.
 * A host hands it from a body to the tags inside, through its includes and macros too.
 */
export interface Carrier {
  /** Why a tag can't wait here, and what to do about it. `undefined` where it can. */
  readonly cannotWait: string | undefined;
  /** @internal */
  readonly render: Render;
  /** @internal The next link outward. */
  readonly outer: Carrier | undefined;
  /** @internal How many calls are running here. */
  readonly depth: number;
  /** @internal The call that this link stands for, if it stands for one. */
  readonly call: Call | undefined;
  /** @internal Set on the link at which a tag's built-in template starts: that tag's call, which lends its options. */
  readonly lender?: Call | undefined;
  /** @internal Set on the link at which the body of a `defer` starts. */
  readonly edge?: Edge;
  /** @internal Set on a link whose output one of the engine's own tags will read. */
  readonly isRead?: boolean;
}

/** Marks a tag class of ours that prints its body unread, so that a `defer` inside needn't wait. Subclasses don't count. */
export const LETS_THROUGH: unique symbol = Symbol.for('easytag.letsThrough');

/** The carrier for output that will be read, so that a `defer` in it waits in its place. */
export function whereRead(carrier: Carrier): Carrier {
  return carrier.render.canDefer ? { ...extend(carrier, undefined), isRead: true } : carrier;
}

/** The carrier for a part of a render in which the host can't wait, with the reason. */
export function withoutWaiting(carrier: Carrier, cannotWait: string): Carrier {
  return carrier.cannotWait === undefined ? extend(carrier, undefined, cannotWait) : carrier;
}

export function extend(
  outer: Carrier,
  call: Call | undefined,
  cannotWait = outer.cannotWait,
  lender?: Call,
): Carrier {
  return { cannotWait, render: outer.render, outer, depth: outer.depth, call, lender };
}

/** Adds assets to the nearest call or edge around a place, or else to the render. */
export function passAssets(carrier: Carrier, assets: Assets): void {
  let link: Carrier | undefined = carrier;
  while (link && !link.call && !link.edge) link = link.outer;
  const holder = link?.call ?? link?.edge ?? carrier.render;
  holder.assets = mergeAssets(holder.assets, assets);
}

/** Tells the render that a template prints this `Markup`, which may carry the assets of an earlier one. */
export function notePrinted(markup: unknown, carrier: Carrier): void {
  // A list may hold itself, and is never printed as the markup of its items.
  const assets = Array.isArray(markup) ? undefined : assetsIn(markup);
  if (assets !== undefined) passAssets(carrier, assets);
}

/** The calls that are running at a place, the innermost first. */
export function callsAround(carrier: Carrier): Call[] {
  const calls = [];
  for (let link: Carrier | undefined = carrier; link; link = link.outer) if (link.call) calls.push(link.call);
  return calls;
}
