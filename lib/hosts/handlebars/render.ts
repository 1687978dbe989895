import { startRender, type Carrier, type Installation } from '../../adapter.js';
import { host, unescapedHost, type Frame, type Position } from './host.js';
import type { Container, Helpers } from './internals.js';
import { profile } from './profile.js';
import { Scope } from './variables.js';

/** Where generated code finds the `Render` among the helpers. The number is that of its interface. */
export const RENDER_KEY = '@easytag/1';

/**
 * One top-level render. People store precompiled templates, and those use `variables` and the public
 * methods here, and nothing else of ours. To change one of them takes a new `RENDER_KEY` beside this one.
 */
export class Render implements Position {
  variables = false;
  scope = new Scope();
  carrier: Carrier = startRender(profile.gaps.async);

  /** The one that is registered has no `helpers`. Each render replaces it in its own copy of them. */
  constructor(
    private readonly installation: Installation,
    private readonly helpers?: Helpers,
  ) {}

  /** Starts a template, and returns the render that it is part of. */
  start(container: Container): Render {
    const { helpers } = container;
    if (this.helpers !== helpers) {
      return (helpers[RENDER_KEY] = new Render(this.installation, helpers)).start(container);
    }
    if (!container.easytag) adopt(container);
    container.easytag!.running.push(helpers);
    this.enter();
    return this;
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
    this.scope = new Scope(this.scope);
  }

  leave(): void {
    this.scope = this.scope.outer!;
  }

  holder(name: string, context: unknown): unknown {
    return this.scope.find(name, context)?.holder ?? context;
  }

  holders(name: string, contexts: readonly unknown[]): readonly unknown[] {
    return this.scope.holders(name, contexts);
  }

  blockParam(name: string, values: readonly unknown[], index: number): unknown {
    const variable = this.scope.findOver(name, values);
    return variable ? variable.value : values[index];
  }

  frame(
    container: Container,
    context: unknown,
    data: Frame['data'],
    blockParams: Frame['blockParams'],
    depths: Frame['depths'],
    names: string,
    compat: boolean,
    programs: readonly number[],
    evaluate?: (index: number) => unknown,
  ): Frame {
    const { scope } = this;
    return {
      position: this,
      scope,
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

  print(plan: string, frame: Frame): unknown {
    return this.installation.linkJson(plan, host).run(frame, this.carrier);
  }

  unescaped(plan: string, frame: Frame): unknown {
    return this.installation.linkJson(plan, unescapedHost).run(frame, this.carrier);
  }

  value(plan: string, frame: Frame): unknown {
    this.print(plan, frame);
    return frame.result;
  }
}

function adopt(container: Container): void {
  container.easytag = { running: [], programs: [] };
  const { invokePartial } = container;
  // Hash arguments give a partial a copy of the context, which the variables must know for what it is.
  container.invokePartial = (partial, original, options) => {
    const render = options.helpers![RENDER_KEY] as Render | undefined;
    const { hash } = options;
    if (!hash || !render?.variables) return invokePartial.call(container, partial, original, options);
    const { scope } = render;
    const copy = { ...(original as object), ...hash };
    render.scope = new Scope(scope, { original, copy, hash });
    try {
      return invokePartial.call(container, partial, copy, { ...options, hash: undefined });
    } finally {
      render.scope = scope;
    }
  };
}
