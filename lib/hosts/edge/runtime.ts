import {
  isMarkup,
  Scope,
  startRender,
  type Carrier,
  type Host,
  type Installation,
  type ScopeOrigin,
  type Variables,
} from '../../adapter.js';
import { TemplateError } from '../../index.js';
import type { Template } from './internals.js';

type Frame = Scope<Render>;

const IN_SYNC_RENDER = "Call Edge's render or renderRaw, and not renderSync or renderRawSync.";

const host: Host<Frame> = {
  ...Scope.host<Render>(),
  set: (frame, name, value) => frame.set(name, value),
  renderTemplate(frame, name, data, carrier) {
    const { template } = frame.origin;
    // It runs as a component with an empty slot. `template.render` would close the render's stacks.
    const run = template.compileComponent(name as string);
    const state = template.getComponentState(data, { $context: {}, main: () => '' }, {});
    return frame.within(carrier, () => run(template, state, {}), undefined);
  },
};

/** One render. Generated code calls it, as `template.easytag`. */
export class Render implements ScopeOrigin {
  readonly running: Carrier[];

  constructor(
    private readonly installation: Installation,
    readonly template: Template,
    isAsync: boolean,
  ) {
    this.running = [startRender(isAsync ? undefined : IN_SYNC_RENDER)];
    const { escape, reThrow } = template;
    template.escape = (value) => (isMarkup(value) ? value.html : escape.call(template, value));
    // Edge would keep only the message of our errors.
    template.reThrow = (error, filename, line) => {
      const isOurs = error instanceof TemplateError;
      if (isOurs && error.line !== undefined) throw error;
      try {
        return reThrow.call(template, error, filename, line);
      } catch (wrapper) {
        // A filter's error has no place but the line that Edge gives it.
        throw isOurs ? Object.assign(wrapper as Error, { cause: error }) : wrapper;
      }
    };
  }

  enter(state: Variables): Frame {
    return new Scope<Render>(this, state, this.running[0]!);
  }

  run(plan: string, frame: Frame): string | Promise<string> {
    return this.installation.linkJson(plan, host).run(frame, frame.carrier);
  }

  /** For a tag in an include, a component or a slot: the tags around its call count. */
  runInCaller(plan: string, frame: Frame): string | Promise<string> {
    return this.installation.linkJson(plan, host).run(frame, frame.caller);
  }
}
