import { isThenable, placedFailure, TemplateSource } from '../../adapter.js';
import type { LiquidFilter } from './internals.js';
import { toLiquidValue } from './markup.js';
import { USE_ASYNC_RENDER } from './position.js';

/** A library's filter, as one of Liquid's. */
export function toLiquidFilter(
  name: string,
  literals: ReadonlyMap<unknown, unknown>,
  run: (value: unknown, args: readonly unknown[], cannotWait?: string) => unknown,
): LiquidFilter {
  const toPlain = (value: unknown) => (literals.has(value) ? literals.get(value) : value);
  return function (value, ...args) {
    const fail = (error: unknown): never => {
      const { input, file, begin, end } = this.token;
      throw placedFailure(error, `The filter '${name}'`, new TemplateSource(input, file).place(begin, end));
    };
    try {
      const result = run(toPlain(value), args.map(toPlain), this.context.sync ? USE_ASYNC_RENDER : undefined);
      return isThenable(result) ? result.then(toLiquidValue, fail) : toLiquidValue(result);
    } catch (error) {
      return fail(error);
    }
  };
}
