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
    const { errno } = error as NodeJS.ErrnoException;
    const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
    throw reason ? new UsageError(`Can't ${what}: ${reason}.`) : error;
  }
}
