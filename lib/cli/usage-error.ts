import { getSystemErrorMap } from 'node:util';

/** A fault in how the command was called, or in a file that is no template. The exit code is 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** Runs `action`, and turns what the file system refuses into "Can't `what`: the reason." */
export function attempt<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { errno, code } = error as NodeJS.ErrnoException;
    // Only making a folder raises this here, where a file stands in its way.
    if (code === 'EEXIST') throw new UsageError(`Can't ${what}: not a directory.`);
    const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
    throw reason ? new UsageError(`Can't ${what}: ${reason}.`) : error;
  }
}
