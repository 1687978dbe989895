import { readdirSync, readFileSync } from 'node:fs';
import { dirname, extname, join, parse } from 'node:path';
import { nearest } from '../../errors/nearest.js';
import { decode } from '../../node/decode.js';
import type { Language } from '../check/language.js';
import type { Neighbours } from '../check/warnings.js';
import { inlinePartialsIn } from '../editing/template-names.js';
import { isRelative } from '../../contract/relative-name.js';
import type { Project } from './project.js';
import { templatePath, walk, type TemplateFile } from './template-files.js';

/** The templates on disk that `file` can name. */
export function neighboursOf(project: Project, file: TemplateFile, language: Language): Neighbours {
  const { search } = project;
  const extensions = language.host === 'builtin' ? [] : search.extensions;
  let inlinePartials: Set<string> | undefined;
  return {
    find(name) {
      const path = templatePath(name, file, extensions);
      if (path === undefined) return undefined;
      return {
        path,
        read: () => textOf(path),
        neighbours: neighboursOf(project, { ...file, path }, language),
      };
    },
    namesLike(name) {
      const folders = isRelative(name) ? [dirname(file.path)] : file.directories;
      const names = folders.flatMap((folder) => namesAlong(folder, name.split('/')));
      const mayDropExtension = extensions.length > 0 && !extname(name);
      return mayDropExtension
        ? names.map((other) => other.slice(0, other.length - parse(other).ext.length))
        : names;
    },
    defineInline(name) {
      inlinePartials ??= new Set(
        file.directories
          .flatMap((directory) => orNothing(() => walk(directory, search)) ?? [])
          .flatMap((path) => inlinePartialsIn(textOf(path))),
      );
      return inlinePartials.has(name);
    },
  };
}

/** The names of what stands where a name leads, if its folders are taken for the nearest that exist. */
function namesAlong(folder: string, [segment, ...rest]: readonly string[]): string[] {
  const entries = orNothing(() => readdirSync(folder)) ?? [];
  if (rest.length === 0) return entries;
  const next = ['.', '..', ...entries].includes(segment!) ? segment : nearest(segment!, entries);
  return next === undefined ? [] : namesAlong(join(folder, next), rest).map((name) => `${next}/${name}`);
}

function textOf(path: string): string {
  return orNothing(() => decode(readFileSync(path), path)) ?? '';
}

/** What can't be read is reported when it is checked itself. */
function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
