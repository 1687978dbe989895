// Eleventy as the plugin sees it. Members marked "private" are not in Eleventy's documented API.
// Checked against 3.0.0, 3.1.8 and 4.0.0-alpha.10.
import { TagDefinitionError } from '../../index.js';
import type { MarkdownIt } from '../markdown-it/internals.js';

type Registry = Partial<Record<(typeof KINDS)[keyof typeof KINDS][number], object>>;
type Transform = (this: { page?: PageVariable }, content: unknown) => unknown;

const KINDS = {
  shortcode: ['tags', 'shortcodes', 'pairedShortcodes', 'asyncShortcodes', 'asyncPairedShortcodes'],
  filter: ['filters', 'asyncFilters'],
} as const;

/** Private. By the name of each bucket, the code that a page has added to it. */
type Buckets = Record<string, Set<string>>;

export interface Config {
  /** Private. */
  readonly liquid?: Registry;
  readonly nunjucks?: Registry;
  /** Private. They run in the order of their keys. */
  transforms?: Record<string, Transform>;
  /** Private. It is made anew each time the config is read. */
  readonly events?: object;
  amendLibrary(language: string, amend: (library: never) => void): void;
  addTransform(name: string, transform: Transform): void;
  readonly pathPrefix?: string;
  /** Private. Each has the buckets of its pages, by their URLs. */
  getBundleManagers?(): Record<string, { readonly pages?: Record<string, Buckets | undefined> }>;
  on(event: 'eleventy.before', listener: () => void): void;
  on(
    event: 'eleventy.after',
    listener: (build: { directories: { output: string }; outputMode: string; results: unknown[] }) => unknown,
  ): void;
  on(event: 'eleventy.extensionmap', listener: (extensionMap: ExtensionMap) => void): void;
}

/** The variable `page`. With pagination it is another proxy each time it is read. */
export interface PageVariable {
  readonly inputPath?: unknown;
  readonly outputPath?: unknown;
  readonly url?: unknown;
  /** The template without its front matter. */
  readonly rawInput?: unknown;
}

export interface PageData {
  readonly page?: PageVariable;
  readonly pagination?: { readonly pageNumber?: number };
}

/** Private. */
interface ExtensionMap {
  readonly engineManager?: { getEngine?(name: string, extensionMap: ExtensionMap): Promise<TemplateEngine> };
}

export type RenderFunction = (data: PageData) => Promise<string>;

export interface Liquid {
  readonly options: Record<`${'tag' | 'output'}Delimiter${'Left' | 'Right'}`, string>;
  parseAndRender(source: string, data: object): Promise<string>;
  parseAndRenderSync(source: string, data: object): string;
}

export interface Nunjucks {
  readonly opts: { tags?: Record<string, string> };
  renderString(source: string, data: object, done?: (error: unknown, html: string) => void): string;
}

/** Private. Eleventy's wrapper of a template language. */
export interface TemplateEngine {
  readonly liquidLib?: Liquid;
  readonly njkEnv?: Nunjucks;
  readonly mdLib?: MarkdownIt;
  /** The language that `addExtension` has overridden or given another name. */
  readonly _defaultEngine?: TemplateEngine;
  readonly config?: { readonly markdownTemplateEngine?: unknown };
  /** Markdown's also gets the engine that runs first, and whether to leave Markdown out, as for a permalink. */
  compile(source: string, path: string | undefined, ...rest: unknown[]): Promise<RenderFunction | undefined>;
  /** The data that a template string of `eleventyComputed` reads. */
  parseForSymbols(source: string): string[];
}

export type GetEngine = (name: string) => Promise<TemplateEngine>;

export interface Delimiters {
  readonly tag: readonly [string, string];
  readonly output: readonly [string, string];
}

/** Calls `amend` once for each wrapper of a language. Eleventy makes new ones for each build. */
export function amendEngines(
  config: Config,
  amend: (engine: TemplateEngine, getEngine: GetEngine) => void,
): void {
  const seen = new WeakSet<object>();
  config.on('eleventy.extensionmap', (extensionMap) => {
    const manager = extensionMap?.engineManager;
    const getEngine = manager?.getEngine;
    if (!getEngine) {
      throw new TagDefinitionError(
        "The plugin can't reach the template engines of this version of Eleventy. It supports Eleventy 3.",
        'unsupported',
      );
    }
    manager.getEngine = async function (...args) {
      const engine = await getEngine.apply(this, args);
      for (const one of [engine._defaultEngine, engine]) {
        if (!one || seen.has(one)) continue;
        seen.add(one);
        amend(one, (name) => manager.getEngine!(name, extensionMap));
      }
      return engine;
    };
  });
}

/** Puts `around` around the render function of each template that the engine compiles. */
export function wrapRenders(
  engine: TemplateEngine,
  around: (render: RenderFunction, ...args: Parameters<TemplateEngine['compile']>) => RenderFunction,
): void {
  const { compile } = engine;
  engine.compile = async function (...args) {
    const render = await compile.apply(this, args);
    return typeof render === 'function' ? around(render, ...args) : render;
  };
}

/** Adds a transform that sees a page before any other has rewritten it. */
export function addFirstTransform(config: Config, name: string, transform: Transform): void {
  config.addTransform(name, transform);
  const { transforms } = config;
  const key = Object.keys(transforms ?? {}).at(-1);
  if (transforms && key) config.transforms = { [key]: transforms[key]!, ...transforms };
}

export function isTaken(
  config: Config,
  language: 'liquid' | 'nunjucks',
  by: keyof typeof KINDS,
  name: string,
): boolean {
  return KINDS[by].some((kind) => Object.hasOwn(config[language]?.[kind] ?? {}, name));
}

/** Returns a function that takes back what shortcodes such as `css` add to a page's bundles from now on. */
export function keepBundles(config: Config, page: PageVariable | undefined): () => void {
  const url = String(page?.url);
  const copy = (buckets: Buckets = {}) =>
    Object.fromEntries(Object.entries(buckets).map(([name, code]) => [name, new Set(code)]));
  const kept = Object.values(config.getBundleManagers?.() ?? {}).map(({ pages = {} }) => ({
    pages,
    buckets: copy(pages[url]),
  }));
  return () => {
    for (const { pages, buckets } of kept) if (pages[url]) pages[url] = copy(buckets);
  };
}

export function delimitersOf(library: Liquid | Nunjucks): Delimiters {
  if (!('opts' in library)) {
    const { tagDelimiterLeft, tagDelimiterRight, outputDelimiterLeft, outputDelimiterRight } =
      library.options;
    return {
      tag: [tagDelimiterLeft, tagDelimiterRight],
      output: [outputDelimiterLeft, outputDelimiterRight],
    };
  }
  const {
    blockStart = '{%',
    blockEnd = '%}',
    variableStart = '{{',
    variableEnd = '}}',
  } = library.opts.tags ?? {};
  return { tag: [blockStart, blockEnd], output: [variableStart, variableEnd] };
}
