import { didYouMean } from '../errors/nearest.js';
import { TemplateSource } from '../errors/source.js';
import { collect, definitionsIn, type LibraryContents } from '../library/contents.js';
import type { CallSettings } from '../run/host.js';
import { TemplateDoesNotExist } from '../index.js';
import type { Limits } from './limits.js';
import type { Loader, LoadedSource } from './loader.js';
import { checkOptions, readLimits, readLoader, readTimeZone, type EngineOptions } from './options.js';
import type { Program } from './render/program.js';
import type { Settings } from './settings.js';
import { TemplateParser } from './syntax/parser.js';
import { builtInTags } from './tags/index.js';

/** An engine's checked options, and its compiled templates. */
export class Environment implements Settings {
  readonly autoescape: boolean;
  readonly escapesAsText: boolean;
  readonly calls: CallSettings;
  readonly limits: Limits;
  readonly timeZone: string | undefined;
  readonly strictVariables: boolean;
  readonly parallel: boolean;
  readonly tags: Settings['tags'];
  readonly filters: Settings['filters'];
  readonly libraries = new Map<string, LibraryContents>();
  private readonly sources: ReadonlyMap<string, string>;
  private readonly loader: Loader | undefined;
  /** One for each value of `skip`. */
  private readonly caches: Map<string, { program: Program; found: LoadedSource }>[] = [];

  constructor(options: EngineOptions) {
    checkOptions(options);
    const { templates = {}, libraries = {}, builtins = [] } = options;
    this.autoescape = options.autoescape !== false;
    this.escapesAsText = options.autoescape === 'text';
    this.limits = readLimits(options.limits ?? {});
    this.timeZone = readTimeZone(options.timeZone);
    this.strictVariables = options.strictVariables ?? false;
    this.parallel = options.parallel ?? false;
    const own = collect(builtins);
    this.tags = new Map([...builtInTags, ...own.tags]);
    this.filters = own.filters;
    for (const [name, entries] of Object.entries(libraries)) {
      this.libraries.set(name, collect([entries].flat()));
    }
    const declared = [own, ...this.libraries.values()].flatMap(definitionsIn);
    this.calls = {
      services: options.services ?? {},
      servicesFor: options.servicesFor,
      shared: options.shared,
      nonce: options.nonce,
      assetUrl: options.assetUrl,
      assets: options.assets,
      onError: options.onError,
      maxDepth: this.limits.depth,
      installed: () => declared,
    };
    this.sources = templates instanceof Map ? templates : new Map(Object.entries(templates));
    this.loader = readLoader(options.loader);
  }

  compile(source: string, name?: string): Program {
    return this.parserFor(source, name).parseTemplate();
  }

  private parserFor(source: string, name?: string, path = name): TemplateParser {
    if (typeof source !== 'string') {
      const subject = name === undefined ? 'A template' : `The template '${name}'`;
      throw new TypeError(`${subject} must be a string. Read a file as 'utf8', and not with a promise.`);
    }
    return new TemplateParser(new TemplateSource(source, path), name, this);
  }

  load(names: readonly string[]): Program {
    for (const name of names) {
      const program = this.find(name, 0);
      if (program) return program;
    }
    const tried = names.flatMap((name) => this.loader?.placesFor?.(name) ?? []);
    const hint = didYouMean(names[0] ?? '', this.sources.keys());
    const places = tried.length > 0 ? ` Looked in: ${tried.join(', ')}` : '';
    const reason = `There is no template '${names.join("' or '")}'.${hint}${places}`;
    throw new TemplateDoesNotExist(reason, { tried });
  }

  find(name: string, skip: number): Program | undefined {
    const cache = (this.caches[skip] ??= new Map());
    const cached = cache.get(name);
    if (cached && !cached.found.isStale?.()) return cached.program;
    cache.delete(name);
    const found = this.read(name, skip);
    if (!found) return undefined;
    const program = this.parserFor(found.source, name, found.path).parsePart();
    cache.set(name, { program, found });
    return program;
  }

  private read(name: string, skip: number): LoadedSource | undefined {
    if (typeof name !== 'string') throw new TypeError(`A template's name must be a string.`);
    if (skip > 0) return this.read(name, skip - 1)?.next?.();
    const next = () => this.loader?.load(name);
    return this.sources.has(name) ? { source: this.sources.get(name)!, next } : next();
  }
}
