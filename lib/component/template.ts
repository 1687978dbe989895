// How a component is drawn from a template.
import type { Rendering } from '../markup/rendering.js';
import type { Call } from '../run/call.js';
import { addCsrfToken } from '../run/request.js';
import type { CompiledTemplate, Variables } from '../tag/context.js';
import { CALL } from '../tag/instance.js';

export function renderOwnTemplate(
  call: Call,
  template: string | CompiledTemplate,
  data: Variables,
): Rendering {
  return call.context.renderTemplate(template, addCsrfToken(data, call));
}

export function templateData(instance: Variables): Variables {
  const fields: Variables = {};
  for (const name of gettersOf(Object.getPrototypeOf(instance) as object)) fields[name] = instance[name];
  for (const name of Object.keys(instance)) fields[name] = instance[name];
  return fields;
}

const getters = /* @__PURE__ */ new WeakMap<object, readonly string[]>();

/** A getter is how a class derives a value for its template. EasyTag's own are left out. */
function gettersOf(prototype: object): readonly string[] {
  if (Object.hasOwn(prototype, CALL)) return [];
  if (!getters.has(prototype)) {
    const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(([, { get }]) => get);
    getters.set(prototype, [
      ...gettersOf(Object.getPrototypeOf(prototype) as object),
      ...own.map(([name]) => name),
    ]);
  }
  return getters.get(prototype)!;
}
