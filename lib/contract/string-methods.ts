/** Gives a kind of `Markup` the methods of a string, for a user's own filters and helpers, which expect one. */
export function addStringMethods(prototype: object): void {
  for (const [name, method] of Object.entries(Object.getOwnPropertyDescriptors(String.prototype))) {
    if (typeof method.value === 'function' && !(name in prototype)) {
      Object.defineProperty(prototype, name, method);
    }
  }
}

/**
 * To extend `String` makes V8 keep its prototype as a dictionary, which halves the speed of string methods
 * in the whole program. A loop over the keys of a string object turns it back.
 */
export function keepStringsFast(): void {
  for (const key in Object('')) void key;
}
