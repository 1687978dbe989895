import type { CallSite, Carrier, Host, Variables } from '../../adapter.js';
import { renderForCall, withoutLiteral, type Evaluate, type Scope } from '../../engine/lent.js';
import { TemplateDoesNotExist } from '../../index.js';
import { after, type Output } from './shared/output.js';
import type { TagFrame } from './shared/printer.js';
import type { Body } from './shared/stand-ins.js';
import type { Use } from './shared/tokens.js';

type Template = Parameters<typeof renderForCall>[0];

export interface TemplateFinder {
  getTemplate(name: string): object;
}

/** What the tags in a page, or in one rendering of a body, run with. */
export interface Surroundings {
  readonly variables: Scope;
  readonly carrier: Carrier;
  readonly engine: TemplateFinder | undefined;
  /** On a page that is printed twice: what the tags here did the first time. */
  readonly runs: Map<Use, Run> | undefined;
}

export interface Run {
  html: string | undefined;
  readonly bodies: { readonly index: number; readonly draft: string; readonly scope: Surroundings }[];
}

type Frame = TagFrame<Surroundings> & { readonly use: CompiledUse };

/** A tag that the host has read. It is filled in when the tag has been read to its end. */
export class CompiledUse implements Use {
  declare readonly vue: boolean;
  declare site: CallSite<Frame>;
  declare expressions: readonly Evaluate[];
  declare isAssigned: boolean;
  /** Within a line, the text of each section. */
  declare bodies: Body[] | undefined;

  // Each render makes one for each tag, and plain assignments cost less than class fields.
  constructor(vue: boolean) {
    this.vue = vue;
  }

  print(given: TagFrame): Output {
    const frame = given as Frame;
    const { carrier, runs } = frame.scope;
    if (!runs) return this.site.run(frame, carrier);
    const earlier = runs.get(this);
    if (earlier?.html !== undefined) return this.printAgain(frame, earlier);
    const run: Run = { html: undefined, bodies: [] };
    runs.set(this, run);
    return after(this.site.run(frame, carrier), (html) => (run.html = html));
  }

  private printAgain(frame: Frame, { html, bodies }: Run): string {
    const { printer } = frame;
    return printer.revisions.apply(html!, this.isAssigned, () =>
      bodies.map(({ index, draft, scope }) => ({
        draft,
        // All tags in it have run, so nothing waits.
        finished: printer.printBody(frame, index, scope) as string,
      })),
    );
  }
}

export const host: Host<Frame> = {
  evaluate: ({ use, scope }, index, carrier) =>
    withoutLiteral(use.expressions[index]!(scope.variables, carrier)),
  renderBody(frame, index, given, carrier) {
    const { variables, engine, runs } = frame.scope;
    const scope = {
      variables: given ? variables.child(given) : variables,
      carrier,
      engine,
      runs: runs && new Map(),
    };
    const html = frame.printer.printBody(frame, index, scope);
    return runs
      ? after(html, (draft) => (runs.get(frame.use)!.bodies.push({ index, draft, scope }), draft))
      : html;
  },
  findTemplate({ scope: { engine } }, name) {
    if (!engine) {
      return new Error("Markdown has no loader. Give install a built-in Engine, as the option 'engine'.");
    }
    try {
      return engine.getTemplate(name);
    } catch (error) {
      if (error instanceof TemplateDoesNotExist) return new Error(error.reason.replace(/^.*?'\. ?/, ''));
      throw error;
    }
  },
  renderTemplate: (_frame, template, data: Variables, carrier) =>
    renderForCall(template as Template, data, carrier),
  get: ({ scope }, name) => withoutLiteral(scope.variables.get(name)),
  set: ({ scope }, name, value) => scope.variables.set(name, value),
};
