import { expect } from 'chai';
import { refuses, renderError, renders } from './cases.js';

describe('engine: if', () => {
  const data = {
    one: 1,
    zero: 0,
    text: 'abc',
    list: [1, 2],
    none: null,
    empty: [],
    object: { k: 1 },
    bare: {},
  };
  const outcomes = (truth, conditions) =>
    conditions.map((condition) => [
      `${condition} is ${truth}`,
      `{% if ${condition} %}true{% else %}false{% endif %}`,
      data,
      `${truth}`,
    ]);

  renders(
    outcomes(true, [
      'one',
      'not empty',
      'one or zero and zero',
      'not zero and one',
      'not one == 2',
      'one == 1.0',
      'text != "ABC"',
      'one < 2 and one <= 1 and one > 0 and one >= 1',
      '"b" in text',
      '2 in list',
      '"k" in object',
      '3 not in list',
      'none is None',
      'missing is None',
      'one is not True',
      'list|length == 2',
      'one or zero|add:missing',
    ]),
  );
  renders(
    outcomes(false, [
      'zero',
      'empty',
      'bare',
      'missing',
      'one == "1"',
      'one < "2"',
      'one >= "2"',
      '1 in none',
      '1 not in none',
      'one|add:missing',
      'missing|first == "a"',
      'one and zero or zero',
    ]),
  );
  renders([
    [
      'takes the first true branch',
      '{% if a %}a{% elif b %}b{% elif c %}c{% else %}d{% endif %}',
      { a: 0, b: 1, c: 1 },
      'b',
    ],
    ['prints nothing if none is true', '{% if a %}a{% elif b %}b{% endif %}', { a: 0, b: 0 }, ''],
    [
      'evaluates no more than it needs',
      '{% if a or f %}a{% elif f %}{% endif %}',
      { a: 1, f: () => expect.fail() },
      'a',
    ],
  ]);

  refuses([
    ['{% if %}{% endif %}', 'bad-expression', "A value is missing after 'if'"],
    ['{% if a and %}{% endif %}', 'bad-expression', "A value is missing after 'and'"],
    ['{% if == a %}{% endif %}', 'bad-expression', "A value is missing before '=='"],
    ['{% if a && b %}{% endif %}', 'bad-expression', "Write 'and'"],
    ['{% if !a %}{% endif %}', 'bad-expression', "Write 'not'"],
    ['{% if (a or b) %}{% endif %}', 'bad-expression', 'no brackets, to group'],
    ['{% if a==b %}{% endif %}', 'bad-expression', 'between spaces'],
    ['{% if a %}\n{% elif b c %}{% endif %}', 'bad-expression', 'page.html:2:1'],
    ['{% if a %}{% else if b %}{% endif %}', 'surplus-argument', "Write 'elif'"],
    ['{% if a %}{% else %}{% elif b %}{% endif %}', 'stray-section', "expects 'endif'"],
  ]);

  it('places a failure at its own branch', async () => {
    const error = await renderError('{% if a %}\n{% elif f %}{% endif %}', {
      a: 0,
      f: () => JSON.parse('{'),
    });
    expect(error.line).to.equal(2);
  });
});
