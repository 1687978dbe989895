import { startRender, type Carrier, type Host, type Installation } from '../../adapter.js';
import { host, unescapedHost, type Frame, type Position } from './call-frame.js';
import type { Container, Helpers, RunOptions } from './internals.js';
import { profile } from './profile.js';
import { Scope } from './variables.js';

/** Where generated code finds the `Render` among the helpers. The number is that of its interface. */
export const RENDER_KEY = '@easytag/1';

type Call = [
  json: string,
  container: Container,
  context: unknown,
  data: Frame['data'],
  blockParams: Frame['blockParams'],
  depths: Frame['depths'],
  names: string,
  compat: boolean,
  programs: readonly number[],
  evaluate?: (index: number) => unknown,
];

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

  /** Starts a template, or a block with variables of its own. */
  enter(container: Container): { leave(): void } {
    const { helpers, runningHelpers } = container;
    if (this.helpers !== helpers) {
      return (helpers[RENDER_KEY] = new Render(this.installation, helpers)).enter(container);
    }
    if (!('runningHelpers' in container)) watchPartials(container);
    const outer = this.scope;
    this.scope = new Scope(outer);
    container.runningHelpers = helpers;
    return {
      leave: () => {
        this.scope = outer;
        container.runningHelpers = runningHelpers;
        // A helper may render the template that it stands in, and Handlebars keeps the last helpers.
        if (runningHelpers) container.helpers = runningHelpers;
      },
    };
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

  print(...call: Call): unknown {
    return this.run(host, call[0], this.frame(...call));
  }

  unescaped(...call: Call): unknown {
    return this.run(unescapedHost, call[0], this.frame(...call));
  }

  value(...call: Call): unknown {
    const frame = this.frame(...call);
    this.run(host, call[0], frame);
    return frame.result;
  }

  private run(callHost: Host<Frame>, json: string, frame: Frame): unknown {
    return this.installation.linkJson(json, callHost).run(frame, this.carrier);
  }

  private frame(
    ...[, container, context, data, blockParams, depths, names, compat, programs, evaluate]: Call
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
}

/** Hash arguments give a partial a copy of the context, which the variables must know for what it is. */
function watchPartials(container: Container): void {
  const { invokePartial } = container;
  container.invokePartial = (partial, original, options) => {
    const render = options.helpers![RENDER_KEY] as Render | undefined;
    const { hash } = options;
    if (!hash || !render?.variables) return invokePartial.call(container, partial, original, options);
    const { scope } = render;
    const copy = { ...(original as object), ...hash };
    render.scope = new Scope(scope, { original, copy, hash });
    try {
      return invokePartial.call(container, partial, copy, {
        ...options,
        hash: undefined,
      } satisfies RunOptions);
    } finally {
      render.scope = scope;
    }
  };
}
