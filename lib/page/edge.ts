// The body of a `defer` has a copy of `renderContext`. Where that could give another page than one Map would, it fails.
import { showValue } from '../errors/failure.js';
import type { Assets } from '../markup/assets.js';
import type { Call } from '../run/call.js';
import { extend, type Carrier } from '../run/carrier.js';
import { crossesEdge, edgeAt, type Edge } from '../run/edge.js';
import { isPlainObject } from '../run/nested-values.js';

const USES = Symbol.for('easytag.contextUses');

type Context = Map<unknown, unknown>;

/** The page itself, or the body of one `defer`. */
interface Side {
  readonly outer: Side | undefined;
  /** When it began, on the clock of its `Uses`. */
  readonly began: number;
  readonly path: string;
  /** How many edges have begun directly inside it. */
  edges: number;
}

/** Which sides have used each key of one render's context, with the time of the last use, and which body has set it. */
class Uses {
  time = 0;
  readonly page: Side = { outer: undefined, began: 0, path: '', edges: 0 };
  private readonly users = new Map<unknown, Map<Side, number>>();
  private readonly writers = new Map<unknown, Side>();

  note(side: Side, key: unknown, writes: boolean): void {
    // Our own tags set such a key for their body and then restore it, so each side's copy is right.
    if (typeof key === 'symbol' && key.description?.startsWith('easytag.')) return;
    const writer = this.writers.get(key);
    if (writer && writer !== side && !childToward(side, writer)) throw changeCrosses(key);
    let users = this.users.get(key);
    if (!users) this.users.set(key, (users = new Map()));
    users.set(side, this.time);
    if (!writes || side === this.page || writer === side) return;
    this.writers.set(key, side);
    for (const [user, time] of users) {
      const isBefore = time < (childToward(side, user)?.began ?? -1);
      if (user !== side && !isBefore && !childToward(user, side)) throw changeCrosses(key);
    }
  }

  /** Makes a Map report its uses. */
  watch(context: Context, side: Side, onRead?: (key: unknown) => void): void {
    for (const method of ['get', 'has', 'set', 'delete'] as const) {
      const value = (key: unknown, entry: unknown): unknown => {
        this.note(side, key, method === 'set' || method === 'delete');
        if (method === 'get') onRead?.(key);
        return (Map.prototype[method] as Context['set']).call(context, key, entry);
      };
      Object.defineProperty(context, method, { value });
    }
    const clear = () => [...context.keys()].forEach((key) => context.delete(key));
    Object.defineProperty(context, 'clear', { value: clear });
  }
}

/** One run of the body of a `defer`. */
export class PartEdge implements Edge, Side {
  readonly carrier: Carrier;
  readonly outer: Side;
  readonly began: number;
  readonly path: string;
  edges = 0;
  readonly renderContext: Context;
  assets: Assets | undefined;
  /** The values that it was given and that could be changed in place, each with its outline at the time. */
  private readonly given = new Map<unknown, { value: unknown; outline: string; isRead?: true }>();

  constructor(
    around: Carrier,
    readonly contents: object | undefined,
    /** Set if it runs beside the page: the components with assets in whose own templates it stands. */
    readonly wrappers: readonly Call[] | undefined,
  ) {
    const { render } = around;
    const uses = render.state(USES, () => new Uses());
    if (!render.sides) uses.watch(render.renderContext, uses.page);
    render.sides ??= new WeakMap();
    const outer = edgeAt(around) as PartEdge | undefined;
    this.outer = outer ?? uses.page;
    this.path = `${this.outer.path}${++this.outer.edges}-`;
    this.began = ++uses.time;
    this.renderContext = new Map((outer ?? render).renderContext);
    for (const [key, value] of this.renderContext) {
      const outline = outlineOf(value);
      if (outline !== undefined) this.given.set(key, { value, outline });
    }
    uses.watch(this.renderContext, this, (key) => Object.assign(this.given.get(key) ?? {}, { isRead: true }));
    this.carrier = { ...extend(around, undefined), edge: this };
  }

  /** Throws if a value that the body has read was changed in place while it ran, on either side. */
  checkUnchanged(): void {
    for (const [key, { value, outline, isRead }] of this.given) {
      if (isRead && outlineOf(value) !== outline) throw changeCrosses(key);
    }
  }
}

/** If `side` is inside `ancestor`, the side directly inside that one on the way. */
function childToward(side: Side, ancestor: Side): Side | undefined {
  let child: Side | undefined = side;
  while (child && child.outer !== ancestor) child = child.outer;
  return child;
}

/** A cheap text that changes when a list grows, or a counter in an object counts. */
function outlineOf(value: unknown): string | undefined {
  if (Array.isArray(value)) return `${value.length}`;
  if (value instanceof Map || value instanceof Set) return `${value.size}`;
  if (typeof value !== 'object' || value === null || !isPlainObject(value)) return undefined;
  const outline = (part: unknown) => (Object(part) === part ? (part as unknown[]).length : String(part));
  return Object.values(Object.getOwnPropertyDescriptors(value))
    .map(({ value }) => outline(value))
    .join();
}

function changeCrosses(key: unknown): Error {
  return crossesEdge(`A change to ${showValue(key)} in renderContext`);
}
