// `attempt` around the constructs and the errors that only one host has. Each page goes on after the failure.
import { expect } from 'chai';
import { Attempt } from 'easytag/component';
import { loadHost } from 'easytag/testing';
import { TAGS } from './tags.js';

const percent = (body: string) => `{% attempt %}${body}{% rescue %}!{% endattempt %}`;
const vento = (body: string) => `{{ attempt }}${body}{{ rescue }}!{{ /attempt }}`;
const handlebars = (body: string) => `{{#attempt}}${body}{{else rescue}}!{{/attempt}}`;
const edge = (body: string) => `@attempt()\n${body}\n@rescue\n!\n@end\n`;

/** For each host: its other templates, and pages with what they print. Each page has one failure. */
const HOSTS = {
  nunjucks: {
    templates: {
      base: '({% block a %}{% boom %}{% endblock %}|{% block b %}b{% endblock %})',
      macros: '{% macro m(v) %}{% if v %}{% boom %}{% endif %}{{ v }}{% endmacro %}',
      throws: '{{ fail() }}',
      broken: '{% if %}',
    },
    pages: {
      [`${percent('{{ fail() }}')}{{ v }}`]: '!v',
      [`${percent('a{% include "throws" %}b')}{{ v }}`]: '!v',
      [`${percent('a{% include "broken" %}b')}{{ v }}`]: '!v',
      [`{% from "macros" import m %}${percent('{{ m(1) }}')}{{ m(0) }}{{ v }}`]: '!0v',
      [`{% macro m(v) %}${percent('{{ caller() }}')}{{ v }}{% endmacro %}{% call m(1) %}{% boom %}{% endcall %}{{ v }}`]:
        '!1v',
      [`${percent('{% set t %}{% filter upper %}{% boom %}{% endfilter %}{% endset %}')}{{ v }}`]: '!v',
      [`{% extends "base" %}{% block a %}${percent('{% block c %}{% boom %}{% endblock %}')}{% endblock %}`]:
        '(!|b)',
    },
  },
  liquid: {
    templates: { fails: '{% for v in xs %}{% boom %}{% endfor %}', broken: '{% if %}' },
    pages: {
      [`{% for x in xs %}${percent('{% render "fails", xs: xs %}')}{{ forloop.index }}{{ v }}{% endfor %}`]:
        '!1v',
      [`${percent('{% include "fails", v: 1 %}')}{{ v }}`]: '!v',
      [`${percent('{% include "broken" %}')}{{ v }}`]: '!v',
      [`${percent('{{ fail }}')}{{ v }}`]: '!v',
      [`${percent('{% capture t %}{% boom %}{% endcapture %}')}{{ v }}`]: '!v',
    },
  },
  twig: {
    templates: { base: '({% block a %}{% boom %}{% endblock %}|{% block b %}b{% endblock %})' },
    pages: {
      [`${percent('{{ fail() }}')}{{ v }}`]: '!v',
      [`{% macro m(v) %}{% boom %}{% endmacro %}{% import _self as own %}${percent('{{ own.m(1) }}')}{{ v }}`]:
        '!v',
      [`${percent('{% embed "base" %}{% block b %}c{% endblock %}{% endembed %}')}{{ v }}`]: '!v',
      [`{% extends "base" %}{% block a %}${percent('{{ parent() }}')}{% endblock %}`]: '(!|b)',
    },
  },
  handlebars: {
    templates: { frame: `(${handlebars('{{> @partial-block}}')}{{v}})` },
    pages: {
      [`${handlebars('{{fail}}')}{{v}}`]: '!v',
      [`${handlebars('{{absent 1}}')}{{v}}`]: '!v',
      '{{#> frame}}{{boom}}{{/frame}}{{v}}': '(!v)v',
    },
  },
  vento: {
    templates: { frame: '{{ boom }}{{ content }}', broken: '{{ if }}' },
    pages: {
      [`${vento('{{ fail() }}')}{{ v }}`]: '!v',
      [`${vento('{{ include "broken" }}')}{{ v }}`]: '!v',
      [`{{ function f }}{{ boom }}{{ /function }}${vento('{{ f() }}')}{{ v }}`]: '!v',
      [`{{ async function f }}{{ rejects }}{{ /function }}${vento('{{ await f() }}')}{{ v }}`]: '!v',
      [`${vento('{{ layout "frame" }}a{{ /layout }}')}{{ v }}`]: '!v',
    },
  },
  edge: {
    templates: { fails: '@boom()', broken: '@if(' },
    pages: {
      [`${edge('{{ fail() }}')}{{ v }}`]: '!v',
      [`${edge('@include("broken")')}{{ v }}`]: '!v',
      [`${edge('@!component("fails")')}{{ v }}`]: '!v',
    },
  },
};

const fail = () => {
  throw new Error('No');
};

for (const [name, { templates, pages }] of Object.entries(HOSTS)) {
  const host = await loadHost(name as never);
  describe(`attempt on ${host.profile.name}`, () => {
    for (const [page, output] of Object.entries(pages)) {
      it(`rescues in ${JSON.stringify(page)}`, async () => {
        const errors: unknown[] = [];
        const load = (path: string) => ({ ...templates, page })[path];
        const engine = host.create({
          tags: [...TAGS, Attempt],
          load,
          onError: (error) => errors.push(error),
        });
        for (const render of [engine.render, engine.renderAsync].filter((each) => each !== undefined)) {
          expect((await render('page', { v: 'v', xs: [1], fail })).replaceAll('\n', '')).to.equal(output);
          expect(errors.splice(0)).to.have.length(1);
        }
      });
    }
  });
}
