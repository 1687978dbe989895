import { expect } from 'chai';
import { Engine } from 'easytag/engine';
import { refuses, renderError, renders } from './cases.js';

describe('engine: small tags', () => {
  const v = '<';
  renders([
    [
      'autoescape switches both ways',
      '{% autoescape off %}{{ v }}{% autoescape on %}{{ v }}{% endautoescape %}{% endautoescape %}{{ v }}',
      { v },
      '<&lt;&lt;',
    ],
    ['autoescape is no scope', '{% autoescape off %}{% firstof 1 as n %}{% endautoescape %}{{ n }}', {}, '1'],
    [
      'comment drops what would not compile',
      'a{% comment “why” %}{% nope %}{{ a b }}{% endcomment %}b',
      {},
      'ab',
    ],
    [
      'filter changes its rendered body',
      '{% filter lower|cut:" " %}<B> {{ v }}{% endfilter %}',
      { v },
      '<b>&lt;',
    ],
    [
      'firstof prints the first true value',
      '{% firstof a b v f %}',
      { a: 0, v, f: () => expect.fail() },
      '&lt;',
    ],
    ['firstof trusts a literal', '{% firstof a "<" %}', {}, '<'],
    ['firstof escapes once with as', '{% firstof v as w %}{{ w }}', { v }, '&lt;'],
    [
      'spaceless drops the space between tags',
      '{% spaceless %} <p>\n <i> {{ v }} </i> </p> {% endspaceless %}',
      { v },
      '<p><i> &lt; </i></p>',
    ],
    [
      'templatetag prints delimiters',
      '{% templatetag openblock %}{% templatetag closevariable %}',
      {},
      '{%}}',
    ],
    [
      'verbatim prints its text',
      '{% verbatim %}{{ a }}{% if %}{# #}{% endverbatim %}',
      {},
      '{{ a }}{% if %}{# #}',
    ],
    [
      'verbatim can be named',
      '{% verbatim x %}{% endverbatim %}{% endverbatim x %}',
      {},
      '{% endverbatim %}',
    ],
    ['verbatim ends after a stray delimiter', '{% verbatim %}{{ {% a{% endverbatim %}', {}, '{{ {% a'],
    [
      'verbatim takes a name of any length',
      '{% verbatim # %}a{% endverbatim # %}'.replaceAll('#', 'x'.repeat(100_000)),
      {},
      'a',
    ],
    [
      'widthratio rounds a half to even',
      '{% widthratio a 4 10 %} {% widthratio 3 4 "10" %}',
      { a: 1 },
      '2 8',
    ],
    ['widthratio copes with zero and text', '{% widthratio 1 0 10 %}[{% widthratio v 1 10 %}]', { v }, '0[]'],
    ['widthratio assigns', '{% widthratio 1 2 10 as w %}[{{ w }}]', {}, '[5]'],
    ['with evaluates outside', '{% with a=b b=a %}{{ a }}{{ b }}{% endwith %}{{ a }}', { a: 1, b: 2 }, '211'],
    ['with has its older form', '{% with a as x and "<" as y %}{{ x }}{{ y }}{% endwith %}', { a: 1 }, '1<'],
  ]);

  refuses([
    ['{% autoescape no %}{% endautoescape %}', 'bad-argument-syntax', "'on' or 'off'"],
    ['{% comment %}', 'unclosed-block', 'endcomment'],
    ['{% filter safe %}{% endfilter %}', 'bad-argument-syntax', 'autoescape'],
    ['{% firstof %}', 'missing-argument', 'needs a value'],
    ['{% now Y %}', 'bad-argument-syntax', 'in quotes'],
    ['{% templatetag openblok %}', 'bad-argument', "Did you mean 'openblock'?"],
    ['{% verbatim x %}{% endverbatim %}', 'unclosed-block', 'endverbatim x'],
    ['{% widthratio 1 2 %}', 'missing-argument', 'width'],
    ['{% with a = 1 %}{% endwith %}', 'bad-argument-syntax', 'no spaces'],
  ]);

  it('widthratio fails for a width that is no number', async () => {
    expect(await renderError('{% widthratio 1 2 w %}', { w: 'x' })).to.include({ code: 'bad-argument' });
  });

  it("now writes the time in the engine's zone", () => {
    const engine = new Engine({ timeZone: 'Asia/Kolkata' });
    expect(engine.renderString(`{% now "O '\\Y'" %} {% now "O" as z %}[{{ z }}]`)).to.equal(
      "+0530 'Y' [+0530]",
    );
    expect(Number(engine.renderString('{% now "U" %}'))).to.be.closeTo(Date.now() / 1000, 3600);
  });
});
