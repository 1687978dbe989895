// Sync and async renders share all their code. A step returns a native promise only if it had to wait.
import type { Carrier } from '../../run/carrier.js';
import { TemplateRenderError } from '../../index.js';

export type Eventually<T> = T | Promise<T>;

export function isWaiting<T>(value: Eventually<T>): value is Promise<T> {
  return typeof value === 'object' && value instanceof Promise;
}

export function after<T, R>(value: Eventually<T>, next: (value: T) => Eventually<R>): Eventually<R> {
  return isWaiting(value) ? value.then(next) : next(value);
}

/** Maps each item after the one before it has settled. */
export function mapInOrder<T, R>(items: readonly T[], map: (item: T) => Eventually<R>): Eventually<R[]> {
  const results: R[] = [];
  for (const item of items) {
    const result = map(item);
    if (isWaiting(result)) return finishMapping(items, map, results, result);
    results.push(result);
  }
  return results;
}

async function finishMapping<T, R>(
  items: readonly T[],
  map: (item: T) => Eventually<R>,
  results: R[],
  waiting: Promise<R>,
): Promise<R[]> {
  results.push(await waiting);
  while (results.length < items.length) results.push(await map(items[results.length]!));
  return results;
}

/** Takes a promise from the user's data or filter, if this render can wait for it. */
export function waitFor(promise: PromiseLike<unknown>, subject: string, carrier: Carrier): Promise<unknown> {
  if (carrier.cannotWait === undefined) return Promise.resolve(promise);
  // The render fails here, so no one else will hear of a rejection.
  if (promise instanceof Promise) promise.catch(() => {});
  const reason = `${subject} gave a promise, and this render can't wait. ${carrier.cannotWait}`;
  throw new TemplateRenderError(reason, { code: 'async-in-sync-render' });
}
