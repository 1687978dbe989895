import type { ChildProcess } from 'node:child_process';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { Reloader } from '../tools/project/reloader.js';
import type { Settings } from '../tools/project/settings.js';
import type { Answers } from './answers.js';
import type { Question, Reply } from './project-process.js';

export interface ProjectEvents {
  /** The project has loaded, or a file has changed that its answers depend on. */
  changed(): void;
  failed(message: string): void;
  printed(line: string): void;
}

const LOADING_SECONDS = 60;

/** Asks the process that runs the project's code. Until a changed project has loaded, the one before answers. */
export class ProjectClient {
  private readonly reloader: Reloader;
  private current: ChildProcess | undefined;
  private loading: ChildProcess | undefined;
  private readonly waiting = new Map<number, { child: ChildProcess; settle(result: unknown): void }>();
  private asked = 0;
  private endFirstLoad!: () => void;
  private readonly firstLoad = new Promise<void>((resolve) => (this.endFirstLoad = resolve));

  constructor(
    root: string,
    { tags = [], config }: Settings,
    private readonly events: ProjectEvents,
  ) {
    this.reloader = new Reloader({ cwd: root, stdio: ['ignore', 'pipe', 'pipe', 'ipc'] }, (child) =>
      this.adopt(child),
    );
    for (const path of ['package.json', tags, config ?? []].flat()) this.reloader.watch(resolve(root, path));
    this.reloader.start();
  }

  stop(): void {
    this.current = this.loading = undefined;
    this.reloader.stop();
    this.endFirstLoad();
  }

  /** Resolves to `undefined` if no project is loaded, or if its process ends before it answers. */
  async ask<Method extends keyof Answers>(
    method: Method,
    ...args: Parameters<Answers[Method]>
  ): Promise<Awaited<ReturnType<Answers[Method]>> | undefined> {
    await this.firstLoad;
    const child = this.current;
    if (!child) return undefined;
    const question: Question = { id: ++this.asked, method, args };
    return new Promise<never>((settle) => {
      this.waiting.set(question.id, { child, settle: settle as (result: unknown) => void });
      child.send(question, () => {});
    });
  }

  private adopt(child: ChildProcess): void {
    this.loading?.kill('SIGKILL');
    this.loading = child;
    const message = `The tags haven't loaded in ${LOADING_SECONDS} seconds. Does their module wait for something?`;
    const timer = setTimeout(
      () => child === this.loading && this.fail(child, message),
      LOADING_SECONDS * 1000,
    );
    for (const input of [child.stdout!, child.stderr!]) {
      createInterface({ input }).on('line', this.events.printed);
    }
    child.on('message', (reply: Reply) => this.receive(child, reply));
    child.on('error', (error) => this.fail(child, error.message));
    child.on('exit', (code, signal) => {
      clearTimeout(timer);
      this.fail(child, `The project's code ended its process, with ${signal ?? `the exit code ${code}`}.`);
      for (const [id, waiter] of this.waiting) if (waiter.child === child) this.settle(id, undefined);
    });
  }

  private receive(child: ChildProcess, { loaded, changed, failed, id, result, error }: Reply): void {
    if (error !== undefined) this.events.printed(error);
    if (id !== undefined) this.settle(id, result);
    else if (failed !== undefined) this.fail(child, failed);
    else if (changed) this.events.changed();
    else if (loaded && child === this.loading) {
      this.current?.kill('SIGKILL');
      [this.current, this.loading] = [child, undefined];
      this.endFirstLoad();
      this.events.changed();
    }
  }

  private settle(id: number, result: unknown): void {
    this.waiting.get(id)?.settle(result);
    this.waiting.delete(id);
  }

  private fail(child: ChildProcess, message: string): void {
    if (child === this.loading) this.loading = undefined;
    else if (child === this.current) this.current = undefined;
    else return;
    child.kill('SIGKILL');
    this.endFirstLoad();
    this.events.failed(message);
  }
}
