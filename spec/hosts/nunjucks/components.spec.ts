// Components and captured text among Nunjucks' own layouts, macros and filters.
import { promisify } from 'node:util';
import { expect } from 'chai';
import { Library } from 'easytag';
import { install } from 'easytag/nunjucks';
import express from 'express';
import { COMPONENTS } from '../../../lib/testing/cases/component-tags.js';
import { failure } from '../../support/render.js';
import { environment, nunjucks, nunjucks4, renderOn } from './engine.js';

const templates = {
  layout:
    '{% hoist %}<head></head>{% block top %}{% endblock %}|{% block main %}{% endblock %}{% endhoist %}',
  section:
    '{% extends "layout" %}{% block main %}{% shelf %}{% block goods %}{% endblock %}{% endshelf %}{% endblock %}',
  macros:
    '{% macro jar(label) %}{% jar label %}{{ caller() if caller }}{% endjar %}{% endmacro %}' +
    '{% macro shelf() %}{% shelf %}{{ caller() }}{% endshelf %}{% endmacro %}',
  sign: '{% into "sign" %}{{ v }}{% endinto %}',
  hamper: '{% for jar in jars %}{{ jar.body | first }}{{ "y" if "a" in jar.body }}{% endfor %}',
  card: 'CARD',
};

const CASES = {
  'hoists the assets of blocks into the layout': [
    '{% extends "section" %}{% block goods %}{% jar 1 %}a{% endjar %}{% endblock %}',
    '<head><jar><shelf></head>|[1:a]',
  ],
  'takes children from macros, and a slot from an include': [
    '{% import "macros" as m %}{% hoist %}</head>{% call m.shelf() %}{% for n in [1, 2] %}{% call m.jar(n) %}{{ v }}{% endcall %}{% endfor %}{% include "sign" %}{% endcall %}{% endhoist %}',
    '<jar><shelf></head>&lt;[1:&lt;][2:&lt;]',
  ],
  "gives a template its children's bodies as text": [
    '{% hoist %}{% hamper %}{% jar 1 %}ab{% endjar %}{% jar 2 %}c{% endjar %}{% endhamper %}{% endhoist %}</head>',
    'ayc<jar></head>',
  ],
};

const USES = [
  '{% if p %}full{% else %}empty{% endif %}',
  '{{ p | length }} {{ p | first }} {{ p[1] }} {{ p | upper }} {{ p | reverse }} {{ p | list | join("-") }}',
  '{{ p | default("none", true) }} {{ p | replace("a", "b") }} {{ p | dump }} {{ p | truncate(2) }} {{ p | wordcount }}',
  '{% for c in p %}{{ c }},{% endfor %}',
  '{{ p == "card" }} {{ "ar" in p }} {{ p ~ 1 }} {{ p.toUpperCase() }} {{ {card: 1}[p] }}',
  '{% if p %}{% include p %}{% endif %}',
];

const MODES = {
  'Nunjucks 3, sync': [nunjucks, (env, source, data) => env.renderString(source, data)],
  'Nunjucks 3, with a callback': [nunjucks, renderOn],
  'Nunjucks 4': [nunjucks4, renderOn],
};

for (const [title, [engine, renderWith]] of Object.entries(MODES)) {
  const render = (source: string) => {
    const env = environment({ engine, templates });
    install(env, COMPONENTS);
    return renderWith(env, source, { v: '<' });
  };

  describe(`${title}: components and captured text`, () => {
    for (const [behaviour, [source, output]] of Object.entries(CASES)) {
      it(behaviour, async () => expect(await render(source!)).to.equal(output));
    }

    for (const use of USES) {
      it(`takes what as stored like the text of a set block, in ${use}`, async () => {
        for (const text of ['card', '']) {
          const own = await render(`{% set p %}${text}{% endset %}${use}`);
          expect(await render(`{% pass as p %}${text}{% endpass %}${use}`)).to.equal(own);
        }
      });
    }
  });
}

describe('Nunjucks 3: Express', () => {
  it("sees the status of a tag's error, through an include and a macro", async () => {
    const product = () => {
      throw Object.assign(new Error('No such product'), { status: 404, headers: { a: 'b' } });
    };
    const env = environment({
      templates: {
        'page.njk': '{% from "lib" import m %}{{ m() }}',
        lib: '{% macro m() %}{% include "part" %}{% endmacro %}',
        part: '{% product %}',
      },
    });
    install(env, [new Library().simpleTag(product)]);
    const app = express();
    env.express(app);
    const error = await failure(() => promisify(app.render.bind(app))('page.njk', {}));
    expect(error).to.deep.include({ status: 404, headers: { a: 'b' } });
    expect((await failure(() => env.render('page.njk'))).status).to.equal(404);
  });
});
