// Python's `int` and `float`.
import { asString, isNumeric } from './kinds.js';

/** Python reads no longer integer either, since that takes quadratic time. */
const MAX_DIGITS = 4300;

/** A bigint only where a number would lose digits. */
export function toInteger(value: unknown): number | bigint | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? Math.trunc(value) : undefined;
  if (isNumeric(value)) return typeof value === 'bigint' ? value : +value;
  const text = asString(value);
  const digits = text === undefined ? '' : bareNumeral(text);
  if (digits.length > MAX_DIGITS || !/^[-+]?\d+$/.test(digits)) return undefined;
  return digits.length < 16 ? +digits : BigInt(digits);
}

export function toFloat(value: unknown): number | undefined {
  if (isNumeric(value)) return Number(value);
  const numeral = bareNumeral(asString(value) ?? '');
  if (/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(numeral)) return +numeral;
  if (/^[-+]?nan$/i.test(numeral)) return NaN;
  return /^[-+]?inf(inity)?$/i.test(numeral) ? (numeral[0] === '-' ? -Infinity : Infinity) : undefined;
}

/** Without the space around it and the underscores between its digits. */
export function bareNumeral(text: string): string {
  return text.includes('_') ? text.trim().replace(/(?<=\d)_(?=\d)/g, '') : text.trim();
}
