import { existsSync } from 'node:fs';
import { basename, extname, join, relative, resolve } from 'node:path';
import { readData } from '../input/data.js';
import {
  findTemplates,
  isFolder,
  noTemplates,
  type TemplateFile,
} from '../../tools/project/template-files.js';
import type { Options } from '../options.js';
import { count, report } from '../output/report.js';
import { Progress } from '../output/progress.js';
import { writeFiles } from '../output/write-files.js';
import { Renderer } from '../renderer.js';
import { distinct, type Problem } from '../../tools/problem.js';
import { plainSetup, type PlainSetup } from '../../tools/project/project.js';
import type { Terminal } from '../terminal.js';
import { withSettings } from '../../tools/project/settings.js';
import { UsageError } from '../../tools/project/usage-error.js';

// These name the kind of the output too, so they are kept.
const OUTPUT_EXTENSIONS = ['.html', '.txt'];

export async function render(paths: string[], flags: Options, terminal: Terminal): Promise<boolean> {
  const options = withSettings(flags);
  const [path] = paths;
  const { out } = options;
  if (path === undefined || paths.length > 1) {
    throw new UsageError("'render' takes one file or folder: easytag render TEMPLATE");
  }
  const whole = isFolder(path);
  if (whole && out === undefined) throw new UsageError(`${path} is a folder, so it needs --out FOLDER.`);
  if (options.config !== undefined || options.engine === 'eleventy') {
    throw new UsageError(
      "'render' makes an engine of its own, and can't use a config. Name one with --engine.",
    );
  }
  const setup = await plainSetup(options);
  const data = await readData(options.data, terminal);

  const notPages = [out ?? [], setup.search.directories].flat().map((folder) => resolve(folder));
  const skip = (entry: string) => /^_|\.examples\.html$/.test(basename(entry)) || notPages.includes(entry);
  const files = findTemplates(path, { ...setup.search, skip });
  if (files.length === 0) throw noTemplates(path, setup.search);
  const targets = out === undefined ? [] : files.map((file) => targetOf(file, path, out, setup));
  checkDistinct(targets, files);

  const renderer = new Renderer(setup);
  const progress = new Progress('Rendered', files.length, terminal.stderr);
  const results: (string | Problem)[] = [];
  for (const file of files) {
    results.push(await renderer.render(file, { uidSeed: file.name, ...data() }));
    progress.advance();
  }
  progress.finish();

  const pages = results.filter((result) => typeof result === 'string');
  // One fault in a layout fails every page.
  const problems = distinct(results.filter((result) => typeof result !== 'string'));
  if (problems.length > 0) {
    report(problems, terminal.stderr, terminal);
    if (out !== undefined) terminal.stderr.write('Nothing was written.\n');
    return false;
  }
  const inputs = [renderer.inputs, options.tags ?? [], options.data ?? []].flat();
  if (out === undefined) terminal.stdout.write(pages[0]!);
  else writeFiles(new Map(targets.map((target, index) => [target, pages[index]!])), inputs);
  if (whole) terminal.stderr.write(`Wrote ${count(pages.length, 'file')} to ${out}.\n`);
  return true;
}

function targetOf({ path }: TemplateFile, given: string, out: string, { host }: PlainSetup): string {
  const alone = path === given;
  if (alone && !/[\\/]$/.test(out) && !(existsSync(out) && isFolder(out))) return out;
  const name = alone ? basename(path) : relative(given, path);
  const extension = extname(name).toLowerCase();
  if (OUTPUT_EXTENSIONS.includes(extension) || !host.extensions?.includes(extension)) return join(out, name);
  // page.njk gives page.html, and feed.xml.njk gives feed.xml.
  const stem = name.slice(0, -extension.length);
  return join(out, /^\.[a-z]\w*$/i.test(extname(stem)) ? stem : `${stem}.html`);
}

function checkDistinct(targets: readonly string[], files: readonly TemplateFile[]): void {
  const sources = new Map<string, string>();
  for (const [index, target] of targets.entries()) {
    const { path } = files[index]!;
    const other = sources.get(target);
    if (other) throw new UsageError(`${other} and ${path} would both be written to ${target}.`);
    sources.set(target, path);
  }
}
