import { join } from 'node:path';
import { assetFiles } from '../../component/index.js';
import { TemplateError, type Library } from '../../index.js';
import { libraryOf } from '../../library/library.js';
import { loadComponents, readComponentSources } from '../../node/components.js';
import { componentsModule } from '../../tools/build/components-module.js';
import { problemOf } from '../../tools/problem-of.js';
import { importFile } from '../../tools/project/load-tags.js';
import { openProject } from '../../tools/project/project.js';
import { withSettings } from '../../tools/project/settings.js';
import { isFolder } from '../../tools/project/template-files.js';
import { UsageError } from '../../tools/project/usage-error.js';
import type { Options } from '../options.js';
import { count, report } from '../output/report.js';
import { writeFiles } from '../output/write-files.js';
import type { Terminal } from '../terminal.js';

const USAGE = "'build' takes a folder of components and --out FILE, or --assets DIR, or both.";

export async function build(paths: string[], flags: Options, terminal: Terminal): Promise<boolean> {
  const [folder] = paths;
  const { out, assets, options } = flags;
  if (paths.length > 1 || (out ?? assets) === undefined) throw new UsageError(USAGE);
  if (folder === undefined) {
    if ((out ?? options) !== undefined) throw new UsageError(USAGE);
    const project = await openProject(withSettings(flags));
    if (project.contents.tags.size === 0) {
      throw new UsageError('The project has no tags. Name their module with --tags FILE.');
    }
    return write(libraryOf(project.contents), new Map(), [], flags, terminal);
  }

  if ((flags.tags ?? flags.engine ?? flags.config) !== undefined) {
    throw new UsageError(
      "A folder is built with no tags of the project's. Give it its own as the builtins of --options FILE.",
    );
  }
  if (!isFolder(folder)) {
    throw new UsageError(`'build' takes a folder of components, and ${folder} is a file.`);
  }
  let library: Library;
  try {
    // A mistake shows now, and not when the bundle starts.
    library = loadComponents(folder, options === undefined ? {} : await importOptions(options));
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    report([problemOf(error, folder)], terminal.stderr, terminal);
    terminal.stderr.write('Nothing was written.\n');
    return false;
  }
  const sources = readComponentSources(folder);
  const module = new Map(out === undefined ? [] : [[out, componentsModule(sources, out, options)]]);
  const inputs = [Object.keys(sources).map((name) => join(folder, name)), options ?? []].flat();
  return write(library, module, inputs, flags, terminal);
}

async function importOptions(file: string): Promise<object> {
  const module = (await importFile(file)) as { default?: unknown };
  const options = module.default;
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new UsageError(`${file} must export an object by default, such as { builtins: [Price] }.`);
  }
  if ('reload' in options) {
    throw new UsageError(`${file} has the option 'reload', and a built module reads no files.`);
  }
  return options;
}

/** Files of earlier builds stay, since a page that a browser has kept may still link to them. */
function write(
  library: Library,
  module: Map<string, string>,
  inputs: string[],
  { out, assets }: Options,
  { stderr }: Terminal,
): true {
  const files =
    assets === undefined
      ? []
      : [...assetFiles([library])].map(([name, { text }]) => [join(assets, name), text] as const);
  writeFiles(new Map([...module, ...files]), inputs);
  if (out !== undefined) stderr.write(`Wrote ${out}.\n`);
  if (assets !== undefined) stderr.write(`Wrote ${count(files.length, 'asset')} to ${assets}.\n`);
  return true;
}
