import { expect } from 'chai';
import fc from 'fast-check';
import Twig from 'twig';
import { runs } from '../../support/property-runs.js';
import { compile, engineWith } from './engine.js';

const join = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((texts) => String.raw({ raw: strings }, ...texts));
const name = fc.constantFrom('a', 'b', 'k');
const value = fc.oneof(name, fc.constantFrom('1', '"<"', 'a ~ b'));

// `«` and `»` stand where a tag or an `if` is put around a part.
const { body: template } = fc.letrec<{ body: string; part: string }>((tie) => ({
  body: fc.array(tie('part'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('')),
  part: fc.oneof(
    { maxDepth: 4 },
    join`[{{ ${value} }}]`,
    fc.constantFrom('{% include "part" %}', '{{ lib.m(a) }}', '\n '),
    join`{% set ${name} = ${value} %}{{ a }}{{ b }}`,
    join`«${tie('body')}»{{ a }}{{ b }}{{ k }}`,
    join`{% if ${value} %}${tie('body')}{% else %}-{% endif %}`,
    join`{% for ${name} in [1, 2] %}${tie('body')}{% endfor %}`,
    join`{% set ${name} %}${tie('body')}{% endset %}`,
    join`{% with {k: 5} %}${tie('body')}{% endwith %}`,
  ),
}));
const options = fc.record({ autoescape: fc.boolean(), strict_variables: fc.boolean() });

// The macro is imported, since after a call of a template's own macro Twig by itself loses assignments.
const templates = { lib: '{% macro m(a) %}({{ a }}){% endmacro %}', part: '{{ a }}{% set b = 8 %}' };

describe('Twig: generated templates', () => {
  it('print the same with a tag around any part as with an if', async () => {
    const check = async (body: string, chosen: object) => {
      const renderWith = async (twig, open: string, close: string) => {
        const source = `{% import "lib" as lib %}${body}`;
        const filled = source.replaceAll('«', open).replaceAll('»', close);
        const page = compile(filled, { twig, templates, rethrow: true, ...chosen });
        return String(await page.renderAsync({ a: 'A', b: 'B', k: 'K' }));
      };
      const expected = await renderWith(Twig.factory(), '{% if true %}', '{% endif %}');
      expect(await renderWith(engineWith(), '{% pass %}', '{% endpass %}')).to.equal(expected);
      expect(await renderWith(engineWith(), '{% slow %}', '{% endslow %}')).to.equal(expected);
    };
    await fc.assert(fc.asyncProperty(template, options, check), runs(30));
  });
});
