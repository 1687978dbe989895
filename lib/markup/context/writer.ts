import { TemplateRenderError } from '../../errors/errors.js';
import {
  append,
  fromHost,
  isMarkup,
  isThenable,
  type Markup,
  Pending,
  toHtml,
  type Html,
} from '../rendering.js';

/** Writes a value for one kind of place. Nothing in the value is still waiting. */
export type Writer = (value: unknown) => string;

/** Either a writer for each hole of a text, or one that takes all of their values and writes the whole text. */
export type ValueWriters = Writer[] | ((values: unknown[]) => string);

/** Stands for each value while a literal is read. */
export const HOLE = '\0';

/** Marks the result of `attrs`, for every copy of this package. */
const ATTRIBUTES = Symbol.for('easytag.Attributes');
type Marked = { [ATTRIBUTES]?: true };

export function markAttributes<T extends object>(rendering: T): T {
  (rendering as Marked)[ATTRIBUTES] = true;
  return rendering;
}

export function isAttributes(value: unknown): value is Markup {
  return (value as Marked | undefined)?.[ATTRIBUTES] === true;
}

/** Calls `write` once the value, and all that its arrays hold, has settled. Hosts' safe strings arrive as `Markup`. */
export function whenSettled(value: unknown, write: (value: unknown) => Html): Html {
  if (isReady(value) || (Array.isArray(value) && value.every(isReady))) return write(value);
  if (isThenable(value)) {
    return Pending.afterOutput(value, (settled) =>
      whenSettled(isAttributes(value) ? markAttributes(settled as Markup) : settled, write),
    );
  }
  if (!Array.isArray(value)) return write(fromHost(value));
  const items = [...value];
  let waiting = '' as Html;
  items.forEach((item, index) => {
    waiting = append(
      waiting,
      whenSettled(item, (settled) => ((items[index] = settled), '')),
    );
  });
  return typeof waiting === 'string' ? write(items) : Pending.afterOutput(waiting, () => write(items));
}

function isReady(value: unknown): boolean {
  return typeof value !== 'object' || isMarkup(value);
}

export const writeHtml: Writer = (value) => toHtml(value, true) as string;

/** A value's text, as `html` would print it but for the escaping. */
export const textOf: Writer = (value) => toHtml(value, false) as string;

export function isNothing(value: unknown): boolean {
  return value === undefined || value === null || value === false || value === '';
}

/** The writer for a place where no escaping makes a plain value safe. */
export function markupOnly(place: string, write = textOf): Writer {
  return (value) =>
    isMarkup(value) || isNothing(value) ? write(value) : refuse(`${place}. Only Markup may stand there`);
}

export function refuse(place: string): never {
  throw new TemplateRenderError(`A value can't be made safe ${place}.`, { code: 'unsafe-value' });
}

/** The same writer for each hole of `text`. */
export function forEachHole(text: string, write: Writer): Writer[] {
  return text
    .split(HOLE)
    .slice(1)
    .map(() => write);
}

/** In raw text, a value could finish an end tag or a `<!--` that the literal has begun. */
export function refuseUnfinishedEnd(text: string, element: string): void {
  for (const [begun] of text.toLowerCase().matchAll(/<[!/]?[a-z-]*(?=\0)/g)) {
    if (`</${element}<!--`.includes(begun)) refuse(`straight after "${begun}" in <${element}>`);
  }
}

/** A backslash in a string of JavaScript or CSS would undo the escape that a value starts with. */
export function refuseAfterBackslash(token: string): void {
  if (token.replace(/\\[^\0]/g, '').includes('\\\0')) refuse('after a backslash');
}
