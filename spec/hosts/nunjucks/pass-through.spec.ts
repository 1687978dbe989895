import { expect } from 'chai';
import { failure } from '../../support/render.js';
import { nunjucks, onBothVersions, plainEnvironment, render, renderAsync, renderOn } from './engine.js';

// `@` marks the places where an async tag that prints nothing is put.
const TEMPLATES = {
  base: '<@{% block a %}A@{% endblock %}|{% if on %}{% block b %}B@{{ v }}{% endblock %}{% endif %}>',
  middle: '{% extends "base" %}{% block a %}m@{{ super() }}{% endblock %}',
  row: '(@{{ x }}{{ loop.index }})',
  setter: '{% set v = "inner" %}@{{ v }}',
  macros: '{% set n = 3 %}@{% macro m(a, b=2) %}@{{ a }}{{ b }}{{ caller() if caller }}{% endmacro %}',
  seeing: '{% macro see() %}@{{ v }}{% endmacro %}',
};
const DATA = {
  v: '<v>',
  on: true,
  xs: [1, 2, 3],
  pairs: [
    ['a', 1],
    ['b', 2],
  ],
  o: { p: 1, q: 2 },
  holes: [undefined, null],
};

const CASES = {
  text: 'a "b" \\ \u2028 await x @\n{# note #}{{ v }}{{ v | safe }}{{ "await it" }}',
  conditions: '{% if not on %}a{% elif v %}@b{% else %}c{% endif %}@{{ 1 if on else 2 }}',
  'a loop': '{% for x in xs %}@{{ loop.index }}{{ x }}{{ "," if not loop.last }}{% endfor %}{{ x }}',
  'the fields of loop': '{% for x in xs %}@{{ loop | dump }}{% endfor %}',
  'an empty loop': '{% for x in [] %}a{% else %}@none{% endfor %}',
  'nested loops':
    '{% for x in xs %}{% for y in xs %}@{{ x * y }}{{ loop.index }}{% endfor %}{{ loop.index }}{% endfor %}',
  'loops with two names':
    '{% for k, n in pairs %}@{{ k }}{{ n }}{% endfor %}{% for k, n in o %}@{{ k }}{{ n }}{% endfor %}',
  'a loop over a string': '{% for c in "ab" %}@{{ c }}{% endfor %}',
  'an undefined loop variable': '{% for v in holes %}@[{{ v }}]{% endfor %}',
  asyncEach: '{% asyncEach x in xs %}@{{ x }}{{ loop.index }}{% endeach %}',
  asyncAll: '{% asyncAll k, n in o %}@{{ k }}{{ n }}{% endall %}',
  assignments:
    '{% set a, b = 1 %}@{% for x in xs %}{% set a = a + x %}@{% set x = 0 %}{{ x }}{% endfor %}{{ a }}{{ b }}',
  'a set block':
    '{% set s %}a@{{ v }}{% for x in xs %}@{{ x }}{% endfor %}{% endset %}{{ s }}{{ s | length }}',
  'a filter block': '{% filter upper %}a@b{% filter replace("c", "d") %}c@{% endfilter %}{% endfilter %}',
  switch:
    '{% for x in xs %}{% switch x %}{% case 1 %}@a{% case 2 %}b@{% default %}@c{% endswitch %}{% endfor %}',
  raw: '{% raw %}{{ v }}{% pass %}{% endraw %}@{% verbatim %}{% endslow %}{% endverbatim %}',
  'whitespace control': 'a  {%- if on -%}  b@b  {%- endif %}  {{- v -}}  c',
  'a macro':
    '{% macro m(a, b=v) %}@{{ a }}{{ b }}{% endmacro %}{% for x in xs %}{{ m(x) | upper }}{{ loop.index }}{% endfor %}',
  'a macro as a default': '{% macro a() %}@a{% endmacro %}{% macro b(x=a()) %}{{ x }}{% endmacro %}{{ b() }}',
  'a recursive macro': '{% macro down(n) %}@{{ n }}{{ down(n - 1) if n }}{{ n }}{% endmacro %}{{ down(3) }}',
  'a set block in a macro':
    '{% macro m(k=1) %}{% set s %}@{{ k }}@{{ k }}{% endset %}{{ s }}{{ k }}{% endmacro %}{{ m() }}',
  call: '{% macro m(a) %}<@{{ caller(a) }}>{% endmacro %}{% for x in xs %}{% call(y) m(x) %}@{{ x }}{{ y }}{{ a }}{% endcall %}{% endfor %}',
  'nested calls':
    '{% import "macros" as lib %}{% call lib.m(1) %}{% set v = 2 %}{% call lib.m(v) %}{{ v }}{% endcall %}{% endcall %}',
  import: '{% import "macros" as lib %}@{{ lib.m(1) }}{{ lib.n }}{% call lib.m(1, b=v) %}@c{% endcall %}',
  from: '{% from "macros" import m as other, n %}{% for x in xs %}{{ other(x) }}@{% endfor %}{{ n }}',
  'an import with context':
    '{% import "seeing" as a with context %}{% import "seeing" as b %}{{ a.see() }}|{{ b.see() }}',
  includes:
    '{% for x in xs %}{% if x > 1 %}{% include "row" %}@{% endif %}{% endfor %}{% include "none" ignore missing %}',
  'an assignment in an include': '{% include "setter" %}@{{ v }}',
  blocks: '{% block a %}a@{% for x in xs %}{% block b %}@{{ x }}{% endblock %}{% endfor %}{% endblock %}',
  inheritance: '{% extends "middle" %}{% set v = "set" %}@lost{% block a %}@c{{ super() }}{% endblock %}',
  'super in a loop':
    '{% extends "base" %}{% block b %}{% for x in xs %}@{{ super() }}{% endfor %}{% endblock %}',
  'async filters': '{% for x in xs | tardy %}{% if x | tardy > 1 %}@{{ x | tardy }}{% endif %}{% endfor %}',
  'another extension': '{% loudly %}a@{{ on | tardy }}{% endloudly %}{% loud %}b{% endloud %}',
};

