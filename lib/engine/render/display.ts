import { escapeText, isMarkup } from '../../adapter.js';
import type { Evaluate } from '../expressions/operand.js';
import { toDisplay } from '../values/text.js';
import type { Render } from './body.js';
import type { Scope } from './scope.js';
import { isWaiting } from './waiting.js';

/** A value as `{{ }}` prints it. */
export function display(value: unknown, scope: Scope): string {
  if (typeof value === 'string') return scope.autoescape ? escapeText(value) : value;
  if (Number.isSafeInteger(value)) return `${value}`;
  if (value === undefined) return '';
  return isMarkup(value) ? value.html : display(toDisplay(value, scope.run.settings.timeZone), scope);
}

export function printing(evaluate: Evaluate): Render {
  return (scope, carrier) => {
    const value = evaluate(scope, carrier);
    return isWaiting(value) ? displayLater(value, scope) : display(value, scope);
  };
}

async function displayLater(value: Promise<unknown>, scope: Scope): Promise<string> {
  return display(await value, scope);
}
