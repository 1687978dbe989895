import { readdirSync } from 'node:fs';
import { dirname, extname, join, parse } from 'node:path';
import { isRelative } from '../../contract/relative-name.js';
import { nearest } from '../../errors/nearest.js';
import { remember } from '../../tag/remember.js';
import type { Language } from '../check/language.js';
import { outlineOf, type Part } from '../editing/outline.js';
import { inlinePartialsIn } from '../editing/template-names.js';
import { readText, templatePath, templatesUnder, type Search, type TemplateFile } from './template-files.js';
import { orNothing } from './usage-error.js';

/** The templates that one template can name. */
export interface Neighbours {
  /** The template of this name, if there is one. */
  find(name: string): Neighbour | undefined;
  /** The names that a missing one might be a misspelling of. */
  namesLike(name: string): string[];
  /** Whether any template defines a partial of this name for those that it includes. */
  defineInline(name: string): boolean;
}

export interface Neighbour {
  readonly path: string;
  readonly neighbours: Neighbours;
  read(): { text: string; parts: readonly Part[] };
}

/** How many names on each side of a missing one, in the alphabet, it is compared with. */
const REACH = 16;

/** The templates on disk at one time. It reads each file and folder once, however many templates name it. */
export class Survey {
  /** A file that can't be read is empty here, and is reported when it is checked itself. */
  readonly textOf = once((path) => orNothing(() => readText(path)) ?? '');
  private readonly outlines = new Map<string, Part[]>();
  private readonly inlinePartialsUnder = once((folder) => {
    const paths = templatesUnder([folder], this.search);
    return new Set(paths.flatMap((path) => inlinePartialsIn(this.textOf(path))));
  });
  private readonly entriesOf = once((folder) => spellingIndex(orNothing(() => readdirSync(folder)) ?? []));

  constructor(private readonly search: Search) {}

  neighboursOf(file: TemplateFile, language: Language): Neighbours {
    const extensions = language.host === 'builtin' ? [] : this.search.extensions;
    return {
      find: (name) => {
        const path = templatePath(name, file, extensions);
        if (path === undefined) return undefined;
        const neighbours = this.neighboursOf({ ...file, path }, language);
        return { path, neighbours, read: () => this.outline(path, language) };
      },
      namesLike: (name) => {
        const folders = isRelative(name) ? [dirname(file.path)] : file.directories;
        const names = folders.flatMap((folder) => this.namesAlong(folder, name.split('/')));
        return extensions.length > 0 && !extname(name) ? names.map(withoutExtension) : names;
      },
      defineInline: (name) => file.directories.some((folder) => this.inlinePartialsUnder(folder).has(name)),
    };
  }

  private outline(path: string, { vocabulary }: Language) {
    const text = this.textOf(path);
    return { text, parts: remember(this.outlines, path, () => outlineOf(text, vocabulary)) };
  }

  /** The names of what stands where a name leads, if its folders are taken for the nearest that exist. */
  private namesAlong(folder: string, [segment = '', ...rest]: readonly string[]): string[] {
    const entries = this.entriesOf(folder)(segment);
    if (rest.length === 0) return entries;
    const next = ['.', '..', ...entries].includes(segment) ? segment : nearest(segment, entries);
    return next === undefined
      ? []
      : this.namesAlong(join(folder, next), rest).map((name) => `${next}/${name}`);
  }
}

/** A slip leaves a name's start or its end as it was. So its like stand near it, sorted forwards or backwards. */
function spellingIndex(names: readonly string[]): (name: string) => string[] {
  const backwards = (name: string) => [...withoutExtension(name).toLowerCase()].reverse().join('');
  const orders = [(name: string) => name.toLowerCase(), backwards].map((keyOf) => {
    const sorted = names.map((name) => ({ name, key: keyOf(name) })).sort((a, b) => (a.key < b.key ? -1 : 1));
    return { keyOf, sorted };
  });
  return (name) =>
    orders.flatMap(({ keyOf, sorted }) => {
      const key = keyOf(name);
      let [low, high] = [0, sorted.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (sorted[middle]!.key < key) low = middle + 1;
        else high = middle;
      }
      return sorted.slice(Math.max(0, low - REACH), low + REACH).map((entry) => entry.name);
    });
}

function withoutExtension(name: string): string {
  return name.slice(0, name.length - parse(name).ext.length);
}

function once<T>(make: (path: string) => T): (path: string) => T {
  const made = new Map<string, T>();
  return (path) => remember(made, path, () => make(path));
}
