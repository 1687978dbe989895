import type { Carrier, Host } from '../../../adapter.js';
import { TemplateDoesNotExist } from '../../../index.js';
import type {
  Context,
  Environment,
  Frame,
  Runtime,
  Template,
  TemplateClass,
  Variables,
} from '../internals.js';
import type { MacroCall } from './macro-call.js';
import { reply, run, settled, within, type Routine } from './routine.js';

/**
 * The generated code of one tag. A `part` from 0 up is a body, and `given` its scope. One from -1 down is an
 * expression. A name is a JavaScript variable, whose value comes and goes in an array, if there is such a one.
 */
export type Parts = (part: number | string, context: Context, frame: Frame, given?: object) => unknown;

export interface TagFrame {
  readonly templateName: string | undefined;
  readonly context: Context;
  readonly frame: Frame;
  readonly parts: Parts;
  readonly macro: MacroCall | undefined;
}

/** Stands for `undefined` in a scope, since Nunjucks would look past that for a variable further out. */
export const UNSET = Object.freeze({ toString: () => '' });

export class NunjucksHost implements Host<TagFrame> {
  constructor(
    private readonly env: Environment,
    private readonly runtime: Runtime,
    private readonly Template: TemplateClass,
    private readonly toHost: (value: unknown) => unknown,
  ) {}

  evaluate({ parts, context, frame, macro }: TagFrame, index: number, carrier: Carrier): unknown {
    return within({ carrier, macro }, () => parts(~index, context, frame));
  }

  renderBody(
    { parts, context, frame, macro }: TagFrame,
    index: number,
    scope: Variables | undefined,
    carrier: Carrier,
  ) {
    const inner = scope ? this.scopeFrame(frame, scope) : frame;
    const innerContext = scope ? scopeContext(context, inner) : context;
    return within({ carrier, macro }, () => parts(index, innerContext, inner, scope)) as
      string | PromiseLike<string>;
  }

  renderTemplate(
    { templateName, macro }: TagFrame,
    template: string | object,
    data: Variables,
    carrier: Carrier,
  ) {
    return run(this.loadAndRender(template, templateName, data), { carrier, macro });
  }

  get({ parts, frame, context }: TagFrame, name: string): unknown {
    const local = parts(name, context, frame) as [unknown] | undefined;
    if (local) return local[0];
    for (let link: Frame | undefined = frame; link; link = link.parent) {
      const value = Object.hasOwn(link.variables, name) ? link.variables[name] : undefined;
      if (value !== undefined) return value === UNSET ? undefined : value;
    }
    return [context.ctx, this.env.globals].find((variables) => Object.hasOwn(variables, name))?.[name];
  }

  /** What `{% set %}` compiles to. */
  set({ parts, frame, context }: TagFrame, name: string, given: unknown): void {
    const value = this.toHost(given);
    parts(name, context, frame, [value]);
    (frame.resolve(name, true) ?? frame).variables[name] = value;
    if (!frame.topLevel || name === '__proto__') return;
    context.ctx[name] = value;
    if (!name.startsWith('_')) context.addExport(name);
  }

  isTemplate(template: object): boolean {
    return template instanceof this.Template;
  }

  private scopeFrame(outer: Frame, scope: Variables): Frame {
    const frame = outer.push(true);
    for (const name of Object.keys(scope)) {
      frame.variables[name] = scope[name] === undefined ? UNSET : this.toHost(scope[name]);
    }
    // Nunjucks forgets that a frame isolates writes when they come from a loop inside it.
    frame.resolve = (name) => (Object.hasOwn(frame.variables, name) ? frame : undefined);
    return frame;
  }

  private *loadAndRender(name: string | object, from: string | undefined, data: Variables): Routine<string> {
    const loaded = reply<Template>();
    this.env.getTemplate(name, false, from, false, (error, template) => {
      const isMissing = error instanceof Error && error.message.startsWith('template not found');
      loaded(isMissing ? new TemplateDoesNotExist(`There is no template '${name}'.`) : error, template);
    });
    const rendered = reply<string>();
    // With a frame it is a part of this render, as an include is. The frame is empty, so it sees only `data`.
    (yield* settled(loaded.result())).render(data, new this.runtime.Frame(), rendered);
    return yield* settled(rendered.result());
  }
}

/** Macros and imports are assigned through the context, and must stay inside a scope too. */
function scopeContext(context: Context, frame: Frame): Context {
  const inner = Object.create(context) as Context;
  inner.setVariable = (name, value) => void (frame.variables[name] = value);
  inner.addExport = () => {};
  return inner;
}
