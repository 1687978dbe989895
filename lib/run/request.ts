// What tags and filters know of the request that a render serves: its services and its shared variables.
import { TagDefinitionError, TemplateRenderError } from '../errors/errors.js';
import { placedFailure } from '../errors/failure.js';
import type { InstallOptions } from './host.js';
import { isThenable } from '../markup/rendering.js';
import { extend, type Carrier } from './carrier.js';
import { renderContextAt } from './edge.js';
import type { Call } from './call.js';
import type { Context, Services, Variables } from '../tag/context.js';
import type { Render } from './render.js';

/** A filter's view of the render. */
export type FilterContext = Pick<Context, 'services' | 'renderContext' | 'autoescape'>;

const OPTION_TYPES = {
  servicesFor: ['function', "a function of a render's data"],
  nonce: ['function', "a function of a render's data, since each response needs its own"],
  assetUrl: ['string', "an address, such as '/assets/'"],
  assets: ['boolean', 'true or false'],
  onError: ['function', 'a function'],
} as const;

export function checkRequestOptions(options: InstallOptions): void {
  const { shared = [] } = options;
  if (!Array.isArray(shared) || shared.some((name) => typeof name !== 'string')) {
    throw new TagDefinitionError(
      "The option 'shared' must be a list of names, such as ['user'].",
      'bad-option',
    );
  }
  for (const [name, [type, kind]] of Object.entries(OPTION_TYPES)) {
    const value = options[name as keyof InstallOptions];
    if (value === undefined || typeof value === type) continue;
    throw new TagDefinitionError(`The option '${name}' must be ${kind}.`, 'bad-option');
  }
}

/** What a filter with `takesContext` gets first. */
export function filterContext(carrier: Carrier, options: InstallOptions, autoescape: boolean): FilterContext {
  return {
    autoescape,
    renderContext: renderContextAt(carrier),
    get services() {
      return servicesAt(carrier, options);
    },
  };
}

/** The services of a tag or a filter that was installed with `options`. */
export function servicesAt(carrier: Carrier, options: InstallOptions): Services {
  const chosen = optionsAt(carrier, options, bringsServices);
  const { services = {}, servicesFor } = chosen;
  if (!servicesFor) return services;
  const { render } = carrier;
  return render.state(chosen, () => {
    const own = ownServices(render, servicesFor);
    if (own === undefined || !bringsServices({ services })) return own ?? services;
    return overlay(own, services);
  });
}

/** Either may be an instance with private fields, so each keeps its own methods and getters. */
function overlay(top: object, base: object): Services {
  const holderOf = (key: PropertyKey) =>
    key in top && (Object.hasOwn(top, key) || !(key in Object.prototype)) ? top : base;
  const read = (key: PropertyKey): unknown => {
    const holder = holderOf(key);
    const value: unknown = Reflect.get(holder, key);
    return typeof value === 'function' && !Object.hasOwn(holder, key) && key !== 'constructor'
      ? value.bind(holder)
      : value;
  };
  return new Proxy(
    {},
    {
      get: (_, key) => read(key),
      set: (_, key, value) => Reflect.set(top, key, value),
      has: (_, key) => key in top || key in base,
      ownKeys: () => [...new Set([...Object.keys(base), ...Object.keys(top)])],
      getOwnPropertyDescriptor: (_, key) =>
        Object.hasOwn(holderOf(key), key)
          ? { get: () => read(key), enumerable: true, configurable: true }
          : undefined,
    },
  );
}

/** As in Django, since a form in a tag's own template would otherwise lose its token with no error. */
export function addCsrfToken(data: Variables, { context, render }: Call): Variables {
  const token = context.get('csrf_token') ?? variableOf(render, 'csrf_token');
  if (token !== undefined && !Object.hasOwn(data, 'csrf_token')) data.csrf_token = token;
  return data;
}

/** Adds the shared variables to the data of a tag's template. A key that the data has hides one. */
export function addShared(data: Variables, carrier: Carrier, options: InstallOptions): Variables {
  const { shared } = optionsAt(carrier, options, shares);
  if (shared === undefined) return data;
  for (const name of shared) {
    const value = Object.hasOwn(data, name) ? undefined : variableOf(carrier.render, name);
    if (value !== undefined) data[name] = value;
  }
  return data;
}

function shares({ shared }: InstallOptions): boolean {
  return shared !== undefined;
}

/** A variable of the render's own data, whatever its templates have assigned since. */
export function variableOf({ data }: Render, name: string): unknown {
  if (data instanceof Map) return data.get(name);
  const value = (data as Variables | undefined)?.[name];
  return value !== undefined && name in Object.prototype && !Object.hasOwn(data!, name) ? undefined : value;
}

/** The carrier for a built-in template that `call` renders. Its tags may use the options of that call. */
export function invite(call: Call): Carrier {
  return extend(call, undefined, call.cannotWait, call);
}

/** Tags in a pack's template were compiled without the application's options, so they use the calling tag's. */
export function optionsAt(
  carrier: Carrier,
  own: InstallOptions,
  suffices: (options: InstallOptions) => boolean,
): InstallOptions {
  if (suffices(own)) return own;
  for (let link: Carrier | undefined = carrier; link; link = link.outer) {
    const options = link.lender?.site.settings;
    if (options && suffices(options)) return options;
  }
  return own;
}

function bringsServices({ services = {}, servicesFor }: InstallOptions): boolean {
  const isBare = Object.getPrototypeOf(services) === Object.prototype && Object.keys(services).length === 0;
  return servicesFor !== undefined || !isBare;
}

function ownServices(render: Render, servicesFor: NonNullable<InstallOptions['servicesFor']>) {
  const known = (render.ownServices ??= new Map());
  try {
    if (!known.has(servicesFor)) {
      known.set(servicesFor, servicesFor((render.data ?? {}) as Variables) ?? undefined);
    }
  } catch (error) {
    throw placedFailure(error, 'servicesFor', undefined);
  }
  const services = known.get(servicesFor) as object | undefined;
  if (!isThenable(services)) return services;
  services.then(undefined, () => {});
  throw new TemplateRenderError(
    "servicesFor returned a promise, and can't wait. Return an object, and put the promise in it.",
    { code: 'bad-option' },
  );
}
