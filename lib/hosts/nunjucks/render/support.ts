import {
  isPending,
  isThenable,
  withoutWaiting,
  type FilterUse,
  type Installation,
  type Place,
  type Variables,
} from '../../../adapter.js';
import { TemplateRenderError } from '../../../index.js';
import type { Callback, Context, Environment, Frame, Internals, Template } from '../internals.js';
import { NunjucksHost, type Parts } from './host.js';
import {
  currentStrand,
  FOREIGN_CODE,
  MacroCall,
  raise,
  reply,
  reportedErrors,
  run,
  runningStrand,
  runToPromise,
  settled,
  sharingPrototype,
  Waiting,
  within,
  type Routine,
  type SwapFrame,
} from './routine.js';
import { ownRuntime, type OwnRuntime } from './runtime.js';
import { enter, waitingTwin } from './templates.js';

const SYNC_EXTENSION = 'It stands in the body of a Nunjucks extension that renders it with no callback.';

type RunFilter = (value: unknown, args: unknown[], use: FilterUse) => unknown;

/** What compiled templates call. Precompiled ones depend on these names. */
export class TemplateSupport {
  readonly run = run;
  readonly routine = sharingPrototype;
  readonly raise = raise;
  readonly extend = enter;
  readonly syncReply = reply;
  /** Whether code waits for what a function returned. Version 3 leaves the promises of the data alone. */
  readonly isWaiting: (value: unknown) => boolean;
  readonly runtime: OwnRuntime;
  readonly toHost: OwnRuntime['toHost'];
  /** Stored templates of format 1 call this. */
  readonly failure: OwnRuntime['handleError'];
  /** The library's filters, by the function that the environment has for each. */
  readonly filters = new WeakMap<object, RunFilter>();
  private readonly host: NunjucksHost;
  private readonly toWaiting: (value: unknown) => unknown;

  constructor(
    private readonly env: Environment,
    private readonly installation: Installation,
    private readonly internals: Internals,
  ) {
    const { Template, usesPromises } = internals;
    this.runtime = ownRuntime(internals.runtime);
    this.toHost = this.runtime.toHost;
    this.failure = this.runtime.handleError;
    this.isWaiting = usesPromises ? isThenable : (value) => value instanceof Waiting || isPending(value);
    this.toWaiting = (value) => (value instanceof Template ? waitingTwin(value as Template) : value);
    this.host = new NunjucksHost(env, internals, this.runtime.capture);
  }

  call(
    plan: string,
    templateName: string | undefined,
    context: Context,
    frame: Frame,
    parts: Parts,
    bodyTexts?: string,
  ) {
    const site = this.installation.linkJson(plan, this.host, bodyTexts);
    const { carrier, macro } = currentStrand();
    return site.run({ templateName, context, frame, parts, macro }, carrier);
  }

  /** The callback of code that can wait. A template that it is given must be able to wait too. */
  reply() {
    return reply(this.toWaiting);
  }

  /** Code that can't wait passes through here what might have to. */
  now(value: unknown): unknown {
    if (!isThenable(value)) return value;
    value.then(undefined, () => {});
    const { cannotWait = FOREIGN_CODE } = currentStrand().carrier;
    throw new TemplateRenderError(
      `A filter, an extension or a loader has to wait, and this render can't. ${cannotWait}`,
      { code: 'async-in-sync-render' },
    );
  }

  /** Runs a template or a block, which reports to its callback if it has one. */
  start(callback: Callback | undefined, routine: Routine<unknown>): Promise<unknown> | undefined {
    if (!callback) return runToPromise(routine);
    const result = run(routine);
    // The routine fails only if that callback throws, and then the process must hear of it.
    if (result instanceof Waiting) void result.then();
    return undefined;
  }

  fromScope(scope: Variables, name: string, otherwise: unknown): unknown {
    return Object.hasOwn(scope, name) ? scope[name] : otherwise;
  }

  /** The function for a library's filter at `place`, unless the environment has got another of that name. */
  filter(name: string, place: string) {
    const filter = this.env.getFilter(name);
    const run = this.filters.get(filter);
    if (!run) return filter;
    return (value: unknown, ...args: unknown[]) => {
      const use = { carrier: currentStrand().carrier, place: () => JSON.parse(place) as Place };
      const result = run(value, args, use);
      if (!isThenable(result)) return this.toHost(result);
      const strand = currentStrand();
      return new Waiting(
        Promise.resolve(result).then((settled) => within(strand, () => this.toHost(settled))),
      );
    };
  }

  callAsync(filter: (...args: unknown[]) => void, context: Context, ...args: unknown[]): unknown {
    const callback = reply();
    filter.call(context, ...args, callback);
    return callback.result();
  }

  macro(swapFrame: SwapFrame, body: (...args: unknown[]) => Routine<unknown>) {
    const definedIn = currentStrand();
    sharingPrototype(body);
    const start = this.internals.usesPromises ? runToPromise : run;
    return (...args: unknown[]) => {
      const { carrier, macro } = currentStrand(definedIn);
      return start(body(...args), { carrier, macro: new MacroCall(swapFrame, macro) });
    };
  }

  /** The body of another extension's tag. */
  content(async: boolean, body: () => string | Waiting<string>) {
    const around = currentStrand();
    const { carrier, macro } = around;
    return (callback?: Callback) => {
      const strand = {
        carrier: async && callback ? carrier : withoutWaiting(carrier, SYNC_EXTENSION),
        macro,
      };
      let html;
      try {
        html = within(strand, body);
      } catch (error) {
        // Nunjucks throws it, so that the template adds its line. Once the extension has waited,
        // no one would catch it.
        const isThrown = runningStrand() === around && !reportedErrors.has(error as object);
        if (!callback || isThrown) throw error;
        return void callback(error);
      }
      if (typeof html === 'string') callback?.(null, html);
      else if (callback) html.then((text) => callback(null, text), callback);
      return html;
    };
  }

  copyFrame(frame: Frame): Frame {
    const copy = frame.parent!.push();
    Object.assign(copy.variables, frame.variables, { loop: { ...(frame.variables.loop as object) } });
    return copy;
  }

  join(rounds: (string | Waiting<string>)[]): string | Waiting<string> {
    return run(joined(rounds));
  }
}

function* joined(rounds: (string | Waiting<string>)[]): Routine<string> {
  let html = '';
  for (const round of rounds) html += yield* settled(round);
  return html;
}
