import { isThenable, type CallSite, type CompiledTag } from '../../adapter.js';
import { TemplateRenderError } from '../../index.js';
import type { LiquidContext, LiquidTagToken, Template, Value } from './internals.js';
import { Position, USE_ASYNC_RENDER } from './position.js';

/** One use of a tag, as a node of a Liquid template. */
export class TagNode implements Template {
  readonly name: string;

  constructor(
    readonly token: LiquidTagToken,
    private readonly tag: CompiledTag<Value, Template[]>,
    private readonly site: CallSite<Position>,
  ) {
    this.name = token.name;
  }

  render(context: LiquidContext): unknown {
    const at = Position.of(context);
    const html = this.site.run(at, at.carrier);
    return typeof html === 'string' ? html : this.waitFor(html, at);
  }

  // The next three are for Liquid's static analysis.

  arguments(): Value[] {
    return this.tag.expressions;
  }

  // eslint-disable-next-line require-yield -- Liquid asks for a generator.
  *children(): Generator<never, Template[]> {
    return this.tag.bodies.flat();
  }

  localScope(): object[] {
    const content = this.tag.plan.target;
    return content === undefined
      ? []
      : [Object.create(this.token, { content: { value: content } }) as object];
  }

  private *waitFor(promise: Promise<string>, at: Position): Generator<unknown, unknown> {
    try {
      const html: unknown = yield promise;
      if (!isThenable(html)) return html;
      // A context that the user made says that it can wait, even in a sync render.
      promise.catch(() => {});
      throw new TemplateRenderError(
        `'${this.name}' has to wait, and this render can't. ${USE_ASYNC_RENDER}`,
        {
          code: 'async-in-sync-render',
          place: this.tag.plan.sections[0].place,
        },
      );
    } finally {
      at.enter();
    }
  }
}
