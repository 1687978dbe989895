// The helpers that the adapter registers: one for each filter, and `helperMissing`.
import { didYouMean, movedError, type Installation, type TemplateSource } from '../../../adapter.js';
import { startRender } from '../../../contract/internal.js';
import type { RunFilter } from '../../../contract/run-filter.js';
import { TemplateError, TemplateRenderError, TemplateSyntaxError } from '../../../index.js';
import type { Helper, HelperOptions, Runtime } from '../internals.js';
import { profile } from '../profile.js';
import { toHandlebarsValue } from './bindings.js';
import type { Instance } from './state.js';

// A helper knows its line and column, but only the template that is running knows its text and name.
const calls = /* @__PURE__ */ new WeakMap<object, HelperOptions>();

/** A library's filter, as a helper that takes the value first. */
export function toHelper(name: string, run: RunFilter, instance: Instance): Helper {
  function helper(this: unknown, ...args: unknown[]): unknown {
    const call = args.pop() as HelperOptions;
    if (args.length === 0) return readData(instance.engine, this, call);
    try {
      if (call.fn) {
        const reason = `'${name}' is a filter, and takes no block. Write {{${name} value}}.`;
        throw new TemplateSyntaxError(reason, { code: 'not-a-block' });
      }
      const carrier = instance.current?.carrier ?? startRender(profile.gaps.async);
      return toHandlebarsValue(run(args[0], args.slice(1), { carrier }));
    } catch (error) {
      throw fromCall(error, call);
    }
  }
  instance.filterHelpers.add(helper);
  return helper;
}

/** A filter's name with no value means the data. Only a template that was compiled elsewhere gets here. */
function readData({ helpers }: Runtime, context: unknown, call: HelperOptions): unknown {
  const found = call.lookupProperty(context, call.name);
  const value: unknown = typeof found === 'function' ? found.call(context, call) : found;
  return call.fn ? (helpers.blockHelperMissing as Helper).call(context, value, call) : value;
}

/** A misspelt tag shows only at render, as a helper may be given that late. */
export function explainMissingHelpers(engine: Runtime, { tags, filters }: Installation): void {
  const helperMissing = engine.helpers.helperMissing as Helper | undefined;
  if (typeof helperMissing !== 'function') return;
  const isHandlebarsOwn = String(helperMissing).includes('Missing helper');
  engine.registerHelper('helperMissing', function (this: unknown, ...args: unknown[]): unknown {
    const call = args.at(-1) as HelperOptions;
    if (tags.has(call.name)) {
      throw new TemplateRenderError(
        `'${call.name}' is a tag, but this template was compiled without it. ` +
          "Call install first, and compile the template's text.",
        { code: 'outdated-template' },
      );
    }
    // A name alone may be data that is not there.
    const suggests = isHandlebarsOwn && (args.length > 1 || Object.keys(call.hash).length > 0);
    const hint = suggests && didYouMean(call.name, [...tags.keys(), ...filters.keys()]);
    if (!hint) return helperMissing.apply(this, args);
    const reason = `Missing helper: "${call.name}".${hint}`;
    throw fromCall(new TemplateSyntaxError(reason, { code: 'unknown-tag' }), call);
  });
}

/** Notes which call of a helper an error comes from. */
function fromCall(error: unknown, call: HelperOptions): unknown {
  if (error instanceof TemplateError && !error.mark && call.loc) calls.set(error, call);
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
  // A tag around the call may have given the error its own place by now.
  return movedError(error as TemplateError, source.place(start, end));
}
