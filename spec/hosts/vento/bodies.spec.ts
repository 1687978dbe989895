import { expect } from 'chai';
import { Library } from 'easytag';
import { install } from 'easytag/vento';
import autoTrim from 'ventojs/plugins/auto_trim.js';
import { environment, examples, render, thrownBy } from './environment.js';

const templates = {
  who: '{{ whose }}',
  v: '{{ v }}',
  frame: '{{ whose }}:{{ content }}',
  macros: '{{ export function who }}{{ whose }}{{ /export }}',
  'dir/page': '{{ embedded "./part" v=1 }}',
  'dir/part': '{{ v }}',
};

describe('variables on Vento', () => {
  examples(
    [
      [
        'gets a parameter',
        '{{ function f(a) }}{{ peek "a" }}{{ /function }}{{ f(1) }}{{ peek "a" }}',
        '1nothing',
      ],
      [
        'gets a variable of JavaScript',
        '{{> const a = 1 }}{{ wrap }}{{> let b = 2 }}{{ peek "a" }}{{ peek "b" }}{{ /wrap }}',
        '[12]',
      ],
      ['gets no global', '{{ peek "Math" }}{{ Math.max(1) }}', 'nothing1'],
      ['sets a variable', '{{ wrap }}{{ poke "v" 1 }}{{ v }}{{ /wrap }}{{ v }}{{ include "v" }}', '[1]11'],
      ['sets a loop variable', '{{ for x of 2 }}{{ same x * 2 as x }}{{ x }}{{ /for }}', '24'],
      [
        'keeps as inside a function',
        '{{ function f(d) }}{{ same d as e }}{{ d ? f(d - 1) : "" }}{{ e }}{{ /function }}{{ f(2) }}',
        '012',
      ],
      [
        'shows a scope to includes and to it',
        '{{ given v=1 }}{{ include "v" }}{{ it.v }}{{ /given }}{{ v }}',
        '110',
        { v: 0 },
      ],
      [
        'shows a scope to a body further in',
        '{{ given v=1 }}{{ wrap }}{{ wrap }}{{ v }}{{ /wrap }}{{ /wrap }}{{ /given }}',
        '[[1]]',
        { v: 0 },
      ],
      ['hides a constant with a scope', '{{> const a = 1 }}{{ given a=2 }}{{ a }}{{ /given }}{{ a }}', '21'],
      [
        'keeps assignments inside a scope',
        '{{ given }}{{ set v = 1 }}{{> v++ }}{{ v }}{{ /given }}{{ v }}{{ it.v }}',
        '200',
        { v: 0 },
      ],
      [
        'assigns and gets in a layout',
        '{{ layout "v" }}{{ same 1 as a }}{{ set b = 2 }}{{ set v }}{{ a }}{{ peek "b" }}{{ /set }}{{ /layout }}',
        '12',
      ],
      ['renders a template by a relative name', '{{ include "dir/page" }}', '1'],
    ],
    { templates },
  );

  for (const options of [{ strict: true }, { autoDataVarname: false, dataVarname: 'page' }]) {
    it(`has scopes and as with ${JSON.stringify(options)}`, async () => {
      const source =
        '{{ given a=1 }}{{ a }}{{ peek "a" }}{{ /given }}{{ wrap }}{{ same 2 as b }}{{ /wrap }}{{ b }}';
      expect(await render(source, {}, options)).to.equal('11[]2');
    });
  }

  it('declares what a tag sets in strict mode', async () => {
    expect(await render('{{ poke "v" 1 }}{{ v }}', {}, { strict: true })).to.equal('1');
  });

  it('still refuses a missing variable in strict mode', async () => {
    const error = await thrownBy(render('{{ wrap }}{{ missing }}{{ /wrap }}', {}, { strict: true }));
    expect(error.message).to.equal('missing is not defined');
  });

  it("lets no scope hide the generated code's variables", async () => {
    for (const strict of [true, false]) {
      expect(
        await render('{{ given __output=1 __scope=2 }}a{{ show 1 }}{{ /given }}', {}, { strict }),
      ).to.equal('a1/-');
    }
  });

  it('makes no global of a variable that Vento does not declare', async () => {
    await render('{{ poke "größe" 1 }}{{ typeof größe }}');
    expect(globalThis).not.to.have.property('größe');
  });

  it('renders a compiled template', async () => {
    const env = environment();
    install(env, [
      new Library().inclusionTag(env.compile('{{ show v }}') as never, (v) => ({ v }), { name: 'part' }),
    ]);
    const { content } = await env.runString('{{ part 1 }}');
    expect(content).to.equal('1/-');
  });
});

