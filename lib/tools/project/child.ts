// Calls from a command to the process that runs the project's code, which a `Reloader` has started.
import type { ChildProcess } from 'node:child_process';

type Methods<Calls> = Record<keyof Calls, (...args: never[]) => unknown>;

interface Question {
  readonly id: number;
  readonly name: string;
  readonly args: unknown[];
}

interface Answer {
  readonly id: number;
  readonly result?: unknown;
  readonly error?: string;
}

/** The parent's side. Arguments and results travel as JSON. */
export class Child<Calls extends Methods<Calls>> {
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private count = 0;
  private ending: string | undefined;

  constructor(private readonly process: ChildProcess) {
    process.on('message', (answer: Answer) => this.waiting.get(answer.id)?.(answer));
    process.on('error', (error) => this.end(error.message));
    process.on('exit', () => this.end("The project's code has ended its process. The terminal may say why."));
  }

  get hasEnded(): boolean {
    return this.ending !== undefined;
  }

  /** Rejects if the method fails, or if the process ends first. */
  call<Name extends keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>) {
    const id = this.count++;
    return new Promise<Awaited<ReturnType<Calls[Name]>>>((resolve, reject) => {
      if (this.hasEnded) return reject(new Error(this.ending));
      this.waiting.set(id, ({ result, error }) => {
        this.waiting.delete(id);
        if (error === undefined) resolve(result as never);
        else reject(new Error(error));
      });
      this.process.send({ id, name, args }, () => {});
    });
  }

  end(reason = 'A newer process has taken its place.'): void {
    this.ending ??= reason;
    this.process.kill('SIGKILL');
    for (const [id, settle] of this.waiting) settle({ id, error: this.ending });
  }
}

/** The child's side. `describe` turns what `run` throws into the message of the parent's error. */
export function answerCalls(
  run: (name: string, args: unknown[]) => unknown,
  describe: (error: unknown) => string,
): void {
  process.on('message', async ({ id, name, args }: Question) => {
    let answer: Answer;
    try {
      answer = { id, result: await run(name, args) };
    } catch (error) {
      answer = { id, error: describe(error) };
    }
    process.send!(answer, () => {});
  });
}

/** Makes this process last as long as its parent, whatever the project's code throws from a timer or a connection. */
export function liveWithParent(): void {
  process.on('uncaughtException', (error) => console.error(error));
  process.on('disconnect', () => process.exit(0));
}
