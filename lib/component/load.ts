import { TemplateRenderError } from '../errors/errors.js';
import type { Html } from '../markup/rendering.js';
import { primitiveKey } from '../page/load-keys.js';
import { DEADLINE, Load, Loads, type Deadline } from '../page/loads.js';
import { renderInPasses, type Pass } from '../page/passes.js';
import type { Call } from '../run/call.js';
import { callsAround } from '../run/carrier.js';
import { joining } from '../run/render.js';
import type { Variables } from '../tag/context.js';
import { isAsyncFunction } from '../tag/define.js';
import type { Parameter } from '../tag/definition.js';
import { CALL } from '../tag/instance.js';
import { checkOptions } from '../tag/names.js';
import type { Component } from './component.js';

type Instance = Component & Variables;

const ADVICE = ' Or use renderParallel, and render with the data that it gives you.';

/**
 * Renders a page so that its components' loads wait together, on any host. `render` is called once for each
 * pass, and must render with the data that it is given.
 *
 * @example
 * ```ts
 * const page = await renderParallel((data) => template(data), { products });
 * ```
 */
export function renderParallel<Output, Data extends object = Variables>(
  render: (data: Data) => Output,
  data?: Data,
  options: { signal?: AbortSignal | undefined } = {},
): Promise<Awaited<Output>> {
  checkOptions(options, ['signal'], 'renderParallel');
  return renderInPasses((pass) => render(joining(pass, data ?? ({} as Data))), { signal: options.signal });
}

/** Sets a component's `loaded`, and goes on with `next`. In a pass that has to wait, the component prints nothing. */
export function runLoad(call: Call, next: () => Html): Html {
  const pass = call.render.pass as Pass | undefined;
  const instance = call.instance as Instance;
  if (!pass && isAsyncFunction(instance.load)) call.assertCanWait('loads data', ADVICE);

  const around = callsAround(call);
  const timed = around.filter((each) => deadlineOf(each));
  const load = findOrStart(call, timed);
  pass?.met.add(load);

  const finish = () => {
    const outcome = load.outcome!;
    for (const each of timed) deadlineOf(each)?.spend(load);
    if ('error' in outcome) {
      pass?.failures.add(outcome.error);
      throw outcome.error;
    }
    Object.assign(instance, outcome.fields);
    return next();
  };
  if (load.outcome) return finish();
  if (pass && (call.cannotWait !== undefined || !around.some((each) => needsWholeBody(each, pass)))) {
    load.round = pass;
    return (pass.miss(call), '');
  }
  call.assertCanWait('loads data', ADVICE);
  return call.after(load.settled!, finish);
}

/** An async tag may await its body. And an `as` ends a pass, so a loop of them would take a pass for each row. */
function needsWholeBody({ site, instance, contents }: Call, pass: Pass): boolean {
  if (site.target !== undefined && pass.blindBefore >= 2) return true;
  // A component is handed its body only when that is whole, but its view may await a rendering of its own.
  return site.definition.component
    ? !contents && isAsyncFunction((instance as Instance).view)
    : site.definition.async;
}

function deadlineOf({ instance }: Call): Deadline | undefined {
  return (instance as { [DEADLINE]?: Deadline })[DEADLINE];
}

/** A load with a deadline may fail where the same one without would not, so it is shared only at its own place. */
function findOrStart(call: Call, timed: readonly Call[]): Load {
  const { render, site } = call;
  const pass = render.pass as Pass | undefined;
  const loads = (render.loads ??= new Loads()) as Loads;
  const { tagClass, opening } = site.definition;
  const others = new Set<object>();
  const keys: Record<string, string> = {};
  let canShare = true;
  for (const parameter of opening.parameters) {
    const { name, field } = parameter;
    const value = (call.instance as Instance)[field!];
    const key = pass
      ? pass.keys.keyOf(value, { site, name }, others)
      : keyIfPrimitive(value, parameter, loads);
    if (key === undefined) canShare = false;
    else keys[name] = key;
  }
  const key = `${loads.identityOf(tagClass)}(${Object.values(keys).join()})`;
  const timedKey =
    key +
    timed.map((each) => `${loads.identityOf(each.site.stateKey)}:${deadlineOf(each)!.milliseconds}`).join();
  const [own, untimed] = canShare ? [loads.byKey.get(timedKey), loads.byKey.get(key)] : [];
  // In an ordinary render each attempt has its own time, so one that has run out of it spoils no other.
  const isSpent = !pass && timed.length > 0 && own?.outcome && 'error' in own.outcome;
  let load = (!isSpent && own) || (untimed?.outcome && untimed);
  if (!load) {
    load = new Load(loads, site, keys);
    if (canShare) loads.byKey.set(timedKey, load);
    pass?.started.push(load);
    const deadlines = timed.map((each) => deadlineOf(each)!).sort((a, b) => a.left - b.left);
    start(load, call, deadlines[0]);
  }
  pass?.keys.remember(others);
  return load;
}

/** An object may have changed since an earlier load was given it, so in an ordinary render it is never compared. */
function keyIfPrimitive(value: unknown, { kind }: Parameter, loads: Loads): string | undefined {
  const isList = (kind === 'rest' || kind === 'keywords') && Object(value) === value;
  const parts = isList ? Object.entries(value as object).flat() : [value];
  if (parts.some((part) => Object(part) === part)) return undefined;
  return `[${parts.map((part) => primitiveKey(part, loads)).join()}]`;
}

/** A load may serve many calls, so it runs on an instance of its own that has only the arguments. */
function start(load: Load, { site, instance, context }: Call, deadline: Deadline | undefined): void {
  const { name, tagClass, opening } = site.definition;
  const loader = new tagClass() as Instance;
  for (const { field } of opening.parameters) loader[field!] = (instance as Variables)[field!];
  Object.defineProperty(loader, CALL, {
    get() {
      const reason = `The load of '${name}' may depend on its arguments and the services alone, so it can't use parent or renderState. Pass what it needs as an argument.`;
      throw new TemplateRenderError(reason, { code: 'not-running' });
    },
  });
  const before = { ...loader };
  const run = () =>
    loader.load!({
      services: context.services,
      get signal() {
        return load.signal;
      },
    });
  const toFields = (loaded: unknown) => {
    const assigned = Object.entries(loader).filter(([field, value]) => !Object.is(value, before[field]));
    return { ...Object.fromEntries(assigned), loaded };
  };
  load.start(run, toFields, deadline);
}
