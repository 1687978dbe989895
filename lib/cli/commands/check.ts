import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { TemplateError } from '../../index.js';
import { decode } from '../../node/decode.js';
import { checkTemplate, withTypeProblems } from '../../tools/check/check-template.js';
import type { Problem, Problems } from '../../tools/problem.js';
import { findEleventyConfig } from '../../tools/project/eleventy-site.js';
import { Survey } from '../../tools/project/neighbours.js';
import { openProject, usesEleventy, type Project } from '../../tools/project/project.js';
import { isChild, reportReads } from '../../tools/project/reloader.js';
import { projectRoot, withSettings } from '../../tools/project/settings.js';
import {
  findTemplates,
  locate,
  noTemplates,
  templatesUnder,
  type TemplateFile,
} from '../../tools/project/template-files.js';
import { choose, systemReason, UsageError } from '../../tools/project/usage-error.js';
import type { Input as Text } from '../../tools/types/checker.js';
import type { Options } from '../options.js';
import { Progress } from '../output/progress.js';
import { count, report } from '../output/report.js';
import type { Terminal } from '../terminal.js';
import { watch } from './watch.js';

/** A template, and its bytes if they are not those of its file. */
type Input = TemplateFile & { bytes?: Uint8Array };

export async function check(paths: string[], flags: Options, terminal: Terminal): Promise<boolean> {
  const format = choose('format', flags.format ?? 'text', ['text', 'json']);
  if (flags.watch) {
    if (paths.includes('-')) throw new UsageError("--watch can't read standard input again.");
    if (!isChild()) return watch(paths, flags, terminal);
    await reportReads();
  }
  const options = withSettings(flags);
  const project = await openProject(options);
  const named = paths.length > 0 ? paths : project.folders;
  const files = await inputsOf(named, project, options, terminal);

  const found = await checkAll(project, files, named, terminal);
  const errors = found.flatMap((problems) => problems.errors);
  const warnings = found.flatMap((problems) => problems.warnings);
  if (format === 'json') {
    const result = { checked: files.length, errors, ...(warnings.length > 0 && { warnings }) };
    terminal.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
  } else {
    report(warnings, terminal.stdout, terminal, 'warning');
    report(errors, terminal.stdout, terminal);
    const outcome = errors.length === 0 ? 'no errors' : count(errors.length, 'error');
    const also = warnings.length === 0 ? '' : `, ${count(warnings.length, 'warning')}`;
    terminal.stderr.write(`Checked ${count(files.length, 'template')}: ${outcome}${also}.\n`);
    if (errors.length > 0 && !usesEleventy(options) && findEleventyConfig(projectRoot())) {
      terminal.stderr.write("With --engine eleventy, the site's own shortcodes and filters are known.\n");
    }
  }
  return errors.length === 0 && !(options.strict && warnings.length > 0);
}

async function inputsOf(
  paths: readonly string[],
  { search }: Project,
  { 'stdin-name': name }: Options,
  { stdin }: Terminal,
): Promise<Input[]> {
  if (paths.length === 0) throw new UsageError("'check' needs files or folders: easytag check PATH…");
  if (name !== undefined && !paths.includes('-')) {
    throw new UsageError(
      `--stdin-name names standard input, so it needs '-': easytag check - --stdin-name ${name}`,
    );
  }
  const inputs: Input[] = paths.flatMap((path) => (path === '-' ? [] : findTemplates(path, search)));
  if (paths.includes('-')) {
    const path = name ?? '<stdin>';
    inputs.push({ ...locate(path, dirname(path), search), bytes: await buffer(stdin) });
  }
  if (inputs.length === 0) throw noTemplates(paths.join(', '), search);
  return [...new Map(inputs.map((file) => [resolve(file.path), file])).values()];
}

async function checkAll(
  project: Project,
  files: readonly Input[],
  paths: readonly string[],
  terminal: Terminal,
) {
  const progress = new Progress('Checked', files.length, terminal.stderr);
  const survey = new Survey(project.search);
  const found = new Map<string, Problems>();
  const readable: Text[] = [];
  for (const file of files) {
    let content: string | undefined;
    try {
      content = decode(file.bytes ?? readFileSync(file.path), file.path);
      readable.push({ file, content });
    } catch (error) {
      found.set(resolve(file.path), { errors: [unreadable(file.path, error)], warnings: [] });
    }
    if (content !== undefined) {
      found.set(resolve(file.path), await checkTemplate(project, file, content, survey));
    }
    progress.advance();
  }

  for (const [path, ofTypes] of await checkTypes(project, readable, paths, survey)) {
    found.set(path, withTypeProblems(found.get(path) ?? { errors: [], warnings: [] }, ofTypes));
  }
  progress.finish();
  return [...found.values()];
}

/** `paths` are the files and folders that `inputs` come from. The project's other pages may use them too. */
async function checkTypes(project: Project, inputs: Text[], paths: readonly string[], survey: Survey) {
  const { search } = project;
  // The folder of a lone file may be a whole disk, so it is searched only for a template that has a type.
  const others = (hasTypes: boolean) => {
    const own = hasTypes ? inputs.flatMap(({ file }) => file.directories) : [];
    return [...new Set([...project.folders, ...own])]
      .filter((folder) => !paths.includes(folder))
      .flatMap((folder) => templatesUnder([folder], search).map((path) => locate(path, folder, search)));
  };
  const mayDeclare = ({ file, content }: Text) =>
    content.includes('@data') || project.languageOf(file.path, content)?.folder !== undefined;
  const isNeeded =
    inputs.some(mayDeclare) || others(false).some(({ path }) => survey.textOf(path).includes('@data'));
  if (!isNeeded) return [];
  const { TypeChecker } = await import('../../tools/types/checker.js');
  return new TypeChecker(project, { others }, survey).check(inputs, true);
}

function unreadable(file: string, error: unknown): Problem {
  if (error instanceof TemplateError) {
    const { line = 1, column = 1, code, reason, mark, frame } = error;
    return { file, line, column, code, message: reason, mark, frame };
  }
  const message = `Can't read this file: ${systemReason(error) ?? (error as Error).message}.`;
  return { file, line: 1, column: 1, code: 'host-error', message };
}
