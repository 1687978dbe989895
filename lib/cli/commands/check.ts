import { resolve } from 'node:path';
import { findTemplates, noTemplates } from '../input/template-files.js';
import { choose, type Options } from '../options.js';
import { count, report } from '../output/report.js';
import { Project } from '../project.js';
import type { Terminal } from '../terminal.js';
import { UsageError } from '../usage-error.js';

export async function check(paths: string[], options: Options, terminal: Terminal): Promise<boolean> {
  const format = choose('format', options.format ?? 'text', ['text', 'json']);
  if (paths.length === 0) throw new UsageError("'check' needs files or folders: easytag check PATH…");
  const project = await Project.open(options);
  const found = paths.flatMap((path) => findTemplates(path, project.search));
  if (found.length === 0) throw noTemplates(paths.join(', '), project.search);
  const files = [...new Map(found.map((file) => [resolve(file.path), file])).values()];

  const problems = await project.each(files, 'Checked', terminal, (engine, { name }) => engine.compile(name));
  if (format === 'json') {
    terminal.stdout.write(`${JSON.stringify({ checked: files.length, errors: problems }, null, 2)}\n`);
  } else {
    report(problems, terminal.stdout, terminal);
    const outcome = problems.length === 0 ? 'no errors' : count(problems.length, 'error');
    terminal.stderr.write(`Checked ${count(files.length, 'template')}: ${outcome}.\n`);
  }
  return problems.length === 0;
}
