// Node can't load an ES module twice, and a project's code may print, hang or exit. So a command that must
// outlive that code runs it in a child process, which is the same command, and starts another on each change.
import { fork, type ChildProcess, type ForkOptions } from 'node:child_process';
import { sep } from 'node:path';
import { trackReads } from './track-reads.js';
import { Watcher } from './watcher.js';

const CHILD = 'EASYTAG_CHILD';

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
  private readonly watcher = new Watcher(() => this.start());
  private readonly children = new Set<ChildProcess>();

  /** `onStart` gets each child, and ends the one before when it sees fit. */
  constructor(
    private readonly options: ForkOptions,
    private readonly onStart: (child: ChildProcess) => void,
  ) {
    // A child in an endless loop wouldn't notice that it is alone.
    process.once('exit', () => this.stop());
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(0));
  }

  start(): void {
    const started = Date.now();
    const env = { ...process.env, [CHILD]: String(process.pid) };
    const child = fork(process.argv[1]!, process.argv.slice(2), { ...this.options, env });
    this.children.add(child);
    child.on('exit', () => this.children.delete(child));
    child.on('message', ({ read }: { read?: string }) => {
      const stats = read === undefined ? undefined : this.watcher.add(read);
      // It may have changed between the reading and the watching.
      if (stats?.isFile() && stats.mtimeMs > started) this.watcher.notice(read!);
    });
    this.onStart(child);
  }

  /** Watches a file or a folder, which need not exist. */
  watch(path: string): void {
    this.watcher.add(path);
  }

  stop(): void {
    this.watcher.close();
    for (const child of this.children) child.kill('SIGKILL');
  }
}
