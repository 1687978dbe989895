import { TemplateRenderError } from '../errors/errors.js';
import { placedFailure } from '../errors/failure.js';
import type { Place } from '../errors/source.js';
import { applyFilter, filterArgumentProblem, type FilterDefinition } from '../library/filter.js';
import { isThenable } from '../markup/rendering.js';
import type { Carrier } from '../run/carrier.js';
import { filterContext } from '../run/request.js';
import type { InstallOptions } from '../run/host.js';

/** Where a template uses a filter. */
export interface FilterUse {
  /** A filter that takes the context needs it. Without it, a promise is the host's to deal with. */
  readonly carrier: Carrier | undefined;
  /** It is asked only for an error. */
  place?(): Place | undefined;
}

/**
 * Checks a filter's arguments, applies its options, and gives its error a place. It may return `Markup`, and
 * a promise where the render can wait.
 */
export type RunFilter = (value: unknown, args: readonly unknown[], use?: FilterUse) => unknown;

export function runnerOf(filter: FilterDefinition, options: InstallOptions): RunFilter {
  const { autoescape = true } = options;
  const refuse = (why: string) =>
    new TemplateRenderError(`The filter '${filter.name}' is async, ${why}`, { code: 'async-in-sync-render' });

  return (value, args, use) => {
    const carrier = use?.carrier;
    const cannotWait = carrier?.cannotWait;
    const fail = (error: unknown): never => {
      throw placedFailure(error, `The filter '${filter.name}'`, use?.place?.());
    };
    try {
      const problem = filterArgumentProblem(filter, args.length);
      if (problem) throw new TemplateRenderError(problem, { code: 'bad-filter-arguments' });
      const context =
        filter.takesContext && carrier ? filterContext(carrier, options, autoescape) : undefined;
      const result = applyFilter(filter, value, args, autoescape, undefined, context);
      if (!isThenable(result)) return result;
      const promise = Promise.resolve(result).catch(fail);
      if (cannotWait !== undefined) {
        promise.catch(() => {});
        throw refuse(`and this render can't wait. ${cannotWait}`);
      }
      // Where a template has to `await` by itself, it must not print `[object Promise]` if it doesn't.
      const toString = () => (promise.catch(() => {}), fail(refuse('so await it, in an async render.')));
      return Object.assign(promise, { toString });
    } catch (error) {
      return fail(error);
    }
  };
}
