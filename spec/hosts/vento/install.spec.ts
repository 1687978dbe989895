import { expect } from 'chai';
import { EasyTag, Library, TagDefinitionError } from 'easytag';
import { install } from 'easytag/vento';
import { environment, examples, plainEnvironment, thrownBy } from './environment.js';

const tagNamed = (name: string) => new Library().simpleTag(() => `<${name}>`, { name });

async function precompiled(template, env) {
  const module = `export default (__env) => ${template}`;
  const { default: link } = await import(`data:text/javascript,${encodeURIComponent(module)}`);
  return link(env);
}

describe('install on Vento', () => {
  it('adds to earlier tags, each with its own options', async () => {
    const env = environment();
    install(env, [tagNamed('extra')], { autoescape: false });
    expect((await env.runString('{{ extra }}{{ same "<" }}')).content).to.equal('<extra>&lt;');
  });

  it('leaves other environments alone', async () => {
    environment();
    expect((await plainEnvironment().runString('{{ show }}', { show: 1 })).content).to.equal('1');
  });

  it('compiles a template without our tags to code that runs with no install too', async () => {
    const source = '{{ for x of xs }}{{ set more = x }}{{ more }}{{ break }}{{ /for }}';
    for (const autoescape of [false, true]) {
      const template = new Function('__env', `return ${environment({ autoescape }).compile(source)}`)(
        plainEnvironment({ autoescape }),
      );
      expect((await template({ xs: ['<'] })).content).to.equal(autoescape ? '&lt;' : '<');
    }
  });

  for (const source of [
    '{{ if a }}b',
    '{{ a',
    '{{ a b }}',
    '{{ /if }}',
    '{{# a #}}{{ a.b }}',
    '{{ include "a" }}',
  ]) {
    it(`leaves Vento's error for ${source}`, async () => {
      const ours = await thrownBy(environment().runString(source));
      const plain = await thrownBy(plainEnvironment().runString(source));
      expect({ ...ours, message: ours.message, cause: 0 }).to.eql({
        ...plain,
        message: plain.message,
        cause: 0,
      });
    });
  }

  examples([
    [
      'leaves expressions that start with a name',
      '{{ show.a }}{{ (show).a }}{{ same(2) }}{{ shows }}',
      '1123',
      { show: { a: 1 }, same: (x) => x, shows: 3 },
    ],
  ]);

  it("works inside and around another plugin's block", async () => {
    const env = environment();
    env.tags.push((env, [, code], output, tokens) =>
      code === 'sho 2'
        ? `for (const _ of [1, 2]) { ${env.compileTokens(tokens, output, '/sho').join('\n')} }`
        : undefined,
    );
    const { content } = await env.runString('{{ wrap }}{{ sho 2 }}{{ show 1 }}{{ /sho }}{{ /wrap }}');
    expect(content).to.equal('[1/-1/-]');
  });

  it('runs a precompiled template, which is strict JavaScript', async () => {
    const template = environment().compile(
      '{{ for x of 2 }}{{ given a="public" }}{{ show a, x }}{{ /given }}{{ /for }}',
    );
    expect((await (await precompiled(template, environment()))({})).content).to.equal('public/1public/2');
  });

  it('runs a precompiled template with no tags where nothing is installed', async () => {
    const source =
      '{{ async function f }}{{ include "a" }}{{ /function }}{{ await f() }}{{ Object.keys(it) }}';
    const env = plainEnvironment({ templates: { a: 'a' } });
    const template = await precompiled(environment().compile(source), env);
    expect((await template({ b: 1 })).content).to.equal('ab');
  });

  it("precompiles a body's source once, however deep it stands", () => {
    const source = `${'{{ wrap }}'.repeat(10)}${'text '.repeat(2400)}${'{{ /wrap }}'.repeat(10)}`;
    expect(String(environment().compile(source)).length).to.be.below(2 * 12_000 + 10 * 1200);
  });

  it('gives nested, raw and dedented bodies their source after precompiling', async () => {
    const source =
      '{{ written }}a{{ written }}b{{ /written }}{{ /written }}{{ wrap }}{{ code }}{{ c{{ /code }}{{ margin }}\n  d\n   e{{ /margin }}{{ /wrap }}';
    class Margin extends EasyTag {
      static tagName = 'margin';
      static endTag = { dedent: true };
      margin(context, nodelist) {
        return nodelist.source;
      }
    }
    const template = await precompiled(
      environment({ tags: [Margin] }).compile(source),
      environment({ tags: [Margin] }),
    );
    expect((await template({})).content).to.equal('a{{ written }}b{{ /written }}[({{ c)\nd\n e]');
  });

  it('says so if Vento writes other code for an include in a body', () => {
    const env = environment();
    env.tags.splice(1, 0, (_, [, code]) => (code.startsWith('include ') ? '' : undefined));
    expect(() => env.compile('{{ wrap }}{{ include "a" }}{{ /wrap }}')).to.throw(
      "doesn't write '__env.run('",
    );
  });

  it('says so if Vento writes other code for a filter', () => {
    const env = plainEnvironment();
    const compileFilters = env.compileFilters.bind(env);
    env.compileFilters = (...args) => compileFilters(...args).replace('.call({data:', '.call({ data:');
    install(env, [new Library().filter('loud', String)]);
    expect(() => env.compile('{{ 1 |> loud }}')).to.throw("This release of Vento doesn't write");
  });

  for (const name of ['if', 'layout', 'await']) {
    it(`refuses a tag named ${name}`, () => {
      expect(() => install(plainEnvironment(), [tagNamed(name)])).to.throw(TagDefinitionError, `'${name}'`);
    });
  }

  it('refuses what is no environment', () => {
    for (const engine of [undefined, {}, plainEnvironment]) {
      expect(() => install(engine as never, [])).to.throw(TagDefinitionError, 'Vento 2');
    }
  });
});
