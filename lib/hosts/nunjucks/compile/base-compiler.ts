import {
  unknownVersion,
  type CallNode,
  type Compiler,
  type CompilerClass,
  type ListNode,
  type Locals,
  type MacroNode,
  type Node,
  type Nodes,
} from '../internals.js';

export interface BaseCompiler extends Compiler {
  list(children: Node[]): ListNode;
  /** A node that Nunjucks' own methods take as a body or as an expression. */
  custom(write: (locals: Locals) => void): ListNode;
  /** The use of a filter, with any `Markup` among its arguments turned into a safe string. */
  withCapturedText(node: CallNode): CallNode;
  /** The code that goes around the statements of a macro, once those are written. */
  macroFunction(parameters: string): [opening: string, closing: string];
}

export type BaseCompilerClass = new (...args: ConstructorParameters<CompilerClass>) => BaseCompiler;

export const USE_OUR_RUNTIME = 'runtime = root.support.runtime;\n';
const MACRO_OPENING = /^(?:async )?function \((.*)\) \{\n$/;

/** The little that every template needs, even in a sync render and with no tag. It has no state of its own. */
export function baseCompiler(Native: CompilerClass, nodes: Nodes): BaseCompilerClass {
  return class extends Native implements BaseCompiler {
    list(children: Node[]): ListNode {
      return new nodes.NodeList(0, 0, children);
    }

    custom(write: (locals: Locals) => void): ListNode {
      return Object.defineProperties(this.list([]), {
        typename: { value: 'Custom' },
        write: { value: write },
      });
    }

    compileCustom(node: Node & { write(locals: Locals): void }, locals: Locals): void {
      node.write(locals);
    }

    withCapturedText(node: CallNode): CallNode {
      const convert = (argument: Node) =>
        this.custom((locals) => {
          this._emit('runtime.toHost(');
          this.compile(argument, locals);
          this._emit(')');
        });
      const args = node.args.children.map((child) => (child.typename === 'Literal' ? child : convert(child)));
      return { ...node, args: this.list(args) };
    }

    override compileFilter(node: CallNode, locals: Locals): void {
      super.compileFilter(this.withCapturedText(node), locals);
    }

    override compileFilterAsync(node: CallNode, locals: Locals): void {
      super.compileFilterAsync(this.withCapturedText(node), locals);
    }

    override _emitFuncBegin(node: Node, name: string): void {
      super._emitFuncBegin(node, name);
      this._emit(USE_OUR_RUNTIME);
    }

    override _compileMacro(node: MacroNode, locals?: Locals): string {
      const { codebuf } = this;
      // The fourth line opens the macro's function, and the last one closes it.
      const first = codebuf.length + 3;
      const macro = super._compileMacro(node, locals);
      const parameters = MACRO_OPENING.exec(codebuf[first]!)?.[1];
      if (parameters === undefined || codebuf.pop() !== '});\n') throw unknownVersion();
      const [opening, closing] = this.macroFunction(parameters);
      codebuf[first] = opening;
      codebuf.push(`${closing});\n`);
      return macro;
    }

    /** A macro that fails would leave its frame in place, and a tag may catch the error and go on. */
    macroFunction(parameters: string): [opening: string, closing: string] {
      return [
        `function (${parameters}) { var outerFrame = frame; try {`,
        '} finally { frame = outerFrame; } }',
      ];
    }
  };
}
