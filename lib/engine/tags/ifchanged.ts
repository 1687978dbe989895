import { keepToOneSide } from '../../run/edge.js';
import { callOf, frameOf } from '../../run/handler-context.js';
import { EasyTag, type Context, type NodeList, type Output } from '../../index.js';
import { loopOf } from '../render/loop.js';
import type { Scope } from '../render/scope.js';
import { equals } from '../values/compare.js';
import { isObject } from '../values/kinds.js';

export class IfChanged extends EasyTag {
  static override tagName = 'ifchanged';
  static override endTag = true;
  static override intermediateTags = [{ name: 'else', handler: 'otherwise', max: 1 }];
  static override args = { ifchanged: [{ name: 'values', rest: true }] };

  ifchanged(context: Context, nodelist: NodeList, ...values: unknown[]): Output {
    if (values.length > 0) return this.#changesTo(values, context) && nodelist.render(context);
    // Django renders an empty body again, which a `cycle` inside it shows.
    return nodelist
      .render(context)
      .transform(
        (body) => this.#changesTo(body.html, context) && (body.html ? body : nodelist.render(context)),
      );
  }

  otherwise(context: Context, nodelist: NodeList): Output {
    return nodelist.render(context);
  }

  #changesTo(value: unknown, context: Context): boolean {
    // It starts afresh with each run of the loop around it.
    const loop = context.get('forloop');
    const owner = isObject(loop) ? loopOf(loop) : (frameOf(context) as Scope).page;
    const call = callOf(context)!;
    const seen = call.render.state(call.site.stateKey, () => new WeakMap<object, unknown>());
    keepToOneSide(call, seen, owner, "'ifchanged'");
    if (equals(seen.get(owner), value)) return false;
    seen.set(owner, value);
    this.skipRest();
    return true;
  }
}
