// The shapes that Django's filters come in, each with its rule for safe strings.
import { escapeText, isMarkup } from '../../adapter.js';
import { Markup } from '../../index.js';
import { checkSize } from '../values/limits.js';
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
  return valueFilter(arity, (value, argument, environment) => run(change, value, argument, environment));
}

/** Changes text without adding HTML, so the result is as safe as the value. */
export function safeKeepingFilter(arity: Arity, change: Change): BuiltInFilter {
  return valueFilter(arity, (value, argument, environment) =>
    asSafeAs(value, run(change, value, argument, environment)),
  );
}

/** Makes HTML, and leaves nothing in it to escape. */
export function escapingFilter(change: Change): BuiltInFilter {
  return valueFilter(
    'none',
    (value, argument, environment) => new Markup(run(change, value, argument, environment)),
  );
}

/** Makes HTML around text that is escaped first, unless it is safe or autoescape is off. */
export function wrappingFilter(wrap: (html: string, maxOutput: number) => string): BuiltInFilter {
  return valueFilter(
    'none',
    (value, _, environment) => new Markup(wrap(toHtml(value, environment), environment.maxOutput)),
  );
}

export function asSafeAs(value: unknown, text: string): string | Markup {
  return isMarkup(value) ? new Markup(text) : text;
}

/** A value's text, escaped unless it is safe or autoescape is off. */
export function toHtml(value: unknown, { autoescape, timeZone }: FilterEnvironment): string {
  if (isMarkup(value)) return value.html;
  return autoescape ? escapeText(toText(value, timeZone)) : toText(value, timeZone);
}

function run(change: Change, value: unknown, argument: unknown, environment: FilterEnvironment): string {
  const text = toText(value, environment.timeZone);
  const changed = change(text, argument, environment);
  // A chain of filters could double its text at each step.
  if (changed.length > text.length) checkSize(changed.length, environment.maxOutput);
  return changed;
}
