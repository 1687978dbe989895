import { escapeText, isMarkup } from '../../adapter.js';
import { toDisplay } from '../values/text.js';
import type { Scope } from './scope.js';

/** A value as `{{ }}` prints it. */
export function display(value: unknown, scope: Scope): string {
  if (typeof value === 'string') return scope.autoescape ? escapeText(value) : value;
  if (Number.isSafeInteger(value)) return `${value}`;
  if (value === undefined) return '';
  return isMarkup(value) ? value.html : display(toDisplay(value, scope.run.settings.timeZone), scope);
}
