// What keeps work on one value within a 256 MB heap and the call stack. Each is far above real use.
import { TemplateRenderError } from '../../index.js';

const MAX_DATA_DEPTH = 500;
const MAX_LIST_SIZE = 2_500_000;
const MAX_WORK_SIZE = 5_000_000;

export function limitError(subject: string, limit: string): TemplateRenderError {
  return new TemplateRenderError(`${subject} is past the ${limit}.`, { code: 'limit-exceeded' });
}

/** Stops a walk through data that is too deep, or that holds itself. */
export function checkDataDepth(depth: number): void {
  if (depth > MAX_DATA_DEPTH) {
    throw limitError('The data', `depth limit of ${MAX_DATA_DEPTH} levels, or holds itself`);
  }
}

/** Call it with the size of a result before making the result. */
export function checkSize(size: number, maxOutput: number): void {
  if (size > maxOutput) {
    throw limitError("A filter's result", `output limit of ${maxOutput} characters (limits.outputSize)`);
  }
}

/** Bounds the lists that a template makes itself, by adding lists or by taking a string apart. */
export function checkListSize(size: number): void {
  if (size > MAX_LIST_SIZE) throw limitError('A list', `size limit of ${MAX_LIST_SIZE} items`);
}

/** Working through text costs many times its size, so its limit is a tenth of the output's, or more. */
export function checkWorkSize(text: string, maxOutput = 0): string {
  if (text.length <= MAX_WORK_SIZE) return text;
  const limit = Math.max(MAX_WORK_SIZE, Math.floor(maxOutput / 10));
  if (text.length > limit) throw limitError('A text to filter', `size limit of ${limit} characters`);
  return text;
}
