import { expect } from 'chai';
import Twig from 'twig';
import { compile, render } from './engine.js';

const data = { title: '<T>', n: 0, xs: ['a', 'b'], o: { k: 1, j: 2 }, rows: [{ id: 1 }, { id: 2 }] };
const templates = {
  item: '({{ title }}{{ label }})',
  layout: '<{% block head %}H{% endblock %}|{% block main %}M{{ title }}{% endblock %}>',
  middle: '{% extends "layout" %}{% block main %}m{{ parent() }}{% endblock %}',
  macros: '{% macro tag(name, text = "-") %}<{{ name }}>{{ text }}{% endmacro %}',
  blocks: '{% block shared %}S{% endblock %}',
};

const TEMPLATES = [
  '{{ title }} {{ title|raw }} {{ title|e }} {{ n }} {{ o.k + 1 }} {{ xs[1] }} {{ xs|join("&") }} {{ no }}',
  '{% if n %}a{% elseif title %}b{% else %}c{% endif %}',
  '{% for x in xs %}{{ loop.index }}{{ x }}{% for r in rows if r.id > 1 %}{{ loop.parent.x }}{% endfor %}{% endfor %}',
  '{% for k, v in o %}{{ k }}{{ v }}{% endfor %}{% for x in [] %}{% else %}none{% endfor %}',
  '{% set a = 1 %}{% for x in xs %}{% set a = a + 1 %}{% set b = 1 %}{% endfor %}{{ a }}{{ b }}',
  '{% set c %}<p>{{ title }}{% endset %}{{ c }}{% do 1 + 1 %}',
  '{% apply upper %}a{{ title }}{% endapply %}{% filter lower %}B{% endfilter %}',
  '{% spaceless %}<a> <b>{{ n }}</b> </a>{% endspaceless %}',
  '{% with {label: 1} %}{{ label }}{{ n }}{% endwith %}{% with {label: 2} only %}{{ label }}{{ n }}{% endwith %}',
  '{% include "item" %}{% include "item" with {label: "!"} only %}{% include ["no", "item"] %}{% include "no" ignore missing %}',
  '{% extends "layout" %}{% block head %}h{{ parent() }}{% endblock %}',
  '{% extends "middle" %}{% set label = 1 %}{% block main %}{{ label }}{{ parent() }}{{ block("head") }}{% endblock %}',
  '{% block a %}A{{ n }}{% endblock %}{{ block("a") }}{% block b title %}',
  '{% use "blocks" %}{{ block("shared") }}',
  '{% embed "layout" with {label: 1} %}{% block main %}{{ label }}{% endblock %}{% endembed %}',
  '{% import "macros" as m %}{% from "macros" import tag as t %}{{ m.tag("a") }}{{ t("b", title) }}',
  '{% macro own(x) %}{{ x }}{% endmacro %}{% import _self as s %}{{ s.own(1) }}{% set a = 2 %}{{ a }}',
  'a {{- n -}} b {%- if title -%} c {%- endif %}\n{% for x in xs %}\n  {{ x }}\n{% endfor %}\nz',
  'a{# {% wrap %} #}{% verbatim %}{{ b }}{% endverbatim %}{{ "%}" }}',
];

/** Puts `text` after every tag of Twig's that no line break follows. */
const afterEachTag = (source, text) => source.replace(/\{% (?!verbatim|wrap).*? %\}(?!\n)/g, `$&${text}`);

describe('Twig: a pass-through tag', () => {
  for (const source of TEMPLATES) {
    it(`changes nothing in ${JSON.stringify(source)}`, async () => {
      for (const autoescape of [false, true]) {
        const options = { templates, autoescape };
        const output = String(
          compile(source, { ...options, twig: Twig.factory(), rethrow: true }).render({ ...data }),
        );
        const eachValue = source.replace(
          /(?<!verbatim %\})\{\{ .*? \}\}(?!\n)/g,
          '{% pass %}$&{% endpass %}',
        );
        for (const wrapped of [source, `{% pass %}{% more %}${source}{% endpass %}`, eachValue]) {
          expect(await render(wrapped, data, options), wrapped).to.equal(output);
          const waiting = afterEachTag(wrapped, '{% soon "" %}');
          expect(String(await compile(waiting, options).renderAsync({ ...data })), waiting).to.equal(output);
        }
      }
    });
  }
});
