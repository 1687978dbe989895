import { isMarkup } from '../../markup/rendering.js';
import { isTrusted } from '../../markup/trust.js';
import { exactDecimal, roundDecimal, writeDecimal } from '../values/decimal.js';
import { asString, isNumeric } from '../values/kinds.js';
import { checkListSize, checkSize } from '../values/limits.js';
import { Literal } from '../values/literal.js';
import { toInteger } from '../values/numbers.js';
import { asSafeAs, valueFilter, type Filters } from './define.js';
import { expectInteger, integerUnlessText, wrongType } from './expect.js';

const SIZE_UNITS = ['KB', 'MB', 'GB', 'TB', 'PB'];

export const numberFilters: Filters = {
  add: valueFilter('required', (value, argument, { maxOutput }) => {
    const left = toInteger(value);
    const right = toInteger(argument);
    return left !== undefined && right !== undefined ? sum(left, right) : combine(value, argument, maxOutput);
  }),
  divisibleby: valueFilter('required', (value, argument) => {
    const dividend = expectInteger(value);
    const divisor = expectInteger(argument);
    if (!divisor) throw wrongType('a divisor other than zero', argument);
    if (typeof dividend === 'number' && typeof divisor === 'number') return dividend % divisor === 0;
    return BigInt(dividend) % BigInt(divisor) === 0n;
  }),
  filesizeformat: valueFilter('none', (value) => {
    const bytes = Number(toInteger(value) ?? 0);
    return asSafeAs(value, (bytes < 0 ? '-' : '') + fileSize(Math.min(Math.abs(bytes), Number.MAX_VALUE)));
  }),
  get_digit: valueFilter('required', (value, argument) => {
    const place = integerUnlessText(argument);
    const integer = place === undefined ? undefined : integerUnlessText(value);
    if (place === undefined || integer === undefined) return value;
    return place < 1 ? integer : Number(`${BigInt(integer)}`.at(-Number(place))) || 0;
  }),
};

function sum(left: number | bigint, right: number | bigint): number | bigint {
  const isExact = typeof left === 'number' && typeof right === 'number' && Number.isSafeInteger(left + right);
  return isExact ? left + right : BigInt(left) + BigInt(right);
}

/** Python's `+` on anything but two integers, and `''` where that raises. */
function combine(left: unknown, right: unknown, maxOutput: number): unknown {
  if (isNumeric(left) && isNumeric(right)) return Number(left) + Number(right);
  if (Array.isArray(left) && Array.isArray(right)) {
    checkListSize(left.length + right.length);
    return [...left, ...right];
  }
  const start = asString(left);
  const end = asString(right);
  if (start === undefined || end === undefined) return '';
  checkSize(start.length + end.length, maxOutput);
  // It is safe, trusted or a literal only if both are.
  const rank = (value: unknown) => +isMarkup(value) + +isTrusted(value) + +Literal.is(value);
  return asSafeAs(rank(left) < rank(right) ? left : right, start + end);
}

function fileSize(bytes: number): string {
  if (bytes < 1024) return `${bytes}\xa0byte${bytes === 1 ? '' : 's'}`;
  const unit = SIZE_UNITS.findLastIndex((_, index) => bytes >= 1024 ** (index + 1));
  const size = roundDecimal(exactDecimal(bytes / 1024 ** (unit + 1)), 1, 'even');
  return `${writeDecimal(size)}\xa0${SIZE_UNITS[unit]}`;
}
