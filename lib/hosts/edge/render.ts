import {
  endPage,
  isMarkup,
  type Carrier,
  type Host,
  type Installation,
  type Place,
  type Variables,
} from '../../adapter.js';
import { Scope, type Locals } from '../../contract/javascript/scope.js';
import {
  beginRenderOf,
  capture,
  forTemplate,
  isAbsence,
  notePrintedData,
  shownByWrapper,
} from '../../contract/javascript/host.js';
import type { RunFilter } from '../../contract/run-filter.js';
import { TemplateError, type Markup } from '../../index.js';
import { WITH_FILTERS, type CompiledTemplate, type Edge, type Hooks, type Template } from './internals.js';

/** What the scopes under one outermost tag share. */
interface Origin {
  readonly runtime: Runtime;
  readonly bodyTexts: string;
}

type EdgeScope = Scope<Origin>;

/** Edge hands `$context` to each include, component and slot, so the carrier travels in that. */
const CARRIER = Symbol.for('easytag.edge.carrier');
type EdgeContext = { [CARRIER]?: Carrier };
type Slots = { $context: EdgeContext };

type State = Variables & { $slots?: Slots };

/** What `install` has set up on one instance. */
export interface Setup {
  readonly edge: Edge;
  readonly installation: Installation;
  /** Each filter, with the global of its name that it hides. */
  readonly filters: Map<string, { run: RunFilter; hidden: unknown }>;
}

const IN_SYNC_RENDER = "Call Edge's render or renderRaw, and not renderSync or renderRawSync.";

/** A body can't be written without the line break after its tag. If that is all it has, it is empty, as a slot is. */
const captureBody = (markup: Markup) =>
  markup.html === '\n' || markup.html === '\r\n' ? '' : capture(markup);

const host: Host<EdgeScope> = {
  evaluate: (frame, index) => frame.evaluate(index),
  renderBody: (frame, index, given, carrier) =>
    frame.renderBody(index, given && forTemplate(given, carrier, captureBody), carrier),
  get: (frame, name) => frame.get(name),
  set: (frame, name, value) => frame.set(name, forTemplate(value, frame.carrier, captureBody)),
  findTemplate({ origin: { runtime } }, name) {
    try {
      return runtime.template.compileComponent(name);
    } catch (error) {
      // Only the loader can tell a template that is missing from one that can't be compiled.
      const { loader } = runtime.setup.edge;
      try {
        loader.resolve(loader.makePath(name));
      } catch (failure) {
        if (isAbsence(failure)) return failure;
      }
      throw error;
    }
  },
  renderTemplate({ origin: { runtime } }, compiled, data, carrier) {
    const { template } = runtime;
    // It runs as a component with an empty slot. `template.render` would close the render's stacks.
    const state = template.getComponentState(
      forTemplate(data, carrier, captureBody),
      { $context: {}, main: () => '' },
      {},
    );
    return (compiled as CompiledTemplate)(template, state, { [CARRIER]: carrier });
  },
};

export function startTemplate(setup: Setup): Hooks['beforeRunning'] {
  return (template, state: State, context: EdgeContext | undefined, isAsync, isPartial, name) => {
    template.easytag ??= new Runtime(setup, template, state, isAsync, name);
    // A component's slots get its carrier, unless it calls them from inside a tag of its own.
    const carrier = context?.[CARRIER];
    if (carrier && !isPartial && state.$slots?.$context) state.$slots.$context[CARRIER] = carrier;
  };
}

export const endTemplate: Hooks['afterRendering'] = (template, state, output) =>
  (template.easytag as Runtime | undefined)?.end(state, output) ?? output;

/** What generated code calls in one render, as `template.easytag`. */
class Runtime {
  private readonly carrier: Carrier;
  private origin: Origin | undefined;
  /** Where a filter has last failed. */
  private filterPlace: Place | undefined;

  constructor(
    readonly setup: Setup,
    readonly template: Template,
    private readonly state: Variables,
    isAsync: boolean,
    private readonly name: unknown,
  ) {
    this.carrier = beginRenderOf(state, true, isAsync ? undefined : IN_SYNC_RENDER);
    template.escape = escape;
    template.reThrow = reThrow;
  }

