// What `[a, b]`, `{ key: value }` and `a[b]` do at render.
import { isThenable } from '../../markup/rendering.js';
import type { Carrier } from '../../run/carrier.js';
import type { Variables } from '../../tag/context.js';
import { VariableDoesNotExist } from '../../index.js';
import type { Scope } from '../render/scope.js';
import { after, isWaiting, mapInOrder, waitFor } from '../render/waiting.js';
import { asString } from '../values/kinds.js';
import { withoutLiteral } from '../values/literal.js';
import { memberOf } from '../values/member.js';
import { weighed } from '../values/weight.js';
import { call } from './lookup.js';
import type { Evaluate, Resolvable } from './operand.js';

/** A list, or with `keys` an object. Each evaluation makes a new one, since a tag may change it. */
export function collection(items: readonly Evaluate[], keys?: readonly string[]): Evaluate {
  const finish = (values: unknown[]) => {
    const made = (keys ? {} : []) as Variables;
    for (let index = 0; index < values.length; index++) {
      made[keys?.[index] ?? index] = withoutLiteral(values[index]);
    }
    return weighed(made, values);
  };
  return (scope, carrier) => {
    scope.run.count(items.length);
    return after(
      mapInOrder(items, (item) => item(scope, carrier)),
      finish,
    );
  };
}

/** A lookup with keys in brackets. Each step is that of a dot, so it reaches the same members. */
export class IndexedLookup implements Resolvable {
  constructor(
    private readonly text: string,
    private readonly first: Evaluate,
    private readonly keys: readonly Evaluate[],
  ) {}

  resolve(scope: Scope, carrier: Carrier): unknown {
    scope.run.count(this.keys.length);
    return this.follow(this.first(scope, carrier), 0, scope, carrier);
  }

  missing(): VariableDoesNotExist {
    return new VariableDoesNotExist(`There is no variable '${this.text}'.`);
  }

  private follow(value: unknown, from: number, scope: Scope, carrier: Carrier): unknown {
    for (let index = from; ; index++) {
      if (isWaiting(value)) return value.then((settled) => this.follow(settled, index, scope, carrier));
      if (index === this.keys.length || value === undefined) return value;
      const holder = value;
      value = after(this.keys[index]!(scope, carrier), (key) => this.member(holder, key, scope, carrier));
    }
  }

  private member(holder: unknown, key: unknown, scope: Scope, carrier: Carrier): unknown {
    const name = typeof key === 'number' || typeof key === 'bigint' ? `${key}` : asString(key);
    const member = name === undefined ? undefined : memberOf(holder, name, scope.run.settings.timeZone);
    const value = typeof member === 'function' ? call(member as () => unknown, holder) : member;
    return isThenable(value) ? waitFor(value, `'${this.text}'`, carrier) : value;
  }
}
