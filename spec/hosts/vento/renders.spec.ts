import { expect } from 'chai';
import { Library, TemplateDoesNotExist } from 'easytag';
import { renderParallel } from 'easytag/component';
import { install } from 'easytag/vento';
import { COMPONENTS } from '../../../lib/testing/cases/component-tags.js';
import { environment, errorOf, examples, plainEnvironment, render, thrownBy } from './environment.js';

const templates = {
  who: '{{ whose }}',
  nothing: '',
  forward: '{{ include "nothing" }}{{ include "who" }}',
  calls: '{{ include "nothing" }}{{ f() }}',
  frame: '{{ content }}',
  macros:
    '{{ export function who }}{{ whose }}{{ /export }}' +
    '{{ export async function card(user, gate) }}{{ group user }}{{> await gate }}{{ include "who" }}{{ who() }}{{ /group }}{{ /export }}' +
    '{{ export function count }}{{ tally }}{{ /export }}',
};
const data = {
  later: async (value) => value,
  fail: () => Promise.reject(new Error('No')),
  async *stream() {
    yield* [1, 2];
  },
};

describe('the tags around a call on Vento', () => {
  // Two renderings of each body overlap, and the functions stand outside both.
  const BODIES = {
    'a call': '{{ f() }}',
    'a call after a tag that waits': '{{ wait }}{{ f() }}',
    'a call after an include': '{{ include "nothing" }}{{ f() }}',
    'a call after a layout': '{{ layout "frame" }}{{ /layout }}{{ f() }}',
    'a call in a layout': '{{ layout "frame" }}{{ wait }}{{ f() }}{{ /layout }}',
    'a call after an await in its argument': '{{ f(await later([1]).then(later)) }}',
    'a call after an await in a template literal': '{{ `${await later("")}${f()}` }}',
    'a call after a failed await': '{{> try { await fail() } catch {} }}{{ f() }}',
    'a call in an async loop': '{{ for await x of stream() }}{{ x == 2 ? f() : "" }}{{ /for }}',
    'a call after an async loop': '{{ for await x of stream() }}{{ /for }}{{ f() }}',
    "a call in a tag's argument": '{{ wait }}{{ same f(await later()) }}',
    'a call through an object': '{{ wait }}{{ [{ f }][0].f() }}',
    'a call in a function with no tag': '{{ await g() }}',
    'a call in an include with no tag': '{{ include "calls" { f } }}',
    'an include in a function': '{{ await h() }}',
    'an include in an include with no tag': '{{ include "forward" }}',
  };
  const functions =
    '{{ function f }}{{ whose }}{{ /function }}' +
    '{{ async function g }}{{> await later() }}{{ f() }}{{ /function }}' +
    '{{ async function h }}{{ include "who" }}{{ /function }}';
  for (const strict of [false, true]) {
    examples(
      Object.entries(BODIES).map(([name, body]) => [
        `finds them from ${name}${strict ? ', in strict mode' : ''}`,
        `${functions}{{ async function part(n) }}{{ group n }}${body}{{ /group }}{{ /function }}` +
          '{{ await Promise.all([part("a"), part("b")]) }} {{ f() }}',
        'a,b nobody',
        data,
      ]),
      { templates, strict },
    );
  }

  it('keeps two renders apart that share an exported function', async () => {
    const env = environment({ templates });
    const { card } = await env.run('macros');
    const [first, second] = [0, 1].map(() => {
      let open;
      return { gate: new Promise((resolve) => (open = resolve)), open };
    });
    const page = env.compile('{{ await card(user, gate) }}');
    const [alice, bob] = [page({ card, user: 'alice', ...first }), page({ card, user: 'bob', ...second })];
    first.open();
    expect((await alice).content).to.equal('alicealice');
    second.open();
    expect((await bob).content).to.equal('bobbob');
  });

  it("runs an exported function in its caller's render, or else in one of its own", async () => {
    const env = environment({ templates });
    const { count } = (await env.run('macros')) as never as { count: () => string };
    const page = env.compile('{{ count() }}{{ count() }}');
    expect([(await page({ count })).content, (await page({ count })).content]).to.eql(['12', '12']);
    expect([count(), count()]).to.eql(['1', '1']);
  });

  examples(
    [
      [
        'leaves the word await in text, strings and patterns',
        'await x "await y{{ "await z" }}{{ (/await "/).source.trim() }}{{ { await: 1 }.await }}{{ whose }}',
        'await x "await yawait zawait "1nobody',
      ],
      [
        'keeps arguments in a body',
        '{{ function f }}{{ wrap }}{{ arguments[0] }}{{ /wrap }}{{ /function }}{{ f(1) }}',
        '[1]',
      ],
    ],
    { templates },
  );
});

