import { isAbsolute, relative } from 'node:path';
import { findTemplateError } from '../errors/failure.js';
import { problemAt, type Problem } from './problem.js';
import { messageOf } from './project/usage-error.js';

/** What was thrown, as a problem. It stands in `file` unless it knows its own place. */
export function problemOf(thrown: unknown, file: string): Problem {
  const error = findTemplateError(thrown);
  if (!error) return problemAt(file, undefined, { code: 'host-error', message: messageOf(thrown) });
  const { templateName = file, line = 1, column = 1, code, reason: message, mark, frame, usage } = error;
  const path = isAbsolute(templateName) ? relative('.', templateName) : templateName;
  return { file: path, line, column, code, message, mark, frame, usage };
}
