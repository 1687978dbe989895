import { expect } from 'chai';
import { Library, TemplateDoesNotExist } from 'easytag';
import { renderParallel } from 'easytag/component';
import { install } from 'easytag/edge';
import { COMPONENTS } from '../../../lib/testing/cases/component-tags.js';
import { edgeWith, errorOf, examples, lines, plainEdge, renderAsync, thrownBy } from './instance.js';

const MAIN = '{{{ await $slots.main() }}}';
const templates = {
  who: '@whose()',
  forward: '@include("who")',
  main: MAIN,
  both: '{{{ await Promise.all([$slots.a(), $slots.b()]) }}}',
  grouped: `@group(label)¶@wait()¶${MAIN}¶@end`,
  viaInclude: '@group(label)¶@include("main")¶@end',
  viaLet: '@group(label)¶@let(text = await $slots.main())¶{{{ text }}}¶@end',
  viaArgument: '@group(label)¶@same(await $slots.main())¶@end',
  passesOn: `@grouped({ label })¶${MAIN}¶@end`,
  twice:
    '@component("both")¶' +
    ['a', 'b'].map((n) => `@slot("${n}")¶@group("${n}")¶@wait()¶${MAIN}¶@end¶@end¶`).join('') +
    '@end',
};

describe('the tags around a call on Edge', () => {
  // Two renderings of each overlap.
  const USES = {
    'an include': '@group(n)¶@wait()¶@include("who")¶@end',
    'an include in an include with no tag': '@group(n)¶@wait()¶@include("forward")¶@end',
    'a component in a loop': '@group(n)¶@each(x in [1])¶@wait()¶@!who()¶@end¶@end',
    'a slot': '@group(n)¶@main()¶@wait()¶@whose()¶@end¶@end',
    "a slot of a tag's template": '@group(n)¶@wait()¶@embedded("forward")¶@end',
    'a slot that its component calls in a tag': '@grouped({ label: n })¶@whose()¶@end',
    'an include in such a slot': '@grouped({ label: n })¶@include("who")¶@end',
    'a slot that an include calls': '@viaInclude({ label: n })¶@whose()¶@end',
    'a slot that a let calls': '@viaLet({ label: n })¶@whose()¶@end',
    'a slot that an argument calls': '@viaArgument({ label: n })¶@whose()¶@end',
    'a slot that a component with no tag passes on': '@passesOn({ label: n })¶@whose()¶@end',
  };
  const run = async (source: string) => (await renderAsync(source, {}, { templates })).replaceAll('\n', '');

  for (const [name, use] of Object.entries(USES)) {
    it(`finds them from ${name}`, async () => {
      const slots = ['a', 'b'].map((n) => `@slot("${n}")¶@let(n = "${n}")¶${use}¶@end¶`);
      expect(await run(`@both()¶${slots.join('')}@end¶@whose()`)).to.equal('a,bnobody');
    });
  }

  it('tells apart two calls of one slot', async () => {
    expect(await run('@twice()¶@wait()¶@whose()¶@end')).to.equal('a,b');
  });
});

describe('components on Edge', () => {
  examples(
    [
      [
        "hoists the assets of a layout's slots",
        '@base()¶@shelf()¶@!jar(2)¶@end¶@slot("side")¶@shelf()¶@tin(1)¶@end¶@end¶@end',
        '<head><jar><shelf></head>[tin 1][2:]',
      ],
      ['fills a slot from an include', '@crate(1)¶a¶@include("lid")¶@end', '1(a|b)', { v: 'b' }],
      ['takes children from a component', '@shelf()¶@!jars({ xs: [1, 2] })¶@end', '<jar><shelf>[1:][2:]'],
      [
        "takes children from the slot of a component's own",
        '@rack()¶@tin(1)¶@tin(2)¶@end',
        '<shelf>[tin 1][tin 2]',
      ],
    ],
    {
      tags: COMPONENTS,
      templates: {
        base: `@hoist()¶<head></head>{{{ await $slots.side() }}}${MAIN}¶@end`,
        lid: '@into("lid")¶{{ v }}¶@end',
        jars: '@each(x in xs)¶@!jar(x)¶@end',
        rack: `@shelf()¶${MAIN}¶@end`,
      },
    },
  );

  it('shows no template the key that joins it to a parallel render', async () => {
    const edge = edgeWith();
    const source = '{{ Object.keys(state).filter((key) => !known.includes(key)) }}';
    const data = { a: 1, known: ['known', ...Object.keys(edge.globals)] };
    expect(await renderParallel((given) => edge.renderRaw(source, given), data)).to.equal('a');
  });
});

describe("a render's data on Edge", () => {
  it('shares a variable as the caller gave it', () => {
    const edge = plainEdge({ templates: { inner: '{{ user }}' } });
    install(edge, [new Library().inclusionTag('inner', () => ({}), { name: 'part' })], { shared: ['user'] });
    expect(edge.renderRawSync(lines('@assign(user = "Eve")¶@part()'), { user: 'Ada' })).to.equal('Ada');
  });

  it('reads no variable that a body with a scope does not use', () => {
    let reads = 0;
    const watch = (state) => Object.defineProperty(state, 'a', { enumerable: true, get: () => ++reads });
    const output = edgeWith().renderRawSync(lines('@eval(watch(state))¶@repeat(3)~¶{{ i }}¶@end'), { watch });
    expect([output, reads]).to.eql(['012', 0]);
  });

  examples(
    [['hands on the state with its scope', '@given(b = 2)¶@!component("ab", state)¶@end', '12', { a: 1 }]],
    { templates: { ab: '{{ a }}{{ b }}' } },
  );
});

describe("a tag's template on Edge", () => {
  const setup = { templates: { broken: '@if(a)', outer: '@include("absent")' } };

  it("is missing, with the loader's error as the cause", async () => {
    const error = await errorOf('@embedded("absent")', {}, setup);
    expect(error)
      .to.be.instanceOf(TemplateDoesNotExist)
      .and.nested.property('cause.message')
      .includes('absent.edge');
  });

  for (const name of ['broken', 'outer']) {
    it(`does not count as missing if it is '${name}'`, async () => {
      expect(await thrownBy(renderAsync(`@embedded("${name}")`, {}, setup))).not.to.be.instanceOf(
        TemplateDoesNotExist,
      );
    });
  }
});
