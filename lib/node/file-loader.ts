import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, resolve, win32 } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Loader } from '../engine/index.js';
import { TemplateDoesNotExist } from '../index.js';
import { checkOptions } from '../tag/names.js';
import { decode } from './decode.js';
import { nameWithin } from './name-within.js';

export interface FileLoaderOptions {
  /** Compile a template again when its file has changed. For development: it reads the file at each use. */
  reload?: boolean;
}

/** A path, or a file `URL`. */
export type Directory = string | { readonly href: string };

const NO_SUCH_FILE = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP'];

/** Loads a template from the first of the directories that has it. No name can leave them. */
export function fileLoader(
  directories: Directory | readonly Directory[],
  options: FileLoaderOptions = {},
): Loader {
  checkOptions(options, ['reload'], 'fileLoader');
  const { reload = false } = options;
  const roots = [directories].flat().map(absolutePath);
  if (roots.length === 0) throw new TypeError('fileLoader needs at least one directory.');
  const placesFor = (name: string) => roots.map((root) => join(root, name));

  /** The file of this name that `skip` earlier directories hide. */
  function read(name: string, skip: number): { source: string; path: string } | undefined {
    checkName(name);
    const path = placesFor(name).find((place) => isFile(place) && skip-- === 0);
    if (path === undefined) return undefined;
    const target = realpathSync.native(path);
    if (!roots.some((root) => holds(root, target))) {
      throw refusal(name, 'it is a link that leads out of the template directories');
    }
    return { source: decode(readFileSync(target), name), path };
  }

  // Timestamps miss two saves in one tick, and a new file in an earlier directory.
  function hasChanged(name: string, skip: number, source: string): boolean {
    try {
      return read(name, skip)?.source !== source;
    } catch {
      // The next `load` reports it.
      return true;
    }
  }

  function load(name: string, skip: number): ReturnType<Loader['load']> {
    const file = read(name, skip);
    const isStale = () => reload && hasChanged(name, skip, file!.source);
    return file && { ...file, isStale, next: () => load(name, skip + 1) };
  }

  return { placesFor, load: (name) => load(name, 0) };
}

function absolutePath(directory: Directory): string {
  if (directory instanceof URL) return resolve(fileURLToPath(directory));
  if (typeof directory === 'string') return resolve(directory);
  throw new TypeError('fileLoader takes a directory, as a path or a file URL, or an array of them.');
}

/** Windows' rules hold on every system, so that a name is refused everywhere or nowhere. */
function checkName(name: string): void {
  if (name.includes('\0')) throw refusal(name.replaceAll('\0', '\\0'), 'it holds a null character');
  if (win32.isAbsolute(name)) throw refusal(name, 'a name is relative to the template directories');
  if (name.split(/[\\/]/).includes('..')) throw refusal(name, "a name can't go up with '..'");
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch (error) {
    if (NO_SUCH_FILE.includes((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}

/** A directory may be a link itself, and a deployment may point it elsewhere at any time. */
function holds(root: string, target: string): boolean {
  return existsSync(root) && nameWithin(realpathSync.native(root), target) !== undefined;
}

export function refusal(name: string, reason: string): Error {
  return new TemplateDoesNotExist(`The template '${name}' is refused: ${reason}.`, {
    code: 'template-refused',
  });
}
