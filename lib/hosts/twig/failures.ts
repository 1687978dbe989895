// Unless a template has `rethrow`, Twig logs an error and leaves out the block around it. That must not
// happen to a tag's error, nor to one in a tag's body, which the tag would take for an empty body.
import { TemplateError } from '../../index.js';
import { FULFILLED, type LoadParameters, type Twig } from './internals.js';
import type { Tracker } from './render/tracker.js';

const escalated = /* @__PURE__ */ new WeakSet<object>();
/** Twig throws `undefined` for these two mistakes, because it makes their exceptions without `new`. */
const UNSAID = 'A string is never closed, or a test is unknown.';

/** Makes an error fail the whole render. */
export function escalate(error: unknown): unknown {
  const marked = typeof error === 'object' && error !== null ? error : new Error(String(error ?? UNSAID));
  escalated.add(marked);
  return marked;
}

function isEscalated(error: unknown): boolean {
  return error instanceof TemplateError || escalated.has(error as object);
}

/** Twig's own exception is no `Error`. */
export function asError(error: unknown): unknown {
  if (error === undefined) return new Error(UNSAID);
  const { type, message } = Object(error) as { type?: string; message?: string };
  return type === 'TwigException' ? new Error(message, { cause: error }) : error;
}

/** Carries escalated errors past the place where Twig would swallow them. */
export function guardRenders(twig: Twig, tracker: Tracker): void {
  const { parse } = twig.ParseState.prototype;
  const { forEach } = twig.async;
  /** Where the `parse` that is starting keeps its failure. */
  let starting: { error?: unknown } | undefined;

  // `parse` starts with this loop over its tokens, and then catches whatever the loop throws.
  twig.async.forEach = (list, each) => {
    const failure = starting;
    starting = undefined;
    const result = forEach(list, each);
    if (!failure || result._state === FULFILLED) return result;
    const inTag = tracker.strand?.inTag;
    return result.catch((error) => {
      if (!inTag && !isEscalated(error)) throw error;
      failure.error = escalate(error);
    });
  };

  twig.ParseState.prototype.parse = function (tokens, context, allowAsync) {
    if (this.template.options?.rethrow) return parse.call(this, tokens, context, allowAsync);
    const failure: typeof starting = (starting = { error: undefined });
    const result = parse.call(this, tokens, context, allowAsync);
    if (allowAsync && result._state === FULFILLED && !failure.error) return result;
    const check = (output: unknown) => {
      if (failure.error) throw failure.error;
      return output;
    };
    return allowAsync ? result.then(check) : (check(result) as typeof result);
  };
}

/** Sends escalated errors to the `error` callback of a load. Thrown in its callback, they end the process. */
export function guardLoads({ Templates }: Twig): void {
  const { loadRemote } = Templates;
  const { twig: parse } = Templates.parsers;
  const reported = new WeakSet<LoadParameters>();

  Templates.parsers.twig = function (params) {
    try {
      return parse.call(this, params);
    } catch (error) {
      if (params.async && reported.has(params) && isEscalated(error)) return error;
      throw error;
    }
  };

  Templates.loadRemote = function (location, params, onLoad, onError) {
    if (!onError) return loadRemote.call(this, location, params, onLoad);
    reported.add(params);
    const loaded = (template: unknown) => {
      if (isEscalated(template)) return onError(template);
      try {
        onLoad?.(template);
      } catch (error) {
        if (!isEscalated(error)) throw error;
        onError(error);
      }
    };
    return loadRemote.call(this, location, params, loaded, onError);
  };
}
