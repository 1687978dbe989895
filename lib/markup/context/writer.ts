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

/** Marks the result of `attrs`, for every copy of this package. */
export const ATTRIBUTES: unique symbol = Symbol.for('easytag.Attributes');

/** The attributes that `attrs` gave `about:invalid` since it doesn't know their element, with their own values. */
export type Defused = [name: string, html: string][];
export type Attributes = Markup & { [ATTRIBUTES]: Defused };

export function markAttributes<T extends object>(rendering: T, defused: Defused): T {
  (rendering as Attributes)[ATTRIBUTES] = defused;
  return rendering;
}

export function isAttributes(value: unknown): value is Attributes {
  return (value as Attributes | undefined)?.[ATTRIBUTES] !== undefined;
}

/** Calls `write` once the value, and all that its arrays hold, has settled. Hosts' safe strings arrive as `Markup`. */
export function whenSettled(value: unknown, write: (value: unknown) => Html): Html {
  if (isReady(value) || (Array.isArray(value) && value.every(isReady))) return write(value);
  if (isThenable(value)) {
    return Pending.afterOutput(value, (settled) =>
      whenSettled(
        isAttributes(value) ? markAttributes(settled as Markup, value[ATTRIBUTES]) : settled,
        write,
      ),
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

export function refuse(place: string): never {
  throw new TemplateRenderError(unsafeValue(place), { code: 'unsafe-value' });
}

export function unsafeValue(place: string): string {
  return `A value can't be made safe ${place}.`;
}
