// The `context` and the `nodelist` that a handler gets. Both are views of its call.
import { TemplateRenderError } from '../errors/errors.js';
import { fromHost, toMarkup, type Pending, type Rendering } from '../markup/rendering.js';
import type { Call, HostJob } from './call.js';
import { extend, type Carrier } from './carrier.js';
import type { CompiledTemplate, Context, NodeList, Services, Variables } from '../tag/context.js';
import { renderContextAt } from './edge.js';
import { addShared, servicesAt } from './request.js';
import type { Section } from './site.js';
import { templateJob } from './templates.js';

export class HandlerContext implements Context {
  declare readonly call: Call;
  declare readonly autoescape: boolean;

  // Calls are made by the million, and plain assignments cost less than class fields.
  constructor(call: Call, autoescape: boolean) {
    this.call = call;
    this.autoescape = autoescape;
  }

  get services(): Services {
    return servicesAt(this.call, this.call.site.settings);
  }

  get renderContext(): Map<unknown, unknown> {
    return renderContextAt(this.call);
  }

  get<T>(name: string, fallback?: T): T {
    const { order, site, frame } = this.call;
    const waiting = order?.assignments.get(name);
    const value = waiting ? waiting.variables[name] : site.host.get(frame, name);
    return (value === undefined ? fallback : fromHost(value)) as T;
  }

  set(name: string, value: unknown): void {
    const { call } = this;
    const variables = { [name]: value };
    let isDone = false;
    // Renderings that were started earlier must not see it, as in a sync render.
    const turn = call.start(variables, () => {
      isDone = true;
      if (call.order?.assignments.get(name)?.variables === variables) call.order.assignments.delete(name);
      call.site.host.set(call.frame, name, variables[name]);
      return '';
    });
    if (!isDone) call.order!.assignments.set(name, { variables, turn: turn as Pending });
  }

  renderTemplate(template: string | CompiledTemplate, data?: object): Rendering {
    const { call } = this;
    return call.start(addShared(toVariables(data), call, call.site.settings), templateJob(call, template));
  }

  toString(): never {
    throw notOutput(
      "A handler's context can't be printed. Its parameters are (context, nodelist, …arguments), " +
        "and a variable is context.get('name').",
    );
  }
}

/** A section's body. One that the host has not compiled is raw or empty, and its source is its HTML. */
export class HandlerNodeList implements NodeList {
  declare readonly source: string;
  declare private readonly owner: Call;
  declare private readonly index: number | undefined;
  /** A tag may have millions of renderings waiting, so they share one function. */
  declare private scopedJob: HostJob | undefined;

  constructor(owner: Call, section: Section) {
    this.source = section.source;
    this.owner = owner;
    this.index = section.body;
    this.scopedJob = undefined;
  }

  /** `context` is that of the body's own call, or of a tag inside it. */
  render(context: Context, scope?: object): Rendering {
    const { owner, index } = this;
    const caller = callOf(context);
    if (caller === undefined) {
      throw new TypeError(
        "nodelist.render takes the handler's context first: nodelist.render(context, scope)",
      );
    }
    owner.hasRenderedBody = true;
    if (caller === owner && index !== undefined && scope === undefined) return owner.renderOwnBody(index);
    owner.assertRunning();
    if (index === undefined) return toMarkup(this.source, context.autoescape);
    if (caller === owner) return owner.start(toVariables(scope), (this.scopedJob ??= this.job(owner, true)));
    return caller.start(toVariables(scope), this.job(extend(caller, owner), scope !== undefined));
  }

  private job(carrier: Carrier, isScoped: boolean): HostJob {
    const { site, frame } = this.owner;
    return (variables) => site.host.renderBody(frame, this.index!, isScoped ? variables : undefined, carrier);
  }

  toString(): never {
    throw notOutput(
      "A nodelist can't be printed. Write nodelist.render(context) for the body. If an argument was meant, " +
        "the handler's parameters are (context, nodelist, …arguments), in a tag with no body too.",
    );
  }
}

/** The call behind a handler's `context`. */
export function callOf(context: Context): Call | undefined {
  return (context as Partial<HandlerContext> | undefined)?.call;
}

/** The host's frame behind a handler's `context`, for a host that has a tag API of its own. */
export function frameOf(context: Context): unknown {
  return callOf(context)?.frame;
}

/** A copy, since the handler may change its object before the rendering has its turn. */
export function toVariables(given: object | undefined): Variables {
  return given instanceof Map ? Object.fromEntries(given) : { ...given };
}

function notOutput(reason: string): Error {
  return new TemplateRenderError(reason, { code: 'not-output' });
}
