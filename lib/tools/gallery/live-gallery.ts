// The gallery of a project that is being edited. Its code runs in a child process, and each edit takes a new one.
import { join, resolve } from 'node:path';
import { Child } from '../project/child.js';
import { Reloader } from '../project/reloader.js';
import { projectRoot } from '../project/settings.js';
import { UsageError } from '../project/usage-error.js';
import type { Calls, Opened } from './gallery-process.js';
import type { Catalogue, Choice, Shown } from './gallery.js';
import { TIME_LIMIT_SECONDS } from './project-engine.js';
import { storeModules } from './stored-modules.js';

export class LiveGallery {
  catalogue!: Catalogue;
  version = '';
  /** Why the latest edit can't be loaded. Meanwhile the process from before it goes on. */
  failure: string | undefined;
  onChange = () => {};

  private current: Child<Calls> | undefined;
  /** Starts ahead of the edit that it is for, since loading TypeScript alone can take a second. */
  private spare: Child<Calls> | undefined;
  private preparation: Opened['preparation'] | undefined;
  private opening: Child<Calls> | undefined;
  private opened: Promise<void> = Promise.resolve();
  /** Examples render in turn, so that it is known which one has ended or blocked the process. */
  private turn: Promise<unknown> = Promise.resolve();
  /** The examples that have done so since the latest edit, and what they show in place of doing it again. */
  private readonly fatal = new Map<string, Shown>();
  private isReviving = false;
  private readonly reloader = new Reloader({ stdio: ['ignore', 'inherit', 'inherit', 'ipc'] }, (process) => {
    const { spare } = this;
    this.spare = new Child(process);
    if (spare) this.opened = this.open(spare, !this.isReviving);
  });

  /** Resolves when the project has loaded, and rejects if it can't. */
  async start(): Promise<void> {
    // The first process is the spare, and the start of the second makes it open the project.
    this.reloader.start();
    this.reloader.start();
    this.watch(join(projectRoot(), 'package.json'));
    await this.ready();
    if (!this.current) throw new UsageError(this.failure);
  }

  watch(path: string): void {
    this.reloader.watch(resolve(path));
  }

  show(choice: Choice): Promise<Shown> {
    const shown = this.turn.then(() => this.showNow(choice));
    this.turn = shown;
    return shown;
  }

  private async showNow(choice: Choice): Promise<Shown> {
    const key = JSON.stringify([choice.name, choice.slug, choice.values ?? {}]);
    await this.ready();
    if (this.fatal.has(key)) return this.fatal.get(key)!;
    if (this.current!.hasEnded && this.failure === undefined) await this.revive();
    const child = this.current!;
    // The process stops a render that waits too long, but not one that loops.
    const timer = setTimeout(
      () => child.end('This never finished. Does it loop without end?'),
      (TIME_LIMIT_SECONDS + 1) * 1000,
    );
    try {
      return await child.call('show', choice);
    } catch (error) {
      if (child !== this.current) return this.showNow(choice);
      const { examples = [] } = this.catalogue.components.find(({ name }) => name === choice.name) ?? {};
      const { file = choice.name, line = 1 } = examples.find(({ slug }) => slug === choice.slug) ?? {};
      const problem = { file, line, column: 1, code: 'render-failed', message: (error as Error).message };
      return this.fatal.set(key, { controls: [], problem }).get(key)!;
    } finally {
      clearTimeout(timer);
    }
  }

  private async ready(): Promise<void> {
    while (this.opening) await this.opened;
  }

  private revive(): Promise<void> {
    this.isReviving = true;
    this.reloader.start();
    this.isReviving = false;
    return this.ready();
  }

  private async open(child: Child<Calls>, isEdit: boolean): Promise<void> {
    this.opening?.end();
    this.opening = child;
    const outcome: Opened | Error = await child.call('open').catch((error: Error) => error);
    if (this.opening !== child) return;
    if (outcome instanceof Error) {
      child.end();
      this.failure = outcome.message;
    } else {
      this.current?.end();
      [this.current, this.catalogue, this.failure] = [child, outcome.catalogue, undefined];
      this.preparation = outcome.preparation;
    }
    this.opening = undefined;
    if (this.preparation) this.spare!.call('prepare', this.preparation).catch(() => {});
    if (!isEdit) return;
    // An edit to examples needs no new process, so it shows even while the tags can't be loaded.
    if (this.failure !== undefined && this.current) {
      this.catalogue = await this.current.call('readExamples').catch(() => this.catalogue);
    }
    this.fatal.clear();
    this.version = Date.now().toString(36);
    this.onChange();
    if (!(outcome instanceof Error)) storeModules(outcome.preparation.modules);
  }
}
