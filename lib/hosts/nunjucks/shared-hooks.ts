// The two things that an environment gives no way to reach. They go on the prototypes of its copy of
// Nunjucks, once, and do nothing by themselves: other environments run Nunjucks' own code.
import { recogniseSafeStrings } from '../../adapter.js';
import type { Compiler, Extension, Nodes, Runtime, Template, TemplateClass } from './internals.js';
import type { RenderArguments } from './render/render-template.js';

const HOOKED = Symbol.for('easytag.nunjucks.hooked');

export interface RenderHook extends Extension {
  render(template: Template, render: Template['render'], args: RenderArguments): unknown;
}

/** Only `Template.render` knows whether a render has a callback, and so whether a tag may wait. */
export function hookTemplates({ prototype }: TemplateClass, { SafeString }: Runtime): void {
  if (HOOKED in prototype) return;
  Object.defineProperty(prototype, HOOKED, { value: true });
  const { render } = prototype as Template;
  (prototype as Template).render = function (this: Template, ...args) {
    const hook = this.env.extensions?.easytag as RenderHook | undefined;
    return hook ? hook.render(this, render, args) : render.apply(this, args);
  };
  recogniseSafeStrings((value) => value instanceof SafeString);
}

/** A node that is given the compiler, which alone knows the template's name. */
export function compilerVisitor(nodes: Nodes, visit: (compiler: Compiler) => void): object {
  // Nodes and the compiler have one base class, and the compiler picks a method by a node's `typename`.
  const base = Object.getPrototypeOf(nodes.Node.prototype) as object;
  if (!('compileEasyTag' in base)) {
    Object.defineProperty(base, 'compileEasyTag', {
      value(this: Compiler, node: { visit: typeof visit }) {
        node.visit(this);
      },
    });
  }
  return { typename: 'EasyTag', visit };
}
