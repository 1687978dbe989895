import type { ChildProcess } from 'node:child_process';
import { join, resolve } from 'node:path';
import { Reloader } from '../../tools/project/reloader.js';
import { projectRoot } from '../../tools/project/settings.js';
import type { Options } from '../options.js';
import type { Terminal } from '../terminal.js';

const CLEAR_SCREEN = '\x1b[2J\x1b[H';

/** Runs the command again whenever something that it read has changed, until it is interrupted. */
export function watch(
  paths: readonly string[],
  options: Options,
  { stdout, stderr }: Terminal,
): Promise<never> {
  let latest: ChildProcess | undefined;
  const reloader = new Reloader({ stdio: ['ignore', 'inherit', 'inherit', 'ipc'] }, (child) => {
    latest?.kill('SIGKILL');
    if (latest && stdout.isTTY) stdout.write(CLEAR_SCREEN);
    latest = child;
    child.on('close', () => child === latest && stderr.write('Watching for changes…\n'));
  });
  const named = [paths, options.tags ?? [], options.config ?? [], join(projectRoot(), 'package.json')];
  for (const path of named.flat()) reloader.watch(resolve(path));
  reloader.start();
  return new Promise(() => {});
}
