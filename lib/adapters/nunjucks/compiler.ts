import { stringLiteral } from '../../adapter.js';
import type {
  BodyNode,
  CallNode,
  CompilerClass,
  ExtensionNode,
  ListNode,
  Locals,
  LoopNode,
  MacroNode,
  NameNode,
  Node,
  Nodes,
} from './internals.js';
import type { TagNode } from './parser.js';
import { writeTag, type RoutineCompiler } from './tag-code.js';
import { descendants } from './tree.js';

export interface CompileSettings {
  readonly nodes: Nodes;
  readonly asyncFilters: readonly string[];
  /** The code for the function of one of our filters, which knows where it stands. */
  ownFilter(node: CallNode): string | undefined;
}

type RoutineCompilerClass = new (
  settings: CompileSettings,
  ...rest: ConstructorParameters<CompilerClass>
) => RoutineCompiler;

/**
 * Nunjucks waits by putting the rest of a template in a callback, which loses the output wherever that rest
 * is not to the right of it: in a loop, a macro or a `set` block. This compiler writes the same code as
 * generators instead, with a `yield` for each callback. `easytag` in the code is a `TemplateSupport`.
 */
export function extendCompiler(Base: CompilerClass): RoutineCompilerClass {
  return class extends Base implements RoutineCompiler {
    readonly localNames = new Set<string>();
    private yields = 0;
    /** How many of Nunjucks' own async constructs there have been. */
    private callbacks = 0;
    private superResult: string | undefined;

    constructor(
      private readonly settings: CompileSettings,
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

    reserve(): (code: string) => void {
      const index = this.codebuf.push('') - 1;
      return (code) => (this.codebuf[index] = code);
    }

    compileTag(node: TagNode, locals: Locals): void {
      writeTag(this, node.tag, locals);
    }

    /** Opens the template's function, or a block's. */
    _emitFuncBegin(node: Node, name: string): void {
      const missing = 'This template was precompiled with EasyTag. Install EasyTag on this environment too.';
      this.buffer = 'output';
      this._emit(`${name}.easytag = true;
function ${name}(env, context, frame, runtime, cb) {
var easytag = env.getExtension("easytag"), lineno = ${node.lineno}, colno = ${node.colno}, result;
if (!easytag) return cb(new Error("${missing}"));
runtime = easytag.runtime;
easytag.start(function* (frame) {
var output = "";
try {`);
      if (node.typename === 'Block') this.renderSuper(node as BodyNode & CallNode);
    }

    _emitFuncEnd(noReturn?: boolean): void {
      this._emit(`${noReturn ? '' : 'cb(null, output);'}
} catch (e) { cb(easytag.failure(e, lineno, colno)); }
}(frame));
}
`);
    }

    /** Nunjucks calls this for the last argument of a call, and expects to go on inside the callback. */
    _makeCallback(result = this._tmpid()): string {
      const reply = this._tmpid();
      this.yields++;
      return `${reply} = easytag.reply()); var ${reply}, ${result} = ${reply}.result();
if (easytag.isWaiting(${result})) ${result} = yield ${result};`;
    }

    _addScopeLevel(): void {}

    override _compileGetTemplate(node: Node, locals: Locals, eager: boolean, ignoreMissing: boolean): string {
      // An async loader would compile in its own callback, where no one can catch a syntax error.
      const template = super._compileGetTemplate(node, locals, false, ignoreMissing);
      if (eager) this._emit(`easytag.extend(${template});`);
      return template;
    }

    compileInclude(node: Node & { ignoreMissing: boolean }, locals: Locals): void {
      const template = this._compileGetTemplate(node, locals, false, node.ignoreMissing);
      const html = this._tmpid();
      this._emit(`${template}.render(context.getVariables(), frame, ${this._makeCallback(html)}`);
      this._emit(`${this.buffer} += ${html};\n`);
    }

    override compileFromImport(node: Node, locals: Locals): void {
      // For a missing name it calls `cb` and returns, which would end only the innermost routine.
      this._emit('{ let cb = easytag.raise;');
      super.compileFromImport(node, locals);
      this._emit('}');
    }

    compileCapture(node: BodyNode, locals: Locals): void {
      this.awaited(() => this.closure('', node.body, locals, '()'));
    }

    override compileFunCall(node: CallNode, locals: Locals): void {
      if (this.superResult && isSuperCall(node)) this._emit(this.superResult);
      else this.awaited(() => super.compileFunCall(node, locals));
    }

    compileFilter(node: CallNode, locals: Locals): void {
      const name = node.name.value;
      const filter = this.settings.ownFilter(node) ?? `env.getFilter(${stringLiteral(name)})`;
      const call = (callee: string) => {
        this._emit(`${callee}context`);
        for (const argument of node.args.children) {
          this._emit(', easytag.toHost(');
          this.compile(argument, locals);
          this._emit(')');
        }
        this._emit(')');
      };
      if (!this.settings.asyncFilters.includes(name)) return call(`${filter}.call(`);
      this.callbacks++;
      this.awaited(() => call(`easytag.callAsync(${filter}, `));
    }

    override _compileMacro(node: MacroNode, locals?: Locals): string {
      const { codebuf, yields } = this;
      const start = codebuf.length;
      this.declare(node.args.children);
      const macro = super._compileMacro(node, locals);
      // The fourth line opens the macro's function, and the last one closes it.
      const swapFrame = '(other) => [frame, frame = other][0]';
      codebuf[start + 3] = codebuf[start + 3]!.replace('function', `easytag.macro(${swapFrame}, function*`);
      codebuf[codebuf.length - 1] = '}));\n';
      this.yields = yields;
      return macro;
    }

    override compileCallExtension(node: ExtensionNode, locals: Locals, async = false): void {
      const contents = node.contentArgs.map((body) =>
        this.custom(() => {
          if (!body) return this._emit('null');
          this._emit(`easytag.content(${async}, `);
          this.closure('', body, locals, ')');
        }),
      );
      const args = new this.settings.nodes.NodeList(0, 0, [...node.args.children, ...contents]);
      if (async) this.callbacks++;
      super.compileCallExtension({ ...node, args, contentArgs: [] }, locals, async);
    }

    compileCustom(node: Node & { write(locals: Locals): void }, locals: Locals): void {
      node.write(locals);
    }

    compileIfAsync(node: Node, locals: Locals): void {
      this.compileIf(node, locals);
    }

    compileAsyncEach(node: LoopNode, locals: Locals): void {
      this.compileFor(node, locals, true);
    }

    override compileFor(node: LoopNode, locals: Locals, async = false): void {
      const { callbacks } = this;
      const names = this.declare(loopNames(node));
      const body = this.custom((inner) => {
        const store = this.reserve();
        this.compile(node.body, inner);
        // `for k, v in pairs` leaves its names out of the frame, except in a loop that Nunjucks makes async.
        if (names.length === 1 || (!async && this.callbacks === callbacks)) return;
        store(names.map((name) => `frame.set(${stringLiteral(name)}, ${inner.lookup(name)});`).join(''));
      });
      super.compileFor({ ...node, body }, locals);
    }

    /** A `for` whose rounds all start at once, each with its own copy of the loop's variables. */
    compileAsyncAll(node: LoopNode, locals: Locals): void {
      const rounds = this._tmpid();
      const body = this.custom((inner) => {
        const variables = loopNames(node).map(({ value }) => inner.lookup(value as string));
        this._emit(`${rounds}.push(`);
        this.closure(`frame, ${variables}`, node.body, inner, `(easytag.copyFrame(frame), ${variables}));`);
      });
      this._emit(`var ${rounds} = [];`);
      this.compileFor({ ...node, body }, locals, true);
      this._emit(`${this.buffer} += `);
      this.awaited(() => this._emit(`easytag.join(${rounds})`));
      this._emit(';');
    }

    /** Nunjucks renders the parent's block once, before the block that has `super()` in it. */
    private renderSuper({ name, body }: BodyNode & CallNode): void {
      const uses = descendants(body, ({ typename }) => typename !== 'Block').some(isSuperCall);
      const html = (this.superResult = uses ? this._tmpid() : undefined);
      if (!html) return;
      const block = `"${name.value}", b_${name.value}`;
      this._emit(`context.getSuper(env, ${block}, frame, runtime, ${this._makeCallback(html)}`);
      this._emit(`${html} = runtime.markSafe(${html});`);
    }

    private closure(parameters: string, body: Node, locals: Locals, after: string): void {
      this._emit(`((${parameters}) => {`);
      this.output(body, locals);
      this._emit(`})${after}`);
    }

    /** A node that Nunjucks' own methods take as a body or as an expression. */
    private custom(write: (locals: Locals) => void): ListNode {
      const node = new this.settings.nodes.NodeList(0, 0);
      return Object.defineProperties(node, { typename: { value: 'Custom' }, write: { value: write } });
    }

    private declare(nodes: Node[]): string[] {
      const names = nodes.flatMap(({ value }) => (typeof value === 'string' ? value : []));
      for (const name of names) this.localNames.add(name);
      return names;
    }
  };
}

function loopNames({ name }: LoopNode): Node[] {
  return 'children' in name ? name.children : [name as NameNode];
}

function isSuperCall(node: Node): boolean {
  return node.typename === 'FunCall' && (node as CallNode).name.value === 'super';
}
