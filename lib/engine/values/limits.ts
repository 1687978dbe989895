import { TemplateRenderError } from '../../index.js';

/** Well above real data, and well below what the call stack holds. */
const MAX_DATA_DEPTH = 500;
const MAX_LIST_SIZE = 5_000_000;

export function limitExceeded(reason: string): TemplateRenderError {
  return new TemplateRenderError(reason, { code: 'limit-exceeded' });
}

/** Stops a walk through data that is too deep, or that holds itself. */
export function checkDataDepth(depth: number): void {
  if (depth <= MAX_DATA_DEPTH) return;
  throw limitExceeded(`The data is nested past the depth limit of ${MAX_DATA_DEPTH}. Does it hold itself?`);
}

/** Call it with the size of a result before making the result. */
export function checkSize(size: number, maxOutput: number): void {
  if (size <= maxOutput) return;
  throw limitExceeded(`A filter's result would pass the output limit of ${maxOutput} (limits.maxOutput).`);
}

/** Bounds the lists that a template makes itself, by adding lists or by taking a string apart. */
export function checkListSize(size: number): void {
  if (size > MAX_LIST_SIZE) throw limitExceeded(`A list would pass the limit of ${MAX_LIST_SIZE} items.`);
}
