import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { Engine, type Loader } from '../engine/index.js';
import { HOST_NAMES, loadHost, type HostName } from '../tools/load-host.js';
import type { TestEngine, TestHost } from '../tools/driver.js';
import { extensionsOf, type Search, type TemplateFile } from './input/template-files.js';
import { TemplateReader } from './input/template-reader.js';
import { choose, type Options } from './options.js';
import { Progress } from './output/progress.js';
import { writeFiles } from './output/write-files.js';
import { problemOf, type Problem } from '../tools/problem.js';
import { loadTags, type LoadedTags } from './tags/load-tags.js';
import type { Terminal } from './terminal.js';
import { UsageError } from './usage-error.js';

/** The host, the tags and the places of templates that the options name. */
export class Project {
  private readonly engines = new Map<string, { engine: TestEngine; reader: TemplateReader }>();
  private readonly readers: TemplateReader[] = [];

  private constructor(
    private readonly hostName: HostName,
    readonly host: TestHost,
    readonly tags: LoadedTags,
    readonly search: Search,
    /** The files of `--tags` and `--data`. */
    private readonly otherInputs: readonly string[],
  ) {}

  static async open({ engine = 'builtin', tags, templates = [], ext, data }: Options): Promise<Project> {
    const name = choose('engine', engine, HOST_NAMES);
    const host = await loadHost(name, importEngine).catch((error: Error) => {
      throw new UsageError(error.message);
    });
    const search = { directories: templates, extensions: extensionsOf(ext, host.extensions) };
    return new Project(name, host, await loadTags(tags), search, [tags ?? [], data ?? []].flat());
  }

  /** Does `action` for each file, and gathers what goes wrong. */
  async each(
    files: readonly TemplateFile[],
    verb: string,
    { stderr }: Terminal,
    action: (engine: TestEngine, file: TemplateFile) => unknown,
  ): Promise<Problem[]> {
    const progress = new Progress(verb, files.length, stderr);
    // One fault in a layout fails every page.
    const problems = new Map<string, Problem>();
    for (const file of files) {
      const key = file.directories.join('\0');
      if (!this.engines.has(key)) this.engines.set(key, this.start(file.directories));
      const { engine, reader } = this.engines.get(key)!;
      try {
        await action(engine, file);
      } catch (error) {
        const problem = await problemOf(error, file, reader, this.hostName);
        problems.set(JSON.stringify(problem), problem);
        // An engine may keep a broken template, and fail on it again without reading it.
        this.engines.delete(key);
      }
      progress.advance();
    }
    progress.finish();
    return [...problems.values()];
  }

  /** Writes files, unless one of them has been read: that is a slip, which would destroy a source. */
  write(files: ReadonlyMap<string, string>): void {
    const realPath = (path: string) => existsSync(path) && realpathSync(path);
    const templates = this.readers.flatMap(({ paths }) => [...paths.values()]);
    const inputs = new Set([...templates, ...this.otherInputs].map(realPath).filter(Boolean));
    const input = [...files.keys()].find((path) => inputs.has(realPath(path)));
    if (input) throw new UsageError(`--out would overwrite ${input}, which is an input.`);
    writeFiles(files);
  }

  private start(directories: readonly string[]): { engine: TestEngine; reader: TemplateReader } {
    const reader = new TemplateReader(directories, this.hostName === 'builtin' ? [] : this.search.extensions);
    this.readers.push(reader);
    return { engine: this.createEngine(reader), reader };
  }

  private createEngine(loader: Loader): TestEngine {
    const { entries, libraries, services } = this.tags;
    if (this.hostName !== 'builtin') {
      return this.host.create({ tags: entries, services, load: (name) => loader.load(name)?.source });
    }
    const engine = new Engine({ loader, builtins: entries, libraries, services });
    return {
      compile: (name) => void engine.getTemplate(name),
      renderAsync: (name, data) => engine.getTemplate(name).renderAsync(data),
    };
  }
}

/** The project's own engine comes first: with npx or a global install, none stands beside this package. */
async function importEngine(packageName: string): Promise<object> {
  const { createJiti } = await import('jiti');
  const here = createJiti(join(process.cwd(), 'package.json'), { fsCache: false });
  return import(here.esmResolve(packageName, { try: true }) ?? packageName);
}
