import { expect } from 'chai';
import { nunjucks, onBothVersions, render, renderAsync } from './engine.js';

const templates = {
  base: '{% group "inside" %}<{% block a %}base{% endblock %}>{% endgroup %}',
  plain: '{% block a %}base{% endblock %}',
  reader: '{{ x }}',
  asker: '{% whose %}{% tally %}',
  macros: '{% macro ask() %}{% whose %}{% tally %}{% endmacro %}',
  catcher:
    '{% macro outer(k=1) %}{{ caller() }}{{ k }}{% endmacro %}{% macro inner(k=2) %}{{ nonsense() }}{% endmacro %}',
  exporter: '{% same "made" as thing %}{% pass %}{% macro m() %}m{% endmacro %}{% endpass %}',
};
const data = { xs: [1, 2], pairs: [['a', 1]], x: 'data' };

const CASES: [behaviour: string, template: string, output: string, options?: object][] = [
  [
    'shows context.get both names of a loop',
    '{% for k, n in pairs %}{% peek "k" %}{% peek "n" %}{% endfor %}',
    'a1',
  ],
  [
    'shows context.get the arguments of a macro',
    '{% macro m(a, b=2) %}{% peek "a" %}{% peek "b" %}{% endmacro %}{{ m(1) }}',
    '12',
  ],
  [
    'shows context.get the arguments of a caller',
    '{% macro m() %}{{ caller(5) }}{% endmacro %}{% call(n) m() %}{% peek "n" %}{% endcall %}',
    '5',
  ],
  [
    'shows context.get a loop variable through a body',
    '{% for x in xs %}{% pass %}{% peek "x" %}{% endpass %}{% endfor %}',
    '12',
  ],
  [
    'lets a scope hide a loop variable',
    '{% for x in xs %}{% given x=0 %}{{ x }}{% peek "x" %}{% include "reader" %}{% endgiven %}{{ x }}{% endfor %}',
    '00010002',
  ],
  [
    'lets a scope hide a macro and its argument',
    '{% macro m(a) %}{% given a=2 %}{{ a }}{% endgiven %}{{ a }}{% endmacro %}{% given m=0 %}{{ m }}{% endgiven %}{{ m(1) }}',
    '021',
  ],
  [
    'lets a loop hide a scope',
    '{% given x=0 %}{% for x in xs %}{{ x }}{% endfor %}{{ x }}{% endgiven %}',
    '120',
  ],
  [
    'lets an undefined value in a scope hide data',
    '{% given x=missing %}{{ x is defined }} {% peek "x" %}{% endgiven %}',
    'false nothing',
  ],
  [
    'keeps assignments inside a scope',
    '{% set n = 0 %}{% for x in xs %}{% given a=1 %}{% set x = 9 %}{% for y in xs %}{% set n = 9 %}{% endfor %}{{ x }}{% endgiven %}{{ x }}{{ n }}{% endfor %}',
    '910920',
  ],
  [
    'keeps a macro inside a scope',
    '{% given a=1 %}{% macro m() %}m{% endmacro %}{{ m() }}{% endgiven %}{{ m is defined }}',
    'mfalse',
  ],
  [
    'lets a body with no scope assign a loop variable',
    '{% for x in xs %}{% pass %}{% slow %}{% set x = x * 2 %}{% endslow %}{% endpass %}{{ x }}{% endfor %}',
    '24',
  ],
  [
    'lets a body with no scope redefine a macro',
    '{% macro m() %}1{% endmacro %}{% pass %}{% macro m() %}2{% endmacro %}{% endpass %}{{ m() }}',
    '2',
  ],
  [
    'assigns a loop variable with as and context.set',
    '{% for x in xs %}{% soon 7 as x %}{{ x }}{% poke "x" 8 %}{{ x }}{% endfor %}{{ x }}',
    '7878data',
  ],
  ['exports what as and a body define', '{% from "exporter" import thing, m %}{{ thing }}{{ m() }}', 'madem'],
  ['shows a parent template what as assigned', '{% extends "reader" %}{% soon "child" as x %}', 'child'],
  ['overrides a block in a body', '{% extends "base" %}{% block a %}{% whose %}{% endblock %}', '<inside>'],
  [
    'takes super() in a body and as an argument',
    '{% extends "plain" %}{% block a %}{% pass %}{{ super() }}{% endpass %}{% same super() %}{% endblock %}',
    'basebase',
  ],
  [
    'carries parent and renderContext into includes and macros',
    '{% import "macros" as lib %}{{ lib.ask() }}{% group "inside" %}{% wait %}{% include "asker" %}{{ lib.ask() }}{% endgroup %}{{ lib.ask() }}',
    'nobody1inside2inside3nobody4',
  ],
  [
    'carries parent into a caller',
    '{% macro m() %}{% group "inside" %}{{ caller() }}{% endgroup %}{% endmacro %}{% call m() %}{% whose %}{% endcall %}',
    'inside',
  ],
  [
    'carries parent through another extension',
    '{% group "inside" %}{% loudly %}{% whose %}{% endloudly %}{% endgroup %}',
    'INSIDE',
  ],
  [
    'gives else to the innermost block',
    '{% tabs %}{% tab 1 %}{% if false %}a{% else %}b{% endif %}{% else %}c{% endtabs %}',
    '1:b;else:c',
  ],
  [
    'has its variables back after a macro failed',
    '{% macro m(k=1) %}{% boom %}{% endmacro %}{% for y in xs %}{% patient %}{{ m() }}{% endpatient %}{{ loop.index }}{{ k }}{% endfor %}',
    'saved1saved2',
  ],
  [
    'has its variables back after a macro of a template with no tags failed',
    '{% import "catcher" as lib %}{% call lib.outer() %}{% patient %}{{ lib.inner() }}{% endpatient %}{% endcall %}',
    'saved1',
  ],
  ['ignores tags in comments', '{% pass %}a{# {% endpass %} #}b{% endpass %}', 'ab'],
  [
    'obeys whitespace control',
    'a {%- tabs -%} {%- tab 1 -%} b {%- endtabs -%} c {%- show 1-%} d',
    'a1:b;c1/-d',
  ],
  [
    'obeys whitespace control around a raw body',
    'a {%- code -%} {{ x }} {%- endcode -%} b{% code %} c {% endcode %} d',
    'a({{ x }})b( c ) d',
  ],
  [
    'obeys trimBlocks and lstripBlocks',
    '  {% pass %}\na\n  {% endpass %}\n  {% code %}\nb\n  {% endcode %}\nc',
    'a\n(b\n)c',
    { trimBlocks: true, lstripBlocks: true },
  ],
  [
    'dedents text in nested blocks',
    '{% flush %}\n  a\n  {% set s %}\n    b\n  {% endset %}\n  {{ s }}{% endflush %}',
    'a\n  b\n',
    { trimBlocks: true, lstripBlocks: false, autoescape: false },
  ],
  [
    'takes custom delimiters',
    '<% tabs %><% tab "%>" -%> <$ x $>{% x %}<% endtabs %><% code %><% if %><% endcode %>',
    '%&gt;:data{% x %};(<% if %>)',
    { tags: { blockStart: '<%', blockEnd: '%>', variableStart: '<$', variableEnd: '$>' } },
  ],
];

onBothVersions('bodies', (engine) => {
  for (const [behaviour, template, output, options] of CASES) {
    it(behaviour, async () => {
      expect(await renderAsync(template, data, { engine, templates, options })).to.equal(output);
      if (engine !== nunjucks || /slow|soon|wait|loudly/.test(template)) return;
      expect(
        render(template.replaceAll('patient', 'lenient'), data, { templates, options }),
        'the sync render',
      ).to.equal(output);
    });
  }

  it('takes a thousand sections', async () => {
    const template = `{% tabs %}${'{% tab x %}{% soon 1 %}'.repeat(1000)}{% endtabs %}`;
    expect(await renderAsync(template, data, { engine })).to.equal('data:1;'.repeat(1000));
  });
});