  /** Another plugin's tag may render a template with this one's `template`, which is no end of the page. */
  end(state: Variables, output: string): string {
    const name = typeof this.name === 'string' ? this.name : undefined;
    return state === this.state ? endPage(this.carrier, output, name) : output;
  }

  printed<Value>(value: Value): Value {
    if (typeof value === 'object') notePrintedData(value, this.carrier);
    return value;
  }

  /** The scope of a tag that stands in no body. */
  open(state: Variables, context: EdgeContext, bodyTexts: string, closure: Locals | undefined): EdgeScope {
    if (this.origin?.bodyTexts !== bodyTexts) this.origin = { runtime: this, bodyTexts };
    const scope = new Scope(this.origin, state, context[CARRIER] ?? this.carrier);
    scope.locals = closure;
    return scope;
  }

  /** The scope of a tag in a slot in a body. The tags around the slot's call count. */
  inSlot(body: EdgeScope, context: EdgeContext, closure: Locals | undefined): EdgeScope {
    return body.inner(closure, context[CARRIER]);
  }

  call(plan: string, frame: EdgeScope): string | Promise<string> {
    return this.setup.installation.linkJson(plan, host, frame.origin.bodyTexts).run(frame, frame.carrier);
  }

  /** The same context with another carrier. What a template assigns to it still goes to the original. */
  carrying(context: EdgeContext, carrier: Carrier): EdgeContext {
    return new Proxy(context, { get: (_, key) => (key === CARRIER ? carrier : Reflect.get(context, key)) });
  }

  /** `$slots`, for a call from the place that has `context`. A slot reads its own from its `this`. */
  slots({ $slots }: State, context: EdgeContext): Slots | undefined {
    const carrier = context[CARRIER];
    if (!carrier || !$slots?.$context || $slots.$context[CARRIER] === carrier) return $slots;
    return { ...$slots, $context: this.carrying($slots.$context, carrier) };
  }

  /** The state with the filters of one tag or mustache, whose place is given as JSON. The data hides a filter. */
  withFilters(state: Variables, names: readonly string[], json: string): Variables {
    const place = () => (this.filterPlace = (JSON.parse(json) as Place | null) ?? undefined);
    return new Proxy(state, {
      get: (_, name: string) => {
        const filter = names.includes(name) && this.setup.filters.get(name);
        if (!filter || (Object.hasOwn(state, name) && state[name] !== filter.hidden)) return state[name];
        return (value: unknown, ...args: unknown[]) =>
          forTemplate(filter.run(value, args, { carrier: this.carrier, place }), this.carrier);
      },
    });
  }

  /** Whether an error is that of a filter in Edge's own tag or mustache. */
  isFromFilter({ templateName, line, column }: TemplateError): boolean {
    const at = this.filterPlace;
    return (
      line === undefined || (line === at?.line && column === at.column && templateName === at.templateName)
    );
  }
}

// `Object.getPrototypeOf` would leave V8's optimised code, for each value that is printed.
const edgesOwn = (template: Template) => template.constructor.prototype as Template;

function escape(this: Template, value: unknown): string {
  return isMarkup(value)
    ? (this.easytag as Runtime).printed(value).html
    : edgesOwn(this).escape.call(this, value);
}

/** Edge would keep only the message of our errors. A filter is a function like any other, so its error is Edge's. */
function reThrow(this: Template, error: unknown, filename: string, line: number): never {
  if (error instanceof TypeError && error.message.startsWith(WITH_FILTERS)) {
    error.message = error.message.replace(/^\w+/, 'state');
  }
  if (!(error instanceof TemplateError)) return edgesOwn(this).reThrow.call(this, error, filename, line);
  if (!(this.easytag as Runtime).isFromFilter(error)) throw error;
  try {
    return edgesOwn(this).reThrow.call(this, new Error(error.reason), filename, line);
  } catch (wrapper) {
    throw Object.assign(wrapper as Error, shownByWrapper(error), { cause: error });
  }
}
