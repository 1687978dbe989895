// A project's own instance of an engine, which knows the project's other tags and filters.
// Checked against Nunjucks 3.2, LiquidJS 10, Handlebars 4.7, Twig.js 1.17, Vento 2, Edge 6 and markdown-it 15.
import { INSTALLATION, type LibraryContents } from '../../library/contents.js';
import { compileToCheck } from '../../hosts/handlebars/driver.js';
import { checkBlocks } from '../check/blocks.js';
import type { Language } from '../check/language.js';
import type { AnyHostName } from '../load-host.js';
import { exportsOf, importFile } from './load-tags.js';
import { messageOf, UsageError } from './usage-error.js';

export type OwnEngine = Pick<Language, 'host' | 'contents' | 'instance' | 'compile' | 'hasTemplate'>;

type Handlebars = Parameters<typeof compileToCheck>[0];

/** The members that are used of any engine. Each has only its own. */
interface Instance extends Handlebars {
  readonly loaders: object[];
  readonly partials: object;
  readonly asyncCompiler: { compileRaw(text: string, name: string): unknown };
  fromString(text: string, name: string): unknown;
  getTemplate(name: string, eagerCompile: boolean): unknown;
  parse(text: string, nameOrEnv?: unknown): unknown;
  compile(text: string, name: string): unknown;
  twig(params: object): unknown;
  extend(callback: (internals: object) => void): void;
}

type Compile = (engine: Instance, text: string, name: string) => unknown;

/** For each host, a member that only its instances have, and how one compiles a text. */
const KINDS: Record<string, [member: string, Compile]> = {
  builtin: ['fromString', (engine, text, name) => checkBlocks(engine.fromString(text, name))],
  nunjucks: ['addExtension', compileOnNunjucks],
  liquid: ['parseFileSync', (engine, text, name) => engine.parse(text, name)],
  handlebars: ['registerPartial', compileToCheck],
  twig: ['extendFilter', (engine, data, name) => engine.twig({ data, name, rethrow: true })],
  vento: ['compileTokens', (engine, text, name) => engine.compile(text, name)],
  edge: ['asyncCompiler', (engine, text, name) => engine.asyncCompiler.compileRaw(text, name)],
  markdown: ['renderInline', (engine, text) => engine.parse(text, {})],
};

/** An environment compiles without rendering only what a loader gives it. */
function compileOnNunjucks(engine: Instance, src: string, path: string): unknown {
  engine.loaders.unshift({ cache: {}, getSource: () => ({ src, path, noCache: true }) });
  try {
    return engine.getTemplate(path, true);
  } finally {
    engine.loaders.shift();
  }
}

/** The engine that a module exports, or that its default export makes. */
export async function importEngine(file: string): Promise<OwnEngine> {
  const module = await importFile(file);
  const main = (module as { default?: unknown }).default ?? module;
  const exported = [main, ...exportsOf(module, file).map(([, value]) => value)];
  const engine = exported.map(asEngine).find(Boolean) ?? asEngine(await made(main, file));
  if (engine) return engine;
  throw new UsageError(
    `${file} exports no engine. Export your instance, or by default a function that returns it. ` +
      'For a config of Eleventy, add --engine eleventy.',
  );
}

async function made(make: unknown, file: string): Promise<unknown> {
  try {
    return typeof make === 'function' ? await make() : undefined;
  } catch (error) {
    throw new UsageError(`Can't load ${file}: ${messageOf(error)}`);
  }
}

export function asEngine(value: unknown): OwnEngine | undefined {
  const [host, [, compile] = []] =
    Object.entries(KINDS).find(([, [member]]) => member in Object(value)) ?? [];
  if (!compile) return undefined;
  const engine = value as Instance;
  let holder: object = engine;
  if (host === 'twig') engine.extend((internals) => (holder = internals));
  const installed = (holder as Record<symbol, Partial<LibraryContents>>)[INSTALLATION];
  // The built-in engine lists its own tags too, and Eleventy's plugin has one that is not for users.
  const tags = [...(installed?.tags ?? [])].filter(
    ([name, tag]) => name !== 'easytag_template' && (typeof tag === 'function' || 'opening' in tag),
  );
  return {
    host: host as AnyHostName,
    instance: engine,
    contents: { tags: new Map(tags), filters: installed?.filters ?? new Map() },
    compile: (text, { name }) => compile(engine, text, name),
    hasTemplate: (name) => host === 'handlebars' && Object.hasOwn(engine.partials, name),
  };
}
