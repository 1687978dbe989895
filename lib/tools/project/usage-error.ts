import { getSystemErrorMap } from 'node:util';
import { didYouMean } from '../../errors/nearest.js';

/** A fault in how the command was called, or in a file that is no template. The exit code is 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** The result of `read`, or `undefined` if it throws, for a failure that is reported elsewhere. */
export function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Runs `action`, and turns what the file system refuses into "Can't `what`: the reason." */
export function attempt<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const reason = systemReason(error);
    throw reason ? new UsageError(`Can't ${what}: ${reason}.`) : error;
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The operating system's words for an error of its own. */
export function systemReason(error: unknown): string | undefined {
  const { errno, code } = error as NodeJS.ErrnoException;
  // Only making a folder raises this here, where a file stands in its way.
  if (code === 'EEXIST') return 'not a directory';
  return errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
}

/** `value` if it is one of `choices`. `what` is their kind, such as "format". */
export function choose<Choice extends string>(
  what: string,
  value: string,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const hint = didYouMean(value, choices) || ` Choose from ${choices.join(', ')}.`;
  throw new UsageError(`Unknown ${what} '${value}'.${hint}`);
}
