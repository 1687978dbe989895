/**
 * Makes `instanceof type` true for instances from any copy of this package,
 * since a program may load both the ES module build and the CommonJS build.
 */
export function brand(type: { prototype: object }, name: string): void {
  const mark = Symbol.for(`easytag.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: { prototype: object }, value: unknown) {
      if (typeof value !== 'object' || value === null) return false;
      return this === type ? mark in value : Object.prototype.isPrototypeOf.call(this.prototype, value);
    },
  });
}
