import { isThenable, type Carrier, type CompiledTag, type Host, type Variables } from '../../adapter.js';
import { markSafe } from '../../index.js';
import { drive } from './drive.js';
import type { Internals, Liquid, LiquidContext, Template, Value } from './internals.js';
import { toLiquidValue, toScope } from './markup.js';
import { Position } from './position.js';

const ESCAPING_FILTER = /^(escape|escape_once|xml_escape)$/;

/** The render-time mechanics of one use of a tag. Its frame is the position at the tag. */
export class LiquidHost implements Host<Position> {
  constructor(
    private readonly liquid: Liquid,
    private readonly internals: Internals,
    private readonly tag: CompiledTag<Value, Template[]>,
    private readonly file: string | undefined,
  ) {}

  evaluate(at: Position, index: number, carrier: Carrier): unknown {
    const value = this.tag.expressions[index]!;
    let result = at.isCurrent ? value.value(at.context, false) : evaluateLater(value, at.context);
    if (typeof result === 'object') result = at.run(result, carrier);
    if (at.context.sync || !isThenable(result)) return this.toArgument(result, value);
    return result.then((settled) => this.toArgument(settled, value));
  }

  renderBody(at: Position, index: number, scope: Variables | undefined, carrier: Carrier) {
    // After a `break` or a `continue` the tag still ends its own output, but the template's text is skipped.
    if (at.context.breakCalled || at.context.continueCalled) return '';
    const body = this.tag.bodies[index]!;
    const task = this.liquid.renderer.renderTemplates(body, at.context);
    return toText(at.run(task, carrier, scope && toScope(scope)));
  }

  findTemplate(at: Position, name: string) {
    const { sync } = at.context;
    return drive(this.load(name, sync), sync ? undefined : () => {}) as object;
  }

  renderTemplate(at: Position, template: string | object, data: Variables, carrier: Carrier) {
    const context = at.context.spawn();
    const task = this.liquid.renderer.renderTemplates(template as Template[], context);
    return toText(Position.of(context).run(task, carrier, toScope(data)));
  }

  isTemplate(template: object): boolean {
    return Array.isArray(template);
  }

  get({ scopes, context }: Position, name: string): unknown {
    const scope = [context.globals, context.environments, ...scopes].findLast((scope) => name in scope);
    if (scope && Object.hasOwn(scope, name)) return this.toPlain(scope[name]);
    if (!scope || name in Object.prototype) return undefined;
    // Whether templates see an inherited property is Liquid's to say.
    return drive(context._getFromScope(scope, [name], false), undefined);
  }

  set({ scopes }: Position, name: string, value: unknown): void {
    scopes[0]![name] = toLiquidValue(value);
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
    if (typeof result !== 'string') return this.toPlain(result);
    // Such a filter is how a Liquid template says that a value needs no more escaping.
    const last = filters.at(-1);
    return last && (last.raw || ESCAPING_FILTER.test(last.name)) ? markSafe(result) : result;
  }

  private toPlain(value: unknown): unknown {
    const { literals } = this.internals;
    return typeof value === 'object' && literals.has(value) ? literals.get(value) : value;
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
