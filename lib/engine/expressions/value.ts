import { isWaiting } from '../render/waiting.js';
import { FilterChain, unreadable, type FilterSource } from './filter-chain.js';
import { Lookup } from './lookup.js';
import { readOperand, type Evaluate } from './operand.js';

/**
 * What an expression is for, which decides what a missing variable becomes: `''` in text, `null` in a test,
 * and `undefined` in an argument, so that its default applies. `strictVariables` concerns only `output`.
 */
export type Use = 'output' | 'text' | 'test' | 'argument';

/** Compiles a literal or a variable, with its filters. */
export function compileValue(text: string, use: Use, source: FilterSource): Evaluate {
  const [operand, end] = readOperand(text, 0) ?? unreadable(text, 0);
  const chain = end < text.length ? new FilterChain(text, end, source) : undefined;
  if (!(operand instanceof Lookup)) {
    const value = use === 'argument' && typeof operand === 'object' ? operand.html : operand;
    return chain ? (scope, carrier) => chain.apply(value, scope, carrier) : () => value;
  }

  const strict = source.settings.strictVariables;
  const required = strict && use === 'output' && !chain?.steps[0]!.name.startsWith('default');
  // A missing variable stays missing through `with`, so that printing it is still an error.
  const staysMissing = !chain && (use === 'argument' || (strict && use === 'text'));
  const absent = use === 'test' ? null : staysMissing ? undefined : '';
  const finish = (value: unknown, ...[scope, carrier]: Parameters<Evaluate>) => {
    if (value === undefined) {
      if (required) throw operand.missing(scope);
      value = absent;
    }
    return chain ? chain.apply(value, scope, carrier) : value;
  };
  const finishLater = async (value: Promise<unknown>, ...at: Parameters<Evaluate>) =>
    finish(await value, ...at);
  return (scope, carrier) => {
    const value = operand.resolve(scope, carrier);
    if (isWaiting(value)) return finishLater(value, scope, carrier);
    return value === undefined || chain ? finish(value, scope, carrier) : value;
  };
}
