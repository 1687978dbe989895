import { TemplateError } from '../errors/errors.js';
import { findTemplateError, isStackOverflow } from '../errors/failure.js';
import type { Call } from './call.js';
import { withoutWaiting, type Carrier } from './carrier.js';
import type { Pass } from './passes.js';

declare global {
  // Our types name it, and must compile in a project that has neither the DOM's types nor Node's.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface AbortSignal {}
}

/** All that belongs to one top-level render. The core owns it, and hosts only carry it. */
export class Render {
  /** What the caller gave the host. */
  data: object | undefined;
  /** What each `servicesFor` has returned. The passes of one parallel render share this map. */
  ownServices: Map<unknown, object | undefined> | undefined;
  /** The links at which a tag's built-in template has joined this render, each with that tag's call. */
  invitations: WeakMap<Carrier, Call> | undefined;
  /** The call whose code is running at this moment. There is none just after a wait. */
  running: Call | undefined;
  /** Whether a body has waited. Until then no data can hold a pending rendering of this render. */
  hasWaited = false;
  /** A limit that was passed. Every later call fails with it, or a wide recursion would go on for ages. */
  fatalError: unknown;
  /** Set while this render is a pass of a parallel one. */
  pass: Pass | undefined;
  private controller: AbortController | undefined;
  private context: Map<unknown, unknown> | undefined;
  private states: Map<unknown, unknown> | undefined;
  /** What the host threw, by the error that handlers were given for it. */
  private hostErrors: Map<unknown, unknown> | undefined;

  get renderContext(): Map<unknown, unknown> {
    return (this.context ??= new Map());
  }

  /** Aborts when the render fails. */
  get signal(): AbortSignal {
    return this.pass?.signal ?? (this.controller ??= new AbortController()).signal;
  }

  abort(error: unknown): void {
    this.controller?.abort(error);
    this.controller = undefined;
  }

  /** The state that the core keeps under `key`. Unlike `renderContext`, no tag can list or clear it. */
  state<T>(key: unknown, init: () => T): T {
    const states = (this.states ??= new Map());
    if (!states.has(key)) states.set(key, init());
    return states.get(key) as T;
  }

  /** A render that goes on from this one's state, and leaves this one as it is. */
  fork(): Render {
    const fork = new Render();
    const copies = new Map<object, unknown>();
    fork.ownServices = this.ownServices;
    fork.context = copyState(this.context, copies) as typeof this.context;
    // What is kept under an object is the services, which must stay the same objects and are found again.
    const states = [...(this.states ?? [])].filter(([key]) => typeof key !== 'object');
    fork.states = copyState(new Map(states), copies) as typeof this.states;
    return fork;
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

/** Copies Maps, Sets, arrays and plain objects. It stops at a depth, since a state may lead to all of a site's data. */
function copyState(value: unknown, copies: Map<object, unknown>, depth = 4): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth === 0 || copies.has(value)) return copies.get(value) ?? value;
  const copyPart = (part: unknown) => copyState(part, copies, depth - 1);
  let copy: unknown = value;
  if (value.constructor === Map) {
    copy = new Map([...(value as Map<unknown, unknown>)].map(([key, part]) => [key, copyPart(part)]));
  } else if (value.constructor === Set) copy = new Set(value as Set<unknown>);
  else if (Array.isArray(value)) copy = value.map(copyPart);
  else if (isPlain(value)) {
    const properties = Object.getOwnPropertyDescriptors(value);
    for (const property of Object.values(properties)) {
      if ('value' in property) property.value = copyPart(property.value);
    }
    copy = Object.create(Object.getPrototypeOf(value) as object | null, properties);
  }
  copies.set(value, copy);
  return copy;
}

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/**
 * Data that holds a render under this key belongs to that render. The key is a plain string, because
 * hosts drop symbols and hidden keys.
 */
const RENDER_KEY = '__easytag';

/** It is a function, so that no JSON can pass for one, and no host that merges data takes it apart. */
type Ticket = (() => string) & {
  readonly render: Render;
  readonly copy: object;
  readonly original: object;
  readonly outer: Carrier | undefined;
};

/** A copy of `data` that makes a host's render a part of `render`. With `outer` it runs inside that place, as an include does. */
export function joining<Data extends object>(render: Render, data: Data, outer?: Carrier): Data {
  const copy = copyWithout(data, RENDER_KEY);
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
  if (ticket && data === ticket.copy && !(render.pass && isPlain(ticket.original))) {
    own = ticket.original as Data;
  }
  if (ticketIn(own)) own = copyWithout(own!, RENDER_KEY);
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
  return { cannotWait, render, outer: undefined, depth: 0, call: undefined };
}

function ticketIn(data: unknown): Ticket | undefined {
  if (typeof data !== 'object' || data === null || !Object.hasOwn(data, RENDER_KEY)) return undefined;
  const ticket: unknown = Reflect.get(data, RENDER_KEY);
  return typeof ticket === 'function' && 'render' in ticket ? (ticket as Ticket) : undefined;
}

/** Getters stay getters, since reading one may be work that the template never asks for. */
function copyWithout<Data extends object>(data: Data, key: string): Data {
  if (data instanceof Map) return new Map(data) as Data;
  const properties: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(data);
  delete properties[key];
  return Object.create(Object.getPrototypeOf(data) as object | null, properties) as Data;
}
