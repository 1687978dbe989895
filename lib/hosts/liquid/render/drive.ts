import { isThenable } from '../../../adapter.js';

/** Liquid's unit of work. It yields other tasks and promises, and gets their values back. */
type Task = Generator<unknown, unknown, unknown>;

/**
 * Runs what Liquid returned, which may be a task, and returns a promise only if it had to wait.
 * Liquid's own `toPromise` always returns one. `onResume` is called after each wait; without it, none is made.
 */
export function drive(result: unknown, onResume: (() => void) | undefined): unknown {
  if (!isTask(result)) return result;
  const reached = advance(result, false, undefined, onResume);
  return reached instanceof Wait ? finish(result, reached, onResume!) : reached;
}

class Wait {
  constructor(readonly promise: PromiseLike<unknown>) {}
}

/** Runs a task up to its result or its next wait. */
function advance(task: Task, failed: boolean, input: unknown, onResume: (() => void) | undefined): unknown {
  for (;;) {
    const { done, value } = failed ? task.throw(input) : task.next(input);
    if (done) return drive(value, onResume);
    try {
      input = drive(value, onResume);
      failed = false;
      if (onResume && isThenable(input)) return new Wait(input);
    } catch (error) {
      input = error;
      failed = true;
    }
  }
}

async function finish(task: Task, reached: unknown, onResume: () => void): Promise<unknown> {
  while (reached instanceof Wait) {
    let failed = false;
    let input: unknown;
    try {
      input = await reached.promise;
    } catch (error) {
      input = error;
      failed = true;
    }
    onResume();
    reached = advance(task, failed, input, onResume);
  }
  return reached;
}

function isTask(value: unknown): value is Task {
  if (typeof value !== 'object' || value === null) return false;
  const task = value as Task;
  return typeof task.next === 'function' && typeof task.throw === 'function';
}