describe('components on Vento', () => {
  const setup = {
    tags: COMPONENTS,
    templates: {
      base: '{{ hoist }}<head></head>{{ side }}{{ content }}{{ /hoist }}',
      lid: '{{ into "lid" }}{{ v }}{{ /into }}',
      jars: '{{ export function jars(xs) }}{{ for x of xs }}{{ jar x }}!{{ /jar }}{{ /for }}{{ /export }}',
    },
  };
  examples(
    [
      [
        "hoists the assets of a layout's content and slots",
        '{{ layout "base" }}{{ slot side }}{{ shelf }}{{ tin 1 }}{{ /shelf }}{{ /slot }}{{ shelf }}{{ jar 2 }}{{ /jar }}{{ /shelf }}{{ /layout }}',
        '<head><jar><shelf></head>[tin 1][2:]',
      ],
      ['fills a slot from an include', '{{ crate 1 }}a{{ include "lid" { v: "b" } }}{{ /crate }}', '1(a|b)'],
      [
        'takes children from an imported function',
        '{{ import { jars } from "jars" }}{{ shelf }}{{ wait }}{{ jars([1, 2]) }}{{ /shelf }}',
        '<jar><shelf>[1:!][2:!]',
      ],
    ],
    setup,
  );

  it('shows no template the key that joins it to a parallel render', async () => {
    const env = environment({ templates: { keys: '{{ Object.keys(it) }}' } });
    for (const source of ['{{ for k, v of it }}{{ k }}{{ /for }}', '{{ include "keys" }}']) {
      const page = env.compile(source);
      expect(await renderParallel(async (given) => (await page(given)).content, { a: 1 })).to.equal('a');
    }
  });
});

describe("a render's data on Vento", () => {
  it('shares a variable as the caller gave it', async () => {
    const env = plainEnvironment({ templates: { part: '{{ user }}' } });
    install(env, [new Library().inclusionTag('part', () => ({}), { name: 'part' })], { shared: ['user'] });
    expect((await env.runString('{{ set user = "Eve" }}{{ part }}', { user: 'Ada' })).content).to.equal(
      'Ada',
    );
  });

  it('reads no variable that a body with a scope does not use', async () => {
    const source =
      '{{> let reads = 0; Object.defineProperty(it, "a", { enumerable: true, get: () => ++reads }) }}' +
      '{{ repeat 3 }}{{ i }}{{ stoprepeat }}:{{ reads }}';
    expect(await render(source)).to.equal('012:0');
  });

  examples([
    [
      'lists the data with its scope',
      '{{ given b=2 a=3 }}{{ JSON.stringify({ ...it }) }}{{ "c" in it }}{{ /given }}',
      '{"a":3,"c":4,"b":2}true',
      { a: 1, c: 4 },
    ],
  ]);
});

describe("a tag's template on Vento", () => {
  const missing = Object.assign(new Error('No such file'), { code: 'ENOENT' });
  const load = async (name: string) => {
    if (name === 'broken') return { source: '{{ if a }}' };
    if (name === 'outer') return { source: '{{ include "absent" }}' };
    throw name === 'locked' ? Object.assign(new Error('Locked'), { code: 'EACCES' }) : missing;
  };
  const setup = { includes: { load, resolve: (_, name) => name } };

  it("is missing, with the loader's error as the cause", async () => {
    const error = await errorOf('{{ embedded "absent" }}', {}, setup);
    expect(error).to.be.instanceOf(TemplateDoesNotExist).and.include({ cause: missing });
  });

  for (const name of ['broken', 'outer', 'locked']) {
    it(`does not count as missing if it is '${name}'`, async () => {
      const error = await thrownBy(render(`{{ embedded "${name}" }}`, {}, setup));
      expect([error, error.cause].some((link) => link instanceof TemplateDoesNotExist)).to.equal(false);
    });
  }
});
