// Finds the places of an error. A place in the tags is one in the compiled code, which the page maps back.
import { describeTag, TagDefinitionError, type TagClass } from 'easytag';
import { findTemplateError } from 'easytag/adapter';
import { readHostError, type HostFault } from '../../../lib/tools/host-errors.js';
import type { AnyHostName } from '../../../lib/tools/load-host.js';
import type { Job, Position, Problem } from '../messages.js';
import { positionOf } from '../places.js';

export const TEMPLATE_NAME = 'template';

export async function explain(
  error: unknown,
  { code, template }: Job,
  host: AnyHostName,
): Promise<Problem[]> {
  const ours = findTemplateError(error);
  const cause = ours ? ours.cause : error;
  const thrownAt = placeInUserCode(cause, code);
  const inTags: Problem = { message: messageOf(cause), pane: 'tags', at: thrownAt };
  if (ours) {
    const { templateName = TEMPLATE_NAME } = ours;
    const file = templateName === TEMPLATE_NAME ? undefined : templateName;
    const inTemplate: Problem = {
      message: ours.reason,
      pane: file ? 'tags' : 'template',
      file,
      at: ours.mark,
      usage: ours.usage?.trim(),
    };
    return thrownAt ? [inTemplate, inTags] : [inTemplate];
  }
  if (thrownAt || error instanceof TagDefinitionError) return [inTags];
  const fault = await readHostError(error, host);
  return [{ message: fault.message, pane: 'template', at: placeOf(fault, template) }];
}

/** A mistake in a class's declarations, placed at the class. */
export function definitionProblem(tag: TagClass, code: string): Problem | undefined {
  try {
    describeTag(tag);
  } catch (error) {
    const offset = code.indexOf(String(tag));
    const at = offset < 0 ? undefined : positionOf(offset + 'class '.length, code);
    return { message: messageOf(error), pane: 'tags', at };
  }
}

function placeInUserCode(error: unknown, code: string): Position | undefined {
  const lines = code.split('\n');
  // TypeScript's helpers, which apply the decorators, stand above this line.
  const firstLine = lines.findIndex((line) => line.startsWith('Object.defineProperty(exports, "__esModule"'));
  const frames = String(Object(error).stack).matchAll(/blob:\S+:(\d+):(\d+)/g);
  return [...frames]
    .map(([, line, column]) => ({ line: Number(line), column: Number(column) }))
    .find(({ line }) => line > firstLine && line <= lines.length);
}

function placeOf(
  { message, offset, line, column, quote }: HostFault,
  template: string,
): Position | undefined {
  if (line) return column ? { line, column } : { line, column: 1, length: template.length };
  // Nunjucks and Twig only name a filter that they lack.
  const filter = /\bfilter(?: not found:)? (\w+)$/.exec(message)?.[1];
  if (filter) offset ??= template.search(new RegExp(`(?<=\\|\\s*)${filter}\\b`));
  const start = offset ?? (quote ? template.indexOf(quote) : -1);
  return start < 0 ? undefined : positionOf(start, template.trimEnd());
}

function messageOf(error: unknown): string {
  return String(Object(error).message ?? error);
}
