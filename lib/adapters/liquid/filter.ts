import { isThenable, placedFailure, TemplateSource } from '../../adapter.js';
import { TemplateRenderError } from '../../index.js';
import type { LiquidFilter } from './internals.js';
import { toLiquidValue } from './markup.js';
import { USE_ASYNC_RENDER } from './position.js';

/** A library's filter, as one of Liquid's. */
export function toLiquidFilter(
  name: string,
  literals: ReadonlyMap<unknown, unknown>,
  run: (value: unknown, args: readonly unknown[]) => unknown,
): LiquidFilter {
  const toPlain = (value: unknown) => (literals.has(value) ? literals.get(value) : value);
  return function (value, ...args) {
    const fail = (error: unknown): never => {
      const { input, file, begin, end } = this.token;
      throw placedFailure(error, `The filter '${name}'`, new TemplateSource(input, file).place(begin, end));
    };
    try {
      const result = run(toPlain(value), args.map(toPlain));
      if (!isThenable(result)) return toLiquidValue(result);
      if (!this.context.sync) return result.then(toLiquidValue, fail);
      result.then(undefined, () => {});
      throw new TemplateRenderError(
        `The filter '${name}' is async, and this render can't wait. ${USE_ASYNC_RENDER}`,
        {
          code: 'async-in-sync-render',
        },
      );
    } catch (error) {
      return fail(error);
    }
  };
}
