import { isMarkup } from '../../markup/rendering.js';
import { dateAttribute, stringAttribute } from './attributes.js';
import { inheritedMember } from './inherited.js';
import { asString, entriesOf, isIterable, isObject, isValidDate } from './kinds.js';
import { toList } from './sequence.js';

type Members = Record<string, unknown>;

const { hasOwnProperty, propertyIsEnumerable } = Object.prototype;
const DELICATE_KEYS = new Set(['constructor', 'prototype', 'length', 'html']);

/**
 * One step of a lookup, and `undefined` if there is nothing that a template may see. A function is returned,
 * not called. `timeZone` is for the parts of a date, such as `year`.
 */
export function memberOf(object: unknown, key: string, timeZone?: string): unknown {
  if (isOrdinaryKey(key)) return ordinaryMember(object, key, timeZone);
  return key.startsWith('_') ? undefined : delicateMember(object, key);
}

export function isOrdinaryKey(key: string): boolean {
  return !key.startsWith('_') && !DELICATE_KEYS.has(key);
}

/** `memberOf` for a key that is known to be ordinary. */
export function ordinaryMember(object: unknown, key: string, timeZone: string | undefined): unknown {
  const isOwn = typeof object === 'object' && object !== null && hasOwnProperty.call(object, key);
  return isOwn ? (object as Members)[key] : otherMember(object, key, timeZone);
}

/** Data may use these names, but what JavaScript and `Markup` keep under them is not data. */
function delicateMember(object: unknown, key: string): unknown {
  if (key === 'length') {
    const sequence = Array.isArray(object) || ArrayBuffer.isView(object) ? object : asString(object);
    if (sequence !== undefined) return (sequence as { length?: number }).length;
  }
  if (!isObject(object) || isMarkup(object)) return undefined;
  const isLink = key === 'constructor' || key === 'prototype';
  if (!propertyIsEnumerable.call(object, key) && !(object instanceof Map && object.has(key))) {
    return isLink ? undefined : inheritedMember(object, key);
  }
  const member = object instanceof Map ? object.get(key) : (object as Members)[key];
  return isLink && typeof member === 'function' ? undefined : member;
}

function otherMember(object: unknown, key: string, timeZone: string | undefined): unknown {
  const text = asString(object);
  if (text !== undefined) return stringAttribute(text, key);
  if (typeof object === 'function') {
    // What a function has unasked, such as `caller`, is not enumerable.
    return propertyIsEnumerable.call(object, key) ? (object as unknown as Members)[key] : undefined;
  }
  if (!isObject(object)) return undefined;
  if (object instanceof Map && object.has(key)) return object.get(key);
  const inherited = inheritedMember(object, key);
  if (inherited !== undefined) return inherited;
  if (isValidDate(object)) return dateAttribute(object, key, timeZone);
  const isIndex = /^\d+$/.test(key);
  if (object instanceof Map) return isIndex ? object.get(+key) : dictView(object, key);
  if (isIterable(object)) return isIndex ? toList(object)![+key] : undefined;
  return dictView(object, key);
}

function dictView(object: object, key: string): unknown[] | undefined {
  if (key === 'items') return entriesOf(object);
  if (key === 'keys') return entriesOf(object).map((entry) => entry[0]);
  return key === 'values' ? entriesOf(object).map((entry) => entry[1]) : undefined;
}
