import {
  beginPage,
  endPage,
  notePrinted,
  type Carrier,
  type Installation,
  type Place,
} from '../../../adapter.js';
import { printing } from '../../../contract/captured-text.js';
import { startRender } from '../../../contract/internal.js';
import { TemplateSyntaxError } from '../../../index.js';
import type { Container, Helpers, RunOptions, Runtime } from '../internals.js';
import { profile } from '../profile.js';
import { Bindings } from './bindings.js';
import { host, unescapedHost, type HandlebarsFrame, type Progress } from './host.js';

/** Where generated code finds the `RenderState` among the helpers. The number is that of its interface. */
export const STATE_KEY = '@easytag/1';

/** What the adapter keeps for one instance of Handlebars. */
export interface Instance {
  readonly engine: Runtime;
  readonly installation: Installation;
  readonly filterHelpers: WeakSet<object>;
  /** The innermost render that is running. Handlebars never waits, so no two take turns. */
  current: RenderState | undefined;
}

/** Makes each template of an instance begin a render, before Handlebars sees its data, and end it. */
export function watchRenders(engine: Runtime, installation: Installation): Instance {
  const instance: Instance = { engine, installation, filterHelpers: new WeakSet(), current: undefined };
  engine.registerHelper(STATE_KEY, new RenderState(instance, startRender(profile.gaps.async)));
  const { template } = engine;
  engine.template = (specification) => {
    const plain = template(specification);
    function render(this: unknown, context: unknown, options?: RunOptions): string {
      if (options?.partial) return plain.call(this, context, options);
      const { carrier, data } = beginPage(
        (typeof context === 'object' && context) || undefined,
        profile.gaps.async,
      );
      const outer = instance.current;
      const { listener } = printing;
      printing.listener = instance.current = new RenderState(instance, carrier, options?.helpers);
      try {
        return endPage(carrier, plain.call(this, data ?? context, options), options?.name);
      } finally {
        instance.current = outer;
        printing.listener = listener;
      }
    }
    return Object.assign(render, plain);
  };
  return instance;
}

/**
 * The adapter's part of one top-level render. People store precompiled templates, and those use `variables` and
 * the public methods here, and nothing else of ours. To change one of them takes a new `STATE_KEY` beside this one.
 */
export class RenderState implements Progress {
  variables = false;
  bindings = new Bindings();
  /** Handlebars' copy of the helpers for this render, once this state has taken its place there. */
  private helpers: Helpers | undefined;

  constructor(
    private readonly instance: Instance,
    public carrier: Carrier,
    private readonly givenHelpers?: Helpers,
  ) {}

  /** Starts a template, and returns the state of the render that it is part of. */
  start(container: Container, bodyTexts?: string): RenderState {
    const { helpers } = container;
    const state = this.helpers === helpers ? this : this.claim(helpers);
    if (!container.easytag) adopt(container, bodyTexts);
    container.easytag!.running.push(helpers);
    state.enter();
    return state;
  }

  end(container: Container): void {
    this.leave();
    // A helper may render the template that it stands in, and Handlebars keeps the last helpers.
    const { running } = container.easytag!;
    running.pop();
    container.helpers = running.at(-1) ?? container.helpers;
  }

  /** Starts a block with variables of its own. */
  enter(): void {
    this.bindings = new Bindings(this.bindings);
  }

  leave(): void {
    this.bindings = this.bindings.outer!;
  }

  holder(name: string, context: unknown): unknown {
    return this.bindings.find(name, context)?.holder ?? context;
  }

  holders(name: string, contexts: readonly unknown[]): readonly unknown[] {
    return this.bindings.holders(name, contexts);
  }

  blockParam(name: string, values: readonly unknown[], index: number): unknown {
    const variable = this.bindings.findOver(name, values);
    return variable ? variable.value : values[index];
  }

  /** Handlebars prints a value by turning it into text, which `Markup` reports here. */
  notePrinted(markup: unknown): void {
    notePrinted(markup, this.carrier);
  }

  /** Whether the helper of this name is a library's filter, and not a helper of the user's. */
  isFilter(name: string): boolean {
    const { engine, filterHelpers } = this.instance;
    return filterHelpers.has((this.givenHelpers?.[name] ?? engine.helpers[name]) as object);
  }

  /** Throws an error that the compiler has prepared, and that only the data could confirm. */
  refuse(json: string): never {
    const { reason, ...details } = JSON.parse(json) as { reason: string; code: string; place: Place };
    throw new TemplateSyntaxError(reason, details);
  }

  frame(
    container: Container,
    context: unknown,
    data: HandlebarsFrame['data'],
    blockParams: HandlebarsFrame['blockParams'],
    depths: HandlebarsFrame['depths'],
    names: string,
    compat: boolean,
    programs: readonly number[],
    evaluate?: (index: number) => unknown,
  ): HandlebarsFrame {
    const { bindings } = this;
    return {
      progress: this,
      bindings,
      container,
      context,
      data,
      blockParams,
      depths,
      names,
      compat,
      programs,
      evaluate,
      result: undefined,
    };
  }

  print(plan: string, frame: HandlebarsFrame, by = host): unknown {
    const site = this.instance.installation.linkJson(plan, by, frame.container.easytag?.bodyTexts);
    return site.run(frame, this.carrier);
  }

  unescaped(plan: string, frame: HandlebarsFrame): unknown {
    return this.print(plan, frame, unescapedHost);
  }

  value(plan: string, frame: HandlebarsFrame): unknown {
    this.print(plan, frame);
    return frame.result;
  }

  /** Puts the current render's state among its helpers, where its blocks and partials find it. */
  private claim(helpers: Helpers): RenderState {
    const { instance } = this;
    const { current } = instance;
    // A template that was loaded before `install` has not begun a render.
    const state =
      current && !current.helpers ? current : new RenderState(instance, startRender(profile.gaps.async));
    state.helpers = helpers;
    return (helpers[STATE_KEY] = state);
  }
}

function adopt(container: Container, bodyTexts: string | undefined): void {
  container.easytag = { running: [], programs: [], parsedNames: new Map(), bodyTexts };
  const { invokePartial } = container;
  // Hash arguments give a partial a copy of the context, and the bindings must know it for a copy.
  container.invokePartial = (partial, original, options) => {
    const state = options.helpers![STATE_KEY] as RenderState | undefined;
    const { hash } = options;
    if (!hash || !state?.variables) return invokePartial.call(container, partial, original, options);
    const { bindings } = state;
    const copy = { ...(original as object), ...hash };
    state.bindings = new Bindings(bindings, { original, copy, hash });
    try {
      return invokePartial.call(container, partial, copy, { ...options, hash: undefined });
    } finally {
      state.bindings = bindings;
    }
  };
}
