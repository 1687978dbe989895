// The numeric conversions of Python's `%`. JavaScript's `toFixed` and its kin round a half another way.
import { exactDecimal, roundDecimal, writeDecimal, type Decimal } from '../values/decimal.js';
import { toInteger } from '../values/numbers.js';
import { toText } from '../values/text.js';

export interface FormattedNumber {
  negative: boolean;
  /** Such as `0x`. Zeros that pad the number go after it. */
  prefix: string;
  digits: string;
}

/** `alternate` is the flag `#`. Gives `undefined` if `type` is no conversion for this number. */
export function formatNumber(
  value: number | bigint | boolean,
  type: string,
  precision: number | undefined,
  alternate: boolean,
): FormattedNumber | undefined {
  const inCase = (text: string) => (type < 'a' ? text.toUpperCase() : text);
  if (/[efg]/i.test(type)) {
    const number = Number(value);
    const digits = formatFloat(Math.abs(number), type.toLowerCase(), precision ?? 6, alternate);
    return { negative: number < 0, prefix: '', digits: inCase(digits) };
  }
  const radix = /[diu]/.test(type) ? 10 : type === 'o' ? 8 : /x/i.test(type) ? 16 : undefined;
  const integer = toInteger(value);
  if (!radix || integer === undefined || (radix !== 10 && integer != value)) return undefined;
  const digits = BigInt(integer < 0 ? -integer : integer)
    .toString(radix)
    .padStart(precision ?? 0, '0');
  return {
    negative: integer < 0,
    prefix: alternate && radix !== 10 ? `0${type}` : '',
    digits: inCase(digits),
  };
}

function formatFloat(size: number, type: string, precision: number, alternate: boolean): string {
  if (!Number.isFinite(size)) return toText(size);
  const decimal = exactDecimal(size);
  const fixed = (places: number) => writeDecimal(roundDecimal(decimal, places, 'even'));
  const finish = (digits: string) => {
    if (!digits.includes('.')) return alternate ? `${digits}.` : digits;
    return type === 'g' && !alternate ? /^.*[^0]/.exec(digits)![0].replace(/\.$/, '') : digits;
  };
  if (type === 'f') return finish(fixed(precision));
  const places = type === 'g' ? Math.max(precision - 1, 0) : precision;
  const [mantissa, power] = scientific(decimal, places);
  if (type === 'g' && power >= -4 && power <= places) return finish(fixed(places - power));
  return `${finish(mantissa)}e${power < 0 ? '-' : '+'}${`${Math.abs(power)}`.padStart(2, '0')}`;
}

function scientific(decimal: Decimal, places: number): [mantissa: string, power: number] {
  const mantissaAt = (power: number) =>
    writeDecimal(roundDecimal({ ...decimal, exponent: decimal.exponent - power }, places, 'even'));
  const power = decimal.digits.length - 1 + decimal.exponent;
  const mantissa = mantissaAt(power);
  return mantissa.startsWith('10') ? [mantissaAt(power + 1), power + 1] : [mantissa, power];
}
