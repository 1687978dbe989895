import {
  beginPage,
  beginRender,
  endPage,
  withoutWaiting,
  type FilterDefinition,
  type Host,
  type Installation,
  type Place,
} from '../../../adapter.js';
import { Scope, type Locals } from '../../../contract/javascript/scope.js';
import { isAsyncFunction } from '../../../contract/internal.js';
import {
  beginRenderOf,
  forTemplate,
  isAbsence,
  notePrintedData,
  plainName,
} from '../../../contract/javascript/host.js';
import type { RunFilter } from '../../../contract/run-filter.js';
import { CARRIER, type Data, type Environment, type Template } from '../internals.js';
import { Caller } from './caller.js';

/** One run of one template. */
interface TemplateRun {
  readonly template: Template;
  readonly bodyTexts: string | undefined;
  readonly isTopLevel: boolean;
}

type VentoScope = Scope<TemplateRun>;

export const IN_FUNCTION = "It stands in a 'function'. Make that an 'async function', and 'await' its calls.";

/** The part of the host that knows how Vento assigns, and how it finds and runs a template. */
export function variablesAndTemplates<Origin extends { readonly template: Template }>(
  env: Environment,
): Omit<Host<Scope<Origin>>, 'evaluate' | 'renderBody'> {
  return {
    get: (frame, name) => frame.get(name),
    set(frame, name, given) {
      const value = forTemplate(given, frame.carrier);
      frame.set(name, value);
      // Vento's `set` assigns to the data too, for includes.
      if (name !== '__proto__') frame.data[name] = value;
    },
    isTemplate: (template) => typeof template === 'function',
    async findTemplate({ origin: { template } }, name) {
      try {
        return await env.load(name, template.path);
      } catch (error) {
        // Only the loader can tell a template that is missing from one that can't be compiled.
        const { loader } = env.options;
        try {
          await loader.load(loader.resolve(template.path ?? '', name).replace(/[?#].*/s, ''));
        } catch (failure) {
          if (isAbsence(failure)) return failure;
        }
        throw error;
      }
    },
    renderTemplate: async (_, template, data, carrier) =>
      (await (template as Template)({ ...forTemplate(data, carrier), [CARRIER]: carrier })).content,
  };
}

/** What generated code calls, as `__env.utils.easytag`. Precompiled templates rely on each of its members. */
export function createRuntime(env: Environment, installation: Installation) {
  const caller = new Caller();
  const ended = new WeakSet<object>();
  const host: Host<VentoScope> = {
    ...variablesAndTemplates<TemplateRun>(env),
    evaluate(frame, index) {
      if (!caller.isNeeded) return frame.evaluate(index);
      const outer = caller.carrier;
      caller.carrier = frame.carrier;
      try {
        return frame.evaluate(index);
      } finally {
        caller.carrier = outer;
      }
    },
    renderBody(frame, index, given, carrier) {
      const scope = given && forTemplate(given, carrier);
      if (!caller.isNeeded) return frame.renderBody(index, scope, carrier);
      const outer = caller.carrier;
      caller.carrier = carrier;
      try {
        return frame.renderBody(index, scope, carrier);
      } finally {
        caller.carrier = outer;
      }
    },
  };

  const opener =
    (begin: typeof beginRender) =>
    (data: Data, template: Template, mayAssign: boolean, bodyTexts?: string): VentoScope => {
      const isTopLevel = !data[CARRIER];
      const carrier = (data[CARRIER] ??= beginRenderOf(data, mayAssign, undefined, begin));
      return new Scope<TemplateRun>({ template, bodyTexts, isTopLevel }, data, carrier);
    };

  return {
    /** The scope of a template, whose code calls `end`. */
    begin: opener(beginPage),
    end({ origin, carrier }: VentoScope, result: { content: unknown }): void {
      if (!origin.isTopLevel || typeof result.content !== 'string') return;
      result.content = endPage(carrier, result.content, origin.template.path);
    },
    /** The same as `begin`, for stored code that shows no end. */
    open: opener(beginRender),
    /** Every value that a template prints passes through here. */
    printed(data: Data | undefined, value: unknown): unknown {
      if (typeof value === 'object') notePrintedData(value, data?.[CARRIER]);
      return value;
    },
    /** Ends a template that exports. Its functions may outlive the render. */
    close({ origin, carrier }: VentoScope): void {
      if (origin.isTopLevel) ended.add(carrier.render);
    },
    call: (plan: string, frame: VentoScope) =>
      installation.linkJson(plan, host, frame.origin.bodyTexts).run(frame, frame.carrier),
    /** Stands for `env.run`. */
    include({ carrier }: VentoScope, file: string, data: Data | undefined, from?: string, position?: number) {
      const carrying = data?.[CARRIER] === carrier ? data : { ...data, [CARRIER]: carrier };
      return env.run(plainName(file), carrying, from, position);
    },

    /** Says that a template has a function which needs its caller's carrier. */
    followCalls: () => void (caller.isNeeded = true),
    followsCalls: () => caller.isNeeded,
    resuming: (scope: VentoScope | false, value: unknown) =>
      scope ? caller.resuming(scope.carrier, value) : value,
    /** The scope of a function. If no template has called it, the tags around its text count. */
    called(around: VentoScope, locals: Locals | undefined, canWait: boolean): VentoScope {
      const { render } = around.carrier;
      const carrier =
        caller.carrier ?? (ended.has(render) ? beginRender(render.data).carrier : around.carrier);
      return around.inner(locals, canWait ? carrier : withoutWaiting(carrier, IN_FUNCTION));
    },

    /** For strict mode: the undeclared variables that tags add to the data, as an object for `with`. */
    additions(data: Data, declared: readonly string[] = []): object {
      const initial = new Set([...Object.keys(data), ...declared]);
      return new Proxy(data, {
        has: (_, name: string) => Object.hasOwn(data, name) && !initial.has(name) && !name.startsWith('__'),
      });
    },
    /** For strict mode: a body's variables. It hides none of the generated code's own names. */
    view: (scope: Scope<object>) =>
      scope.view(
        (name) =>
          !name.startsWith('__') && (Object.hasOwn(scope.data, name) || scope.get(name) !== undefined),
      ),
  };
}

/** A filter's `this`. Generated code adds the scope, and the place as JSON. */
interface FilterThis {
  readonly data?: Data;
  readonly __scope?: VentoScope;
  readonly __place?: string;
}

const carrierIn = (self: FilterThis | undefined) => self?.__scope?.carrier ?? self?.data?.[CARRIER];

export function ventoFilter({ fn }: FilterDefinition, run: RunFilter): Environment['filters'][string] {
  function filter(this: FilterThis | undefined, value: unknown, ...args: unknown[]): unknown {
    const carrier = carrierIn(this);
    const place = () => JSON.parse(this?.__place ?? 'null') as Place | undefined;
    return forTemplate(run(value, args, carrier && { carrier, place }), carrier);
  }
  // Vento awaits a filter if it is an async function.
  if (!isAsyncFunction(fn)) return filter;
  return async function (this: FilterThis | undefined, ...args) {
    return forTemplate(await filter.apply(this, args), carrierIn(this));
  };
}
