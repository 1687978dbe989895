// How a component is drawn from a template.
import { fromHost, isMarkup, isPending, type Rendering } from '../markup/rendering.js';
import type { Call, HostJob } from '../run/call.js';
import { addCsrfToken, addShared } from '../run/request.js';
import { templateJob } from '../run/templates.js';
import type { CompiledTemplate, Variables } from '../tag/context.js';
import { noteCaller } from './callers.js';
import { IS_BASE } from './uid.js';

/** On a class whose view does no more than render a template: that view. */
export const FROM_TEMPLATE: unique symbol = Symbol.for('easytag.fromTemplate');

/** Renders a class's `static template`. */
export function renderOwnTemplate(
  call: Call,
  template: string | CompiledTemplate,
  data: Variables,
): Rendering {
  const job = templateJob(call, template);
  return renderOwn(call, data, (variables) => {
    const html = job(variables, call);
    const trim = (settled: string) => withoutFinalNewline(settled, variables);
    return typeof html === 'string' ? trim(html) : html.then(trim);
  });
}

/** Runs `job` with `data`, which it takes over, and with what every template of a component sees. */
export function renderOwn(call: Call, data: Variables, job: HostJob): Rendering {
  return call.start(addShared(addCsrfToken(data, call), call, call.site.settings), (variables) => {
    try {
      const html = job(variables, call);
      return typeof html === 'string'
        ? html
        : html.then(undefined, (error) => Promise.reject(noteCaller(error, call.site)));
    } catch (error) {
      throw noteCaller(error, call.site);
    }
  });
}

/** An editor ends a file with a newline, which would be a space in the page. One that ends a printed value stays. */
export function withoutFinalNewline(html: string, data: Variables): string {
  if (!html.endsWith('\n')) return html;
  const endsOutput = (given: unknown) => {
    const value = fromHost(given);
    // A streamed body keeps its text on the rendering.
    const text = isMarkup(value) ? value.html : isPending(value) ? (value as { text?: string }).text : value;
    return typeof text === 'string' && /\S/.test(text) && html.endsWith(text);
  };
  return Object.values(data).some(endsOutput) ? html : html.slice(0, html.endsWith('\r\n') ? -2 : -1);
}

export function templateData(instance: Variables): Variables {
  const fields: Variables = {};
  for (const name of gettersOf(Object.getPrototypeOf(instance) as object)) fields[name] = instance[name];
  for (const name of Object.keys(instance)) fields[name] = instance[name];
  return fields;
}

const getters = /* @__PURE__ */ new WeakMap<object, readonly string[]>();

/** A getter is how a class derives a value for its template. Those of EasyTag and Component are left out. */
export function gettersOf(prototype: object): readonly string[] {
  if (!getters.has(prototype)) {
    if (Object.hasOwn(prototype.constructor, IS_BASE)) return [];
    const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(([, { get }]) => get);
    getters.set(prototype, [
      ...gettersOf(Object.getPrototypeOf(prototype) as object),
      ...own.map(([name]) => name),
    ]);
  }
  return getters.get(prototype)!;
}
