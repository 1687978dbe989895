import type { ChildProcess } from 'node:child_process';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { Child } from '../tools/project/child.js';
import { Reloader } from '../tools/project/reloader.js';
import type { Settings } from '../tools/project/settings.js';
import type { Answers } from './answers.js';
import type { News } from './project-process.js';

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
  private current: Child<Answers> | undefined;
  private loading: Child<Answers> | undefined;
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
    return child?.call(method, ...args).catch((error: Error) => {
      if (!child.hasEnded) this.events.printed(error.message);
      return undefined;
    });
  }

  private adopt(process: ChildProcess): void {
    const child = new Child<Answers>(process);
    this.loading?.end();
    this.loading = child;
    const message = `The tags haven't loaded in ${LOADING_SECONDS} seconds. Does their module wait for something?`;
    const timer = setTimeout(
      () => child === this.loading && this.fail(child, message),
      LOADING_SECONDS * 1000,
    );
    for (const input of [process.stdout!, process.stderr!]) {
      createInterface({ input }).on('line', this.events.printed);
    }
    process.on('message', (news: News) => this.receive(child, news));
    process.on('error', (error) => this.fail(child, error.message));
    process.on('exit', (code, signal) => {
      clearTimeout(timer);
      this.fail(child, `The project's code ended its process, with ${signal ?? `the exit code ${code}`}.`);
    });
  }

  private receive(child: Child<Answers>, { loaded, changed, failed }: News): void {
    if (failed !== undefined) this.fail(child, failed);
    else if (changed) this.events.changed();
    else if (loaded && child === this.loading) {
      this.current?.end();
      [this.current, this.loading] = [child, undefined];
      this.endFirstLoad();
      this.events.changed();
    }
  }

  private fail(child: Child<Answers>, message: string): void {
    if (child === this.loading) this.loading = undefined;
    else if (child === this.current) this.current = undefined;
    else return;
    child.end();
    this.endFirstLoad();
    this.events.failed(message);
  }
}
