import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { EasyTag, html } from 'easytag';
import { TAGS } from '../tags.js';
import { compile, engineWith } from './engine.js';

class Quote extends EasyTag {
  static tagName = 'quote';
  static endTag = { dedent: true };
  quote(context, nodelist) {
    return html`${nodelist.source}=${nodelist.render(context)}`;
  }
}

const NESTED =
  '{% quote %}  a{% quote %}b{% code %}{{ c }}{% endcode %}{% endquote %}{% endquote %}{% quote %}d{% endquote %}';
const LONG = `${'{% pass %}'.repeat(10)}${'x'.repeat(12_000)}${'{% endpass %}'.repeat(10)}`;

describe('Twig: stored templates', () => {
  it("stores a body's source once, however many tags are around it", () => {
    expect(JSON.stringify(compile(LONG).tokens).length).to.be.below(2 * 12_000 + 10_000);
  });

  it('keeps the source of nested, raw and dedented bodies, in a macro too', () => {
    const twig = engineWith([...TAGS, Quote]);
    const page = compile(`{% macro m() %}${NESTED}{% endmacro %}{% import _self as own %}{{ own.m() }}`, {
      twig,
    });
    const output = twig.twig({ data: JSON.parse(JSON.stringify(page.tokens)) }).render();
    expect(output).to.equal(page.render()).and.include('b{% code %}{{ c }}{% endcode %}=b({{ c }})d=d');
  });

  it('runs a template that was stored as JSON', () => {
    const { tokens } = compile('{% panel v|upper %}a{% footer %}{% sum 1, 2 as n %}{{ n }}{% endpanel %}');
    const stored = engineWith().twig({ data: JSON.parse(JSON.stringify(tokens)) });
    expect(stored.render({ v: 'x' })).to.equal('X:2(a)footer(3)=footer');
  });

  // Never make these fixtures again: they stand for the templates that people have stored.
  for (const release of ['0.1', '0.2']) {
    it(`runs a template that release ${release} stored`, async () => {
      const { tokens } = JSON.parse(readFileSync(new URL(`stored-${release}.json`, import.meta.url), 'utf8'));
      const output = await engineWith()
        .twig({ data: tokens })
        .renderAsync({ v: '<', o: { a: 1 } });
      expect(String(output)).to.equal('<i>&lt;</i>:2:wide(a)1(3)=tab 1020 a=1;b=3; ({{ raw }})');
    });
  }
});
