import type { Carrier } from '../../run/carrier.js';
import type { Scope } from '../render/scope.js';
import { isWaiting } from '../render/waiting.js';
import { FilterChain, isTranslated, type FilterSource } from './filter-chain.js';
import { Lookup } from './lookup.js';
import { readOperand, type Evaluate } from './operand.js';
import { unreadable } from './unreadable.js';

/**
 * What an expression is for, which decides what a missing variable becomes: `''` in text, `null` in a test,
 * and `undefined` in an argument, so that its default applies. `strictVariables` concerns only `output`.
 */
export type Use = 'output' | 'text' | 'test' | 'argument';

/** Compiles a literal or a variable, with its filters. */
export function compileValue(text: string, use: Use, source: FilterSource): Evaluate {
  const [operand, end] = readOperand(text, 0) ?? unreadable(text, 0);
  const whole = isTranslated(text, 0, source) ? `${text.slice(0, end)}|_${text.slice(end)}` : text;
  const chain = end < whole.length ? new FilterChain(whole, end, source) : undefined;
  if (!(operand instanceof Lookup)) {
    const value = use === 'argument' && typeof operand === 'object' ? operand.html : operand;
    return chain ? (scope, carrier) => chain.apply(value, scope, carrier) : () => value;
  }

  const strict = source.settings.strictVariables;
  const required = strict && use === 'output' && !chain?.steps[0]!.name.startsWith('default');
  // A missing variable stays missing through `with`, so that printing it is still an error.
  const staysMissing = !chain && (use === 'argument' || (strict && use === 'text'));
  const absent = use === 'test' ? null : staysMissing ? undefined : '';
  return reading({ lookup: operand, chain, required, absent });
}

interface Reading {
  readonly lookup: Lookup;
  readonly chain: FilterChain | undefined;
  readonly required: boolean;
  /** What a missing variable becomes. */
  readonly absent: unknown;
}

function reading(how: Reading): Evaluate {
  return (scope, carrier) => {
    const value = how.lookup.resolve(scope, carrier);
    if (isWaiting(value)) return finishLater(how, value, scope, carrier);
    return value === undefined || how.chain !== undefined ? finish(how, value, scope, carrier) : value;
  };
}

function finish(
  { lookup, chain, required, absent }: Reading,
  found: unknown,
  scope: Scope,
  carrier: Carrier,
) {
  if (found === undefined && required) throw lookup.missing(scope);
  const value = found === undefined ? absent : found;
  return chain ? chain.apply(value, scope, carrier) : value;
}

async function finishLater(how: Reading, found: Promise<unknown>, scope: Scope, carrier: Carrier) {
  return finish(how, await found, scope, carrier);
}
