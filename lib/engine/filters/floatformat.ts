import { Markup } from '../../index.js';
import { parseDecimal, roundDecimal, writeDecimal, type Decimal } from '../values/decimal.js';
import { asString } from '../values/kinds.js';
import { checkSize } from '../values/limits.js';
import { bareNumeral, toFloat } from '../values/numbers.js';
import { toText } from '../values/text.js';
import { asSafeAs, valueFilter } from './define.js';
import { integerUnlessText } from './expect.js';

/** Django leaves a longer number as it is. */
const MAX_DIGITS = 200;

/** Rounds the number as it is written, so 2.675 gives 2.68 although the float is a little less. */
export const floatformat = valueFilter('optional', (value, argument = -1, { maxOutput }) => {
  // The text of an object is read too, as that of a decimal library's number.
  const text = toText(value);
  const decimal = parseDecimal(typeof value === 'boolean' ? `${+value}` : bareNumeral(text));
  if (!decimal && toFloat(text) === undefined) return '';

  const spelling = asString(argument);
  const suffix = spelling === undefined ? '' : /(gu|ug|g|u)?$/.exec(spelling)![0];
  const precision = integerUnlessText(suffix ? spelling!.slice(0, -suffix.length) || -1 : argument);
  const isTooLong = decimal && decimal.digits.length + Math.abs(decimal.exponent) > MAX_DIGITS;
  if (!decimal || isTooLong || precision === undefined) return asSafeAs(value, text);

  const places = precision < 0 && isWhole(decimal) ? 0 : Math.abs(Number(precision));
  checkSize(places, maxOutput);
  const rounded = roundDecimal(decimal, places, 'up');
  const written = writeDecimal(
    rounded.negative && !/[1-9]/.test(rounded.digits) ? { ...rounded, negative: false } : rounded,
  );
  // `u` asks for no locale, and with no locale Django has no separator.
  return new Markup(suffix === 'g' ? written.replace(/\d+/, groupThousands) : written);
});

function isWhole({ digits, exponent }: Decimal): boolean {
  return exponent >= 0 || !/[1-9]/.test(digits.slice(exponent));
}

function groupThousands(digits: string): string {
  return digits.replace(/\B(?=(\d{3})+$)/g, ',');
}
