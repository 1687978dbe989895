// The shapes that Django's filters come in, each with its rule for safe strings.
import { escapeText } from '../../markup/escape.js';
import { carrying, isMarkup } from '../../markup/rendering.js';
import { asTrustedAs } from '../../markup/trust.js';
import { Markup } from '../../index.js';
import { checkWorkSize } from '../values/limits.js';
import { Literal } from '../values/literal.js';
import { toText } from '../values/text.js';
import type { BuiltInFilter, FilterEnvironment } from './filter.js';

export type Filters = Record<string, BuiltInFilter>;

type Arity = BuiltInFilter['argument'];
type Change = (text: string, argument: unknown, environment: FilterEnvironment) => string;

export function valueFilter(argument: Arity, apply: BuiltInFilter['apply']): BuiltInFilter {
  return { argument, apply };
}

/** Changes text in a way that may break HTML, so the result is never safe. */
export function textFilter(arity: Arity, change: Change): BuiltInFilter {
  return valueFilter(arity, (value, argument, environment) =>
    change(textOf(value, environment), argument, environment),
  );
}

/** Changes text without adding HTML, so the result is as safe as the value. */
export function safeKeepingFilter(arity: Arity, change: Change): BuiltInFilter {
  return valueFilter(arity, (value, argument, environment) =>
    asSafeAs(value, change(textOf(value, environment), argument, environment)),
  );
}

/** Leaves nothing in the text to escape, whether it was safe or not. */
export function escapingFilter(escape: (text: string) => string, Result = Markup): BuiltInFilter {
  return valueFilter('none', (value, _, environment) => new Result(escape(textOf(value, environment))));
}

/** Makes HTML around text that is escaped first, unless it is safe or autoescape is off. */
export function wrappingFilter(wrap: (html: string) => string): BuiltInFilter {
  return valueFilter('none', (value, _, environment) => {
    const text = textOf(value, environment);
    const html = wrap(environment.autoescape && !isMarkup(value) ? escapeText(text) : text);
    return markupFrom(value, html);
  });
}

/** HTML that holds a value's own, and so keeps its assets. */
export function markupFrom(value: unknown, html: string): Markup {
  return isMarkup(value) ? (carrying(new Markup(html), [value]) as Markup) : new Markup(html);
}

export function asSafeAs(value: unknown, text: string): string | Markup {
  if (!isMarkup(value)) return text;
  return Literal.is(value) ? new Literal(text) : asTrustedAs(value, text);
}

/** A value's text, for a filter that works through it. */
export function textOf(value: unknown, { timeZone, maxOutput }: FilterEnvironment): string {
  return checkWorkSize(toText(value, timeZone), maxOutput);
}

/** A value's text, escaped unless it is safe or autoescape is off. */
export function toHtml(value: unknown, environment: FilterEnvironment): string {
  if (isMarkup(value)) return value.html;
  return environment.autoescape
    ? escapeText(textOf(value, environment))
    : toText(value, environment.timeZone);
}
