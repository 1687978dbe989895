import { isMarkup } from '../../markup/rendering.js';
import { isTrusted } from '../../markup/trust.js';
// Python's `%` operator, with one value.
import { countCharacters, firstCharacters } from '../values/characters.js';
import { asString, isDict, isNumeric } from '../values/kinds.js';
import { checkSize, checkWorkSize } from '../values/limits.js';
import { memberOf } from '../values/member.js';
import { hexEscape, toRepr, toText } from '../values/text.js';
import { asSafeAs, markupFrom, toHtml, valueFilter } from './define.js';
import type { FilterEnvironment } from './filter.js';
import { formatNumber } from './number-conversions.js';

// Every part is optional, so a match never fails and never goes back.
const CONVERSION = /%(?:\(([^()]*)\))?([-+ #0]*)(\d*)(?:\.(\d*))?[hlL]?(.?)/gs;

/** Gives `''` if the format doesn't fit the value. */
export const stringformat = valueFilter('required', (value, argument, environment) => {
  // A format's own text becomes a part of the result, which is then no safer than that.
  const format = isMarkup(value) ? toHtml(argument, environment) : toText(argument);
  const text = interpolate(`%${format}`, value ?? '', environment) ?? '';
  return isMarkup(value) && !isTrusted(argument) ? markupFrom(value, text) : asSafeAs(value, text);
});

function interpolate(format: string, value: unknown, environment: FilterEnvironment): string | undefined {
  let isUsed = false;
  let text = '';
  let done = 0;
  for (const match of checkWorkSize(format).matchAll(CONVERSION)) {
    const [whole, key, flags = '', width = '', digits, type = ''] = match;
    text += format.slice(done, match.index);
    done = match.index + whole.length;
    if (whole === '%%') {
      text += '%';
      continue;
    }
    // The value serves one conversion, or any number that name its keys.
    if (key === undefined ? isUsed : !isDict(value)) return undefined;
    isUsed = true;
    const operand = key === undefined ? value : memberOf(value, key);
    if (operand === undefined) return undefined;
    checkSize(text.length + +width, environment.maxOutput);
    const precision = digits === undefined ? undefined : +digits;
    const written = convert(operand, { flags, width: +width, precision, type }, environment);
    if (written === undefined) return undefined;
    text += written;
  }
  return isUsed || Array.isArray(value) || isDict(value) ? text + format.slice(done) : undefined;
}

interface Conversion {
  flags: string;
  width: number;
  precision: number | undefined;
  type: string;
}

function convert(value: unknown, conversion: Conversion, { timeZone, maxOutput }: FilterEnvironment) {
  const { flags, width, precision, type } = conversion;
  let text: string | undefined;
  if (type === 'c') {
    text = toCharacter(value);
  } else if (type === 's' || type === 'r' || type === 'a') {
    text = type === 's' ? toText(value, timeZone) : toRepr(value, timeZone);
    if (type === 'a') text = checkWorkSize(text).replace(/\P{ASCII}/gu, hexEscape);
    if (precision !== undefined) text = firstCharacters(text, precision);
  } else if (isNumeric(value)) {
    checkSize(precision ?? 0, maxOutput);
    const number = formatNumber(value, type, precision, flags.includes('#'));
    if (!number) return undefined;
    const lead =
      (number.negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '') + number.prefix;
    const hasZeros = flags.includes('0') && !flags.includes('-');
    text = lead + number.digits.padStart(hasZeros ? width - lead.length : 0, '0');
  }
  if (text === undefined) return undefined;
  const spaces = ' '.repeat(Math.max(0, width - countCharacters(text)));
  return flags.includes('-') ? text + spaces : spaces + text;
}

function toCharacter(value: unknown): string | undefined {
  const text = asString(value);
  if (text !== undefined) return countCharacters(text) === 1 ? text : undefined;
  const code = isNumeric(value) ? Number(value) : NaN;
  return Number.isInteger(code) && code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}
