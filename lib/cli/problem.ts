import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { findTemplateError, TemplateSource, type Place } from '../adapter.js';
import { TemplateDoesNotExist, TemplateError } from '../index.js';
import { decode } from '../node/decode.js';
import { nameWithin } from '../node/name-within.js';
import type { HostName } from '../testing/load-host.js';
import { readHostError, type HostFault } from './host-errors.js';
import type { TemplateFile } from './input/template-files.js';

/** An error, as the command reports it. */
export interface Problem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly code: string;
  readonly message: string;
  readonly frame: string | undefined;
  readonly usage: string | undefined;
}

/** Describes what was thrown in compiling or rendering `file`. The fault may lie in one that it includes. */
export function problemOf(thrown: unknown, file: TemplateFile, host: HostName): Problem {
  const error = findTemplateError(thrown);
  const fault = readHostError(thrown, host);
  const path = pathOf(error?.templateName ?? fault.name, file);
  const placed = error ?? new TemplateError(fault.message.trim(), { code: 'host-error' });
  const place = placed.line === undefined && placeOf(fault, path);
  const { line = 1, column = 1, code, reason, frame, usage } = place ? placed.locate(place) : placed;
  const hint = placed instanceof TemplateDoesNotExist ? ' Name the folder that has it with --templates.' : '';
  return { file: path, line, column, code, message: reason + hint, frame, usage };
}

function pathOf(name: string | undefined, file: TemplateFile): string {
  if (name === undefined || name === file.name || name === resolve(file.path)) return file.path;
  // The built-in engine names a template by its absolute path, which is shown as the user wrote its directory.
  const places = file.directories.flatMap((directory) => {
    const within = isAbsolute(name) ? nameWithin(directory, name) : name;
    return within === undefined ? [] : join(directory, within);
  });
  return places.find((place) => existsSync(place)) ?? file.path;
}

function placeOf({ line, column = 1, offset }: HostFault, path: string): Place | undefined {
  if (offset === undefined && !line) return undefined;
  try {
    const source = new TemplateSource(decode(readFileSync(path), path), path);
    const start = Math.min(offset ?? source.offsetOf(line!, column), source.text.length);
    return source.place(start, start + 1);
  } catch {
    // The file that can't be read is the very fault that is being reported.
    return undefined;
  }
}
