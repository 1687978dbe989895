import { didYouMean } from '../../errors/nearest.js';
import { isPlainMarkup, isThenable } from '../../markup/rendering.js';
import type { Carrier } from '../../run/carrier.js';
import { TemplateSyntaxError, VariableDoesNotExist } from '../../index.js';
import { profile } from '../profile.js';
import { BlockVariable } from '../render/blocks.js';
import { keysOf, type Scope } from '../render/scope.js';
import { waitFor } from '../render/waiting.js';
import { isClass } from '../values/kinds.js';
import { isOrdinaryKey, memberOf, ordinaryMember } from '../values/member.js';

type Members = Record<string, unknown>;
type Callable = (() => unknown) & { altersData?: boolean; doNotCallInTemplates?: boolean };

const { hasOwnProperty } = Object.prototype;

/** A variable with its dotted steps, such as `user.friends.0.name`. */
export class Lookup {
  private readonly path: readonly string[];
  private readonly name: string;
  private readonly isOrdinary: boolean;
  /** The value of a name such as `None`, unless a variable hides it. */
  private readonly constant: unknown;

  constructor(readonly text: string) {
    if (text.startsWith('_') || text.includes('._')) {
      const reason = `Variables and their members can't start with an underscore: '${text}'.`;
      throw new TemplateSyntaxError(reason, { code: 'private-name' });
    }
    if (text.startsWith('.')) {
      const meant = /^\.+([^\d.].*)/.exec(text)?.[1];
      const reason = `A variable can't start with a dot: '${text}'.${meant ? ` Write '${meant}'.` : ''}`;
      throw new TemplateSyntaxError(reason, { code: 'bad-expression' });
    }
    this.path = text.split('.').map(intern);
    this.isOrdinary = this.path.every(isOrdinaryKey);
    const name = (this.name = this.path[0]!);
    this.constant = Object.hasOwn(profile.constants, name) ? profile.constants[name] : undefined;
  }

  /** `undefined` if it is missing, and a promise if a step had to wait. */
  resolve(scope: Scope, carrier: Carrier): unknown {
    const { name } = this;
    const value = scope.get(name);
    if (value === undefined) return this.constant;
    if (
      this.path.length === 1 &&
      (typeof value === 'string' || (typeof value === 'object' && isPlainMarkup(value)))
    ) {
      return value;
    }
    if (typeof value === 'object' && this.isOrdinary) return this.followOwn(value, scope, carrier);
    if (typeof value !== 'function') return this.follow(value, undefined, 1, scope, carrier);
    return name === 'constructor'
      ? undefined
      : this.follow(value, scope.holderOf(name)!.data, 1, scope, carrier);
  }

  /** The error for a value that had to be there. It looks for the step that failed, and calls nothing. */
  missing(scope: Scope): VariableDoesNotExist {
    let [index, value, names] = [0, scope.get(this.path[0]!), scope.names()];
    while (value !== undefined && ++index < this.path.length) {
      names = keysOf(value);
      value = memberOf(value, this.path[index]!);
    }
    const key = this.path[index] ?? '';
    const wantsLength = index > 0 && (key === 'length' || key === 'size');
    const hint = didYouMean(key, names) || (wantsLength ? ' Use the filter: |length' : '');
    return new VariableDoesNotExist(`There is no variable '${this.text}'.${hint}`);
  }

  /** Goes through own properties of data, which most lookups are, and leaves anything else to `follow`. */
  private followOwn(value: unknown, scope: Scope, carrier: Carrier): unknown {
    const { path } = this;
    let holder: unknown;
    let index = 1;
    for (; index < path.length; index++) {
      const key = path[index]!;
      if (typeof value !== 'object' || value === null || typeof (value as Members).then === 'function') break;
      if (!hasOwnProperty.call(value, key)) break;
      holder = value;
      value = (value as Members)[key];
    }
    const isDone = index === path.length && typeof value !== 'object' && typeof value !== 'function';
    return isDone ? value : this.follow(value, holder, index, scope, carrier);
  }

  private follow(value: unknown, holder: unknown, index: number, scope: Scope, carrier: Carrier): unknown {
    const { path } = this;
    for (;;) {
      if (typeof value === 'function') value = call(value as Callable, holder);
      if (isThenable(value)) return this.followLater(value, index, scope, carrier);
      if (index === path.length || value === undefined) return value;
      const key = path[index++]!;
      holder = value;
      const { timeZone } = scope.run.settings;
      value = this.isOrdinary ? ordinaryMember(holder, key, timeZone) : memberOf(holder, key, timeZone);
      if (value === undefined && key === 'super' && holder instanceof BlockVariable) {
        value = BlockVariable.renderSuper(holder, scope, carrier);
      }
    }
  }

  private followLater(promise: PromiseLike<unknown>, index: number, scope: Scope, carrier: Carrier) {
    const waiting = waitFor(promise, `'${this.path.slice(0, index).join('.')}'`, carrier);
    return waiting.then((value) => this.follow(value, undefined, index, scope, carrier));
  }
}

export function call(fn: Callable, holder: unknown): unknown {
  if (fn.altersData) return undefined;
  return isClass(fn) || fn.doNotCallInTemplates ? fn : fn.call(holder);
}

/** The runtime's own copy of a property name, which it compares and looks up by identity. */
export function intern(name: string): string {
  const table = Object.create(null) as Record<string, 0>;
  table[name] = 0;
  return Object.keys(table)[0]!;
}
