// Where a render begins and ends on Liquid, and how its carrier gets from one context to the next.
import { beginPage, beginRender, endPage, findTemplateError, type Carrier } from '../../../adapter.js';
import { HTTP_SIGNALS } from '../../../contract/internal.js';
import { CARRIER, type Liquid, type LiquidContext } from '../internals.js';

export const USE_ASYNC_RENDER = "Use Liquid's render, renderFile or parseAndRender, not the Sync form.";

/** Begins a render when Liquid first uses its context, so that no template sees the data before the core has. */
export function watchRenders({ renderer }: Liquid, onContext: (context: LiquidContext) => void): void {
  const { renderTemplates } = renderer;
  renderer.renderTemplates = function (templates, context, emitter) {
    onContext(context);
    if (context[CARRIER]) return renderTemplates.call(this, templates, context, emitter);
    // Output that goes to an emitter, as a stream's does, has left before the render ends.
    const carrier = begin(context, emitter ? beginRender : beginPage);
    return toEnd(
      renderTemplates.call(this, templates, context, emitter),
      context,
      carrier,
      templates[0]?.token?.file,
    );
  };
}

export function carrierOf(context: LiquidContext): Carrier {
  return context[CARRIER] ?? begin(context, beginRender);
}

function begin(context: LiquidContext, how: typeof beginRender): Carrier {
  const { carrier, data } = how(context.environments, context.sync ? USE_ASYNC_RENDER : undefined);
  context.environments = data;
  carry(context, carrier);
  return carrier;
}

function carry(context: LiquidContext, carrier: Carrier): LiquidContext {
  context[CARRIER] = carrier;
  context.spawn = spawnWithCarrier;
  return context;
}

/** Liquid's `render` tag spawns a context, which belongs to the same render. */
function spawnWithCarrier(this: LiquidContext, scope?: object): LiquidContext {
  return carry((Object.getPrototypeOf(this) as LiquidContext).spawn.call(this, scope), this[CARRIER]!);
}

/** Runs a top-level render, and ends it. */
function* toEnd(
  task: unknown,
  context: LiquidContext,
  carrier: Carrier,
  file?: string,
): Generator<unknown, unknown> {
  try {
    const output: unknown = yield task;
    return typeof output === 'string' ? endPage(carrier, output, file) : output;
  } catch (wrapper) {
    // Express chooses its response by properties of the error, which Liquid's wrapper would hide.
    const error = findTemplateError(wrapper) ?? {};
    for (const name of HTTP_SIGNALS) {
      if (name in error) Reflect.set(wrapper as object, name, Reflect.get(error, name));
    }
    throw wrapper;
  } finally {
    // A program may render again with a context of its own.
    context[CARRIER] = undefined;
  }
}
