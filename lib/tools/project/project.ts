import { existsSync, readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { fileTags } from '../../component-files/file-tags.js';
import { componentNameOf } from '../../component-files/sources.js';
import { Engine, type Loader } from '../../engine/index.js';
import { collect, contentsOf, definitionsIn, type LibraryContents } from '../../library/contents.js';
import { Library, libraryOf } from '../../library/library.js';
import { nameWithin } from '../../node/name-within.js';
import type { ComponentFolder } from '../../tag/definition.js';
import { remember } from '../../tag/remember.js';
import { checkBlocks } from '../check/blocks.js';
import type { Language } from '../check/language.js';
import type { TestEngine, TestHost } from '../../contract/driver.js';
import { vocabularyOf } from '../editing/vocabulary.js';
import { ALL_HOST_NAMES, loadHost, type AnyHostName } from '../load-host.js';
import { PROFILES } from '../profiles.js';
import { ELEVENTY_EXTENSIONS, findEleventyConfig, openSite } from './eleventy-site.js';
import { loadTags, resolveInProject, type LoadedTags } from './load-tags.js';
import { importEngine, type OwnEngine } from './own-engine.js';
import { projectRoot, type Settings } from './settings.js';
import { EXAMPLES_SUFFIX, extensionsOf, type Search, type TemplateFile } from './template-files.js';
import { TemplateReader } from './template-reader.js';
import { choose, UsageError } from './usage-error.js';

/** The engine, the tags and the places of templates that some settings name. */
export interface Project {
  /** The host whose spelling the project's reference has. */
  readonly host: AnyHostName;
  readonly contents: LibraryContents;
  readonly search: Search;
  /** The folders that hold its templates, if the settings tell. */
  readonly folders: readonly string[];
  /** The files and the packages that its tags come from. */
  readonly modules: readonly string[];
  /** How to make its engine, if that is a shipped host with the tags of `--tags`. */
  readonly setup?: PlainSetup;
  /** Its own engine, if it has one. */
  readonly instance?: object;
  /** `undefined` for a file that no engine of the project reads. */
  languageOf(path: string, content: string): Language | undefined;
}

/** A shipped host with the tags of `--tags`, and nothing else of the application's. */
export interface PlainSetup {
  readonly name: AnyHostName;
  readonly host: TestHost;
  readonly tags: LoadedTags;
  readonly search: Search;
  createEngine(loader: Loader): TestEngine;
}

const ELEVENTY_VARIABLES = [
  'page',
  'eleventy',
  'pkg',
  'collections',
  'pagination',
  'content',
  'layoutContent',
];

export async function openProject(settings: Settings): Promise<Project> {
  const { engine, config } = settings;
  const open = usesEleventy(settings) ? eleventyProject : config === undefined ? plainProject : ownProject;
  const result = await open(settings);
  if (engine !== undefined && config !== undefined && open === ownProject && engine !== result.host) {
    throw new UsageError(`${config} exports an engine of ${result.host}, and --engine says ${engine}.`);
  }
  const ofEleventy = usesEleventy(settings) ? findEleventyConfig(projectRoot()) : undefined;
  const modules = [settings.tags ?? [], config ?? ofEleventy ?? []].flat();
  return { ...result, modules, languageOf: withFoldersOfComponents(result) };
}

/** Examples, and the files in a folder of components, are in the built-in syntax, whatever the project's engine. */
function withFoldersOfComponents({ contents, languageOf: usual }: Opened): Project['languageOf'] {
  const folders = [...new Set(definitionsIn(contents).flatMap(({ folder }) => folder ?? []))].map(
    (folder) => ({
      path: folder.path,
      library: folder.library as Library,
      language: languageOfFolder(folder),
    }),
  );
  const examples = new Map<Library | undefined, Language>();
  return (file, content) => {
    const folder = file.endsWith('.html') && folders.find(({ path }) => nameWithin(path, file) !== undefined);
    if (file.endsWith(EXAMPLES_SUFFIX)) {
      const library = folder ? folder.library : undefined;
      return remember(examples, library, () => languageOfExamples(contents, library));
    }
    return folder ? folder.language : usual(file, content);
  };
}

function languageOfFolder({ path, library, builtins = [], compile }: ComponentFolder): Language {
  const parents = new Map([...contentsOf(library).tags.keys()].map((name) => [name, []]));
  const contents = collect([fileTags(parents, undefined), ...builtins, library]);
  return {
    ...languageOf({
      host: 'builtin',
      contents,
      compile: (text, file) => compile(text, nameWithin(path, file.path)!),
    }),
    folder: path,
    isComponent: (file) => componentNameOf(nameWithin(path, file)!) !== undefined,
  };
}

/** In a folder of components, examples may also use the names that the folder's own files use. */
function languageOfExamples({ tags, filters }: LibraryContents, folder: Library | undefined): Language {
  const example = new Library().simpleBlockTag((content) => content, { name: 'example', args: ['title'] });
  const own = collect([example, ...(folder ? [folder] : [])]);
  const contents = { tags: new Map([...tags, ...own.tags]), filters };
  const engine = new Engine({ builtins: [libraryOf(contents)] });
  return languageOf({
    host: 'builtin',
    contents,
    compile: (text, { name }) => engine.fromString(text, name),
  });
}

export function usesEleventy({ engine, config = '' }: Settings): boolean {
  return engine === undefined ? /eleventy/.test(basename(config)) : engine === 'eleventy';
}

export async function plainSetup({
  engine = 'builtin',
  tags,
  templates = [],
  ext,
}: Settings): Promise<PlainSetup> {
  const name = choose('engine', engine, [...ALL_HOST_NAMES, 'eleventy'] as AnyHostName[]);
  const host = await hostNamed(name);
  const loaded = await loadTags(tags);
  const { entries, libraries, services } = loaded;
  return {
    name,
    host,
    tags: loaded,
    search: { directories: templates, extensions: extensionsOf(ext, host.extensions) },
    createEngine(loader) {
      if (name !== 'builtin') {
        return host.create({ tags: entries, services, load: (name) => loader.load(name)?.source });
      }
      const engine = new Engine({ loader, builtins: entries, libraries, services });
      return {
        compile: (name) => checkBlocks(engine.getTemplate(name)),
        renderAsync: (name, data) => engine.getTemplate(name).renderAsync(data),
      };
    },
  };
}

export async function hostNamed(name: AnyHostName): Promise<TestHost> {
  const importPackage = async (packageName: string) =>
    import((await resolveInProject(packageName)) ?? packageName);
  return loadHost(name, importPackage).catch((error: Error) => {
    throw new UsageError(error.message);
  });
}

type Opened = Omit<Project, 'modules'>;

async function plainProject(settings: Settings): Promise<Opened> {
  const setup = await plainSetup(settings);
  const { name: host, tags, search, createEngine } = setup;
  const contents = collect(tags.entries);
  let loader: Loader = { load: () => undefined };
  const loaded = new Set<string>();
  const newEngine = () => createEngine({ load: (name) => (loaded.add(name), loader.load(name)) });
  // A tag that doesn't fit the host is refused here, and not once for each template.
  let engine = newEngine();
  const language = languageOf({ host, contents, compile, instance: engine.instance });
  return { host, contents, search, setup, folders: search.directories, languageOf: () => language };

  function compile(source: string, { name, directories }: TemplateFile) {
    // An engine keeps what it has compiled. A new one for each text would install all the tags each time.
    if (loaded.has(name) || loaded.size > 100 + contents.tags.size) {
      loaded.clear();
      engine = newEngine();
    }
    // On Edge the files in components/ are tags.
    const others = new TemplateReader(directories, search.extensions);
    loader = { load: (wanted) => (wanted === name ? { source } : others.load(wanted)) };
    return engine.compile(name);
  }
}

async function ownProject({ config, templates = [], ext }: Settings): Promise<Opened> {
  const engine = await importEngine(config!);
  const { host, contents } = engine;
  const search = {
    directories: templates,
    extensions: extensionsOf(ext, (await hostNamed(host)).extensions),
  };
  const language = languageOf(engine);
  return {
    host,
    contents,
    search,
    instance: engine.instance,
    folders: templates,
    languageOf: () => language,
  };
}

async function eleventyProject({ config, templates = [], ext }: Settings): Promise<Opened> {
  const site = await openSite(projectRoot(), config);
  const languages = new Map<OwnEngine | undefined, Language>();
  const dataFiles = existsSync(site.dataFolder) ? readdirSync(site.dataFolder) : [];
  const variables = [...ELEVENTY_VARIABLES, ...dataFiles.map((name) => name.replace(/\..*/, ''))];
  for (const engine of site.engines) {
    languages.set(engine, {
      ...languageOf(engine),
      hasFrontMatter: true,
      findLayout: site.findLayout,
      variables,
    });
  }
  return {
    host: 'liquid',
    contents: site.engines[0]?.contents ?? collect([]),
    search: {
      directories: [...new Set([...templates, ...site.directories])],
      extensions: extensionsOf(ext, ELEVENTY_EXTENSIONS),
      skip: site.ignores,
    },
    instance: site.engines[0]?.instance,
    folders: site.folders,
    languageOf: (path, content) => languages.get(site.engineOf(path, content)),
  };
}

function languageOf(engine: OwnEngine): Language {
  const vocabulary = vocabularyOf(definitionsIn(engine.contents), engine.host, PROFILES[engine.host]);
  return { ...engine, vocabulary, hasFrontMatter: vocabulary.dialect === 'markdown' };
}
