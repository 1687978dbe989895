import { TemplateRenderError } from '../errors/errors.js';
import { findTemplateError, isStackOverflow } from '../errors/failure.js';
import type { Place } from '../errors/source.js';
import type { TagDefinition } from '../tag/definition.js';
import { extend, type Link, type RenderState } from './carrier.js';
import type { CompiledTemplate, Context, Services, Variables } from './context.js';
import type { Host } from '../host/host.js';
import { RenderQueue } from './queue.js';
import { fromHost, isPending, Pending, toMarkup, type Html, type Rendering } from '../markup/rendering.js';

/** What a call needs to know of the place in the template that it runs. */
export interface Site {
  readonly definition: TagDefinition;
  readonly host: Host<unknown>;
  readonly services: Services;
  readonly autoescape: boolean;
  readonly maxDepth: number;
  readonly place: Place;
}

/** What one run of one tag shares with others. It is the handlers' `context`, and the carrier for the tags in its bodies. */
export class Call implements Context, Link {
  declare readonly site: Site;
  declare readonly frame: unknown;
  declare readonly outer: Link;
  declare readonly render: RenderState;
  declare readonly depth: number;
  declare readonly cannotWait: string | undefined;
  declare readonly autoescape: boolean;
  declare instance: object | undefined;
  declare queue: RenderQueue | undefined;
  declare ended: boolean;
  /** Assignments that wait in the queue, which `get` must see already. */
  declare private queuedVariables: Map<string, unknown> | undefined;
  /** How deep its renderings are inside one another. No new call counts that kind of recursion. */
  declare private reentries: number;

  // Calls are made by the million, and plain assignments cost less than class fields.
  constructor(site: Site, frame: unknown, outer: Link) {
    this.site = site;
    this.frame = frame;
    this.outer = outer;
    this.render = outer.render;
    this.depth = outer.depth + 1;
    this.cannotWait = outer.cannotWait;
    this.autoescape = site.host.autoescape ? site.host.autoescape(frame) : site.autoescape;
    this.instance = undefined;
    this.queue = undefined;
    this.ended = false;
    this.queuedVariables = undefined;
    this.reentries = 0;
  }

  get services(): Services {
    return this.site.services;
  }

  get renderContext(): Map<unknown, unknown> {
    return (this.render.renderContext ??= new Map());
  }

  get(name: string, fallback?: unknown): unknown {
    const queued = this.queue?.tail && this.queuedVariables?.has(name);
    const value = queued ? this.queuedVariables!.get(name) : this.site.host.get(this.frame, name);
    return value === undefined ? fallback : fromHost(value);
  }

  set(name: string, value: unknown): void {
    if (this.queue?.tail) (this.queuedVariables ??= new Map()).set(name, value);
    else this.queuedVariables?.delete(name);
    // Renderings that were started earlier must not see it, as in a sync render.
    this.start({ [name]: value }, (variables) => {
      this.site.host.set(this.frame, name, variables[name]);
      return '';
    });
  }

  renderTemplate(template: string | CompiledTemplate, data?: object): Rendering {
    const { host } = this.site;
    return this.start(copyOf(data), (variables) => {
      if (typeof template === 'string' || host.isTemplate?.(template)) {
        return host.renderTemplate(this.frame, template, variables, this);
      }
      const waits = this.cannotWait === undefined && template.renderAsync;
      return waits ? template.renderAsync!(variables) : template.render(variables);
    });
  }

  /** Renders a body of `owner`, which is this call or one around it. */
  renderBody(owner: Call, index: number, scope: object | undefined): Rendering {
    if (scope !== undefined || owner !== this || this.queue !== undefined || this.ended) {
      return this.startBody(owner, index, scope);
    }
    // The same as `startBody`, without its closures, for a body with nothing to copy or wait for.
    try {
      return this.receive(this.site.host.renderBody(this.frame, index, undefined, this));
    } catch (error) {
      throw this.noteHostError(error);
    }
  }

  private startBody(owner: Call, index: number, scope: object | undefined): Rendering {
    owner.assertRunning();
    const carrier = owner === this ? this : extend(this, owner.instance);
    return this.start(copyOf(scope), (variables) =>
      owner.site.host.renderBody(owner.frame, index, scope ? variables : undefined, carrier),
    );
  }

