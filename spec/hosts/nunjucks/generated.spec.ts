import { expect } from 'chai';
import fc from 'fast-check';
import { runs } from '../../support/property-runs.js';
import { nunjucks, onBothVersions, plainEnvironment, render, renderAsync, renderOn } from './engine.js';

const name = fc.constantFrom('a', 'b', 'k');
const value = fc.oneof(name, fc.constantFrom('1', '"<"', 'loop.index', 'missing', 'a ~ b'));
const join = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((texts) => String.raw({ raw: strings }, ...texts));

// `«` and `»` stand where a tag is put around a part, and `@` where an async one is put.
const { body: template } = fc.letrec<{ body: string; part: string }>((tie) => ({
  body: fc.array(tie('part'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('')),
  part: fc.oneof(
    { maxDepth: 4 },
    join`[{{ ${value} }}]`,
    fc.constantFrom('@', '{% include "part" %}', '{{ m(a) }}', '{{ lib.m(b) }}'),
    join`{% set ${name} = ${value} %}{{ a }}{{ b }}{{ k }}`,
    join`«${tie('body')}»{{ a }}{{ b }}{{ k }}`,
    join`{% if ${value} %}${tie('body')}{% else %}-{% endif %}`,
    join`{% for ${name} in [1, missing] %}${tie('body')}{% endfor %}`,
    join`{% for a, k in ${fc.constantFrom('[[5, 6]]', '{p: 7}')} %}${tie('body')}{% endfor %}`,
    join`{% set ${name} %}${tie('body')}{% endset %}`,
    join`{% filter upper %}${tie('body')}{% endfilter %}`,
    join`{% call(b) lib.m(a) %}${tie('body')}{% endcall %}`,
  ),
}));

const MACRO = '{% macro m(a, k=3) %}(@{{ a }}{{ k }}{{ caller(4) if caller }}){% endmacro %}';
const PART = '@{{ a }}{{ k }}{% set b = 8 %}';

onBothVersions('generated templates', (engine) => {
  it('print the same with tags put anywhere as with no EasyTag', async () => {
    const check = async (source: string) => {
      const variant = (open: string, close: string, wait: string) => {
        const fill = (text) => text.replaceAll('«', open).replaceAll('»', close).replaceAll('@', wait);
        const setup = { engine, templates: { lib: fill(MACRO), part: fill(PART) } };
        return [fill(`{% import "lib" as lib %}${MACRO}${source}`), { a: 'A', b: 'B' }, setup] as const;
      };
      const [plain, data, setup] = variant('', '', '');
      const expected = await renderOn(plainEnvironment(setup), plain, data).catch(() => undefined);
      // Version 4 by itself can't compile some nestings of `set` blocks.
      fc.pre(expected !== undefined);
      expect(await renderAsync(plain, data, setup)).to.equal(expected);
      expect(await renderAsync(...variant('{% pass %}', '{% endpass %}', ''))).to.equal(expected);
      if (engine === nunjucks) {
        expect(render(...variant('{% pass %}', '{% endpass %}', ''))).to.equal(expected);
      }
      expect(await renderAsync(...variant('{% slow %}', '{% endslow %}', '{% wait %}'))).to.equal(expected);
    };
    await fc.assert(fc.asyncProperty(template, check), runs(25));
  });
});
