// The body of a `defer` sees `renderContext` as it was when it began. Where that could give another page than one Map
// would, it fails. Entries are copied as they are used, since a page may have thousands of both keys and parts.
import { showValue } from '../errors/failure.js';
import { crossesEdge } from '../run/edge.js';
import { isPlainObject } from '../run/nested-values.js';

const SIDE: unique symbol = Symbol.for('easytag.side');

type Context = Map<unknown, unknown>;

/** A key of a side's context, as it was at a time. */
interface Entry {
  readonly time: number;
  readonly exists: boolean;
  readonly value: unknown;
  readonly outline: string | undefined;
}

/** What the sides of one render share. */
class Uses {
  /** It moves on when a side begins. */
  time = 0;
  /** For each key, the sides that have used it, each with the time of its last use. */
  readonly users = new Map<unknown, Map<Side, number>>();
  readonly writers = new Map<unknown, Side>();
}

const { get, has, set, keys } = Map.prototype;

/** The page itself, or the body of one `defer`, with its `renderContext`. */
export class Side {
  readonly path: string;
  private readonly uses: Uses;
  private readonly began: number;
  private innerSides = 0;
  /** What it has taken from the side around it. */
  private readonly given = new Map<unknown, Entry>();
  private readonly read = new Set<unknown>();
  /** What each key was before its first use at each time, for the sides inside. */
  private readonly past = new Map<unknown, Entry[]>();

  constructor(
    readonly renderContext: Context,
    private readonly outer?: Side,
  ) {
    this.uses = outer?.uses ?? new Uses();
    this.began = ++this.uses.time;
    this.path = outer ? `${outer.path}${++outer.innerSides}-` : '';
    Object.setPrototypeOf(renderContext, WatchedContext.prototype);
    (renderContext as WatchedContext)[SIDE] = this;
  }

  /** Throws if a value that it has read was changed in place while it ran, on either side. */
  checkUnchanged(): void {
    for (const key of this.read) {
      const entry = this.given.get(key);
      const outline = entry?.outline;
      if (outline !== undefined && (outlineOf(entry!.value) ?? outline) !== outline) throw changeCrosses(key);
    }
  }

  use(key: unknown, how: 'get' | 'has' | 'write'): void {
    this.take(key);
    if (how === 'get') this.read.add(key);
    if (this.innerSides > 0) {
      const past = this.past.get(key) ?? [];
      if (past.at(-1)?.time !== this.uses.time) past.push(this.entryNow(key));
      this.past.set(key, past);
    }
    // Our own tags set such a key for their body and then restore it, so each side's copy is right.
    if (typeof key !== 'symbol' || !key.description?.startsWith('easytag.')) this.check(key, how === 'write');
  }

  takeAll(): void {
    const { outer } = this;
    outer?.takeAll();
    for (const key of outer ? [...keys.call(outer.renderContext), ...outer.past.keys()] : []) this.take(key);
  }

  private take(key: unknown): void {
    if (!this.outer || this.given.has(key)) return;
    const entry = this.outer.entryAt(key, this.began);
    this.given.set(key, entry);
    if (entry.exists) set.call(this.renderContext, key, entry.value);
  }

  private entryAt(key: unknown, time: number): Entry {
    const past = this.past.get(key) ?? [];
    let [low, high] = [0, past.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (past[middle]!.time < time) low = middle + 1;
      else high = middle;
    }
    return past[low] ?? (this.take(key), this.entryNow(key));
  }

  private entryNow(key: unknown): Entry {
    const value: unknown = get.call(this.renderContext, key);
    return {
      time: this.uses.time,
      exists: has.call(this.renderContext, key),
      value,
      outline: outlineOf(value),
    };
  }

  /** A key that a body sets belongs to it and the sides inside it. Those around it may only have used it earlier. */
  private check(key: unknown, writes: boolean): void {
    const { users, writers, time } = this.uses;
    const writer = writers.get(key);
    if (writer && writer !== this && !this.sideWithin(writer)) throw changeCrosses(key);
    users.set(key, (users.get(key) ?? new Map<Side, number>()).set(this, time));
    if (!writes || !this.outer || writer === this) return;
    writers.set(key, this);
    for (const [user, usedAt] of users.get(key)!) {
      const isBefore = usedAt < (this.sideWithin(user)?.began ?? -1);
      if (user !== this && !isBefore && !user.sideWithin(this)) throw changeCrosses(key);
    }
  }

  /** If this side is inside `ancestor`, the side directly inside that one on the way. */
  private sideWithin(ancestor: Side): Side | undefined {
    return this.outer === ancestor ? this : this.outer?.sideWithin(ancestor);
  }
}

/** The side that a Map is the context of. The page's own is made at its first `defer`. */
export function sideOf(context: Context): Side {
  return (context as Partial<WatchedContext>)[SIDE] ?? new Side(context);
}

/** Tells its side of each use. The page's Map becomes one of these, since tags may hold it already. */
class WatchedContext extends Map<unknown, unknown> {
  declare [SIDE]: Side;

  override get(key: unknown): unknown {
    return (this[SIDE].use(key, 'get'), super.get(key));
  }

  override has(key: unknown): boolean {
    return (this[SIDE].use(key, 'has'), super.has(key));
  }

  override set(key: unknown, value: unknown): this {
    return (this[SIDE].use(key, 'write'), super.set(key, value));
  }

  override delete(key: unknown): boolean {
    return (this[SIDE].use(key, 'write'), super.delete(key));
  }

  override clear(): void {
    for (const key of [...this.keys()]) this.delete(key);
  }

  override get size(): number {
    return (this[SIDE].takeAll(), super.size);
  }

  static {
    // A fork of the render copies what says that it is a plain Map.
    this.prototype.constructor = Map;
    for (const name of ['keys', 'values', 'entries', 'forEach', Symbol.iterator] as const) {
      const method = Map.prototype[name] as (...args: unknown[]) => unknown;
      const value = function (this: WatchedContext, ...args: unknown[]) {
        return (this[SIDE].takeAll(), method.apply(this, args));
      };
      Object.defineProperty(this.prototype, name, { value });
    }
  }
}

/** Objects with so many keys that to look at them for each part would be slow. */
const wide = /* @__PURE__ */ new WeakSet<object>();

/** A cheap text that changes when a list grows, or a counter in an object counts. */
function outlineOf(value: unknown): string | undefined {
  if (Array.isArray(value)) return `${value.length}`;
  if (value instanceof Map || value instanceof Set) return `${value.size}`;
  if (typeof value !== 'object' || value === null || !isPlainObject(value) || wide.has(value)) {
    return undefined;
  }
  const fields = Object.values(Object.getOwnPropertyDescriptors(value));
  if (fields.length > 256) wide.add(value);
  return fields
    .map(({ value: part }) => (Object(part) === part ? (part as unknown[]).length : String(part)))
    .join();
}

function changeCrosses(key: unknown): Error {
  return crossesEdge(`A change to ${showValue(key)} in renderContext`);
}
