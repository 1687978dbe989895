// Node can't load an ES module twice, and a project's code may print, hang or exit. So a command that must
// outlive that code runs it in a child process, which is the same command, and starts another on each change.
import { fork, type ChildProcess, type ForkOptions } from 'node:child_process';
import { statSync, watch, type FSWatcher } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { trackReads } from './track-reads.js';

const CHILD = 'EASYTAG_CHILD';
/** An editor saves a file in several steps. */
const SETTLING_MILLISECONDS = 100;
const SCRIPT = /\.[cm]?[jt]sx?$|\.json$/;

/** Whether this process is the child of a `Reloader`. */
export function isChild(): boolean {
  return process.env[CHILD] === String(process.ppid);
}

/** In the child: has the parent watch what is read, until `stop` is called. */
export async function reportReads(): Promise<{ paths: ReadonlySet<string>; stop(): void }> {
  const paths = new Set<string>();
  const stop = await trackReads((path) => {
    if (paths.has(path)) return;
    paths.add(path);
    if (!path.includes(`${sep}node_modules${sep}`)) process.send!({ read: path }, () => {});
  });
  return { paths, stop };
}

export class Reloader {
  private readonly paths = new Set<string>();
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly children = new Set<ChildProcess>();
  private timer: NodeJS.Timeout | undefined;

  /** `onStart` gets each child, and ends the one before when it sees fit. */
  constructor(
    private readonly options: ForkOptions,
    private readonly onStart: (child: ChildProcess) => void,
  ) {
    // A child in an endless loop wouldn't notice that it is alone.
    process.once('exit', () => this.children.forEach((child) => child.kill('SIGKILL')));
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(0));
  }

  start(): void {
    // A folder may have been replaced, and its watcher would stay with the old one.
    for (const watcher of this.watchers.values()) watcher.close();
    this.watchers.clear();
    for (const path of this.paths) this.watch(path);

    const started = Date.now();
    const env = { ...process.env, [CHILD]: String(process.pid) };
    const child = fork(process.argv[1]!, process.argv.slice(2), { ...this.options, env });
    this.children.add(child);
    child.on('exit', () => this.children.delete(child));
    child.on('message', ({ read }: { read?: string }) => {
      if (read === undefined || this.paths.has(read)) return;
      const stats = this.watch(read);
      // It may have changed between the reading and the watching.
      if (stats?.isFile() && stats.mtimeMs > started) this.restartSoon();
    });
    this.onStart(child);
  }

  /** Watches a file or a folder, which need not exist. */
  watch(path: string) {
    this.paths.add(path);
    // An editor may save by replacing the file, so it is the folder that is watched.
    this.watchFolder(dirname(path));
    try {
      const stats = statSync(path);
      if (stats.isDirectory()) this.watchFolder(path);
      return stats;
    } catch {
      return undefined;
    }
  }

  private watchFolder(folder: string): void {
    if (this.watchers.has(folder)) return;
    try {
      const watcher = watch(folder, (event, name) => name && this.notice(event, folder, name));
      this.watchers.set(
        folder,
        watcher.on('error', () => {}),
      );
    } catch {
      // The folder is gone, and the one above it will tell if it comes back.
      if (dirname(folder) !== folder) this.watch(folder);
    }
  }

  private notice(event: string, folder: string, name: string): void {
    // A new script may be the import that was missing.
    const cameOrWent =
      event === 'rename' && !name.startsWith('.') && (this.paths.has(folder) || SCRIPT.test(name));
    if (cameOrWent || this.paths.has(join(folder, name))) this.restartSoon();
  }

  private restartSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.start(), SETTLING_MILLISECONDS);
  }
}
