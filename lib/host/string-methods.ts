/** Gives a kind of `Markup` the methods of a string, for a user's own filters and helpers, which expect one. */
export function addStringMethods(prototype: object): void {
  for (const [name, method] of Object.entries(Object.getOwnPropertyDescriptors(String.prototype))) {
    if (typeof method.value === 'function' && !(name in prototype)) {
      Object.defineProperty(prototype, name, method);
    }
  }
}
