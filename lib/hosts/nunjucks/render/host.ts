import { replaceMarkup, type Carrier, type Host, type Variables } from '../../../adapter.js';
import type { Markup } from '../../../index.js';
import type { Context, Environment, Frame, Internals, Template } from '../internals.js';
import { enterStrand, leaveStrand, reply, within, type MacroCall } from './routine.js';
import { waitingTwin } from './templates.js';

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

export class NunjucksHost implements Host<TagFrame> {
  constructor(
    private readonly env: Environment,
    private readonly internals: Internals,
    private readonly capture: (markup: Markup) => unknown,
  ) {}

  evaluate(tag: TagFrame, index: number, carrier: Carrier): unknown {
    return runPart(tag, ~index, undefined, carrier);
  }

  renderBody(tag: TagFrame, index: number, scope: Variables | undefined, carrier: Carrier) {
    let inner = tag;
    if (scope) {
      const frame = scopeFrame(tag.frame, this.convert(scope));
      inner = { ...tag, frame, context: scopeContext(tag.context, frame, scope) };
    }
    return runPart(inner, index, scope, carrier) as string | PromiseLike<string>;
  }

  findTemplate({ templateName }: TagFrame, name: string) {
    const loaded = reply<Template | undefined>();
    this.env.getTemplate(name, false, templateName, false, (error, template) => {
      const isMissing = error instanceof Error && error.message.startsWith('template not found');
      loaded(isMissing ? undefined : error, template);
    });
    return loaded.result();
  }

  renderTemplate({ macro }: TagFrame, found: object, data: Variables, carrier: Carrier) {
    const template = carrier.cannotWait === undefined ? waitingTwin(found as Template) : (found as Template);
    const rendered = reply<string>();
    // With a frame it is a part of this render, as an include is. The frame is empty, so it sees only `data`.
    const frame = new this.internals.runtime.Frame();
    within({ carrier, macro }, () => template.render(this.convert(data), frame, rendered));
    return rendered.result();
  }

  get({ parts, frame, context }: TagFrame, name: string): unknown {
    const local = parts(name, context, frame) as [unknown] | undefined;
    if (local) return local[0];
    for (let link: Frame | undefined = frame; link; link = link.parent) {
      const value = Object.hasOwn(link.variables, name) ? link.variables[name] : undefined;
      if (value !== undefined || (link as ScopeFrame).hides?.(name)) return value;
    }
    return [context.ctx, this.env.globals].find((variables) => Object.hasOwn(variables, name))?.[name];
  }

  /** What `{% set %}` compiles to. */
  set({ parts, frame, context }: TagFrame, name: string, given: unknown): void {
    const value = replaceMarkup(given, this.capture);
    parts(name, context, frame, [value]);
    (frame.resolve(name, true) ?? frame).variables[name] = value;
    if (!frame.topLevel || name === '__proto__') return;
    context.ctx[name] = value;
    if (!name.startsWith('_')) context.addExport(name);
  }

  isTemplate(template: object): boolean {
    return template instanceof this.internals.Template;
  }

  private convert(variables: Variables): Variables {
    for (const name of Object.keys(variables)) variables[name] = replaceMarkup(variables[name], this.capture);
    return variables;
  }
}

function runPart(tag: TagFrame, part: number, scope: Variables | undefined, carrier: Carrier): unknown {
  const strand = { carrier, macro: tag.macro };
  const outer = enterStrand(strand);
  try {
    return tag.parts(part, tag.context, tag.frame, scope);
  } finally {
    leaveStrand(strand, outer);
  }
}

type ScopeFrame = Frame & { hides?(name: string): boolean };

// Each rendering makes these functions anew. V8 would put one that is assigned to a property straight into the old
// heap, where it keeps all that it can reach until a full collection. So they stand in object literals.
function scopeFrame(outer: Frame, scope: Variables): Frame {
  const frame: Frame = outer.push(true);
  const variables = Object.assign(frame.variables, scope);
  const hides = (name: string) => Object.hasOwn(variables, name);
  return Object.assign(frame, {
    hides,
    // Nunjucks would look past a variable that is `undefined`.
    lookup: (name: string) => (hides(name) ? variables[name] : outer.lookup(name)),
    // Nunjucks forgets that a frame isolates writes when they come from a loop inside it.
    resolve: (name: string) => (hides(name) ? frame : undefined),
  });
}

/** Macros and imports are assigned through the context, and must stay inside a scope too. */
function scopeContext(context: Context, frame: Frame, scope: Variables): Context {
  const inner: Context = Object.assign(Object.create(context) as Context, {
    setVariable: (name: string, value: unknown) => void (frame.variables[name] = value),
    addExport() {},
  });
  // Nunjucks asks the context for what is `undefined` in the frames.
  const unset = Object.keys(scope).filter((name) => scope[name] === undefined);
  if (unset.length === 0) return inner;
  return Object.assign(inner, {
    lookup: (name: string) => (unset.includes(name) ? undefined : context.lookup(name)),
    getVariables: () => ({
      ...context.getVariables(),
      ...Object.fromEntries(unset.map((name) => [name, undefined])),
    }),
  });
}
