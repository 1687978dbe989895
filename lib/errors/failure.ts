import { takeFrames, TemplateError, TemplateRenderError } from './errors.js';
import type { Place } from './source.js';

/** Turns whatever `subject` (a tag or a filter, as a message names it) threw into an error with a place. */
export function placedFailure(error: unknown, subject: string, place: Place | undefined): TemplateError {
  if (error instanceof TemplateError) return place ? error.locate(place) : error;
  if (isStackOverflow(error)) {
    const reason = `${subject} is nested past the depth limit of the call stack. Does it recurse without end?`;
    return new TemplateRenderError(reason, { code: 'limit-exceeded', place, cause: error });
  }
  const message = error instanceof Error ? error.message : showValue(error);
  return new TemplateRenderError(`${subject} failed: ${message}`, {
    code: 'handler-failed',
    place,
    cause: error,
  });
}

/** The same error at another place, for a host that learns the true place later. */
export function movedError(error: TemplateError, place: Place): TemplateError {
  const { reason, code, usage } = error;
  const details = { code, usage, place, ...('cause' in error && { cause: error.cause }) };
  const moved = new (error.constructor as typeof TemplateError)(reason, details);
  takeFrames(moved, error);
  return 'tried' in error ? Object.assign(moved, { tried: error.tried }) : moved;
}

export function isStackOverflow(error: unknown): boolean {
  // A host may have wrapped it in an error of its own.
  return error instanceof Error && /Maximum call stack size|too much recursion/.test(error.message);
}

/** A short form of any value, for a message. */
export function showValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}

/** Finds our error inside whatever a host has wrapped it in. */
export function findTemplateError(error: unknown): TemplateError | undefined {
  const seen = new Set<unknown>();
  let link = error;
  while (typeof link === 'object' && link !== null && !seen.has(link)) {
    if (link instanceof TemplateError) return link;
    seen.add(link);
    const wrapper = link as { cause?: unknown; originalError?: unknown };
    link = wrapper.originalError ?? wrapper.cause;
  }
  return undefined;
}
