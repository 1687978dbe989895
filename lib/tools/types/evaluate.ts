// The value of an expression, with a verdict on each name in it.
import type { Binding, Expression, Step } from '../../contract/typing.js';
import { faultAt, type Fault } from './declaration.js';
import { itemOf, membersNamed, settle, visibleMembers } from './lookup.js';
import type { Context, Scope } from './scope.js';
import {
  ANY,
  isAny,
  listOf,
  literal,
  nameOf,
  NOTHING,
  objectOf,
  union,
  variable,
  type Member,
  type Value,
} from './shape.js';
import type { Template } from './template.js';

/** Hears what a walk finds. A place may be walked many times, with other data each time. */
export interface Observer {
  /** With no `fault`, the place is right for this data. */
  judge(template: Template, place: number, fault?: () => Fault): void;
  /** For the editor: what a name is, and what else could stand there. */
  see?(template: Template, step: Step, found: readonly Member[], others: () => Member[]): void;
}

export class Evaluator {
  constructor(private readonly observer: Observer) {}

  evaluate(expression: Expression, scope: Scope): Value {
    const all = (parts: readonly Expression[]) => parts.map((part) => this.evaluate(part, scope));
    switch (expression.kind) {
      case 'name':
        return this.name(expression, scope);
      case 'member':
        return this.member(expression, this.evaluate(expression.of, scope), scope);
      case 'context': {
        const context = scope.contextAt(expression.up);
        return context && !context.given?.length ? context.value : ANY;
      }
      case 'call':
        all(expression.args);
        return union(
          this.evaluate(expression.of, scope).map((shape) =>
            shape.kind === 'function' ? shape.result() : ANY,
          ),
        );
      case 'item':
        return itemOf(this.evaluate(expression.of, scope), scope.template.rules, expression.index);
      case 'literal':
        return literal(expression.value);
      case 'object':
        return objectOf(this.bind(expression.entries, scope), expression.name);
      case 'list':
        return listOf(this.oneOf(expression.parts, scope));
      case 'either':
        if (expression.test) this.evaluate(expression.test, scope);
        return this.oneOf(expression.parts, scope);
      case 'other':
        all(expression.parts);
        return ANY;
    }
  }

  bind(bindings: readonly Binding[], scope: Scope): Member[] {
    return bindings.map(([name, value]) => variable(name, this.evaluate(value, scope)));
  }

  /** If one part is a name that nothing declares, then nothing is known of the whole. */
  private oneOf(parts: readonly Expression[], scope: Scope): Value {
    const values = parts.map((part) => this.evaluate(part, scope));
    const isUnknown = values.some((value, index) => value.length === 0 && parts[index]!.kind !== 'literal');
    return isUnknown ? NOTHING : union(values);
  }

  private name(step: Step & { kind: 'name' }, scope: Scope): Value {
    const { template, isOpen, globals } = scope.setting;
    const { name, up } = step;
    const context = scope.contextAt(up ?? 0);
    if (!context) return ANY;
    const found = up === undefined ? scope.find(name) : scope.findIn(context, name);
    if (up !== undefined && context.isData && found.length === 0) {
      found.push(...globals.filter((member) => member.name === name));
    }
    const others = () => (up === undefined ? scope.visible() : scope.visibleIn(context));
    if (found.length > 0) return this.found(step, found, others, scope);

    this.observer.see?.(template, step, found, others);
    const isAssignedLater = up === undefined && template.contents.assignments.has(name);
    // It is read before it is assigned, so it may have an earlier value, of another type.
    if (isAssignedLater) scope.assign(name, ANY);
    if (isAssignedLater || (up === undefined && isOpen)) return this.unchecked(step, scope);
    if (context.isData && template.knows(name)) return this.unchecked(step, scope);
    // In a file that declares nothing, such a name may come from a page that has no type, or be left out on purpose.
    if (context.value.length === 0 || (context.isData && !template.declares)) return NOTHING;
    this.observer.judge(template, step.start, () => {
      const names = others().map((member) => member.name);
      const written = { text: name, start: step.start };
      if (context.isData) return faultAt(written, 'unknown-name', template.lacks(name, context.value), names);
      const fault = faultAt(written, 'unknown-member', `'${nameOf(context.value)}' has no '${name}'.`, names);
      const hint = fault.message.endsWith('?') ? '' : outerHint(name, context, scope, up);
      return { ...fault, message: fault.message + hint };
    });
    return NOTHING;
  }

  private member(step: Step, holder: Value, scope: Scope): Value {
    if (holder.length === 0) return NOTHING;
    if (isAny(holder)) return this.unchecked(step, scope);
    const { template } = scope;
    const { name, start } = step;
    const found = membersNamed(holder, name, template.rules);
    const others = () => visibleMembers(holder, template.rules);
    if (found.length > 0) return this.found(step, found, others, scope);

    this.observer.see?.(template, step, found, others);
    this.observer.judge(template, start, () => {
      const isHidden = holder.some((shape) => shape.member(name)?.isNativeMethod);
      const message = isHidden
        ? `'${name}' is a method of JavaScript's own, which this engine hides from templates.`
        : `'${nameOf(holder)}' has no '${name}'.`;
      return faultAt(
        { text: name, start },
        'unknown-member',
        message,
        others().map((member) => member.name),
      );
    });
    return NOTHING;
  }

  private found(step: Step, found: readonly Member[], others: () => Member[], { template }: Scope): Value {
    this.observer.see?.(template, step, found, others);
    this.observer.judge(template, step.start);
    return settle(union(found.map((member) => member.value())), template.rules);
  }

  private unchecked({ start }: Step, { template }: Scope): Value {
    this.observer.judge(template, start);
    return ANY;
  }
}

/** The commonest slip on Handlebars is to forget that a block has changed the context. */
function outerHint(name: string, context: Context, scope: Scope, up = 0): string {
  for (let { outer } = context, levels = up + 1; outer; outer = outer.outer, levels++) {
    if (scope.findIn(outer, name).some(({ isIndexed }) => !isIndexed)) {
      return ` Write ${'../'.repeat(levels)}${name}.`;
    }
  }
  return '';
}
