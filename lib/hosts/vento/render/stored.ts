// What stored templates of format 1 call, besides `additions` and `view`. Their code hands no carrier to an
// include, a layout or a function, so this file works out which body has called, or else refuses to guess.
import {
  beginRender,
  withoutWaiting,
  type Carrier,
  type Host,
  type Installation,
  type Variables,
} from '../../../adapter.js';
import { beginRenderOf } from '../../../contract/javascript/host.js';
import { Scope, type Locals } from '../../../contract/javascript/scope.js';
import { TemplateRenderError } from '../../../index.js';
import { CARRIER, type Data, type Environment, type Template } from '../internals.js';
import { IN_FUNCTION, variablesAndTemplates } from './runtime.js';

type Output = string | PromiseLike<string>;
type Origin = { readonly template: Template };

/** A template, or one rendering of a body in it, with the renderings inside it that have not ended. */
class Rendering {
  readonly inside = new Set<Rendering>();
  hasEnded = false;

  constructor(
    readonly carrier: Carrier,
    readonly outer?: Rendering,
    /** Whether an async function started it. The function's caller may go on without waiting for it. */
    readonly mayOverlap = false,
  ) {
    outer?.inside.add(this);
  }

  end(): void {
    this.hasEnded = true;
    this.outer!.inside.delete(this);
  }

  /** The rendering whose code is running now, if only one in or around this one can be. */
  innermost(): Rendering | undefined {
    if (this.hasEnded) return this.outer!.innermost();
    const [only, second] = this.inside;
    if (!only) return this;
    return second || only.mayOverlap ? undefined : only.innermost();
  }
}

/** The rendering that is known to be running, for as long as its code doesn't wait. */
let running: Rendering | undefined;

function within<Result>(rendering: Rendering, job: () => Result): Result {
  const outer = running;
  running = rendering;
  try {
    return job();
  } finally {
    running = outer;
  }
}

function refuseOverlap(): never {
  throw new TemplateRenderError(
    "This template was precompiled by an early release of EasyTag, whose code can't tell apart two bodies " +
      'or renders that overlap. Compile it again.',
    { code: 'outdated-template' },
  );
}

const RENDERING = Symbol('rendering');
type StoredData = Data & { [RENDERING]?: Rendering };

/** Vento spreads the data at each include and layout, which reads these two keys at that very place. */
function keysOf(rendering: Rendering): StoredData {
  const current = () => running ?? rendering.innermost() ?? refuseOverlap();
  return {
    get [RENDERING]() {
      return current();
    },
    get [CARRIER]() {
      return current().carrier;
    },
  };
}

function join(data: StoredData): Rendering {
  const carrier = data[CARRIER] ?? beginRenderOf(data, true, undefined, beginRender);
  const rendering = data[RENDERING]?.carrier === carrier ? data[RENDERING] : new Rendering(carrier);
  Object.defineProperties(data, Object.getOwnPropertyDescriptors(keysOf(rendering)));
  return rendering;
}

const originals = /* @__PURE__ */ new WeakMap<object, object>();

/** A Vento function, as a body reads it: its calls say that they come from that body. */
function calledFrom(rendering: Rendering, value: unknown): unknown {
  const fn = typeof value === 'function' && (originals.get(value) ?? value);
  if (!fn || !String(fn).includes('.utils.safeString(')) return value;
  const bound = new Proxy(fn as () => unknown, {
    apply: (target, self, args) =>
      within(running ?? rendering, () => Reflect.apply(target, self, args) as unknown),
  });
  originals.set(bound, fn);
  return bound;
}

/** A scope with what the stored code, and the functions below, need of it. */
interface StoredScope extends Scope<Origin> {
  /** The rendering whose text it stands in. */
  readonly rendering: Rendering;
  /** The rendering that was running when it was made. A function makes one first of all. */
  readonly caller: Rendering | undefined;
  /** For a tag: the rendering that its call runs in, and whether it stands in an async function. */
  start?: { readonly around: Rendering; readonly mayOverlap: boolean };
}

/** The scope of a function, a layout or a tag that stands in this one. */
function at(
  this: StoredScope,
  locals: Locals | undefined,
  expressions: readonly (() => unknown)[],
  bodies: readonly ((scope: StoredScope) => Output)[],
): StoredScope {
  const { rendering } = this;
  const inner = this.inner((key: string | number, value, none) => {
    if (typeof key === 'string') return locals ? locals(key, value, none) : none;
    if (key >= 0) return within(frame.start!.around, expressions[key]!);
    return renderBody(frame, bodies[~key]!, value as Variables | undefined, none as Carrier);
  });
  const frame: StoredScope = Object.assign(inner, {
    at,
    rendering,
    caller: running ?? rendering.innermost(),
  });
  return frame;
}

function renderBody(
  frame: StoredScope,
  body: (scope: StoredScope) => Output,
  given: Variables | undefined,
  carrier: Carrier,
): Output {
  const rendering = new Rendering(carrier, frame.start!.around, frame.start!.mayOverlap);
  const keys = keysOf(rendering);
  const scope = frame.inBody(given, carrier);
  const get = scope.get.bind(scope);
  const own = {
    at,
    rendering,
    caller: rendering,
    data: new Proxy(scope.data, {
      get: (data, key) => Reflect.get(Object.hasOwn(keys, key) ? keys : data, key),
    }),
    get: (name: string, data?: Variables) => calledFrom(rendering, get(name, data)),
  };
  let html: Output = '';
  try {
    html = within(rendering, () => body(Object.assign(scope, own)));
  } finally {
    if (typeof html === 'string') rendering.end();
  }
  return typeof html === 'string' ? html : Promise.resolve(html).finally(() => rendering.end());
}

/** The code of a layout looks the same as that of an async function, but its caller always waits for it. */
function hasAsyncFunction(template: Template): boolean {
  return String(template).split(/\basync\s+function\b/, 3).length > 2;
}

export function storedRuntime(env: Environment, installation: Installation) {
  const host: Host<StoredScope> = {
    ...variablesAndTemplates<Origin>(env),
    evaluate: (frame, index) => frame.evaluate(index),
    renderBody: (frame, index, given, carrier) => frame.renderBody(index, given, carrier),
  };
  function run(
    plan: string,
    frame: StoredScope,
    around: Rendering,
    mayOverlap: boolean,
    carrier = around.carrier,
  ) {
    frame.start = { around, mayOverlap };
    return installation.linkJson(plan, host).run(frame, carrier);
  }
  const callerOf = ({ outer }: StoredScope) => (outer as StoredScope).caller ?? refuseOverlap();

  return {
    join,
    enter(data: StoredData, template: Template): StoredScope {
      const rendering = join(data);
      const scope = new Scope({ template }, data, rendering.carrier);
      return Object.assign(scope, { at, rendering, caller: rendering });
    },
    run: (plan: string, frame: StoredScope) => run(plan, frame, frame.rendering, false),
    runInCaller: (plan: string, frame: StoredScope) =>
      run(plan, frame, callerOf(frame), hasAsyncFunction(frame.origin.template)),
    runInFunction: (plan: string, frame: StoredScope) =>
      run(plan, frame, callerOf(frame), false, withoutWaiting(callerOf(frame).carrier, IN_FUNCTION)),
  };
}
