import {
  findTemplateError,
  isMarkup,
  isThenable,
  placedFailure,
  withoutWaiting,
  type Installation,
  type Place,
} from '../../../adapter.js';
import type { Callback, Context, Environment, Frame, Internals, Runtime, Variables } from '../internals.js';
import { NunjucksHost, UNSET, type Parts } from './host.js';
import { MacroCall, type SwapFrame } from './macro-call.js';
import { enter } from './render-template.js';
import {
  currentStrand,
  isWaiting,
  reply,
  reportedErrors,
  run,
  settled,
  Waiting,
  within,
  type Routine,
} from './routine.js';

const SYNC_EXTENSION = 'It stands in the body of a Nunjucks extension that renders it with no callback.';

/** What compiled templates call. Precompiled ones depend on these names. */
export class TemplateSupport {
  readonly run = run;
  readonly reply = reply;
  readonly isWaiting: (value: unknown) => boolean;
  readonly extend = enter;
  /** Nunjucks' runtime for this environment, to which `Markup` is safe. */
  readonly runtime: Runtime;
  private readonly host: NunjucksHost;
  private readonly usesPromises: boolean;

  constructor(
    private readonly env: Environment,
    private readonly installation: Installation,
    { runtime: native, Template, usesPromises }: Internals,
  ) {
    this.usesPromises = usesPromises;
    this.isWaiting = usesPromises ? isThenable : isWaiting;
    this.host = new NunjucksHost(env, native, Template, (value) => this.toHost(value));
    this.runtime = Object.assign(Object.create(native) as Runtime, {
      suppressValue: (value: unknown, autoescape: boolean) =>
        isMarkup(value) ? value.html : native.suppressValue(value, autoescape),
      contextOrFrameLookup(context: Context, frame: Frame, name: string) {
        const value = native.contextOrFrameLookup(context, frame, name);
        return value === UNSET ? undefined : value;
      },
    });
  }

  call(plan: string, templateName: string | undefined, context: Context, frame: Frame, parts: Parts) {
    const site = this.installation.linkJson(plan, this.host);
    const { carrier, macro } = currentStrand();
    return site.run({ templateName, context, frame, parts, macro }, carrier);
  }

  /** Runs a template or a block, which reports to its callback if it has one. */
  start(callback: Callback | undefined, routine: Routine<unknown>): Promise<unknown> | undefined {
    if (!callback) return promised(() => run(routine));
    const result = run(routine);
    // Only that callback can have thrown, and then no one else would hear of it.
    if (result instanceof Waiting) void result.then();
    return undefined;
  }

  /** The error that a template or a block reports. */
  failure(error: unknown, lineno: number, colno: number): unknown {
    const ours = findTemplateError(error);
    if (ours) {
      // A syntax error from an import still has the `Update` that would throw it past the callback.
      Reflect.deleteProperty(ours, 'Update');
      return (currentStrand().failure = ours);
    }
    return reportedErrors.has(error as object) ? error : this.runtime.handleError(error, lineno, colno);
  }

  raise(this: void, error: object): never {
    reportedErrors.add(error);
    throw error;
  }

  toHost(value: unknown): unknown {
    return isMarkup(value) ? new this.runtime.SafeString(value.html) : value;
  }

  fromScope(scope: Variables, name: string, otherwise: unknown): unknown {
    return Object.hasOwn(scope, name) ? this.toHost(scope[name]) : otherwise;
  }

  /** One of our filters, which may wait, and whose errors get a place. */
  filter(name: string, place: string) {
    const fail = (error: unknown): never => {
      throw placedFailure(error, `The filter '${name}'`, JSON.parse(place) as Place);
    };
    return (...args: unknown[]) => {
      try {
        const result = this.env.getFilter(name)(...args);
        if (!isThenable(result)) return result;
        return new Waiting(Promise.resolve(result).then((value) => this.toHost(value), fail));
      } catch (error) {
        return fail(error);
      }
    };
  }

  callAsync(filter: (...args: unknown[]) => void, context: Context, ...args: unknown[]): unknown {
    const callback = reply();
    filter.call(context, ...args, callback);
    return callback.result();
  }

  macro(swapFrame: SwapFrame, body: (...args: unknown[]) => Routine<unknown>) {
    const definedIn = currentStrand();
    return (...args: unknown[]) => {
      const { carrier, macro } = currentStrand(definedIn);
      const start = () => run(body(...args), { carrier, macro: new MacroCall(swapFrame, macro) });
      return this.usesPromises ? promised(start) : start();
    };
  }

  /** The body of another extension's tag. */
  content(async: boolean, body: () => string | Waiting<string>) {
    const { carrier, macro } = currentStrand();
    return (callback?: Callback) => {
      const strand = {
        carrier: async && callback ? carrier : withoutWaiting(carrier, SYNC_EXTENSION),
        macro,
      };
      let html;
      try {
        html = within(strand, body);
      } catch (error) {
        if (!async || !callback) throw error;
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

async function promised<T>(start: () => T): Promise<T> {
  return start();
}

function* joined(rounds: (string | Waiting<string>)[]): Routine<string> {
  let html = '';
  for (const round of rounds) html += yield* settled(round);
  return html;
}
