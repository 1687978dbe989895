import { escapeText } from '../../markup/escape.js';
import { isMarkup } from '../../markup/rendering.js';
import type { Evaluate } from '../expressions/operand.js';
import { toDisplay } from '../values/text.js';
import type { RenderPart } from './body.js';
import type { Scope } from './scope.js';
import { isWaiting } from './waiting.js';

const LONG_TEXT = 1_000_000;

/** A value as `{{ }}` prints it. */
export function display(value: unknown, scope: Scope): string {
  if (typeof value === 'string') {
    if (!scope.autoescape) return value;
    if (value.length > LONG_TEXT) checkEscapedLength(value, scope);
    return escapeText(value);
  }
  if (Number.isSafeInteger(value)) return `${value}`;
  if (value === undefined) return '';
  return isMarkup(value) ? value.html : display(toDisplay(value, scope.run.settings.timeZone), scope);
}

/** Escaping can make a text six times as long, which may not fit in memory. */
function checkEscapedLength(text: string, { run }: Scope): void {
  for (let from = 0, length = run.written; from < text.length; from += LONG_TEXT) {
    length += escapeText(text.slice(from, from + LONG_TEXT)).length;
    if (length > run.maxOutput) throw run.exceed('outputSize');
  }
}

export function printing(evaluate: Evaluate): RenderPart {
  return (scope, carrier) => {
    const value = evaluate(scope, carrier);
    return isWaiting(value) ? displayLater(value, scope) : display(value, scope);
  };
}

async function displayLater(value: Promise<unknown>, scope: Scope): Promise<string> {
  return display(await value, scope);
}
