import { expect } from 'chai';
import { Library, TagDefinitionError } from 'easytag';
import { install } from 'easytag/vento';
import { environment, examples, plainEnvironment, thrownBy } from './environment.js';

const tagNamed = (name: string) => new Library().simpleTag(() => `<${name}>`, { name });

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

  it('compiles a template without our tags to the same code', () => {
    const source = '{{ for x of xs }}{{ set more = x }}{{ more }}{{ break }}{{ /for }}';
    expect(environment().compile(source).code).to.equal(plainEnvironment().compile(source).code);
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
    const module = `export default (__env) => ${template}`;
    const { default: link } = await import(`data:text/javascript,${encodeURIComponent(module)}`);
    expect((await link(environment())({})).content).to.equal('public/1public/2');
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
