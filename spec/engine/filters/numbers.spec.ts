import { expect } from 'chai';
import { markSafe } from 'easytag';
import { examples, render } from './examples.js';

describe('filters for numbers', () => {
  examples('add integers first, then strings and lists', [
    ['add:"2"', 3.9, '5'],
    ['add:2', Number.MAX_SAFE_INTEGER, '9007199254740993'],
    ['add:1', 2n ** 64n, '18446744073709551617'],
    ['add:"b"', '<', '&lt;b'],
    ['add:"b"', markSafe('<'), '<b'],
    ['add:v', [1], '[1, 1]'],
    ['add:1', 'a', ''],
  ]);

  examples('round a float as it is written', [
    ['floatformat:2', 1.005, '1.01'],
    ['floatformat:0', -2.5, '-3'],
    ['floatformat:2', -0.001, '0.00'],
    ['floatformat:2', 9.999, '10.00'],
    ['floatformat:8', 1.5e-7, '0.00000015'],
    ['floatformat:1', '12345678901234567890.25', '12345678901234567890.3'],
    ['floatformat:1', { toString: () => '0.25' }, '0.3'],
  ]);

  examples('drop the decimals of a whole number if the argument is negative', [
    ['floatformat', 7, '7'],
    ['floatformat', 7.04, '7.0'],
    ['floatformat:-2', '7.00', '7'],
    ['floatformat:"-2g"', -1234567.5, '-1,234,567.50'],
  ]);

  examples('leave what cannot be rounded', [
    ['floatformat', 'abc', ''],
    ['floatformat', null, ''],
    ['floatformat', Infinity, 'inf'],
    ['floatformat:2', '1e999999999', '1e999999999'],
    ['floatformat:"x"', 1.25, '1.25'],
  ]);

  examples('format as Python does with %', [
    ['stringformat:"+05d"', 42.9, '+0042'],
    ['stringformat:"#06X"', 255, '0X00FF'],
    ['stringformat:".2f"', 0.125, '0.12'],
    ['stringformat:".1f%%"', 99.95, '100.0%'],
    ['stringformat:".2e"', 9996, '1.00e+04'],
    ['stringformat:"g"', 0.00001, '1e-05'],
    ['stringformat:"g"', 1500, '1500'],
    ['stringformat:"-4.2s|"', '😀bc', '😀b  |'],
    ['stringformat:"a"|safe', 'é', "'\\xe9'"],
    ['stringformat:"c"', 65, 'A'],
    ['stringformat:"(n)02d"', { n: 7 }, '07'],
  ]);

  examples('give nothing for a format that does not fit', [
    ['stringformat:"d"', '1', ''],
    ['stringformat:"x"', 1.5, ''],
    ['stringformat:"s %s"', 1, ''],
    ['stringformat:"(constructor)s"', {}, ''],
  ]);

  examples('name file sizes', [
    ['filesizeformat', 1, '1\xa0byte'],
    ['filesizeformat', 1280, '1.2\xa0KB'],
    ['filesizeformat', -(2n ** 60n), '-1024.0\xa0PB'],
    ['filesizeformat', 'big', '0\xa0bytes'],
  ]);

  examples('pick digits and test divisors', [
    ['get_digit:2', 987, '8'],
    ['get_digit:4', 987, '0'],
    ['get_digit:1', 'abc', 'abc'],
    ['divisibleby:3', '21', 'True'],
    ['divisibleby:2', 2n ** 64n + 1n, 'False'],
  ]);

  it('refuse to divide by zero', () => {
    expect(() => render('divisibleby:0', 1)).to.throw('a divisor other than zero');
  });
});
