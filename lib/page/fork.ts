import { isPlainObject } from '../run/nested-values.js';
import { Render } from '../run/render.js';

/** A render that goes on from the state of another, and leaves that one as it is. */
export function fork({ ownServices, context, states, owner, assets, uidSeed }: Render): Render {
  const copies = new Map<object, unknown>();
  // What is kept under an object is the services, which must stay the same objects and are found again.
  const kept = new Map([...(states ?? [])].filter(([key]) => typeof key !== 'object'));
  return Object.assign(new Render(), {
    ownServices,
    owner,
    assets,
    uidSeed,
    context: copyState(context, copies),
    states: copyState(kept, copies),
  });
}

/** Copies Maps, Sets, arrays and plain objects. It stops at a depth, since a state may lead to all of a site's data. */
function copyState(value: unknown, copies: Map<object, unknown>, depth = 4): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth === 0 || copies.has(value)) return copies.get(value) ?? value;
  const copyPart = (part: unknown) => copyState(part, copies, depth - 1);
  let copy: unknown = value;
  if (value.constructor === Map) {
    copy = new Map([...(value as Map<unknown, unknown>)].map(([key, part]) => [key, copyPart(part)]));
  } else if (value.constructor === Set) copy = new Set(value as Set<unknown>);
  else if (Array.isArray(value)) copy = value.map(copyPart);
  else if (isPlainObject(value)) {
    const properties = Object.getOwnPropertyDescriptors(value);
    for (const property of Object.values(properties)) {
      if ('value' in property) property.value = copyPart(property.value);
    }
    copy = Object.create(Object.getPrototypeOf(value) as object | null, properties);
  }
  copies.set(value, copy);
  return copy;
}
