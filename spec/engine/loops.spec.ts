import { expect } from 'chai';
import { Engine } from 'easytag/engine';
import { failure } from '../support/render.js';
import { refuses, renderError, renders } from './cases.js';

const xs = ['a', 'b', 'c'];
const each = (body, source = 'xs') => `{% for x in ${source} %}${body}{% endfor %}`;

describe('engine: for', () => {
  renders([
    ['goes through a list', each('{{ x }}'), { xs }, 'abc'],
    ['goes backwards', each('{{ x }}', 'xs reversed'), { xs: Object.freeze([...xs]) }, 'cba'],
    ['goes through characters', each('{{ x }},'), { xs: 'a😀' }, 'a,😀,'],
    ["goes through an object's keys", each('{{ x }}'), { xs: { a: 1, b: 2 } }, 'ab'],
    ['goes through a Set', each('{{ x }}'), { xs: new Set(xs) }, 'abc'],
    [
      'goes through a generator',
      each('{{ x }}'),
      {
        *xs() {
          yield* xs;
        },
      },
      'abc',
    ],
    ['unpacks', '{% for k, v in m.items %}{{ k }}={{ v }}{% endfor %}', { m: new Map([['a', 1]]) }, 'a=1'],
    ['has an empty section', each('x{% empty %}none').repeat(2), { xs: [] }, 'nonenone'],
    ['takes a missing list for an empty one', each('x{% empty %}none'), {}, 'none'],
    [
      'counts',
      each('{{ forloop.counter }}{{ forloop.counter0 }}{{ forloop.revcounter }}{{ forloop.revcounter0 }} '),
      { xs },
      '1032 2121 3210 ',
    ],
    [
      'knows the ends',
      each('{{ forloop.first }}/{{ forloop.last }} '),
      { xs: [1, 2] },
      'True/False False/True ',
    ],
    ['knows the loop around it', each(each('{{ forloop.parentloop.counter }}')), { xs: [1, 2] }, '1122'],
    ['keeps its variable inside', `${each('')}{{ x }}`, { xs, x: 'outer' }, 'outer'],
    [
      'keeps an assignment until the loop ends',
      `${each('{{ y }}{% firstof x as y %}')}[{{ y }}]`,
      { xs },
      'ab[]',
    ],
  ]);

  refuses([
    ['{% for x %}{% endfor %}', 'bad-argument-syntax', 'usage: {% for name'],
    ['{% for x of xs %}{% endfor %}', 'bad-argument-syntax', 'for name in items'],
    ['{% for a b in xs %}{% endfor %}', 'bad-argument-syntax', 'commas'],
    ['{% for x in xs %}{% else %}{% endfor %}', 'stray-section', "expects 'empty' or 'endfor'"],
  ]);

  it('fails for what is no collection, and for an item of the wrong length', async () => {
    expect(await renderError(each(''), { xs: 5 })).to.include({ code: 'not-iterable' });
    const unpacking = await renderError('{% for a, b in xs %}{% endfor %}', { xs: [[1, 2, 3]] });
    expect(unpacking.message).to.contain('needs 2 values to unpack, and an item has 3');
  });

  it('goes through an async iterable in renderAsync only', async () => {
    const template = new Engine().fromString(each('{{ x }}{{ forloop.revcounter }}'));
    const data = {
      async *xs() {
        yield* xs;
      },
    };
    expect(await template.renderAsync(data)).to.equal('a3b2c1');
    expect(await failure(() => template.render(data))).to.include({ code: 'async-in-sync-render' });
  });

  it('keeps a long output in order', () => {
    const numbers = Array.from({ length: 50_000 }, (_, index) => index);
    expect(new Engine().renderString(each('{{ x }},'), { xs: numbers })).to.equal(`${numbers},`);
  });
});

describe('engine: cycle', () => {
  renders(
    [
      ['takes turns, and escapes variables', each('{% cycle "<" v %}'), { xs, v: '>' }, '<&gt;<'],
      ['can be named and used again', '{% cycle 1 2 3 as n %}{{ n }}{% cycle n %}{{ n }}', {}, '1122'],
      ['can be silent', each('{% cycle 1 2 as n silent %}[{{ n }}]'), { xs }, '[1][2][1]'],
      ['assigns where the variable is', `${each('{% cycle 1 2 as n silent %}')}{{ n }}`, { xs, n: 0 }, '1'],
      [
        'starts again at resetcycle',
        each(`${each('{% cycle 1 2 %}')}{% resetcycle %} `),
        { xs },
        '121 121 121 ',
      ],
      ['resets by name', each('{% cycle 1 2 as a %}{% cycle 3 4 %}{% resetcycle a %}'), { xs }, '131413'],
      ['starts again in each include', each('{% include "row" %}'), { xs }, '111'],
    ],
    { templates: { row: '{% cycle 1 2 %}' } },
  );

  refuses([
    ['{% cycle %}', 'missing-argument', 'values'],
    ['{% cycle 1 2 as rows %}{% cycle rowz %}', 'unknown-cycle', "Did you mean 'rows'?"],
    ['{% cycle 1 2 as n quiet %}', 'bad-argument-syntax', 'silent'],
    ['{% resetcycle %}', 'unknown-cycle', 'no cycle'],
  ]);
});

describe('engine: ifchanged', () => {
  const runs = { xs: [1, 1, 2, 1] };
  renders([
    ['compares its body', each('{% ifchanged %}{{ x }}{% endifchanged %}'), runs, '121'],
    [
      'compares its arguments',
      each('{% ifchanged x 0 %}new{% else %}-{% endifchanged %}'),
      runs,
      'new-newnew',
    ],
    ['has an else after a body', each('{% ifchanged %}{{ x }}{% else %}-{% endifchanged %}'), runs, '1-21'],
    [
      'starts again with its loop',
      each(each('{% ifchanged %}{{ x }}{% endifchanged %}')),
      { xs: [1, 1] },
      '11',
    ],
  ]);
});

describe('engine: regroup', () => {
  const rows = [
    { k: 'a', n: 1 },
    { k: 'A', n: 2 },
    { k: 'b', n: 3 },
  ];
  renders([
    [
      'groups neighbours',
      `{% regroup rows by k|lower as xs %}${each('{{ x.grouper }}{{ x.list|length }}')}`,
      { rows },
      'a2b1',
    ],
    [
      'gives groups that unpack',
      '{% regroup rows by k as gs %}{% for k, list in gs %}{{ k }}{{ list.0.n }}{% endfor %}',
      { rows },
      'a1A2b3',
    ],
    ['gives no groups for a missing list', '{% regroup rows by k as gs %}{{ gs|length }}', {}, '0'],
  ]);
  refuses([['{% regroup rows by k %}', 'bad-argument-syntax', 'regroup items by key as name']]);
});
