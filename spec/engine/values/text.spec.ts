import { markSafe } from 'easytag';
import { examples } from '../filters/examples.js';

const PRINT = '{{ v }}';
const RAW = '{{ v|safe }}';

describe('printing a value', () => {
  examples('spells constants as Python does', [
    [PRINT, true, 'True'],
    [PRINT, null, ''],
    [PRINT, NaN, 'nan'],
    [PRINT, -Infinity, '-inf'],
  ]);

  examples('writes numbers out in full', [
    [PRINT, 1e21, '1000000000000000000000'],
    [PRINT, -1.5e-7, '-0.00000015'],
    [PRINT, 1e300, '1e+300'],
    [PRINT, 2n ** 64n, '18446744073709551616'],
    [RAW, 0.00001, '1e-05'],
  ]);

  examples('writes collections as Python does', [
    [RAW, ['a', "it's", markSafe('\n\xa0'), undefined], `['a', "it's", '\\n\\xa0', None]`],
    [RAW, { a: new Map([[1, new Set([2])]]) }, "{'a': {1: {2}}}"],
    [RAW, [new Set(), Object.create(null)], '[set(), {}]'],
  ]);

  const cyclic: Record<string, unknown> = {};
  cyclic.all = [cyclic];
  examples('marks where a collection holds itself', [[RAW, cyclic, "{'all': [{...}]}"]]);

  class Account {
    password = 'secret';
  }
  examples("uses an object's own text, and never shows its fields or a function's source", [
    [PRINT, new URL('https://a.example/'), 'https://a.example/'],
    [RAW, new Account(), '<Account object>'],
    [RAW, [() => 'secret'], '[<function>]'],
    [RAW, { toString: 'data' }, "{'toString': 'data'}"],
  ]);

  const date = new Date('2024-02-29T23:30:00Z');
  examples(
    'writes a date in the time zone',
    [
      [PRINT, date, 'March 1, 2024, 8:30 a.m.'],
      [RAW, date, '2024-03-01 08:30:00'],
      [RAW, [date], '[datetime.datetime(2024, 3, 1, 8, 30)]'],
      ['{{ v.year }}-{{ v.month }}-{{ v.day }}', date, '2024-3-1'],
    ],
    { timeZone: 'Asia/Tokyo' },
  );
});
