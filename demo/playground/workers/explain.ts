// Finds the places of an error. A place in the tags is one in the compiled code, which the page maps back.
import { describeTag, TagDefinitionError, type TagClass } from 'easytag';
import { findTemplateError } from 'easytag/adapter';
import type { Job, Position, Problem } from '../messages.js';

export const TEMPLATE_NAME = 'template';

export function explain(error: unknown, { code, template }: Job): Problem[] {
  const ours = findTemplateError(error);
  const cause = ours ? ours.cause : error;
  const thrownAt = placeInUserCode(cause, code);
  const inTags: Problem = { message: messageOf(cause), pane: 'tags', at: thrownAt };
  if (ours) {
    const inTemplate: Problem = {
      message: ours.reason,
      pane: 'template',
      at: ours.mark,
      usage: ours.usage?.trim(),
    };
    return thrownAt ? [inTemplate, inTags] : [inTemplate];
  }
  if (thrownAt || error instanceof TagDefinitionError) return [inTags];
  return [{ message: messageOf(error), pane: 'template', at: placeFromEngine(error, template) }];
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
  const lastLine = code.split('\n').length;
  const frames = String(Object(error).stack).matchAll(/blob:\S+:(\d+):(\d+)/g);
  return [...frames]
    .map(([, line, column]) => ({ line: Number(line), column: Number(column) }))
    .find(({ line }) => line <= lastLine);
}

/** Each engine tells the place of its own errors in its own way. */
function placeFromEngine(error: unknown, template: string): Position | undefined {
  const { position, token, line, lineNumber } = Object(error);
  const offset = token?.begin ?? position; // LiquidJS, Vento
  if (typeof offset === 'number') return positionOf(offset, template);
  const found = line ?? lineNumber ?? /\bline (\d+)/i.exec(messageOf(error))?.[1];
  return found ? { line: Number(found), column: 1, length: Infinity } : undefined;
}

function positionOf(offset: number, text: string): Position {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

function messageOf(error: unknown): string {
  return String(Object(error).message ?? error);
}
