// A component's file is a part of its caller's render, though it was compiled with its own tags and loader.
import type { Limits } from '../engine/limits.js';
import { renderIncluded, type Program } from '../engine/render/program.js';
import { Run } from '../engine/render/run.js';
import { Scope } from '../engine/render/scope.js';
import type { Settings } from '../engine/settings.js';
import type { Call } from '../run/call.js';
import { invite } from '../run/request.js';
import type { Variables } from '../tag/context.js';
import { remember } from '../tag/remember.js';

/** What a folder's files use in one render. It counts against the page's limits too. */
class FolderRun extends Run {
  constructor(
    settings: Settings,
    readonly page: Run,
  ) {
    super(settings);
  }

  override step(): void {
    this.page.step();
    super.step();
  }

  override count(nodes: number): void {
    this.page.count(nodes);
    super.count(nodes);
  }

  override foresee(steps: number, nodes: number): void {
    this.page.foresee(steps, nodes);
    super.foresee(steps, nodes);
  }
}

/** Renders the programs that one environment of a folder has compiled. */
export class Runner {
  /** By the run of a built-in page, or by the render on another host. */
  private readonly runs = new WeakMap<object, Run>();
  private readonly settingsByPage = new WeakMap<Settings, Settings>();

  constructor(
    private readonly settings: Settings,
    /** The limits that the folder's options name. */
    private readonly ownLimits: Partial<Limits>,
  ) {}

  render(program: Program, variables: Variables, call: Call): string | Promise<string> {
    const caller = (call.frame as Scope | undefined)?.holderOf ? (call.frame as Scope) : undefined;
    const scope = new Scope(this.runFor(caller?.run, call), true);
    scope.data = variables;
    scope.run.written = caller?.run.written ?? 0;
    if (caller) scope.page = caller.page;
    return renderIncluded(program, scope, invite(call));
  }

  private runFor(caller: Run | undefined, { render }: Call): Run {
    const page = (caller as Partial<FolderRun> | undefined)?.page ?? caller;
    if (page?.settings === this.settings) return page;
    let run = this.runs.get(page ?? render);
    if (!run) {
      run = page ? new FolderRun(this.settingsWithin(page.settings), page) : new Run(this.settings);
      this.runs.set(page ?? render, run);
    }
    return run;
  }

  /** The page's limits and time zone hold where the folder names none, and no limit of the folder's lifts the page's. */
  private settingsWithin(page: Settings): Settings {
    return remember(this.settingsByPage, page, () => {
      const own = this.settings;
      const limits = { ...page.limits };
      for (const name of Object.keys(limits) as (keyof Limits)[]) {
        limits[name] = Math.min(limits[name], this.ownLimits[name] ?? Infinity);
      }
      const timeZone = own.timeZone ?? page.timeZone;
      return { ...own, limits, timeZone, load: own.load.bind(own), find: own.find.bind(own) };
    });
  }
}
