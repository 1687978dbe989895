import type { Variables } from '../../tag/context.js';

/**
 * The data of a body that has a scope: `own` laid over `base`, with every assignment going to `own`.
 * A copy would take time for each variable of the render, and an object that inherits could not be spread.
 */
export function layered(own: Variables, base: Variables): Variables {
  return new Proxy(own, new Layer(base));
}

class Layer implements ProxyHandler<Variables> {
  constructor(private readonly base: Variables) {}

  get(own: Variables, key: string): unknown {
    return Object.hasOwn(own, key) ? own[key] : this.base[key];
  }

  set(own: Variables, key: string, value: unknown): boolean {
    return Reflect.set(own, key, value);
  }

  has(own: Variables, key: string): boolean {
    return key in own || key in this.base;
  }

  ownKeys(own: Variables): (string | symbol)[] {
    return [...new Set([...Reflect.ownKeys(this.base), ...Reflect.ownKeys(own)])];
  }

  getOwnPropertyDescriptor(own: Variables, key: string): PropertyDescriptor | undefined {
    return Reflect.getOwnPropertyDescriptor(Object.hasOwn(own, key) ? own : this.base, key);
  }
}
