import { isMarkup } from '../../adapter.js';
import { Markup } from '../../index.js';
import type { Liquid, LiquidFilter, Scope } from './internals.js';

/** Markup that Liquid's operators and `size` take for a string, as they do the result of `capture`. */
class ComparableMarkup extends Markup {
  get size(): number {
    return this.html.length;
  }

  get length(): number {
    return this.html.length;
  }

  indexOf(text: string): number {
    return this.html.indexOf(text);
  }

  equals(other: unknown): unknown {
    // `blank` and `empty` know best what they equal.
    const comparable = other as Partial<ComparableMarkup> | undefined;
    return typeof comparable?.equals === 'function'
      ? comparable.equals(this.html)
      : this.html === (isMarkup(other) ? other.html : other);
  }

  gt(other: string): boolean {
    return this.html > other;
  }

  geq(other: string): boolean {
    return this.html >= other;
  }

  lt(other: string): boolean {
    return this.html < other;
  }

  leq(other: string): boolean {
    return this.html <= other;
  }
}

/** A tag's value, as a template gets it. */
export function toLiquidValue(value: unknown): unknown {
  return isMarkup(value) ? new ComparableMarkup(value.html) : value;
}

/** Liquid looks for a variable with `in`, so a scope must have no prototype. */
export function toScope(variables: Scope): Scope {
  const scope = Object.create(null) as Scope;
  for (const name of Object.keys(variables)) scope[name] = toLiquidValue(variables[name]);
  return scope;
}

/** Makes `outputEscape` leave Markup alone. Liquid has no safe string of its own. */
export function keepMarkupUnescaped({ options, filters }: Liquid): void {
  const escape = options.outputEscape;
  if (!escape || escape === filters.json) return;
  const escapeText: LiquidFilter = function (value) {
    if (typeof value === 'object') {
      if (isMarkup(value)) return value.html;
      if (Array.isArray(value) && holdsMarkup(value)) return value.map((item) => escapeText.call(this, item));
    }
    return escape.call(this, value);
  };
  options.outputEscape = escapeText;
}

function holdsMarkup(value: unknown): boolean {
  return Array.isArray(value) ? value.some(holdsMarkup) : isMarkup(value);
}
