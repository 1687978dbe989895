import { stringLiteral } from '../../../adapter.js';
import type { CallbackCompiler, CallNode, ExtensionNode, Locals, LoopNode, Node } from '../internals.js';
import { loopNames, type RoutineCompiler, type RoutineCompilerClass } from './routine-compiler.js';

/**
 * Nunjucks 3 waits by putting the rest of the template in a callback, and loses that rest in a loop, a macro
 * or a `set` block. Here each callback becomes a `yield`, and the code goes on where it stands.
 */
export function callbackCompiler(Base: RoutineCompilerClass): RoutineCompilerClass {
  type Version3 = new (
    ...args: ConstructorParameters<RoutineCompilerClass>
  ) => RoutineCompiler & CallbackCompiler;
  return class extends (Base as Version3) {
    /** How many async filters and extensions there have been. */
    private asyncCalls = 0;

    /** Nunjucks calls this for the last argument of a call, and expects to be inside the callback after it. */
    override _makeCallback(result = this._tmpid()): string {
      const reply = this._tmpid();
      this.yields++;
      if (!this.settings.waits) {
        return `${reply} = easytag.syncReply()); var ${reply}, ${result} = easytag.now(${reply}.result());`;
      }
      return `${reply} = easytag.reply()); var ${reply}, ${result} = ${reply}.result();
if (easytag.isWaiting(${result})) ${result} = yield ${result};`;
    }

    override _addScopeLevel(): void {}

    override renderSuper(call: string, variable: string): void {
      this._emit(`${call}, ${this._makeCallback(variable)}`);
    }

    override compileInclude(node: Node & { ignoreMissing: boolean }, locals: Locals): void {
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

    override compileFilter(node: CallNode, locals: Locals): void {
      const filter = this.filterFunction(node);
      const takesCallback = this.settings.asyncFilters.includes(node.name.value);
      const callee = takesCallback ? `easytag.callAsync(${filter}, ` : `${filter}.call(`;
      if (takesCallback) this.asyncCalls++;
      if (takesCallback || this.settings.ownFilter(node)) {
        this.awaited(() => this.filterCall(callee, node, locals));
      } else this.filterCall(callee, node, locals);
    }

    override compileCallExtension(node: ExtensionNode, locals: Locals, async = false): void {
      const contents = node.contentArgs.map((body) =>
        this.custom(() => {
          if (!body) return this._emit('null');
          this._emit(`easytag.content(${async}, `);
          this.closure('', body, locals);
          this._emit(')');
        }),
      );
      const args = this.list([...node.args.children, ...contents]);
      if (async) this.asyncCalls++;
      super.compileCallExtension({ ...node, args, contentArgs: [] }, locals, async);
    }

    override compileIfAsync(node: Node, locals: Locals): void {
      this.compileIf(node, locals);
    }

    override compileAsyncEach(node: LoopNode, locals: Locals): void {
      this.compileFor(node, locals, true);
    }

    override compileFor(node: LoopNode, locals: Locals, async = false): void {
      const { asyncCalls } = this;
      const names = loopNames(node);
      const body = this.custom((inner) => {
        const store = this.reserve();
        this.compile(node.body, inner);
        // `for k, v in pairs` leaves its names out of the frame, except in a loop that Nunjucks makes async.
        if (names.length === 1 || (!async && this.asyncCalls === asyncCalls)) return;
        store(names.map((name) => `frame.set(${stringLiteral(name)}, ${inner.lookup(name)});`).join(''));
      });
      super.compileFor({ ...node, body }, locals);
    }

    /** A `for` whose rounds all start at once, each with its own copy of the loop's variables. */
    override compileAsyncAll(node: LoopNode, locals: Locals): void {
      const rounds = this._tmpid();
      const body = this.custom((inner) => {
        const variables = loopNames(node).map((name) => inner.lookup(name));
        this._emit(`${rounds}.push(`);
        this.closure(`frame, ${variables}`, node.body, inner);
        this._emit(`(easytag.copyFrame(frame), ${variables}));`);
      });
      this._emit(`var ${rounds} = [];`);
      this.compileFor({ ...node, body }, locals, true);
      this._emit(`${this.buffer} += `);
      this.awaited(() => this._emit(`easytag.join(${rounds})`));
      this._emit(';');
    }
  };
}
