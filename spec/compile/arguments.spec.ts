import { expect } from 'chai';
import { Library, markSafe, TemplateRenderError, TemplateSyntaxError } from 'easytag';
import * as v from 'valibot';
import { z } from 'zod';
import { compile, failure, render } from '../support/render.js';

/** A tag `t` with these arguments, which prints what its function gets. */
const tagWith = (...args) => [
  new Library().simpleTag(
    (...values) => markSafe(JSON.stringify(values, (_, value) => value ?? `${value}`)),
    {
      name: 't',
      args,
      canAssign: false,
    },
  ),
];
const received = async (args, written, data = {}) =>
  JSON.parse(await render(tagWith(...args), `{% t ${written} %}`, data));

describe('argument options', () => {
  const accepted = [
    ['a default', [{ name: 'a', default: 5 }], '', [5]],
    ['an optional one', [{ name: 'a', optional: true }], '', ['undefined']],
    ['null in place of a default', [{ name: 'a', default: 5 }], 'None', ['null']],
    ['commas', ['a', 'b', 'c'], '1, 2,c=3,', [1, 2, 3]],
    ['a number from a string', [{ name: 'a', type: Number }], '" -2.5e1 "', [-25]],
    ['a string from a number', [{ name: 'a', type: String }], '2', ['2']],
    [
      'a boolean from a word',
      [{ name: 'a', type: Boolean, rest: true }],
      '"false" 1 True missing',
      [false, true, true, false],
    ],
    ['a default for a missing variable of a type', [{ name: 'a', type: Number, default: 1 }], 'missing', [1]],
    [
      'a zod schema',
      [{ name: 'a', type: z.string().transform((text) => text.split(',')) }],
      '"x,y"',
      [['x', 'y']],
    ],
    ['a valibot schema', [{ name: 'a', type: v.pipe(v.string(), v.toUpperCase()) }], '"x"', ['X']],
    ['choices after conversion', [{ name: 'a', type: Number, choices: [1, 2] }], '"2"', [2]],
    [
      'keywords before the rest',
      [
        { name: 'r', rest: true },
        { name: 'k', keywords: true },
      ],
      '1 2 x=3',
      [{ x: 3 }, 1, 2],
    ],
    [
      'keywords named like the collectors',
      [
        { name: 'k', keywords: true },
        { name: 'r', rest: true },
      ],
      'k=1 r=2',
      [{ k: 1, r: 2 }],
    ],
    [
      'keys as HTML writes them',
      [{ name: 'k', keywords: true }],
      '@click="a" :x=1 x-on:key.up=2 for=3',
      [{ '@click': 'a', ':x': 1, 'x-on:key.up': 2, for: 3 }],
    ],
    ['a flag anywhere', [{ name: 'on', flag: true }, 'a', 'b'], '1 b=2 on', [true, 1, 2]],
    [
      'any value of a flag as a boolean',
      ['a', 'b', 'c'].map((name) => ({ name, flag: true })),
      'a="yes" b=None c="false"',
      [true, false, false],
    ],
    ['a flag with a hyphen', ['a', { name: 'no-wrap', flag: true }], '1 no-wrap', [1, true]],
    [
      'words',
      [{ name: 'w', word: true, rest: true }],
      'in top-bar "a b" true',
      ['in', 'top-bar', 'a b', 'true'],
    ],
    [
      'words that introduce, in any order',
      [
        { name: 'a', after: 'for' },
        { name: 'b', after: 'by' },
      ],
      'by 2 for 1',
      [1, 2],
    ],
    ['an introduced argument by name', [{ name: 'a', after: 'for' }], 'a=1', [1]],
    ["an argument after 'as'", ['a', { name: 'b', after: 'as', word: true }], '1 as x', [1, 'x']],
    ['a quote in a string', ['a'], '"a\\"<"', ['a"<']],
    ['braces in a string', ['a'], '"{{ x }}"', ['{{ x }}']],
  ];
  for (const [what, args, written, values] of accepted) {
    it(`takes ${what}`, async () => expect(await received(args, written)).to.deep.equal(values));
  }

  const refused = [
    [[{ name: 'a', type: Number }], '"two"', 'bad-argument', 'must be a number, not "two"'],
    [[{ name: 'a', type: Number }], '""', 'bad-argument', 'must be a number'],
    [[{ name: 'a', type: Boolean }], '"maybe"', 'bad-argument', 'true or false'],
    [[{ name: 'a', type: z.number().min(3) }], '2', 'bad-argument', "can't be 2: Too small"],
    [
      [{ name: 'a', type: z.string().refine(async () => true) }],
      '"x"',
      'bad-argument',
      'a schema that waits',
    ],
    [[{ name: 'a', choices: ['info', 'warning'] }], '"warnign"', 'bad-argument', "Did you mean 'warning'?"],
    [[{ name: 'k', keywords: true, type: Number }], 'width="wide"', 'bad-argument', "'width'"],
    [[{ name: 'a', word: true }], 'x.y', 'bad-argument', 'one bare word'],
    [[{ name: 'a', after: 'for' }], '', 'missing-argument', "after the word 'for'"],
    [[{ name: 'a', after: 'for' }], 'for', 'missing-argument', "a value after 'for'"],
    [[{ name: 'autoplay', flag: true }], 'autopaly', 'surplus-argument', "Did you mean 'autoplay'?"],
    [[{ name: 'on', flag: true }], 'on on=1', 'repeated-argument', 'twice'],
    [[{ name: 'k', keywords: true }], 'x=1 x=2', 'repeated-argument', "'x' twice"],
    [['a', 'b'], 'b=1 2', 'positional-after-keyword', 'after a keyword'],
    [['a'], 'a=', 'bad-argument-syntax', "no value after 'a='"],
    [['a'], '"open', 'bad-argument-syntax', 'never closed'],
    [['a', 'b'], '1,,2', 'bad-argument-syntax', 'comma'],
    [['a'], '{{ title }}', 'braces-in-argument', 'Write `title`, with no braces'],
    [['a'], 'a={{ page.title }}', 'braces-in-argument', 'Write `page.title`'],
    [['a'], '“Hi”', 'curly-quote', 'curly quote'],
    [['a', 'b'], '1\u00a02', 'odd-space', 'no-break space'],
    [['a'], '1 /', 'not-a-block', 'not a block'],
  ];
  for (const [args, written, code, message] of refused) {
    it(`refuses {% t ${written} %} at compile time: ${message}`, async () => {
      const error = await failure(() => compile(tagWith(...args), `{% t ${written} %}`));
      expect(error).to.be.instanceOf(TemplateSyntaxError).and.include({ code, line: 1, column: 1 });
      expect(error.message).to.include(message).and.include('usage: {% t');
    });
  }

  it('checks other values at render', async () => {
    const template = compile(tagWith({ name: 'a', type: z.object({ id: z.number() }) }), '{% t o %}');
    const error = await failure(() => template.render({ o: { id: 'x' } }));
    expect(error).to.be.instanceOf(TemplateRenderError).and.include({ code: 'bad-argument', line: 1 });
    expect(error.message).to.include('id: Invalid input');
  });

  it('gives keywords as an object with no prototype, and a new one each call', async () => {
    const seen: object[] = [];
    const library = new Library().simpleTag((kwargs) => void seen.push(kwargs), { name: 't' });
    await render([library], '{% t %}');
    expect(seen.map(Object.getPrototypeOf)).to.deep.equal([null, null]);
    const template = compile([library], '{% t a=1 %}');
    [template.render({}), template.render({})].forEach((output) => expect(output).to.equal(''));
    expect(seen[2]).not.to.equal(seen[3]);
  });

  it('gives each call its own copy of a default array', async () => {
    const library = new Library().simpleTag((list) => list.push(0), {
      name: 't',
      args: [{ name: 'list', default: [] }],
    });
    expect(await render([library], '{% for x in "ab" %}{% t %}{% endfor %}')).to.equal('11');
  });
});

describe('a spread', () => {
  it('takes a Map, and nothing for a missing variable', async () => {
    const data = { map: new Map([['x', 1]]) };
    expect(await received([{ name: 'k', keywords: true }], '...map ...missing', data)).to.deep.equal([
      { x: 1 },
    ]);
  });

  it('converts what it gives', async () => {
    expect(await received([{ name: 'a', type: Number }], '...o', { o: { a: '2' } })).to.deep.equal([2]);
  });

  it('takes __proto__ as an ordinary key', async () => {
    const data = { o: JSON.parse('{"__proto__": {"x": 1}}') };
    expect(await render(tagWith({ name: 'k', keywords: true }), '{% t ...o %}', data)).to.equal(
      '[{"__proto__":{"x":1}}]',
    );
  });

  for (const [o, code] of [
    [{}, 'missing-argument'],
    [{ a: 1, b: 2 }, 'unknown-argument'],
    [[1], 'bad-argument'],
  ]) {
    it(`fails at render with ${code}`, async () => {
      expect(await failure(() => received(['a'], '...o', { o }))).to.include({ code, line: 1 });
    });
  }
});
