import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { Engine, type Loader } from '../engine/index.js';
import { fileLoader } from '../node/index.js';
import { HOST_NAMES, loadHost, type HostName } from '../testing/load-host.js';
import type { TestEngine, TestHost } from '../testing/test-host.js';
import { extensionsOf, type Search, type TemplateFile } from './input/template-files.js';
import { choose, type Options } from './options.js';
import { Progress } from './output/progress.js';
import { writeFiles } from './output/write-files.js';
import { problemOf, type Problem } from './problem.js';
import { loadTags, type LoadedTags } from './tags/load-tags.js';
import type { Terminal } from './terminal.js';
import { UsageError } from './usage-error.js';

/** The host, the tags and the places of templates that the options name. */
export class Project {
  private readonly engines = new Map<string, TestEngine>();

  private constructor(
    private readonly hostName: HostName,
    readonly host: TestHost,
    readonly tags: LoadedTags,
    readonly search: Search,
    /** Every file that has been read. */
    private readonly inputs: Set<string>,
  ) {}

  static async open({ engine = 'builtin', tags, templates = [], ext, data }: Options): Promise<Project> {
    const name = choose('engine', engine, HOST_NAMES);
    const host = await loadHost(name, importEngine).catch((error: Error) => {
      throw new UsageError(error.message);
    });
    const search = { directories: templates, extensions: extensionsOf(ext, host.extensions) };
    return new Project(name, host, await loadTags(tags), search, new Set([tags ?? [], data ?? []].flat()));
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
      const engine = this.engineFor(file.directories);
      try {
        await action(engine, file);
      } catch (error) {
        const problem = problemOf(error, file, this.hostName);
        problems.set(JSON.stringify(problem), problem);
      }
      progress.advance();
    }
    progress.finish();
    return [...problems.values()];
  }

  /** Writes files, unless one of them has been read: that is a slip, which would destroy a source. */
  write(files: ReadonlyMap<string, string>): void {
    const realPath = (path: string) => existsSync(path) && realpathSync(path);
    const inputs = new Set([...this.inputs].map(realPath).filter(Boolean));
    const input = [...files.keys()].find((path) => inputs.has(realPath(path)));
    if (input) throw new UsageError(`--out would overwrite ${input}, which is an input.`);
    writeFiles(files);
  }

  private engineFor(directories: readonly string[]): TestEngine {
    const key = directories.join('\0');
    if (!this.engines.has(key)) this.engines.set(key, this.createEngine(fileLoader(directories)));
    return this.engines.get(key)!;
  }

  private createEngine(files: Loader): TestEngine {
    const load: Loader['load'] = (name) => {
      const file = files.load(name);
      if (file?.path) this.inputs.add(file.path);
      return file;
    };
    const { entries, libraries, services } = this.tags;
    if (this.hostName !== 'builtin') {
      return this.host.create({ tags: entries, services, load: (name) => load(name)?.source });
    }
    const engine = new Engine({ loader: { ...files, load }, builtins: entries, libraries, services });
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
