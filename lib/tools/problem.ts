import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { findTemplateError } from '../errors/failure.js';
import { TemplateSource, type Place } from '../errors/source.js';
import { TemplateError } from '../index.js';
import { decode } from '../node/decode.js';
import { nameWithin } from '../node/name-within.js';
import type { HostName } from './load-host.js';
import { readHostError, type HostFault } from './host-errors.js';
import type { TemplateFile } from '../cli/input/template-files.js';
import type { TemplateReader } from '../cli/input/template-reader.js';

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
export async function problemOf(
  thrown: unknown,
  file: TemplateFile,
  reader: TemplateReader,
  host: HostName,
): Promise<Problem> {
  const ours = findTemplateError(thrown);
  const fault = await readHostError(thrown, host);
  const name = ours?.templateName ?? fault.name ?? (fault.whileCompiling ? reader.latest : undefined);
  const path = name === undefined ? file.path : pathOf(reader.paths.get(name) ?? name, file);
  const error = ours ?? new TemplateError(fault.message.trim(), { code: 'host-error' });
  const place = error.line === undefined && placeOf(fault, path);
  const { line = 1, column = 1, code, reason, frame, usage } = place ? error.locate(place) : error;
  const hint = code === 'template-not-found' ? ' (--templates adds a folder)' : '';
  return { file: path, line, column, code, message: reason + hint, frame, usage };
}

/** The file of a template's name or absolute path, written from its directory as the user wrote that. */
function pathOf(name: string, file: TemplateFile): string {
  if (name === file.name || name === resolve(file.path)) return file.path;
  const places = file.directories.flatMap((directory) => {
    const within = isAbsolute(name) ? nameWithin(directory, name) : name;
    return within === undefined ? [] : join(directory, within);
  });
  return places.find((place) => existsSync(place)) ?? file.path;
}

function placeOf({ line, column = 1, offset, quote }: HostFault, path: string): Place | undefined {
  let source: TemplateSource;
  try {
    source = new TemplateSource(decode(readFileSync(path), path), path);
  } catch {
    // The file that can't be read is the very fault that is being reported.
    return undefined;
  }
  const start =
    offset ?? (line ? source.offsetOf(line, column) : quote ? onlyOffset(quote, source.text) : -1);
  return start < 0 ? undefined : source.place(Math.min(start, source.text.trimEnd().length), start + 1);
}

/** A wrong place is worse than none. */
function onlyOffset(quote: string, text: string): number {
  const offset = text.indexOf(quote);
  return offset === text.lastIndexOf(quote) ? offset : -1;
}
