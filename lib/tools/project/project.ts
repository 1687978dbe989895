import { basename, join } from 'node:path';
import { Engine, type Loader } from '../../engine/index.js';
import { collectWarnings } from '../../errors/warnings.js';
import { collect, type LibraryContents } from '../../library/contents.js';
import { nameWithin } from '../../node/name-within.js';
import type { TagDefinition } from '../../tag/definition.js';
import type { Language } from '../check/language.js';
import type { TestEngine, TestHost } from '../../contract/driver.js';
import { vocabularyOf } from '../editing/vocabulary.js';
import { ALL_HOST_NAMES, loadHost, type AnyHostName } from '../load-host.js';
import { PROFILES } from '../profiles.js';
import { problemAt, type Problem } from '../problem.js';
import { ELEVENTY_EXTENSIONS, openSite } from './eleventy-site.js';
import { loadTags, resolveInProject, type LoadedTags } from './load-tags.js';
import { importEngine, type OwnEngine } from './own-engine.js';
import { projectRoot, type Settings } from './settings.js';
import { extensionsOf, type Search, type TemplateFile } from './template-files.js';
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
  /** What was said while its tags were declared and installed. */
  readonly warnings: readonly Problem[];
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

export async function openProject(settings: Settings): Promise<Project> {
  const { engine, config, tags } = settings;
  const open = usesEleventy(settings) ? eleventyProject : config === undefined ? plainProject : ownProject;
  const { result, warnings } = await collectWarnings(() => open(settings));
  if (engine !== undefined && config !== undefined && open === ownProject && engine !== result.host) {
    throw new UsageError(`${config} exports an engine of ${result.host}, and --engine says ${engine}.`);
  }
  const origin = config ?? tags?.[0] ?? join(projectRoot(), 'package.json');
  return {
    ...result,
    languageOf: withFoldersOfComponents(result),
    warnings: warnings.map((warning) => problemAt(origin, undefined, warning)),
  };
}

/** The files in a folder of components are in the built-in syntax, whatever the project's engine. */
function withFoldersOfComponents({ contents, languageOf: usual }: Opened): Project['languageOf'] {
  const folders = [...new Set(definitionsIn(contents).flatMap(({ folder }) => folder ?? []))].map(
    ({ path, library, compile }) => ({
      path,
      language: languageOf({
        host: 'builtin',
        contents: collect([library]),
        compile: (text, { name }) => compile(text, name),
      }),
    }),
  );
  return (file, content) => {
    const folder = file.endsWith('.html') && folders.find(({ path }) => nameWithin(path, file) !== undefined);
    return folder ? folder.language : usual(file, content);
  };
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
        compile: (name) => void engine.getTemplate(name),
        renderAsync: (name, data) => engine.getTemplate(name).renderAsync(data),
      };
    },
  };
}

async function hostNamed(name: AnyHostName): Promise<TestHost> {
  const importPackage = async (packageName: string) =>
    import((await resolveInProject(packageName)) ?? packageName);
  return loadHost(name, importPackage).catch((error: Error) => {
    throw new UsageError(error.message);
  });
}

type Opened = Omit<Project, 'warnings'>;

async function plainProject(settings: Settings): Promise<Opened> {
  const { name: host, tags, search, createEngine } = await plainSetup(settings);
  const contents = collect(tags.entries);
  let loader: Loader = { load: () => undefined };
  const loaded = new Set<string>();
  const newEngine = () => createEngine({ load: (name) => (loaded.add(name), loader.load(name)) });
  // A tag that doesn't fit the host is refused here, and not once for each template.
  let engine = newEngine();
  const language = languageOf({ host, contents, compile });
  return { host, contents, search, folders: search.directories, languageOf: () => language };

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
  return { host, contents, search, folders: templates, languageOf: () => language };
}

async function eleventyProject({ config, templates = [], ext }: Settings): Promise<Opened> {
  const site = await openSite(projectRoot(), config);
  const languages = new Map<OwnEngine | undefined, Language>();
  for (const engine of site.engines) {
    languages.set(engine, { ...languageOf(engine), hasFrontMatter: true, findLayout: site.findLayout });
  }
  return {
    host: 'liquid',
    contents: site.engines[0]?.contents ?? collect([]),
    search: {
      directories: [...new Set([...templates, ...site.directories])],
      extensions: extensionsOf(ext, ELEVENTY_EXTENSIONS),
      skip: site.ignores,
    },
    folders: site.folders,
    languageOf: (path, content) => languages.get(site.engineOf(path, content)),
  };
}

function languageOf({ contents, ...engine }: OwnEngine): Language {
  const vocabulary = vocabularyOf(definitionsIn(contents), engine.host, PROFILES[engine.host]);
  return { ...engine, vocabulary, hasFrontMatter: vocabulary.dialect === 'markdown' };
}

/** Hand-written tags declare nothing. */
export function definitionsIn({ tags }: LibraryContents): TagDefinition[] {
  return [...tags.values()].filter((tag): tag is TagDefinition => typeof tag !== 'function');
}
