import { stringLiteral } from '../../../adapter.js';
import type {
  BodyNode,
  CallNode,
  CompilerClass,
  ListNode,
  Locals,
  LoopNode,
  MacroNode,
  Node,
  Nodes,
} from '../internals.js';
import type { TagNode } from './parser.js';
import { writeTag, type CodeWriter } from './tag-code.js';
import { descendants } from './tree.js';

export interface CompileSettings {
  readonly nodes: Nodes;
  readonly asyncFilters: readonly string[];
  /** The code for the function of one of our filters, which knows where it stands. */
  ownFilter(node: CallNode): string | undefined;
}

/** What the compilers for each way of waiting build on. */
export interface RoutineCompiler extends CodeWriter {
  readonly settings: CompileSettings;
  /** How many `yield`s the innermost routine has so far. */
  yields: number;
  /** Writes a call of `callee`, which ends with its opening bracket, with the filter's arguments. */
  filterCall(callee: string, node: CallNode, locals: Locals): void;
  filterFunction(node: CallNode): string;
  /** Writes a function that returns a body's output. */
  closure(parameters: string, body: Node, locals: Locals): void;
  /** A node that Nunjucks' own methods take as a body or as an expression. */
  custom(write: (locals: Locals) => void): ListNode;
  /** Writes the statement that puts the output of the parent's block in `variable`. */
  renderSuper?(call: string, variable: string): void;
}

export type RoutineCompilerClass = new (
  settings: CompileSettings,
  ...rest: ConstructorParameters<CompilerClass>
) => RoutineCompiler;

const NOT_INSTALLED = 'This template was precompiled with EasyTag. Install EasyTag on this environment too.';

/**
 * Makes Nunjucks' compiler write its usual code inside generators, which can stop anywhere, and which carry
 * the render's state from step to step. `easytag` in that code is a `TemplateSupport`.
 */