  /** Runs `job` when it is next in line and the renderings among `variables` have settled. */
  private start(
    variables: Variables,
    job: (variables: Variables) => string | PromiseLike<string>,
  ): Rendering {
    this.assertRunning();
    this.checkDepth(this.depth + this.reentries);
    const awaited = this.cannotWait === undefined ? this.prepare(variables) : undefined;
    const run = (): Html => {
      try {
        this.reentries++;
        return this.fromHostResult(job(variables));
      } catch (error) {
        throw this.noteHostError(error);
      } finally {
        this.reentries--;
      }
    };
    const runSettled = awaited ? () => Pending.after(settle(variables, awaited), run) : run;
    const startNow = () => {
      const html = runSettled();
      return typeof html === 'string' ? toMarkup(html, this.autoescape) : this.holdLine(html);
    };
    if (!this.queue?.tail) return startNow();
    // A tag in one of this call's bodies has used this context in place of its own.
    if (this.render.startingDepth > this.depth) return this.reenter(startNow);
    return this.finishStart(this.queue.enqueue(runSettled));
  }

  /** Runs `job` for one of this call's own bodies, which may be waiting for what `job` starts. */
  private reenter<T>(job: () => T): T {
    if (!this.queue) return job();
    return this.queue.aside(job, (settled) => {
      this.reentries++;
      void settled.then(() => this.reentries--);
    });
  }

  checkDepth(depth: number): void {
    const { definition, maxDepth, place } = this.site;
    if (depth > maxDepth) {
      this.render.fatalError ??= new TemplateRenderError(
        `'${definition.name}' is past the depth limit of ${maxDepth} tags inside one another. ` +
          'Does it recurse without end?',
        { code: 'limit-exceeded', place },
      );
    }
    if (this.render.fatalError) throw this.render.fatalError;
  }

  /** Readies variables for a render that may wait. Returns the names of those that are pending. */
  private prepare(variables: Variables): string[] | undefined {
    let awaited: string[] | undefined;
    for (const name of Object.keys(variables)) {
      const value = variables[name];
      if (isPending(value)) (awaited ??= []).push(name);
      // The body may call it to render itself again.
      if (typeof value === 'function') {
        variables[name] = new Proxy(value, {
          apply: (...call) => this.reenter(() => Reflect.apply(...call)),
        });
      }
    }
    return awaited;
  }

  private receive(result: string | PromiseLike<string>): Rendering {
    if (typeof result === 'string') return toMarkup(result, this.autoescape);
    return this.holdLine(this.fromHostResult(result) as Pending);
  }

  private holdLine(pending: Pending): Rendering {
    return this.finishStart((this.queue ??= new RenderQueue()).holdLine(pending));
  }

  private finishStart(pending: Pending): Rendering {
    pending.autoescape = this.autoescape;
    return pending;
  }

  private fromHostResult(result: string | PromiseLike<string>): Html {
    if (typeof result === 'string') return result;
    return new Pending(Promise.resolve(result).catch((error) => Promise.reject(this.noteHostError(error))));
  }

  /** Returns the error for the handler: ours, even where the host has wrapped it. */
  private noteHostError(thrown: unknown): unknown {
    const error = findTemplateError(thrown) ?? thrown;
    (this.render.hostErrors ??= new Map()).set(error, thrown);
    if (isStackOverflow(error)) this.render.fatalError ??= error;
    return error;
  }

  assertRunning(): void {
    if (!this.ended) return;
    throw new TemplateRenderError(
      `'${this.site.definition.name}' has ended, so its bodies and context can't be used any more. ` +
        'Render the body while the tag runs, and keep the result.',
      { code: 'call-ended', place: this.site.place },
    );
  }
}

function copyOf(variables: object | undefined): Variables {
  return variables instanceof Map ? Object.fromEntries(variables) : { ...variables };
}

async function settle(variables: Variables, names: readonly string[]): Promise<void> {
  for (const name of names) variables[name] = toMarkup(await (variables[name] as Pending).settled, true);
}

/** The host's frame behind a handler's `context`, for a host that has a tag API of its own. */
export function frameOf(context: Context): unknown {
  return (context as Call).frame;
}
