import {
  isThenable,
  type CallSite,
  type Carrier,
  type CompiledTag,
  type Host,
  type Installation,
  type Variables,
} from '../../../adapter.js';
import { Markup, TemplateRenderError } from '../../../index.js';
import type { Liquid, LiquidContext, LiquidTagToken, Template, Value } from '../internals.js';
import { USE_ASYNC_RENDER } from './carrier.js';
import { Cursor } from './cursor.js';
import { drive } from './drive.js';
import type { ValueBridge } from './values.js';

const ESCAPING_FILTER = /^(escape|escape_once|xml_escape)$/;

/** One use of a tag, as a node of a Liquid template. */
export class TagNode implements Template {
  readonly name: string;
  private readonly site: CallSite<Cursor>;

  constructor(
    readonly token: LiquidTagToken,
    private readonly tag: CompiledTag<Value, Template[]>,
    liquid: Liquid,
    values: ValueBridge,
    installation: Installation,
  ) {
    this.name = token.name;
    this.site = installation.link(tag.plan, new LiquidHost(liquid, values, tag, token.file));
  }

  render(context: LiquidContext): unknown {
    const at = Cursor.of(context);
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

  private *waitFor(promise: Promise<string>, at: Cursor): Generator<unknown, unknown> {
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

/** The render-time mechanics of one use of a tag. Its frame is the cursor at the tag. */
class LiquidHost implements Host<Cursor> {
  constructor(
    private readonly liquid: Liquid,
    private readonly values: ValueBridge,
    private readonly tag: CompiledTag<Value, Template[]>,
    private readonly file: string | undefined,
  ) {}

  evaluate(at: Cursor, index: number, carrier: Carrier): unknown {
    const value = this.tag.expressions[index]!;
    let result = at.isCurrent ? value.value(at.context, false) : evaluateLater(value, at.context);
    if (typeof result === 'object') result = at.run(result, carrier);
    if (at.context.sync || !isThenable(result)) return this.toArgument(result, value);
    return result.then((settled) => this.toArgument(settled, value));
  }

  renderBody(at: Cursor, index: number, scope: Variables | undefined, carrier: Carrier) {
    // After a `break` or a `continue` the tag still ends its own output, but the template's text is skipped.
    if (at.context.breakCalled || at.context.continueCalled) return '';
    const body = this.tag.bodies[index]!;
    const task = this.liquid.renderer.renderTemplates(body, at.context);
    return toText(at.run(task, carrier, scope && this.values.toScope(scope)));
  }

  findTemplate(at: Cursor, name: string) {
    const { sync } = at.context;
    return drive(this.load(name, sync), sync ? undefined : () => {}) as object;
  }

  renderTemplate(at: Cursor, template: string | object, data: Variables, carrier: Carrier) {
    const context = at.context.spawn();
    const task = this.liquid.renderer.renderTemplates(template as Template[], context);
    return toText(Cursor.of(context).run(task, carrier, this.values.toScope(data)));
  }

  isTemplate(template: object): boolean {
    return Array.isArray(template);
  }

  get({ scopes, context }: Cursor, name: string): unknown {
    const scope = [context.globals, context.environments, ...scopes].findLast((scope) => name in scope);
    if (scope && Object.hasOwn(scope, name)) return this.values.toPlain(scope[name]);
    if (!scope || name in Object.prototype) return undefined;
    // Whether templates see an inherited property is Liquid's to say.
    return drive(context._getFromScope(scope, [name], false), undefined);
  }

  set({ scopes }: Cursor, name: string, value: unknown): void {
    scopes[0]![name] = this.values.toLiquid(value);
  }

  private *load(name: string, sync: boolean): Generator<unknown, unknown> {
    try {
      return yield this.liquid._parsePartialFile(name, sync, this.file);
    } catch (error) {
      if ((error as { code?: string }).code === 'ENOENT') return error;
      throw error;
    }
  }

  private toArgument(result: unknown, { filters }: Value): unknown {
    if (typeof result !== 'string') return this.values.toPlain(result);
    // Such a filter is how a Liquid template says that a value needs no more escaping.
    const last = filters.at(-1);
    return last && (last.raw || ESCAPING_FILTER.test(last.name)) ? new Markup(result) : result;
  }
}

/** `value` reads the context as soon as it is called, and a task only when it runs. */
function* evaluateLater(value: Value, context: LiquidContext): Generator<unknown, unknown> {
  return yield value.value(context, false);
}

/** With the option `keepOutputType`, Liquid renders a lone `{{ value }}` to the value itself. */
function toText(output: unknown): string | PromiseLike<string> {
  if (typeof output === 'string') return output;
  return isThenable(output) ? output.then(toText) : [output].flat(Infinity).join('');
}
