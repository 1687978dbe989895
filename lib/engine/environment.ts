import { collect, didYouMean, TemplateSource, type LibraryContents } from '../adapter.js';
import { TemplateDoesNotExist, type Installable, type InstallOptions, type Services } from '../index.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';
import type { Loader } from './loader.js';
import type { Program } from './render/program.js';
import type { Settings } from './settings.js';
import { TemplateParser } from './syntax/parser.js';
import { builtInTags } from './tags/index.js';

export interface EngineOptions extends InstallOptions {
  /** Sources by name. They come before the loader's. */
  templates?: Readonly<Record<string, string>> | ReadonlyMap<string, string>;
  loader?: Loader | ((name: string) => string | undefined);
  /** What `{% load name %}` brings in. */
  libraries?: Readonly<Record<string, Installable | readonly Installable[]>>;
  /** Tags and libraries that need no `load`. */
  builtins?: readonly Installable[];
  limits?: Partial<Limits>;
  /** The IANA zone in which dates are written. By default the system's. */
  timeZone?: string;
  /** Printing a missing variable is an error. */
  strictVariables?: boolean;
}

const OPTIONS: (keyof EngineOptions)[] = [
  'templates',
  'loader',
  'libraries',
  'builtins',
  'autoescape',
  'services',
  'limits',
  'timeZone',
  'strictVariables',
];

/** An engine's checked options, and its compiled templates. */
export class Environment implements Settings {
  readonly autoescape: boolean;
  readonly services: Services;
  readonly limits: Limits;
  readonly timeZone: string | undefined;
  readonly strictVariables: boolean;
  readonly tags: Settings['tags'];
  readonly filters: Settings['filters'];
  readonly libraries = new Map<string, LibraryContents>();
  private readonly sources: ReadonlyMap<string, string>;
  private readonly loader: Loader | undefined;
  private readonly cache = new Map<string, { program: Program; found: { isStale?(): boolean } }>();

  constructor(options: EngineOptions) {
    checkNames(options, OPTIONS, 'option');
    const { templates = {}, loader, libraries = {}, builtins = [], timeZone } = options;
    this.autoescape = options.autoescape ?? true;
    this.services = options.services ?? {};
    this.limits = readLimits(options.limits ?? {});
    // An unknown zone fails here, and not at the first date.
    if (timeZone !== undefined) new Intl.DateTimeFormat('en', { timeZone });
    this.timeZone = timeZone;
    this.strictVariables = options.strictVariables ?? false;
    const own = collect(builtins);
    this.tags = new Map([...builtInTags, ...own.tags]);
    this.filters = own.filters;
    for (const [name, entries] of Object.entries(libraries))
      this.libraries.set(name, collect([entries].flat()));
    this.sources = templates instanceof Map ? templates : new Map(Object.entries(templates));
    this.loader = readLoader(loader);
  }

  compile(source: string, name?: string, path = name): Program {
    if (typeof source !== 'string') {
      const subject = name === undefined ? 'A template' : `The template '${name}'`;
      throw new TypeError(`${subject} must be a string. Read a file as 'utf8', and not with a promise.`);
    }
    return new TemplateParser(new TemplateSource(source, path), name, this).parseTemplate();
  }

  load(names: readonly string[]): Program {
    for (const name of names) {
      const cached = this.cache.get(name);
      if (cached && !cached.found.isStale?.()) return cached.program;
      this.cache.delete(name);
      const found = this.find(name);
      if (!found) continue;
      const program = this.compile(found.source, name, found.path);
      this.cache.set(name, { program, found });
      return program;
    }
    const tried = names.flatMap((name) => this.loader?.placesFor?.(name) ?? []);
    const hint = didYouMean(names[0] ?? '', this.sources.keys());
    const places = tried.length > 0 ? ` Looked in: ${tried.join(', ')}` : '';
    const reason = `There is no template '${names.join("' or '")}'.${hint}${places}`;
    throw new TemplateDoesNotExist(reason, { tried });
  }

  private find(name: string): ReturnType<Loader['load']> {
    if (typeof name !== 'string') throw new TypeError(`A template's name must be a string.`);
    return this.sources.has(name) ? { source: this.sources.get(name)! } : this.loader?.load(name);
  }
}

function readLoader(loader: EngineOptions['loader']): Loader | undefined {
  if (loader === undefined || typeof (loader as Partial<Loader>)?.load === 'function')
    return loader as Loader;
  if (typeof loader !== 'function') {
    throw new TypeError("The option 'loader' must be a function, or an object with a method load(name).");
  }
  return {
    load(name) {
      const source = loader(name) ?? undefined;
      return source === undefined ? undefined : { source };
    },
  };
}

function readLimits(given: Partial<Limits>): Limits {
  checkNames(given, Object.keys(DEFAULT_LIMITS), 'limit');
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (typeof value !== 'number' || !(value >= 0))
      throw new TypeError(`The limit '${name}' must be a number, 0 or more.`);
    limits[name as keyof Limits] = value;
  }
  return limits;
}

function checkNames(given: object, known: readonly string[], kind: string): void {
  const name = Object.keys(given).find((key) => !known.includes(key));
  if (name === undefined) return;
  const hint = didYouMean(name, known) || ` It has: ${known.join(', ')}.`;
  throw new TypeError(`Engine has no ${kind} '${name}'.${hint}`);
}
