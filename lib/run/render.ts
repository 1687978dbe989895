import { TemplateError } from '../errors/errors.js';
import { findTemplateError, isStackOverflow } from '../errors/failure.js';
import type { Assets } from '../markup/assets.js';
import type { DroppedPass } from '../markup/rendering.js';
import type { Call } from './call.js';
import { withoutWaiting, type Carrier } from './carrier.js';
import type { Edge } from './edge.js';
import type { InstallOptions } from './host.js';
import { isPlainObject } from './nested-values.js';

declare global {
  // Our types name it, and must compile in a project that has neither the DOM's types nor Node's.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface AbortSignal {}
}

/** What a call knows of the pass that it runs in. The passes themselves are in `page/passes.ts`. */
export interface RenderPass extends DroppedPass {
  /** The same object in each pass of one parallel render. */
  readonly loads: object;
  /** The calls that have missed a load, and those around them. */
  readonly waiting: ReadonlySet<Call>;
  /** Whether a variable holds the output of a waiting call. Any later call may then be wrong, so none runs. */
  isBlind: boolean;
}

/** Who writes a render's assets at its end. See `page/page.ts`. */
export interface PageOwner {
  readonly endsWithHost: boolean;
  assetsOfBlock(call: Call, html: string): Assets | undefined;
}

/** All that belongs to one top-level render. The core owns it, and hosts only carry it. */
export class Render {
  /** What the caller gave the host. */
  data: object | undefined;
  /** What each `servicesFor` has returned. The passes of one parallel render share this map. */
  ownServices: Map<unknown, object | undefined> | undefined;
  /** The call whose code is running at this moment. There is none just after a wait. */
  running: Call | undefined;
  /** Whether a body has waited. Until then no data can hold a pending rendering of this render. */
  hasWaited = false;
  /** A limit that was passed. Every later call fails with it, or a wide recursion would go on for ages. */
  fatalError: unknown;
  /** Set while this render is a pass of a parallel one. */
  pass: RenderPass | undefined;
  /** The loads of components. The passes of one parallel render share them. */
  loads: { abort(error: unknown): void } | undefined;
  /** There is none where the host shows no end, and an asset is then printed at its first use. */
  owner: PageOwner | undefined;
  assets: Assets | undefined;
  /** The page's options, once an engine or an outermost tag with assets has shown them. */
  options: InstallOptions | undefined;
  /** Makes the ids of components repeatable, where the data has no `uidSeed`. */
  uidSeed: string | undefined;
  /** Whether its end will wait for deferred parts, and put them in their places. */
  canDefer = false;
  /** Those parts, once there is one. See `page/parts.ts`. */
  parts: { holds(html: string): boolean; fill(html: string): Promise<string> } | undefined;
  /** Once a `defer` has run: for each table of state, on which side of an edge each entry is used. */
  sides: WeakMap<object, Map<unknown, Edge | undefined>> | undefined;
  /** `renderContext` and the core's own state. Each is made when it is first needed. */
  context: Map<unknown, unknown> | undefined;
  states: Map<unknown, unknown> | undefined;
  /** What the host threw, by the error that handlers were given for it. */
  private hostErrors: Map<unknown, unknown> | undefined;

  get renderContext(): Map<unknown, unknown> {
    return (this.context ??= new Map());
  }

  /** Ends the render from outside: its loads abort, and every later call fails. */
  abort(error: unknown): void {
    this.fatalError ??= error;
    this.loads?.abort(error);
  }

  /** The state that the core keeps under `key`. Unlike `renderContext`, no tag can list or clear it. */
  state<T>(key: unknown, init: () => T): T {
    const states = (this.states ??= new Map());
    if (!states.has(key)) states.set(key, init());
    return states.get(key) as T;
  }

  /** The error that a handler sees when the host throws: ours, even where the host has wrapped it. */
  errorForHandler(thrown: unknown): unknown {
    const error = findTemplateError(thrown) ?? thrown;
    (this.hostErrors ??= new Map()).set(error, thrown);
    if (isStackOverflow(error)) this.fatalError ??= error;
    return error;
  }

  /** What the host threw, if a handler has let it through and it needs no place of ours. */
  errorForHost(error: unknown): { thrown: unknown } | undefined {
    const needsPlace = isStackOverflow(error) || (error instanceof TemplateError && error.line === undefined);
    return this.hostErrors?.has(error) && !needsPlace ? { thrown: this.hostErrors.get(error) } : undefined;
  }
}

/**
 * Data that holds a render under this key belongs to that render. The key is a plain string, because
 * hosts drop symbols and hidden keys.
 */
const RENDER_KEY = '__easytag';

/** A ticket ties data to a render. It is a function because JSON can't forge one, and hosts don't deep-merge one. */
type Ticket = (() => string) & {
  readonly render: Render;
  readonly copy: object;
  readonly original: object;
  readonly outer: Carrier | undefined;
};

/** A copy of `data` that makes a host's render a part of `render`. With `outer` it runs inside that place, as an include does. */
export function joining<Data extends object>(render: Render, data: Data, outer?: Carrier): Data {
  const copy = copyWithoutTicket(data);
  const ticket: Ticket = Object.assign(() => '', { render, copy, original: data, outer });
  return Object.assign(copy, { [RENDER_KEY]: ticket });
}

/**
 * Starts a top-level render, or joins the one that `data` belongs to. The host renders with the data that
 * this returns, and hands the carrier to its tags. A sync render says in `cannotWait` which call can wait.
 */
export function beginRender<Data extends object | undefined>(
  data: Data,
  cannotWait?: string,
): { carrier: Carrier; data: Data } {
  const ticket = ticketIn(data);
  const render = ticket?.render ?? new Render();
  let own = data;
  // A copy lacks an instance's private fields. But a host may write to plain data, so each pass gets its own.
  if (ticket && data === ticket.copy && !(render.pass && isPlainObject(ticket.original))) {
    own = ticket.original as Data;
  }
  if (ticket && ticketIn(own)) own = copyWithoutTicket(own!);
  const outer = ticket?.outer;
  if (outer) return { carrier: cannotWait ? withoutWaiting(outer, cannotWait) : outer, data: own };
  render.data = own;
  return { carrier: carrierFor(render, cannotWait), data: own };
}

/** The carrier for a render whose data the core doesn't see. `beginRender` gives tags more. */
export function startRender(cannotWait?: string): Carrier {
  return carrierFor(new Render(), cannotWait);
}

export function carrierFor(render: Render, cannotWait: string | undefined): Carrier {
  return { cannotWait, render, outer: undefined, depth: 0, call: undefined, lender: undefined };
}

function ticketIn(data: unknown): Ticket | undefined {
  if (typeof data !== 'object' || data === null || !Object.hasOwn(data, RENDER_KEY)) return undefined;
  const ticket: unknown = Reflect.get(data, RENDER_KEY);
  return typeof ticket === 'function' && 'render' in ticket ? (ticket as Ticket) : undefined;
}

/** Getters stay getters, since reading one may be work that the template never asks for. */
function copyWithoutTicket<Data extends object>(data: Data): Data {
  if (data instanceof Map) return new Map(data) as Data;
  const properties: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(data);
  delete properties[RENDER_KEY];
  return Object.create(Object.getPrototypeOf(data) as object | null, properties) as Data;
}
