import { statSync, watch, type FSWatcher, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';

/** An editor saves a file in several steps. */
const SETTLING_MILLISECONDS = 100;
export const SCRIPT = /\.[cm]?[jt]sx?$|\.json$/;

/** Watches files and folders by their absolute paths. It needs one of the system's watchers for each folder. */
export class Watcher {
  private readonly paths = new Set<string>();
  private readonly watchers = new Map<string, FSWatcher>();
  private changed: string[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: (paths: readonly string[]) => void) {}

  /** The path need not exist. Returns what is there, unless it was being watched already. */
  add(path: string): Stats | undefined {
    if (this.paths.has(path)) return undefined;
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

  /** Tells of a change once no other has come for a moment. */
  notice(path: string): void {
    this.changed.push(path);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const { changed } = this;
      const paths = [...this.paths];
      // A folder may have been replaced, and its watcher would stay with the old one.
      this.close();
      for (const path of paths) this.add(path);
      this.onChange(changed);
    }, SETTLING_MILLISECONDS);
  }

  close(): void {
    clearTimeout(this.timer);
    for (const watcher of this.watchers.values()) watcher.close();
    this.watchers.clear();
    this.paths.clear();
    this.changed = [];
  }

  private watchFolder(folder: string): void {
    if (this.watchers.has(folder)) return;
    try {
      const watcher = watch(folder, (event, name) => name && this.hear(event, folder, name));
      this.watchers.set(
        folder,
        watcher.on('error', () => {}),
      );
    } catch {
      // The folder is gone, and the one above it will tell if it comes back.
      if (dirname(folder) !== folder) this.add(folder);
    }
  }

  private hear(event: string, folder: string, name: string): void {
    // A new script may be the import that was missing.
    const cameOrWent =
      event === 'rename' && !name.startsWith('.') && (this.paths.has(folder) || SCRIPT.test(name));
    if (cameOrWent || this.paths.has(join(folder, name))) this.notice(join(folder, name));
  }
}
