import type { CallNode, Locals } from '../internals.js';
import type { RoutineCompilerClass } from './routine-compiler.js';

// A template's own text is always in quotes, and each `await` of the compiler's comes before any.
const AWAIT = /^([^"]*?)\bawait /;

/**
 * `@11ty/nunjucks` 4 writes async functions. Here each `await` becomes a `yield`,
 * so that a tag knows what is around it, and a body with nothing to wait for is ready at once.
 */
export function promiseCompiler(Base: RoutineCompilerClass): RoutineCompilerClass {
  return class extends Base {
    override _emit(code: string): void {
      if (!AWAIT.test(code)) return super._emit(code);
      // A function's result is waited for already, and only if it is a promise.
      if (code === 'await runtime.callWrap(') return super._emit('runtime.callWrap(');
      this.yields++;
      super._emit(code.replace(AWAIT, '$1yield '));
    }

    override renderSuper(call: string, variable: string): void {
      this._emit(`var ${variable} = await ${call});`);
    }

    override compileFilter(node: CallNode, locals: Locals): void {
      this.awaited(() => this.filterCall(`${this.filterFunction(node)}.call(`, node, locals));
    }
  };
}
