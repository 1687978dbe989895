import type { Node } from '../internals.js';

/** A node and all that is inside it. Nunjucks' own `findAll` misses `set` blocks, `case`s and more. */
export function descendants(root: Node, enters: (node: Node) => boolean = () => true): Node[] {
  const found = [root];
  for (const node of found) {
    for (const field of Object.values(node).flat() as (Partial<Node> | null | undefined)[]) {
      if (field?.typename && enters(field as Node)) found.push(field as Node);
    }
  }
  return found;
}
