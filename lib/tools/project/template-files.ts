import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { decode } from '../../node/decode.js';
import { nameWithin } from '../../node/name-within.js';
import { isRelative } from '../../contract/relative-name.js';
import { attempt, orNothing, UsageError } from './usage-error.js';

export interface TemplateFile {
  /** As the user would write it. */
  readonly path: string;
  /** Its name to the engine. */
  readonly name: string;
  /** Where the engine looks for it, and for its layouts and includes. */
  readonly directories: readonly string[];
}

export interface Search {
  /** Those of `--templates`. */
  readonly directories: readonly string[];
  readonly extensions: readonly string[];
  /** Whether to pass over a file or a folder inside a folder. */
  skip?(path: string): boolean;
}

/** What `walk` needs of a search. */
type Selection = Pick<Search, 'extensions' | 'skip'>;

export const EXAMPLES_SUFFIX = '.examples.html';

export function readText(path: string): string {
  const bytes = attempt(`read ${path}`, () => readFileSync(path));
  return decode(bytes, path);
}

export function isFolder(path: string): boolean {
  return attempt(`read ${path}`, () => statSync(path)).isDirectory();
}

/** The file at `path`, or the templates in the folder there. */
export function findTemplates(path: string, search: Search): TemplateFile[] {
  const notFolder = search.directories.find((directory) => !isFolder(directory));
  if (notFolder) throw new UsageError(`--templates takes a folder, and ${notFolder} is a file.`);
  if (isFolder(path)) return walk(path, search).map((file) => locate(file, path, search));
  const file = locate(path, dirname(path), search);
  // The loader follows no link out of its directories, but the user has asked for this one.
  const linked = lstatSync(path).isSymbolicLink() ? [dirname(realpathSync(path))] : [];
  return [{ ...file, directories: [...file.directories, ...linked] }];
}

/** A file under one of `--templates` is named from there, as the application would name it, and any other from `folder`. */
export function locate(path: string, folder: string, { directories }: Search): TemplateFile {
  const root = directories.find((directory) => nameWithin(directory, path) !== undefined) ?? folder;
  const name = nameWithin(root, path)!;
  const comesFirst = directories.find((directory) => existsSync(join(directory, name))) === root;
  return { path, name, directories: comesFirst ? directories : [...new Set([root, ...directories])] };
}

/** The file that the template `from` means by `name`. `extensions` are tried after the bare name. */
export function templatePath(
  name: string,
  from: TemplateFile,
  extensions: readonly string[],
): string | undefined {
  const folders = isRelative(name) ? [dirname(from.path), ...from.directories] : from.directories;
  const places = ['', ...extensions].flatMap((extension) =>
    folders.map((folder) => join(folder, name + extension)),
  );
  const files = places.filter((place) => existsSync(place) && !isFolder(place));
  // A template may extend the one of its own name that it hides.
  return files.find((file) => resolve(file) !== resolve(from.path)) ?? files[0];
}

/** The paths of the templates under a folder. */
export function walk(folder: string, search: Selection, ancestors: readonly string[] = []): string[] {
  const real = realpathSync(folder);
  // A link to a folder above would lead round in a circle.
  if (ancestors.includes(real)) return [];
  return attempt(`read ${folder}`, () => readdirSync(folder))
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => !/^(\.|node_modules$)/.test(basename(path)) && !search.skip?.(resolve(path)))
    .flatMap((path) => {
      const stats = attempt(`read ${path}`, () => statSync(path, { throwIfNoEntry: false }));
      if (stats?.isDirectory()) return walk(path, search, [...ancestors, real]);
      return search.extensions.some((extension) => path.toLowerCase().endsWith(extension)) ? [path] : [];
    });
}

/** The templates under some folders, for a search that is no part of what the user has asked for, and so can't fail. */
export function templatesUnder(folders: readonly string[], search: Selection): string[] {
  return [...new Set(folders)].flatMap((folder) => orNothing(() => walk(folder, search)) ?? []);
}

/** The extensions of `--ext`, each with its dot, or else the usual ones. */
export function extensionsOf(lists: readonly string[] | undefined, usual: readonly string[] = []): string[] {
  const given = lists?.flatMap((list) => list.toLowerCase().match(/[^\s,]+/g) ?? []);
  return [...new Set(given?.map((extension) => extension.replace(/^\*?\.?/, '.')) ?? ['.html', ...usual])];
}

export function noTemplates(path: string, { extensions }: Search): Error {
  return new UsageError(
    `${path} has no templates that end in ${extensions.join(', ')}. See --engine and --ext.`,
  );
}