const ERRORS = {
  'an unknown tag': 'a\n{% nonsense %}',
  'the tag that the adapter gives Nunjucks': '{% @easytag %}',
  'a stray else': '{% else %}',
  'an unclosed block': '{% if on %}',
  'a bad expression': '{{ 1 + }}',
  'an unknown filter': '{{ v | nonsense }}',
  'an undefined function': '\n\n  {{ nonsense() }}',
  'an undefined function in a macro': '{% macro m() %}\n{{ nonsense() }}{% endmacro %}{{ m() }}',
  'a missing include': '\n{{ range(1) }}{% include "none" %}',
  'a missing parent': '{% extends "none" %}',
  'a missing import': '{% from "macros" import nonsense %}',
  'a failing include': '{% include "failing" %}',
  'a broken include': '{% include "broken" %}',
  'a broken parent': '{% extends "broken" %}',
};

function withMarks(mark: string): Record<string, string> {
  return Object.fromEntries(
    Object.entries(TEMPLATES).map(([name, text]) => [name, text.replaceAll('@', mark)]),
  );
}

onBothVersions("the engine's own templates", (engine) => {
  const unmarked = { engine, templates: withMarks('') };

  for (const [name, marked] of Object.entries(CASES)) {
    it(`prints ${name} as before, in a tag's body too, and with tags that wait`, async () => {
      const template = marked.replaceAll('@', '');
      const expected = await renderOn(plainEnvironment(unmarked), template, DATA);
      expect(expected).to.not.equal('');
      for (const wrapped of [
        template,
        `{% pass %}${template}{% endpass %}`,
        `{% slow %}${template}{% endslow %}`,
      ]) {
        expect(await renderAsync(wrapped, DATA, unmarked), wrapped).to.equal(expected);
      }
      if (engine === nunjucks && !template.includes('tardy')) {
        expect(render(`{% pass %}${template}{% endpass %}`, DATA, unmarked)).to.equal(expected);
      }
      const waiting = marked.replaceAll('@', '{% wait %}');
      for (const asyncLoader of [false, true]) {
        const setup = { engine, templates: withMarks('{% wait %}'), asyncLoader };
        expect(await renderAsync(waiting, DATA, setup)).to.equal(expected);
        expect(await renderAsync(`{% pass %}${waiting}{% endpass %}`, DATA, setup)).to.equal(expected);
      }
    });
  }

  for (const [name, template] of Object.entries(ERRORS)) {
    it(`words the error for ${name} as before`, async () => {
      const setup = {
        engine,
        templates: { ...unmarked.templates, failing: '\n{{ f() }}', broken: '\n{% if %}' },
      };
      const before = await failure(() => renderOn(plainEnvironment(setup), template, DATA));
      const after = await failure(() => renderAsync(template, DATA, setup));
      expect([after.name, after.message]).to.deep.equal([before.name, before.message]);
    });
  }
});