describe('parents on Vento', () => {
  examples(
    [
      [
        'finds one around a call',
        '{{ function f }}{{ whose }}{{ /function }}{{ group "g" }}{{ f() }}{{ /group }}{{ f() }}',
        'gnobody',
      ],
      [
        'finds one around an imported function',
        '{{ import { who } from "macros" }}{{ group "g" }}{{ who() }}{{ /group }}',
        'g',
      ],
      [
        'finds one around a layout',
        '{{ group "g" }}{{ layout "frame" }}{{ whose }}{{ /layout }}{{ /group }}',
        'g:g',
      ],
      [
        'keeps functions that run at once apart',
        '{{ async function f(n) }}{{ group n }}{{ wait }}{{ whose }}{{ /group }}{{ /function }}' +
          '{{ await Promise.all([f(1), f(2)]) }} {{ include "who" }}',
        '1,2 nobody',
      ],
    ],
    { templates },
  );
});

describe('bodies on Vento', () => {
  examples([
    [
      'does not wait where nothing waits',
      '{{ size }}{{ wrap }}a{{ if false }}{{ wait }}{{ /if }}{{ /wrap }}{{ /size }}',
      '3',
    ],
    [
      'renders no section after a break',
      '{{ for x of 2 }}{{ pass }}a{{ break }}{{ more }}b{{ /pass }}c{{ /for }}',
      'a',
    ],
    [
      'lets a loop variable have the name of a section',
      '{{ pass }}{{ for more of 2 }}{{ more }}{{ /for }}{{ /pass }}',
      '12',
    ],
    [
      'keeps an unclosed string in a raw body',
      `{{ code }}{{ it's {{# {{ /code }}{{ show 1 }}`,
      `({{ it's {{# )1/-`,
    ],
    [
      'keeps echo in a raw body',
      '{{ code }}{{ echo }}{{ /code }}{{ echo }}{{ code }}{{ /echo }}',
      '({{ echo }}){{ code }}',
    ],
    [
      'finds no raw tag in a comment',
      '{{# {{ code }} #}}{{ show 1 }}{{ code / }}{{ code }}a{{ /code }}',
      '1/-()(a)',
    ],
    [
      'finds no end of a raw body in a comment or a string',
      '{{ code }}a{{ /code }}{{# {{ /code }} #}}{{ "{{ /code }}" }}{{ code }}{{ "{{ /code }}',
      '(a){{ /code }}({{ ")',
    ],
    ['trims a raw body on request', '{{ code -}} a {{- /code }}', '(a)'],
    [
      'dedents nested blocks once',
      '{{ flush }}\n  a\n  {{ for x of 1 }}\n    b{{ /for }}{{ flush }}\n    c\n       d{{ /flush }}{{ /flush }}',
      '\na\n\n  b\nc\n   d',
    ],
  ]);

  it('works with auto_trim', async () => {
    const env = environment();
    env.use(autoTrim({ tags: ['flush', '/flush'] }));
    const { content } = await env.runString('{{ flush }}\n  a\n  b\n{{ /flush }}\nc');
    expect(content).to.equal('a\nb\nc');
  });

  it('has a thousand sections', async () => {
    const source = `{{ pass }}${'{{ more }}{{ v }}'.repeat(1000)}{{ /pass }}`;
    expect(await render(source, { v: 'a' })).to.equal('a'.repeat(1000));
  });

  for (const [open, close] of [
    ['function f', '/function }}{{ f()'],
    ['layout "frame"', '/layout'],
  ]) {
    it(`has code that grows in step with the variables and tags in a ${open}`, async () => {
      const page = (length) => {
        const uses = Array.from({ length }, (_, i) => `{{ set v${i} = "a" }}{{ peek "v${i}" }}`);
        return environment({ templates }).compile(`{{ ${open} }}${uses.join('')}{{ ${close} }}`, 'page');
      };
      expect((await page(200)({})).content).to.contain('a'.repeat(200));
      expect(String(page(200)).length).to.be.below(2.1 * String(page(100)).length);
    });
  }

  it('runs a hundred thousand async tags in a row', async () => {
    expect(await render('{{ wrap }}{{ for x of 100000 }}{{ soon "a" }}{{ /for }}{{ /wrap }}')).to.have.length(
      100_002,
    );
  });

  it('has thousands of raw bodies that Vento would misread', async () => {
    expect(await render('{{ code }}{{ "{{ /code }}'.repeat(3000))).to.equal('({{ ")'.repeat(3000));
  });

  it('takes names with hyphens, digits and other letters', async () => {
    const tags = [new Library().simpleBlockTag((content) => content, { name: 'h1-größe' })];
    expect(await render('{{ h1-größe }}a{{ /h1-größe }}', {}, { tags })).to.equal('a');
  });
});
