import { stringLiteral } from '../../../adapter.js';
import {
  descendants,
  unknownVersion,
  type BodyNode,
  type CallNode,
  type CompilerClass,
  type Locals,
  type LoopNode,
  type MacroNode,
  type Node,
} from '../internals.js';
import type { TagNode } from '../parse.js';
import type { BaseCompiler, BaseCompilerClass } from './base-compiler.js';
import { writeTag, type CodeWriter } from './tag-code.js';

export interface CompileSettings {
  /** Whether the code can wait. Code for sync renders can't, and has no generators. */
  readonly waits: boolean;
  /** Whether a macro returns a promise even if it doesn't wait. */
  readonly usesPromises: boolean;
  readonly asyncFilters: readonly string[];
  readonly bodyTexts: string;
  /** The code for the function of one of our filters, which knows where it stands. */
  ownFilter(node: CallNode): string | undefined;
}

/** What the compilers for each way of waiting build on. */
export interface RoutineCompiler extends BaseCompiler, CodeWriter {
  readonly settings: CompileSettings;
  /** How many places that may wait the innermost routine has so far. */
  yields: number;
  /** Writes a call of `callee`, which ends with its opening bracket, with the filter's arguments. */
  filterCall(callee: string, node: CallNode, locals: Locals): void;
  filterFunction(node: CallNode): string;
  /** Writes a function that returns a body's output. */
  closure(parameters: string, body: Node, locals: Locals): void;
  /** Writes the statement that puts the output of the parent's block in `variable`. */
  renderSuper?(call: string, variable: string): void;
}

export type RoutineCompilerClass = new (
  settings: CompileSettings,
  ...rest: ConstructorParameters<CompilerClass>
) => RoutineCompiler;

const NOT_INSTALLED = 'This template was precompiled with EasyTag. Install EasyTag on this environment too.';

const WAITING_NODES = new Set(['Block', 'CallExtensionAsync', 'Extends', 'FromImport', 'Import', 'Include']);

/**
 * Makes Nunjucks' compiler write tags, and write its usual code as routines: generators, which can stop anywhere.
 * `easytag` in that code is a `TemplateSupport`.
 */
export function routineCompiler(Base: BaseCompilerClass): RoutineCompilerClass {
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
      this._emit(this.settings.waits ? '(result = ' : 'easytag.now(');
      write();
      this._emit(this.settings.waits ? `, ${test} ? yield result : result)` : ')');
    }

    routine(write: () => void, keptIn?: string): void {
      const { yields } = this;
      const opening = this.reserve();
      write();
      if (this.yields === yields || !this.settings.waits) return;
      const [keep, parameters] = keptIn ? [`${keptIn} = ${keptIn} || `, 'context, frame, given'] : ['', ''];
      opening(`return easytag.run((${keep}easytag.routine(function* (${parameters}) {`);
      this._emit(`}))(${parameters}));`);
      this.yields = yields;
    }

    output(body: Node, locals: Locals): void {
      const { buffer } = this;
      this.buffer = 'output';
      this._emit('var output = "";');
      this.compile(body, locals);
      this.buffer = buffer;
    }

    closure(parameters: string, body: Node, locals: Locals): void {
      this._emit(`((${parameters}) => {`);
      this.routine(() => {
        this.output(body, locals);
        this._emit('return output;');
      });
      this._emit('})');
    }

    reserve(): (code: string) => void {
      const index = this.codebuf.push('') - 1;
      return (code) => (this.codebuf[index] = code);
    }

    filterFunction(node: CallNode): string {
      return this.settings.ownFilter(node) ?? `env.getFilter(${stringLiteral(node.name.value)})`;
    }

    filterCall(callee: string, node: CallNode, locals: Locals): void {
      this._emit(`${callee}context`);
      for (const argument of this.withCapturedText(node).args.children) {
        this._emit(', ');
        this.compile(argument, locals);
      }
      this._emit(')');
    }

    override getCode(): string {
      return `var bodyTexts = ${stringLiteral(this.settings.bodyTexts)};\n${super.getCode()}`;
    }

    override compile(node: Node, locals?: Locals): void {
      const { yields } = this;
      super.compile(node, locals);
      // The subclasses turn Nunjucks' way of waiting into ours, and must have found it in each of these.
      if (this.yields === yields && WAITING_NODES.has(node.typename)) throw unknownVersion();
    }

    compileTag(node: TagNode, locals: Locals): void {
      writeTag(this, node.tag, locals);
    }

    /** Opens the template's function, or a block's. */
    override _emitFuncBegin(node: Node, name: string): void {
      if (this.settings.waits) this.openRoutine(node, name);
      else {
        super._emitFuncBegin(node, name);
        this._emit('var easytag = root.support, result;\n');
      }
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

    override compileCapture(node: BodyNode, locals: Locals): void {
      this.awaited(() => {
        this.closure('', node.body, locals);
        this._emit('()');
      });
    }

    override compileFunCall(node: CallNode, locals: Locals): void {
      if (this.superResult && isSuperCall(node)) this._emit(this.superResult);
      else if (this.settings.waits) this.awaited(() => super.compileFunCall(node, locals));
      else super.compileFunCall(node, locals);
    }

    override compileFor(node: LoopNode, locals: Locals): void {
      for (const name of loopNames(node)) this.localNames.add(name);
      super.compileFor(node, locals);
    }

    /** Nunjucks sets each field by its dotted name. To spare that pays for the calls and the generators in a loop. */
    override _emitLoopBindings(_node: Node, _list: string, i: string, length: string): void {
      this._emit(`result = frame.variables.loop || (frame.variables.loop = {});
result.index = ${i} + 1; result.index0 = ${i};
result.revindex = ${length} - ${i}; result.revindex0 = ${length} - ${i} - 1;
result.first = ${i} === 0; result.last = ${i} === ${length} - 1; result.length = ${length};
`);
    }

    override _compileMacro(node: MacroNode, locals?: Locals): string {
      const { yields } = this;
      for (const name of namesOf(node.args.children)) this.localNames.add(name);
      this.yields = 0;
      const macro = super._compileMacro(node, locals);
      this.yields = yields;
      return macro;
    }

    override macroFunction(parameters: string): [opening: string, closing: string] {
      const { waits, usesPromises } = this.settings;
      if (!waits || (this.yields === 0 && !usesPromises)) return super.macroFunction(parameters);
      return [`easytag.macro((other) => [frame, frame = other][0], function* (${parameters}) {`, '})'];
    }

    /** The generator function stands outside, because making a new one costs far more than calling one. */
    private openRoutine({ lineno, colno }: Node, name: string): void {
      this.buffer = 'output';
      this._emit(`${name}.easytag = true;
function ${name}(env, context, frame, runtime, cb) {
var easytag = root.support || env.getExtension("easytag");
if (!easytag) throw new Error("${NOT_INSTALLED}");
return easytag.start(cb, routine_${name}(easytag, env, context, frame, easytag.runtime, cb));
}
function* routine_${name}(easytag, env, context, frame, runtime, cb) {
var lineno = ${lineno}, colno = ${colno}, output = "", result;
try {`);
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
