import {
  Scope,
  startRender,
  withoutWaiting,
  type Carrier,
  type Host,
  type Installation,
  type ScopeOrigin,
  type Variables,
} from '../../adapter.js';
import type { Environment, Template } from './internals.js';

interface Origin extends ScopeOrigin {
  readonly template: Template;
}

type Frame = Scope<Origin>;

// Vento copies a template's data, with its symbols, into each include, layout and import.
const RUNNING = Symbol.for('easytag.vento.running');
type Data = Variables & { [RUNNING]?: Carrier[] };

const IN_FUNCTION = "It stands in a 'function'. Make that an 'async function', and 'await' its calls.";

/** What generated code calls, as `__env.utils.easytag`. */
export function createRuntime(env: Environment, installation: Installation) {
  const join = (data: Data) => (data[RUNNING] ??= [startRender()]);
  const host: Host<Frame> = {
    ...Scope.host<Origin>(),
    set(frame, name, value) {
      frame.set(name, value);
      // As Vento's `set` does, for includes.
      if (name !== '__proto__') frame.data[name] = value;
    },
    isTemplate: (template) => typeof template === 'function',
    renderTemplate(frame, template, variables, carrier) {
      const { running, template: caller } = frame.origin;
      const render = async (data: Data) =>
        (
          await (typeof template === 'string'
            ? env.run(template, data, caller.path)
            : (template as Template)(data))
        ).content;
      return frame.within(carrier, render, { ...variables, [RUNNING]: running });
    },
  };
  const run = (plan: string, frame: Frame, carrier: Carrier) =>
    installation.linkJson(plan, host).run(frame, carrier);

  return {
    join,
    enter(data: Data, template: Template): Frame {
      const running = join(data);
      return new Scope({ running, template }, data, running.at(-1)!);
    },
    run: (plan: string, frame: Frame) => run(plan, frame, frame.carrier),
    // The tags around a function's call count, and not those around its text.
    runInCaller: (plan: string, frame: Frame) => run(plan, frame, frame.caller),
    runInFunction: (plan: string, frame: Frame) =>
      run(plan, frame, withoutWaiting(frame.caller, IN_FUNCTION)),
    /** What is added to the data from now on, for `with`. */
    additions(data: Data) {
      const initial = new Set(Object.keys(data));
      return new Proxy(data, {
        has: (_, name: string) => Object.hasOwn(data, name) && !initial.has(name) && !name.startsWith('__'),
      });
    },
    /** A scope's variables as an object, for `with`. It hides none of the generated code's own names. */
    view: (scope: Frame) =>
      new Proxy(scope.data, {
        has: (data, name: string) =>
          !name.startsWith('__') && (Object.hasOwn(data, name) || scope.get(name) !== undefined),
        get: (_, name) => (typeof name === 'string' ? scope.get(name) : undefined),
        set: (_, name: string, value) => (scope.set(name, value), true),
      }),
  };
}
