import { TemplateRenderError } from '../errors/errors.js';
import { fromHost, isMarkup, isThenable } from './rendering.js';

/** Whether a value is an object with no text of its own, as a Date, a URL and `Markup` have. */
export function isRecord(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  if (isMarkup(fromHost(value))) return false;
  return typeof value.toString !== 'function' || /^\[object \w+]$/.test(String(value));
}

/** The keys and values of an object or a Map. */
export function entriesOf(source: object | null | undefined): [string, unknown][] {
  if (source instanceof Map) return Array.from(source, ([key, value]) => [String(key), value]);
  return Object.entries(refusePromise(source) ?? {});
}

/** JSON that keeps what a Map or a Set holds. */
export function toJson(value: unknown): string {
  return JSON.stringify(value ?? null, toJsonValue) ?? 'null';
}

function toJsonValue(_key: string, value: unknown): unknown {
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set) return [...value];
  const known = fromHost(refusePromise(value));
  return isMarkup(known) || typeof known === 'bigint' ? String(known) : known;
}

/** A promise has no keys, so it would pass for an empty object. */
export function refusePromise<T>(value: T): T {
  if (!isThenable(value)) return value;
  throw new TemplateRenderError('A promise has no value yet. Await it first.', { code: 'pending-rendering' });
}
