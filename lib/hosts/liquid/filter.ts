import { isThenable, TemplateSource, type FilterUse } from '../../adapter.js';
import type { LiquidFilter } from './internals.js';
import { toLiquidValue } from './markup.js';
import { carrierOf } from './position.js';

/** A library's filter, as one of Liquid's. */
export function toLiquidFilter(
  literals: ReadonlyMap<unknown, unknown>,
  run: (value: unknown, args: readonly unknown[], use: FilterUse) => unknown,
): LiquidFilter {
  const toPlain = (value: unknown) => (literals.has(value) ? literals.get(value) : value);
  return function (value, ...args) {
    const { input, file, begin, end } = this.token;
    const place = () => new TemplateSource(input, file).place(begin, end);
    const result = run(toPlain(value), args.map(toPlain), { carrier: carrierOf(this.context), place });
    return isThenable(result) ? result.then(toLiquidValue) : toLiquidValue(result);
  };
}
