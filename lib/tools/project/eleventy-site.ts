// Checked against Eleventy 3.0.0 to 3.1.8. `extensionMap`, `eleventyFiles` and `config` are not in its documented API.
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, extname, join, relative, resolve } from 'node:path';
import { nameWithin } from '../../node/name-within.js';
import { FRONT_MATTER } from '../check/language.js';
import { importModule } from './import-module.js';
import { resolveInProject } from './load-tags.js';
import { asEngine, type OwnEngine } from './own-engine.js';
import { attempt, UsageError } from './usage-error.js';

interface Eleventy {
  readonly config: {
    markdownTemplateEngine: string | false;
    htmlTemplateEngine: string | false;
    layoutAliases?: Record<string, string>;
    virtualTemplates?: object;
  };
  readonly directories: { input: string; output: string; includes: string; data: string; layouts?: string };
  readonly eleventyFiles: { getFiles(): Promise<string[]> };
  readonly extensionMap: {
    readonly engineManager: {
      getEngine(key: string, map: unknown): Promise<{ njkEnv?: object; liquidLib?: object }>;
    };
  };
  init(): Promise<void>;
}

/** An Eleventy site, as its own config sets it up. Paths start at the working directory. */
export interface EleventySite {
  readonly engines: readonly OwnEngine[];
  /** Where its pages, includes and layouts are. */
  readonly folders: readonly string[];
  /** Where it looks for an include. */
  readonly directories: readonly string[];
  /** Where its global data files are. */
  readonly dataFolder: string;
  findLayout(name: string): string | undefined;
  /** Whether Eleventy leaves out a file or a folder, given by its absolute path. */
  ignores(path: string): boolean;
  /** `undefined` for a file that is neither in Liquid nor in Nunjucks. */
  engineOf(path: string, content: string): OwnEngine | undefined;
}

export const ELEVENTY_EXTENSIONS = ['.njk', '.liquid', '.md'];
const CONFIG_FILES = ['.eleventy.js', 'eleventy.config.js', 'eleventy.config.mjs', 'eleventy.config.cjs'];

export function findEleventyConfig(root: string): string | undefined {
  return CONFIG_FILES.map((name) => join(root, name)).find((path) => existsSync(path));
}

/** Runs the config, and builds nothing. */
export async function openSite(root: string, config: string | undefined): Promise<EleventySite> {
  if (config !== undefined) attempt(`read ${config}`, () => statSync(config));
  const url = await resolveInProject('@11ty/eleventy');
  if (!url) throw new UsageError('This needs the package @11ty/eleventy. Run: npm install @11ty/eleventy');
  const here = resolve();
  const file = config && resolve(config);
  // Eleventy takes every path from the working directory.
  process.chdir(root);
  try {
    const { Eleventy } = (await import(url)) as { Eleventy: new (...args: unknown[]) => Eleventy };
    return await asJavaScript(file, async (path) => {
      const configPath = path && relative(resolve(), path);
      const eleventy = new Eleventy(undefined, undefined, { configPath, quietMode: true, dryRun: true });
      await eleventy.init();
      return describeSite(eleventy, (path) => relative(here, resolve(path)) || '.');
    });
  } catch (error) {
    throw new UsageError(`Can't load Eleventy's config: ${messagesOf(error).join(' ')}`);
  } finally {
    process.chdir(here);
  }
}

/** Eleventy takes a config only as a file that Node can import. One in TypeScript is handed over through such a file. */
async function asJavaScript<T>(
  config: string | undefined,
  use: (path: string | undefined) => Promise<T>,
): Promise<T> {
  if (!config || !/\.[cm]?ts$/.test(config)) return use(config);
  const key = 'easytag.eleventyConfig';
  Reflect.set(globalThis, Symbol.for(key), await importModule(config));
  const folder = mkdtempSync(join(tmpdir(), 'easytag-'));
  try {
    const path = join(folder, 'eleventy.config.mjs');
    const loaded = `globalThis[Symbol.for('${key}')]`;
    writeFileSync(
      path,
      `export default ${loaded}.default ?? ${loaded};\nexport const { config } = ${loaded};\n`,
    );
    return await use(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Eleventy wraps an error in several of its own. */
function messagesOf(error: unknown): string[] {
  if (!(error instanceof Error)) return [];
  const inner = messagesOf((error as { originalError?: unknown }).originalError ?? error.cause);
  return [error.message.replace(/[^.?!]$/, '$&.'), ...inner];
}

async function describeSite(eleventy: Eleventy, fromHere: (path: string) => string): Promise<EleventySite> {
  const { config, directories, extensionMap, eleventyFiles } = eleventy;
  const libraryOf = async (key: string) => {
    const { njkEnv, liquidLib } = await extensionMap.engineManager.getEngine(key, extensionMap);
    return asEngine(njkEnv ?? liquidLib);
  };
  const engines = new Map([
    ['liquid', await libraryOf('liquid')],
    ['njk', await libraryOf('njk')],
  ]);
  const pages = new Set((await eleventyFiles.getFiles()).map((path) => resolve(path)));
  const shared = [directories.includes, directories.layouts ?? []].flat().filter((path) => existsSync(path));
  const [output, ...sharedFolders] = [directories.output, ...shared].map((path) => resolve(path));
  const layouts = fromHere(directories.layouts ?? directories.includes);
  const virtual = Object.keys(config.virtualTemplates ?? {}).map((path) =>
    fromHere(join(directories.input, path)),
  );
  const usual: Record<string, string | false> = {
    md: config.markdownTemplateEngine,
    html: config.htmlTemplateEngine,
  };

  return {
    engines: [...engines.values()].filter((engine) => engine !== undefined),
    folders: [directories.input, ...shared].map(fromHere),
    directories: [...shared, '.', directories.input].map(fromHere),
    dataFolder: fromHere(directories.data),
    findLayout(name) {
      const path = join(layouts, config.layoutAliases?.[name] ?? name);
      const isNamed = (file: string) => file === path || file.startsWith(`${path}.`);
      const folder = dirname(path);
      const files = existsSync(folder) ? readdirSync(folder).map((file) => join(folder, file)) : [];
      return [...files, ...virtual].find(isNamed);
    },
    ignores(path) {
      if (path === output) return true;
      const isShared = sharedFolders.some((folder) => nameWithin(folder, path) !== undefined);
      return !isShared && !pages.has(path) && statSync(path, { throwIfNoEntry: false })?.isFile() === true;
    },
    engineOf(path, content) {
      const override = /templateEngineOverride["']?\s*[:=](.*)/.exec(
        FRONT_MATTER.exec(content)?.[0] ?? '',
      )?.[1];
      const extension = extname(path).slice(1).toLowerCase();
      const key = override === undefined ? (usual[extension] ?? extension) : /njk|liquid/.exec(override)?.[0];
      return key ? engines.get(key) : undefined;
    },
  };
}