export function routineCompiler(Base: CompilerClass): RoutineCompilerClass {
  return class extends Base implements RoutineCompiler {
    readonly localNames = new Set<string>();
    yields = 0;
    declare renderSuper: (call: string, variable: string) => void;
    private superResult: string | undefined;

    constructor(
      readonly settings: CompileSettings,
      ...rest: ConstructorParameters<CompilerClass>
    ) {
      super(...rest);
    }

    awaited(write: () => void, test = 'easytag.isWaiting(result)'): void {
      this.yields++;
      this._emit('(result = ');
      write();
      this._emit(`, ${test} ? yield result : result)`);
    }

    routine(write: () => void): void {
      const { yields } = this;
      const opening = this.reserve();
      write();
      if (this.yields === yields) return;
      opening('return easytag.run(function* () {');
      this._emit('}());');
      this.yields = yields;
    }

    output(body: Node, locals: Locals, beforeReturn?: () => void): void {
      const { buffer } = this;
      this.buffer = 'output';
      this.routine(() => {
        this._emit('var output = "";');
        this.compile(body, locals);
        beforeReturn?.();
        this._emit('return output;');
      });
      this.buffer = buffer;
    }

    closure(parameters: string, body: Node, locals: Locals): void {
      this._emit(`((${parameters}) => {`);
      this.output(body, locals);
      this._emit('})');
    }

    reserve(): (code: string) => void {
      const index = this.codebuf.push('') - 1;
      return (code) => (this.codebuf[index] = code);
    }

    custom(write: (locals: Locals) => void): ListNode {
      const node = new this.settings.nodes.NodeList(0, 0);
      return Object.defineProperties(node, { typename: { value: 'Custom' }, write: { value: write } });
    }

    filterFunction(node: CallNode): string {
      return this.settings.ownFilter(node) ?? `env.getFilter(${stringLiteral(node.name.value)})`;
    }

    filterCall(callee: string, { args }: CallNode, locals: Locals): void {
      this._emit(`${callee}context`);
      for (const argument of args.children) {
        this._emit(', easytag.toHost(');
        this.compile(argument, locals);
        this._emit(')');
      }
      this._emit(')');
    }

    compileCustom(node: Node & { write(locals: Locals): void }, locals: Locals): void {
      node.write(locals);
    }

    compileTag(node: TagNode, locals: Locals): void {
      writeTag(this, node.tag, locals);
    }

    /** Opens the template's function, or a block's. */
    _emitFuncBegin(node: Node, name: string): void {
      this.buffer = 'output';
      this._emit(`${name}.easytag = true;
function ${name}(env, context, frame, runtime, cb) {
var easytag = env.getExtension("easytag"), lineno = ${node.lineno}, colno = ${node.colno}, result;
if (!easytag) throw new Error("${NOT_INSTALLED}");
runtime = easytag.runtime;
return easytag.start(cb, function* (frame) {
var output = "";
try {`);
      if (node.typename !== 'Block') return;
      // Nunjucks renders the parent's block once, before the block that has `super()` in it.
      const { name: block, body } = node as BodyNode & CallNode;
      const usesSuper = descendants(body, ({ typename }) => typename !== 'Block').some(isSuperCall);
      const html = (this.superResult = usesSuper ? this._tmpid() : undefined);
      if (!html) return;
      this.renderSuper(`context.getSuper(env, "${block.value}", ${name}, frame, runtime`, html);
      this._emit(`${html} = runtime.markSafe(${html});`);
    }

    override _compileGetTemplate(node: Node, locals: Locals, eager: boolean, ignoreMissing: boolean): string {
      // An async loader would compile in its own callback, where no one can catch a syntax error.
      const template = super._compileGetTemplate(node, locals, false, ignoreMissing);
      if (eager) this._emit(`easytag.extend(${template});`);
      return template;
    }

    compileCapture(node: BodyNode, locals: Locals): void {
      this.awaited(() => {
        this.closure('', node.body, locals);
        this._emit('()');
      });
    }

    override compileFunCall(node: CallNode, locals: Locals): void {
      if (this.superResult && isSuperCall(node)) this._emit(this.superResult);
      else this.awaited(() => super.compileFunCall(node, locals));
    }

    override compileFor(node: LoopNode, locals: Locals): void {
      for (const name of loopNames(node)) this.localNames.add(name);
      super.compileFor(node, locals);
    }

    /** Nunjucks sets each field by its dotted name, which takes a third of a simple loop's time. */
    _emitLoopBindings(_node: Node, _list: string, i: string, length: string): void {
      this._emit(`result = frame.variables.loop || (frame.variables.loop = {});
result.index = ${i} + 1; result.index0 = ${i};
result.revindex = ${length} - ${i}; result.revindex0 = ${length} - ${i} - 1;
result.first = ${i} === 0; result.last = ${i} === ${length} - 1; result.length = ${length};
`);
    }

    override _compileMacro(node: MacroNode, locals?: Locals): string {
      const { codebuf, yields } = this;
      const start = codebuf.length;
      for (const name of namesOf(node.args.children)) this.localNames.add(name);
      const macro = super._compileMacro(node, locals);
      // The fourth line opens the macro's function, and the last one closes it.
      const opening = 'easytag.macro((other) => [frame, frame = other][0], function*';
      codebuf[start + 3] = codebuf[start + 3]!.replace(/^(async )?function/, opening);
      codebuf[codebuf.length - 1] = '}));\n';
      this.yields = yields;
      return macro;
    }
  };
}

export function loopNames({ name }: LoopNode): string[] {
  return namesOf('children' in name ? name.children : [name]);
}

function namesOf(nodes: Node[]): string[] {
  return nodes.flatMap(({ value }) => (typeof value === 'string' ? value : []));
}

function isSuperCall(node: Node): boolean {
  return node.typename === 'FunCall' && (node as CallNode).name.value === 'super';
}
