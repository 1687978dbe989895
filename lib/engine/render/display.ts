import { draftAt } from '../../component/streaming.js';
import { escapeText } from '../../markup/escape.js';
import { isMarkup, isPlainMarkup } from '../../markup/rendering.js';
import { notePrinted, type Carrier } from '../../run/carrier.js';
import type { Evaluate } from '../expressions/operand.js';
import { toDisplay } from '../values/text.js';
import type { RenderPart } from './body.js';
import type { Scope } from './scope.js';
import { isWaiting } from './waiting.js';

const LONG_TEXT = 1_000_000;

/** A value as `{{ }}` prints it in text. */
export function display(value: unknown, scope: Scope): string {
  if (typeof value === 'string') {
    if (!scope.autoescape) return value;
    if (value.length > LONG_TEXT) checkWrittenLength(value, scope, escapeText);
    return escapeText(value);
  }
  if (Number.isSafeInteger(value)) return `${value}`;
  if (value === undefined || value === null) return '';
  return isMarkup(value) ? value.html : display(toDisplay(value, scope.run.settings.timeZone), scope);
}

/** Escaping can make a text six times as long, which may not fit in memory. */
export function checkWrittenLength(text: string, { run }: Scope, write: (text: string) => string): void {
  if (text.length <= LONG_TEXT) return;
  for (let from = 0, length = run.written; from < text.length; from += LONG_TEXT) {
    length += write(text.slice(from, from + LONG_TEXT)).length;
    if (length > run.maxOutput) throw run.exceed('outputSize');
  }
}

/** `name` is given if the value is a bare variable in text, which may be a layout's body with deferred parts in it. */
export function printing(evaluate: Evaluate, print = display, name?: string): RenderPart {
  return (scope, carrier) => {
    const value = evaluate(scope, carrier);
    if (typeof value !== 'object') return print(value, scope);
    if (isPlainMarkup(value)) return print === display ? value.html : print(value, scope);
    if (isWaiting(value)) {
      const draft = name && draftAt(scope.get(name), carrier);
      if (!draft) return printLater(value, print, scope, carrier);
      // The parts report their own failures.
      value.catch(() => {});
      return draft;
    }
    notePrinted(value, carrier);
    return print(value, scope);
  };
}

async function printLater(waiting: Promise<unknown>, print: typeof display, scope: Scope, carrier: Carrier) {
  const value = await waiting;
  notePrinted(value, carrier);
  return print(value, scope);
}
