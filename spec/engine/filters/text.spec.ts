import { expect } from 'chai';
import { markSafe } from 'easytag';
import { examples, render } from './examples.js';

describe('filters for text', () => {
  examples('change the case of letters', [
    ['upper', 'straße', 'STRASSE'],
    ['lower', 'ÉCOLE', 'école'],
    ['capfirst', 'élan VITAL', 'Élan VITAL'],
    ['capfirst', '', ''],
    ['title|safe', "it's o'neil's 2nd well-KNOWN", "It's O'Neil's 2nd Well-Known"],
    ['title', 'ΟΔΟΣ ǆem ﬁn', 'Οδος ǅem Fin'],
  ]);

  examples('take any value as its text', [
    ['upper', null, ''],
    ['lower', true, 'true'],
    ['cut:"0"', 1020n, '12'],
    ['make_list|join:"-"', 123, '1-2-3'],
  ]);

  examples('make slugs, count words and dial letters', [
    ['slugify', ' _Crème & brûlée -- 2 日本! ', 'creme-brulee-2'],
    ['slugify', '!!', ''],
    ['wordcount', ' one\ttwo\n three ', '3'],
    ['phone2numeric', '0800-Quiz', '0800-7849'],
  ]);

  examples('pad to a width in characters', [
    ['ljust:3', '😀', '😀  '],
    ['rjust:"3"', '😀', '  😀'],
    ['center:5', 'ab', '  ab '],
    ['center:4', 'a', ' a  '],
    ['center:1', 'abc', 'abc'],
  ]);

  examples('wrap at spaces, and keep long words and blank lines', [
    ['wordwrap:7', 'one two three four', 'one two\nthree\nfour'],
    ['wordwrap:3', 'a enormous b\n\n  c\n', 'a\nenormous\nb\n\n  c\n'],
    ['wordwrap:20', 'a\tb', 'a       b'],
  ]);

  examples('truncate by characters, with the ellipsis among them', [
    ['truncatechars:4', 'abcd', 'abcd'],
    ['truncatechars:4', 'abcde', 'abc…'],
    ['truncatechars:3', '😀😀😀😀', '😀😀…'],
    ['truncatechars:3', 'x\u0323x\u0323x\u0323x', 'x\u0323x\u0323…'],
    ['truncatechars:0', 'abc', ''],
    ['truncatechars:"many"', 'abc', 'abc'],
  ]);

  examples('truncate by words', [
    ['truncatewords:2', 'a\nb  c', 'a b …'],
    ['truncatewords:3', ' a\nb  c ', 'a b c'],
  ]);

  examples('keep a safe string safe, unless they may break it', [
    ['lower', markSafe('<B>'), '<b>'],
    ['lower', '<B>', '&lt;b&gt;'],
    ['upper', markSafe('<b>'), '&lt;B&gt;'],
    ['cut:"x"', markSafe('&lt;x'), '&lt;'],
    ['cut:";"', markSafe('&lt;'), '&amp;lt'],
  ]);

  it('name the filter and the value that does not fit', () => {
    expect(() => render('ljust:"wide"', 'a')).to.throw(/'ljust'.*needs a whole number, and was given 'wide'/);
    expect(() => render('wordwrap:0', 'a')).to.throw('a width of at least 1');
  });
});
