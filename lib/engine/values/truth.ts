import { isMarkup } from '../../markup/rendering.js';
import { isPlainObject } from './kinds.js';

/** Python's truth: an empty string or collection is false. So is `NaN`, as in JavaScript. */
export function isTruthy(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return !!value;
  if (Array.isArray(value)) return value.length > 0;
  if (isMarkup(value)) return value.html !== '';
  if (value instanceof Map || value instanceof Set) return value.size > 0;
  if (ArrayBuffer.isView(value)) return value.byteLength > 0;
  if (!isPlainObject(value)) return true;
  for (const key in value) if (Object.hasOwn(value, key)) return true;
  return false;
}
