import { isClass } from './kinds.js';

const builtIn = new WeakMap<object, boolean>();

/** An inherited getter's value, or a method of one of the program's own classes. */
export function inheritedMember(object: object, key: string): unknown {
  if (!(key in object)) return undefined;
  let holder: object | null = object;
  while (holder && !Object.hasOwn(holder, key)) holder = Object.getPrototypeOf(holder);
  // `Object.prototype` has nothing for a template, least of all what has polluted it.
  if (holder && !Object.getPrototypeOf(holder) && isBuiltIn(holder)) return undefined;
  // A typed array's `buffer` may hold the bytes of other values.
  if (ArrayBuffer.isView(object) && holder && isBuiltIn(holder)) return undefined;
  const member = (object as Record<string, unknown>)[key];
  return typeof member === 'function' && holder && isBuiltIn(holder) ? undefined : member;
}

function isBuiltIn(prototype: object): boolean {
  let known = builtIn.get(prototype);
  if (known === undefined) builtIn.set(prototype, (known = belongsToRuntime(prototype)));
  return known;
}

function belongsToRuntime(prototype: object): boolean {
  const type = ownValue(prototype, 'constructor');
  // Node's emitters, streams, sockets and servers are older than `class`, and a program's own are not.
  if (!isClass(type) && isEmitter(prototype)) return true;
  // The prototype of an iterator or a generator has no class.
  if (typeof type !== 'function') return isNative(ownValue(prototype, 'next'));
  // Node writes some of its globals, such as `Buffer` and `URL`, in JavaScript.
  const isGlobal = !Object.prototype.propertyIsEnumerable.call(globalThis, type.name);
  return isNative(type) || (isGlobal && Reflect.get(globalThis, type.name) === type);
}

/** By its name, since the engine can't import `node:events`. */
function isEmitter(prototype: object | null): boolean {
  if (!prototype) return false;
  const type = ownValue(prototype, 'constructor');
  return (
    (typeof type === 'function' && type.name === 'EventEmitter') ||
    isEmitter(Object.getPrototypeOf(prototype))
  );
}

function ownValue(object: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

function isNative(value: unknown): boolean {
  return (
    typeof value === 'function' && /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(value))
  );
}
