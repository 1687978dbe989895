import { readdirSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { Gallery } from '../../tools/gallery/gallery.js';
import { compareSnapshots, type Difference } from '../../tools/gallery/snapshots.js';
import { projectRoot, withSettings } from '../../tools/project/settings.js';
import { attempt, UsageError } from '../../tools/project/usage-error.js';
import type { Options } from '../options.js';
import { Progress } from '../output/progress.js';
import { count, painter, report } from '../output/report.js';
import { writeFiles } from '../output/write-files.js';
import type { Terminal } from '../terminal.js';

const LINE_STYLES = { '+': 'green', '-': 'red', '@': 'dim' } as const;

export async function snapshot(paths: string[], flags: Options, terminal: Terminal): Promise<boolean> {
  if (paths.length > 1) {
    throw new UsageError("'snapshot' takes one folder at most: easytag snapshot [FOLDER]");
  }
  const { stdout, stderr } = terminal;
  const folder = paths[0] ?? join(projectRoot(), 'snapshots');
  const gallery = await Gallery.open(withSettings(flags));
  const total = gallery.catalogue.components.reduce((sum, { examples }) => sum + examples.length, 0);
  const progress = new Progress('Rendered', total, stderr);
  const { matched, differences, failures } = await compareSnapshots(gallery, folder, () =>
    progress.advance(),
  );
  progress.finish();

  if (flags.update) store(differences, folder);
  const paint = painter(stdout, terminal);
  for (const { kind, name, path, diff } of differences) {
    const outcome = flags.update
      ? { changed: 'updated', missing: 'stored', 'left over': 'deleted' }[kind]
      : kind;
    const lines = flags.update ? [] : [...diff.map((line) => paint(LINE_STYLES[line[0] as '+'], line)), ''];
    stdout.write(`${[`${paint('bold', name)} (${outcome}) ${path}`, ...lines].join('\n')}\n`);
  }
  for (const { name, problem } of failures) {
    stdout.write(`${paint('bold', name)} (${paint('red', 'failed')})\n`);
    report([problem], stdout, terminal);
  }

  const tally = (label: string, ...kinds: Difference['kind'][]) => {
    const { length } = differences.filter(({ kind }) => kinds.includes(kind));
    return length > 0 ? [`${length} ${label}`] : [];
  };
  const parts = flags.update
    ? [tally('stored', 'changed', 'missing'), tally('deleted', 'left over')]
    : [tally('changed', 'changed'), tally('missing', 'missing'), tally('left over', 'left over')];
  const failed = failures.length > 0 ? [`${failures.length} failed`] : [];
  stderr.write(
    `${count(total, 'example')}: ${[`${matched} matched`, ...parts.flat(), ...failed].join(', ')}.\n`,
  );
  const differs = !flags.update && differences.length > 0;
  if (differs) stderr.write('If that is as it should be, run easytag snapshot --update.\n');
  return !differs && failures.length === 0;
}

function store(differences: readonly Difference[], folder: string): void {
  writeFiles(
    new Map(differences.flatMap(({ path, text }) => (text === undefined ? [] : [[path, text]]))),
    [],
  );
  for (const { path } of differences.filter(({ text }) => text === undefined)) {
    attempt(`delete ${path}`, () => {
      rmSync(path);
      if (relative(folder, dirname(path)) && readdirSync(dirname(path)).length === 0) {
        rmdirSync(dirname(path));
      }
    });
  }
}
