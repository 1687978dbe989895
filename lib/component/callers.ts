// An error in a component's template also names the calls that led there, since a bad value came from one of them.
import { findTemplateError } from '../errors/failure.js';
import type { Site } from '../run/site.js';

/** A recursion has hundreds. The last one that is kept is always the page's. */
const MAX_CALLERS = 6;
const NOTE = /\ncalled as '.*$/;

/** Adds a line for the call at `site` to the message of `thrown`, and returns that. */
export function noteCaller(thrown: unknown, { definition, place }: Site): unknown {
  const error = findTemplateError(thrown);
  if (error?.line === undefined) return thrown;
  const note = `\ncalled as '${definition.name}' at ${place.templateName}:${place.line}:${place.column}`;
  // A host's own error around ours has copied its message.
  for (const each of new Set([error, thrown])) {
    if (!(each instanceof Error) || each.message.includes(note)) continue;
    const { message, stack } = each;
    const isFull = message.split("\ncalled as '").length > MAX_CALLERS;
    each.message = (isFull ? message.replace(NOTE, '') : message) + note;
    each.stack = stack?.replace(message, () => each.message);
  }
  return thrown;
}
