import type { ChildrenDefinition } from '../tag/definition.js';

/** The list that takes the instance's own class, or else its nearest ancestor. It is -1 if none does. */
export function listFor(instance: object, lists: readonly ChildrenDefinition[]): number {
  for (let level = instance; lists.length > 0 && (level = Object.getPrototypeOf(level) as object);) {
    const index = lists.findIndex(({ tags }) => tags().some(({ tagClass }) => tagClass.prototype === level));
    if (index >= 0) return index;
  }
  return -1;
}
