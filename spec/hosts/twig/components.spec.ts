// Components and captured text among Twig's own layouts, macros and filters.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { Library } from 'easytag';
import express from 'express';
import { COMPONENTS } from '../../../lib/testing/cases/component-tags.js';
import { failure } from '../../support/render.js';
import { TAGS } from '../tags.js';
import { engineWith, render } from './engine.js';

const templates = {
  layout:
    '{% hoist %}<head></head>{% block top %}{% endblock %}|{% block main %}{% endblock %}{% endhoist %}',
  shelf: '{% shelf %}{% block goods %}{% endblock %}{% endshelf %}',
  macros: '{% macro jar(label, text) %}{% jar label %}{{ text }}{% endjar %}{% endmacro %}',
  sign: '{% into "sign" %}s{% endinto %}',
  hamper: '{% for jar in jars %}{{ jar.body|length }}{{ jar.body|first }}{% endfor %}',
  card: 'CARD',
};

const CASES = {
  'hoists the assets of blocks into the layout': [
    '{% extends "layout" %}{% block main %}{% shelf %}{% jar 1 %}a{% endjar %}{% endshelf %}{% endblock %}',
    '<head><jar><shelf></head>|[1:a]',
  ],
  'takes children from macros in an embed, and a slot from an include': [
    '{% hoist %}</head>{% embed "shelf" %}{% block goods %}{% import "macros" as m %}{% for n in [1, 2] %}{{ m.jar(n, "a") }}{% endfor %}{% include "sign" with {} only %}{% endblock %}{% endembed %}{% endhoist %}',
    '<jar><shelf></head>s[1:a][2:a]',
  ],
  "gives a template its children's bodies as text": [
    '{% hoist %}{% hamper %}{% jar 1 %}ab{% endjar %}{% jar 2 %}c{% endjar %}{% endhamper %}{% endhoist %}</head>',
    '2a1c<jar></head>',
  ],
  'gives a tag plain objects at any depth of a literal': [
    `{% unquoted [[{ b: [{ d: 1, c: 2 }], a: 3 }]], [${'0, '.repeat(40)}{ e: 1 }]|slice(0) %}`,
    `[[[{b:[{d:1,c:2}],a:3}]],[${'0,'.repeat(40)}{e:1}]]`,
  ],
  'keeps what as stored safe for the next tag': [
    '{% pass as p %}<b>{% endpass %}{% same p %}{% same p|default("-") %}',
    '<b><b>',
  ],
};

const USES = [
  '{% if p %}full{% else %}empty{% endif %} {{ p ? 1 : 0 }} {{ p is empty }} {{ p ?: "none" }}',
  '{{ p|length }} {{ p|first }} {{ p|upper }} {{ p|capitalize }} {{ p|reverse }} {{ p|split("")|join("-") }}',
  '{{ p|default("none") }} {{ p|replace({a: "b"}) }} {{ p|json_encode }} {{ p|slice(1, 2) }} {{ p|trim }}',
  '{% for c in p %}{{ c }},{% endfor %}',
  '{{ p == "card" }} {{ "ar" in p }} {{ p ~ 1 }}',
  '{% if p %}{% include p %}{% endif %}',
];

for (const autoescape of [false, true]) {
  const renderPage = (source: string) =>
    render(source, {}, { templates, autoescape, rethrow: true, twig: engineWith([...TAGS, ...COMPONENTS]) });

  describe(`Twig with autoescape ${autoescape}: components and captured text`, () => {
    for (const [behaviour, [source, output]] of Object.entries(CASES)) {
      it(behaviour, async () => expect(await renderPage(source!)).to.equal(output));
    }

    for (const use of USES) {
      it(`takes what as stored for a string, in ${use}`, async () => {
        for (const text of ['card', '']) {
          const own = await renderPage(`{% set p = "${text}" %}${use}`);
          expect(await renderPage(`{% pass as p %}${text}{% endpass %}${use}`)).to.equal(own);
        }
      });
    }
  });
}

describe('Twig: Express', () => {
  let views: string;
  before(() => {
    views = mkdtempSync(join(tmpdir(), 'easytag-'));
    writeFileSync(join(views, 'page.twig'), '{% include "part.twig" %}');
    writeFileSync(join(views, 'part.twig'), '{% product %}');
  });
  after(() => rmSync(views, { recursive: true }));

  for (const allowAsync of [false, true]) {
    it(`sees the status of a tag's error, with allowAsync ${allowAsync}`, async () => {
      const product = () => {
        throw Object.assign(new Error('No such product'), { status: 404, headers: { a: 'b' } });
      };
      const twig = engineWith([new Library().simpleTag(product)]);
      const app = express()
        .engine('twig', twig.__express)
        .set('views', views)
        .set('twig options', { allowAsync });
      const error = await failure(() => promisify(app.render.bind(app))('page.twig', {}));
      expect(error).to.deep.include({ status: 404, headers: { a: 'b' } });
    });
  }
});
