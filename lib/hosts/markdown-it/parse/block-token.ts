import type { Token } from '../internals.js';

type BlockTokenClass = new (type: string, nesting: number, level: number) => Token;

const classes = /* @__PURE__ */ new WeakMap<object, BlockTokenClass>();

/**
 * Makes tokens with the fields and methods of markdown-it's own. In version 15 its constructor defines each
 * field through a helper, which takes thirty times as long.
 */
export function blockTokenClass(Own: { prototype: object }): BlockTokenClass {
  if (classes.has(Own)) return classes.get(Own)!;
  function BlockToken(this: Record<string, unknown>, type: string, nesting: number, level: number) {
    this.type = type;
    this.nesting = nesting;
    this.level = level;
    this.block = true;
    this.hidden = false;
    this.tag = this.content = this.markup = this.info = '';
    this.attrs = this.map = this.children = this.meta = null;
  }
  BlockToken.prototype = Own.prototype;
  return classes.set(Own, BlockToken as unknown as BlockTokenClass).get(Own)!;
}
