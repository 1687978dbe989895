// Templates with no tag, on a plain instance and on one with EasyTag.
import { expect } from 'chai';
import { Library } from 'easytag';
import Twig from 'twig';
import fc from 'fast-check';
import { runs } from '../../support/property-runs.js';
import { compile, engineWith, logging } from './engine.js';

// The data, the macros and the instance's own tag `carded` have these names, or start with them.
const library = new Library()
  .simpleTag(() => 'tag', { name: 'card' })
  .simpleBlockTag((content) => content, { name: 'box' })
  .filter(() => 'filter', { name: 'cards' });

const join = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((texts) => String.raw({ raw: strings }, ...texts));
const name = fc.constantFrom('card', 'cards', 'box');
const value = fc.oneof(
  name,
  join`${name}|${fc.constantFrom('upper', 'length', 'raw', 'raw|upper', 'default("<")', 'json_encode')}`,
  fc.constantFrom('loop.index', '"{% card %}"', '"|cards"', 'lib.card(box)', '{a: 1}|keys|join'),
);
const text = fc.constantFrom(
  ' a\n',
  '\r\n  ',
  '<style>.card{width:1%}</style> a|cards',
  '{# {% card %} #}',
  '{% verbatim %}{% box %}{{ x|cards }}{% endverbatim %}',
  '{% carded %}',
  '{% include "part" %}',
  '{% include "none" ignore missing %}',
);
const mistake = fc.constantFrom(
  '{{ fail() }}',
  '{{ card|nothing }}',
  '{% include "none" %}',
  '{% nonsense %}',
  '{% if card %}',
  '{{ 1 2 }}',
);
const { body: template } = fc.letrec<{ body: string; part: string }>((tie) => ({
  body: fc.array(tie('part'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('')),
  part: fc.oneof(
    { maxDepth: 3 },
    fc.oneof({ arbitrary: text, weight: 6 }, { arbitrary: mistake, weight: 1 }),
    join`{{${fc.constantFrom('', '-')} ${value} ${fc.constantFrom('', '-')}}}`,
    join`{%- set ${name} = ${value} -%}`,
    join`{% set ${name} %}${tie('body')}{% endset %}`,
    join`{% if ${value} %}${tie('body')}{% else %}-{% endif %}`,
    join`{% for ${name} in [1, "<"] %}${tie('body')}{% endfor %}`,
    join`{% apply trim %}${tie('body')}{% endapply %}`,
    join`{% with {box: 2} %}${tie('body')}{% endwith %}`,
    join`{% embed "layout" %}{% block main %}${tie('body')}{% endblock %}{% endembed %}`,
  ),
}));
const options = fc.record({
  autoescape: fc.boolean(),
  rethrow: fc.boolean(),
  strict_variables: fc.boolean(),
});

const templates = {
  lib: '{% macro card(box) %}({{ box }}){% endmacro %}',
  part: '{{ card }}',
  layout: '<{% block main %}L{% endblock %}>',
};

/** The output or the error, the first line of all that Twig logged, and the variables that it left. */
async function outcome(instance, source: string, method: string, chosen: object) {
  const { twig, logged } = logging(instance);
  twig.extendTag({
    type: 'carded',
    regex: /^carded$/,
    next: [],
    open: true,
    parse: () => ({ output: 'own' }),
  });
  const data = {
    card: '<c>',
    cards: [1, '<'],
    fail() {
      throw new RangeError('no price');
    },
  };
  let result;
  try {
    result = await compile(source, { twig, templates, ...chosen })[method](data);
  } catch (error) {
    result = `throws ${error.message}`;
  }
  return [String(result), logged.map((line) => line.split('\n')[0]), Object.keys(data)];
}

describe('Twig: a template with no tag', () => {
  for (const method of ['render', 'renderAsync']) {
    it(`gives the same output, error and log in ${method}`, async () => {
      const check = async (body: string, inherits: boolean, chosen: object) => {
        const main = `{% import "lib" as lib %}${body}`;
        const source = inherits ? `{% extends "layout" %}{% block main %}${main}{% endblock %}` : main;
        const before = await outcome(Twig.factory(), source, method, chosen);
        expect(await outcome(engineWith([library]), source, method, chosen)).to.deep.equal(before);
      };
      await fc.assert(fc.asyncProperty(template, fc.boolean(), options, check), runs(60));
    });
  }
});
