// A helper knows its line and column, and only the template that is running knows its text and name.
import { didYouMean, placedFailure, type Installation, type TemplateSource } from '../../adapter.js';
import { TemplateError, TemplateSyntaxError } from '../../index.js';
import type { HelperOptions, Runtime } from './internals.js';

const calls = new WeakMap<object, HelperOptions>();

/** Notes which call of a helper an error comes from. */
export function fromCall(error: unknown, call: HelperOptions): unknown {
  if (error instanceof Error && !(error as TemplateError).mark) calls.set(error, call);
  return error;
}

/** Gives such an error its place, if the call is in `source`. A partial block runs inside another template. */
export function placedIn(source: TemplateSource, error: unknown): unknown {
  const call = calls.get(error as object);
  if (!call) return error;
  const [start, end] = [call.loc.start, call.loc.end].map(
    // Handlebars gives a byte-order mark a column.
    ({ line, column }) => (line === 1 ? column : source.offsetOf(line, column + 1)),
  ) as [number, number];
  if (!source.text.slice(start, end).includes(call.name)) return error;
  const place = source.place(start, end);
  if (!(error instanceof TemplateError)) return placedFailure(error, `The filter '${call.name}'`, place);
  // A tag around the call has given it its own place by now.
  return new (error.constructor as typeof TemplateError)(error.reason, { code: error.code, place });
}

/** A misspelt tag shows only at render, as a helper may be given that late. A user's `helperMissing` stays. */
export function suggestNames(engine: Runtime, { tags, filters }: Installation): void {
  const { helperMissing } = engine.helpers;
  if (typeof helperMissing !== 'function' || !String(helperMissing).includes('Missing helper')) return;
  engine.registerHelper('helperMissing', (...args: unknown[]): unknown => {
    const call = args.at(-1) as HelperOptions;
    // A name alone may be data that is not there.
    const hasArguments = args.length > 1 || Object.keys(call.hash).length > 0;
    const hint = hasArguments && didYouMean(call.name, [...tags.keys(), ...filters.keys()]);
    if (!hint) return helperMissing(...args);
    const reason = `Missing helper: "${call.name}".${hint}`;
    throw fromCall(new TemplateSyntaxError(reason, { code: 'unknown-tag' }), call);
  });
}
