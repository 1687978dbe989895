/** `digits` × 10 ^ `exponent`. Rounding these is exact, where rounding a float is not. */
export interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;

export function parseDecimal(text: string): Decimal | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = 0] = match;
  const digits = (whole + fraction).replace(/^0+(?=\d)/, '');
  return { negative: sign === '-', digits, exponent: +exponent - fraction.length };
}

/** Writes the number out in full, with no exponent. */
export function writeDecimal({ negative, digits, exponent }: Decimal): string {
  const sign = negative ? '-' : '';
  if (exponent >= 0) return sign + digits + '0'.repeat(exponent);
  const padded = digits.padStart(1 - exponent, '0');
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

/** Rounds to exactly `places` decimals. A half goes away from zero, or to the even digit. */
export function roundDecimal(decimal: Decimal, places: number, half: 'up' | 'even'): Decimal {
  const { negative, digits, exponent } = decimal;
  const surplus = -exponent - places;
  if (surplus <= 0) {
    return { negative, digits: digits === '0' ? digits : digits + '0'.repeat(-surplus), exponent: -places };
  }
  const padded = digits.padStart(surplus + 1, '0');
  const kept = padded.slice(0, -surplus);
  const dropped = padded.slice(-surplus);
  const staysEven = half === 'even' && /^50*$/.test(dropped) && +kept.at(-1)! % 2 === 0;
  const goesUp = dropped >= '5' && !staysEven;
  return { negative, digits: goesUp ? `${BigInt(kept) + 1n}` : kept, exponent: -places };
}

/** Every digit of a finite number's binary value: 0.1 is 0.1000000000000000055…. */
export function exactDecimal(number: number): Decimal {
  let whole = Math.abs(number);
  let doublings = 0;
  for (; !Number.isInteger(whole); doublings++) whole *= 2;
  return { negative: number < 0, digits: `${BigInt(whole) * 5n ** BigInt(doublings)}`, exponent: -doublings };
}
