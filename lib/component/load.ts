import { TemplateRenderError } from '../errors/errors.js';
import { fromHost, isMarkup, isThenable, type Html } from '../markup/rendering.js';
import type { Call } from '../run/call.js';
import type { Variables } from '../tag/context.js';
import { isPlainData } from '../run/nested-values.js';
import { Loads, renderInPasses, type Load, type Pass } from '../page/passes.js';
import { joining } from '../run/render.js';
import { isAsyncFunction } from '../tag/define.js';
import { CALL } from '../tag/instance.js';
import type { Component } from './component.js';

const LOADS = Symbol.for('easytag.component.loads');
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
  return renderInPasses((pass) => render(joining(pass, data ?? ({} as Data))), { signal: options.signal });
}

/** Sets a component's `loaded`, and goes on with `next`. In a pass that has to wait, the component prints nothing. */
export function runLoad(call: Call, next: () => Html): Html {
  const pass = call.render.pass as Pass | undefined;
  const loads = pass?.loads ?? call.render.state(LOADS, () => new Loads());
  const instance = call.instance as Component & Variables;
  if (!pass && isAsyncFunction(instance.load)) call.assertCanWait('loads data', ADVICE);

  const { tagClass, opening } = call.site.definition;
  const keys = Object.fromEntries(
    opening.parameters.map(({ name, field }) => [name, keyOf(instance[field!], loads)]),
  );
  const key = `${identityOf(tagClass, loads)}(${Object.values(keys).join()})`;
  let load = loads.byKey.get(key);
  if (!load && !pass?.isBlind) {
    loads.byKey.set(key, (load = start(call, keys)));
    pass?.started.push(load);
  }
  if (load) pass?.met.add(load);

  const finish = () => {
    const outcome = load!.outcome!;
    if ('error' in outcome) {
      pass?.fail(load!, outcome.error);
      throw outcome.error;
    }
    Object.assign(instance, outcome.fields);
    return next();
  };
  if (load?.outcome) return finish();
  if (pass) return (pass.miss(call), '');
  call.assertCanWait('loads data', ADVICE);
  return call.after(load!.settled!, finish);
}

/** A load serves every call with the same arguments, so it runs on an instance of its own that has only those. */
function start({ site, instance, context, render }: Call, keys: Load['keys']): Load {
  const { name, tagClass, opening } = site.definition;
  const loader = new tagClass() as Component & Variables;
  for (const { field } of opening.parameters) loader[field!] = (instance as Variables)[field!];
  Object.defineProperty(loader, CALL, {
    get() {
      const reason = `The load of '${name}' may depend on its arguments and the services alone, so it can't use parent or renderState. Pass what it needs as an argument.`;
      throw new TemplateRenderError(reason, { code: 'not-running' });
    },
  });
  const before = { ...loader };
  const load: Load = { site, keys, settled: undefined, outcome: undefined };
  const fail = (error: unknown) => void (load.outcome = { error });
  const succeed = (loaded: unknown) => {
    const assigned = Object.entries(loader).filter(([field, value]) => !Object.is(value, before[field]));
    load.outcome = { fields: { ...Object.fromEntries(assigned), loaded } };
  };
  try {
    const result = loader.load!({ services: context.services, signal: render.signal });
    if (isThenable(result)) load.settled = Promise.resolve(result).then(succeed, fail);
    else succeed(result);
  } catch (error) {
    fail(error);
  }
  return load;
}

/** Text that is equal for equal values. Plain objects, arrays, Dates and `Markup` count by their content. */
function keyOf(given: unknown, loads: Loads, seen = new Map<object, string>()): string {
  const value = fromHost(given);
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Object(value) !== value) return typeof value === 'symbol' ? identityOf(value, loads) : String(value);
  if (isMarkup(value)) return `html${JSON.stringify(value.html)}`;
  if (value instanceof Date) return `date${value.getTime()}`;
  const object = value as object;
  if (seen.has(object)) return seen.get(object)!;
  const isList = Array.isArray(object);
  const known = isList ? loads.longLists.get(object) : undefined;
  if (
    isList &&
    known?.items.length === object.length &&
    known.items.every((item, at) => item === object[at])
  ) {
    return known.key;
  }
  const entries = isList || isPlainData(object) ? Object.entries(object) : undefined;
  if (!entries) return identityOf(object, loads);

  // This stands for the object where a cycle leads back to it.
  seen.set(object, `^${seen.size}`);
  const parts = entries.map(([name, part]) => `${JSON.stringify(name)}:${keyOf(part, loads, seen)}`);
  const content = isList ? `[${parts.join()}]` : `{${parts.sort().join()}}`;
  const key = identityOf(content, loads);
  seen.set(object, key);
  // A page may give one long list to every component.
  if (isList && object.length > 256) loads.longLists.set(object, { items: [...object], key });
  return key;
}

function identityOf(value: unknown, { identities }: Loads): string {
  if (!identities.has(value)) identities.set(value, identities.size);
  return `#${identities.get(value)}`;
}
