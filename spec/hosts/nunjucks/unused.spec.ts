// Templates with no tag, on a plain environment and on one with EasyTag.
import { expect } from 'chai';
import { Library } from 'easytag';
import { install } from 'easytag/nunjucks';
import fc from 'fast-check';
import { runs } from '../../support/property-runs.js';
import { nunjucks, nunjucks4, onBothVersions, plainEnvironment, renderOn } from './engine.js';

// The data, the macros and the extension `loud` have these names, or start with them.
const library = new Library()
  .simpleTag(() => 'tag', { name: 'card' })
  .simpleTag(() => 'tag', { name: 'lou' })
  .simpleBlockTag((content) => content, { name: 'box' })
  .filter(() => 'filter', { name: 'cards' });

function installed(setup?) {
  const env = plainEnvironment(setup);
  install(env, [library]);
  return env;
}

const join = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((texts) => String.raw({ raw: strings }, ...texts));
const name = fc.constantFrom('card', 'cards', 'box', 'root', 'easytag', 'result', 'bodyTexts');
const value = fc.oneof(
  name,
  join`${name} | ${fc.constantFrom('upper', 'length', 'safe', 'default("<")', 'dump')}`,
  fc.constantFrom('loop.index', '"{% card %}"', 'query().table', 'shout(card)', 'm(box)', 'lib.m(k=card)'),
);
const text = fc.constantFrom(
  ' a\n',
  '\r\n  ',
  '<style>.card{width:1%}</style>',
  '{# {% card %} #}',
  '{% raw %}{% box %}{{ x | cards }}{% endraw %}',
  '{% include "part" %}',
  '{% include "none" ignore missing %}',
);
const mistake = fc.constantFrom(
  '{{ fail() }}',
  '{{ nothing() }}',
  '{{ card | nothing }}',
  '{{ lib.bad() }}',
  '{% include "failing" %}',
  '{% nonsense %}',
  '{{ 1 + }}',
);
const templateOf = (leaf: fc.Arbitrary<string>) =>
  fc.letrec<{ body: string; part: string }>((tie) => ({
    body: fc.array(tie('part'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('')),
    part: fc.oneof(
      { maxDepth: 3 },
      leaf,
      join`{{ ${value} }}`,
      join`{%- set ${name} = ${value} -%}`,
      join`{% set ${name} %}${tie('body')}{% endset %}`,
      join`{% if ${value} %}${tie('body')}{% else %}-{% endif %}`,
      join`{% for ${name} in cards %}${tie('body')}{% endfor %}`,
      join`{% for k, ${name} in {a: 1} %}${tie('body')}{% endfor %}`,
      join`{% call(${name}) m(1) %}${tie('body')}{% endcall %}`,
      join`{% loud %}${tie('body')}{% endloud %}`,
    ),
  })).body;
const options = fc.record({ autoescape: fc.boolean(), trimBlocks: fc.boolean(), lstripBlocks: fc.boolean() });

const MACRO = '{% macro m(card, k=2) %}({{ card }}{{ k }}{{ caller(3) if caller }}){% endmacro %}';
const templates = {
  lib: `${MACRO}{% macro bad() %}\n{{ nothing() }}{% endmacro %}`,
  part: '{{ card }}{{ loop.index }}',
  failing: '\n\n{{ fail() }}',
  layout: '<{% block main %}L{% endblock %}>',
};
const data = {
  card: '<c>',
  cards: [1, '<'],
  shout: (said) => `${said}!`,
  query: () => ({ table: 'posts', transform() {} }),
  fail() {
    throw new RangeError('no price');
  },
};
const page = (body: string, inherits: boolean) => {
  const main = `{% import "lib" as lib %}${MACRO}\n${body}`;
  return inherits ? `{% extends "layout" %}{% block main %}{{ super() }}${main}{% endblock %}` : main;
};

async function outcome(render: () => unknown) {
  try {
    return await render();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

describe('Nunjucks 3: a template with no tag', () => {
  it('gives the same output or error in a sync render', async () => {
    const check = async (body: string, inherits: boolean, chosen: object) => {
      const [before, after] = [plainEnvironment, installed].map((make) =>
        outcome(() => make({ templates, options: chosen }).renderString(page(body, inherits), data)),
      );
      expect(await after).to.equal(await before);
    };
    const leaf = fc.oneof({ arbitrary: text, weight: 5 }, { arbitrary: mistake, weight: 1 });
    await fc.assert(fc.asyncProperty(templateOf(leaf), fc.boolean(), options, check), runs(80));
  });

  it('leaves alone a thenable that a function returns', async () => {
    const query = () => ({ table: 'posts', transform() {}, then: (done) => done([]) });
    expect(installed().renderString('{{ query().table }}', { query })).to.equal('posts');
    expect(await renderOn(installed(), '{{ query().table }}', { query })).to.equal('posts');
  });

  it('lets a macro call itself 1,500 times in a sync render', () => {
    const source = '{% macro down(n) %}{{ down(n - 1) if n else "end" }}{% endmacro %}{{ down(1500) }}';
    expect(installed().renderString(source)).to.equal('end');
  });

  it("gives a line to an error in an async extension's body", async () => {
    const [before, after] = [plainEnvironment(), installed()].map((env) => {
      env.extensions.loudly.run = (_context, body, done) => body(done);
      return outcome(() => renderOn(env, 'a\n{% loudly %}\n{{ fail() }}{% endloudly %}', data));
    });
    expect(await after)
      .to.equal(await before)
      .and.include('[Line 2');
  });
});

onBothVersions('a template with no tag', (engine) => {
  it('gives the same output in a render with a callback', async () => {
    const check = async (body: string, inherits: boolean, chosen: object) => {
      const setup = { engine, templates, options: chosen };
      const source = page(body, inherits);
      const before = await renderOn(plainEnvironment(setup), source, data).catch(() => undefined);
      fc.pre(before !== undefined);
      expect(await renderOn(installed(setup), source, data)).to.equal(before);
    };
    await fc.assert(fc.asyncProperty(templateOf(text), fc.boolean(), options, check), runs(50));
  });

  it('gives the same error in a render with a callback', async () => {
    // Nothing is imported first, since after an import Nunjucks 3 by itself loses an error's line.
    const check = async (wrong: string, around: string) => {
      const source = MACRO + around.replace('@', wrong);
      const [before, after] = [plainEnvironment, installed].map((make) =>
        outcome(() => renderOn(make({ engine, templates }), source, data)),
      );
      expect(await after).to.equal(await before);
    };
    const around = fc.constantFrom(
      '\n @',
      '{{ m(1) }}\n@',
      '{% if card %}\n@{% endif %}',
      '{% call m(1) %}\n@{% endcall %}',
      '{% loud %}\n@{% endloud %}',
    );
    await fc.assert(fc.asyncProperty(mistake, around, check), runs(50));
  });

  for (const mode of engine === nunjucks4 ? ['with a callback'] : ['with a callback', 'sync']) {
    it(`still runs on an environment that shares the loader, after a render ${mode}`, async () => {
      const web = installed({
        engine,
        templates: { ...templates, page: page('{% card %}', true), mail: page('{{ m(1) }}', true) },
      });
      const other = new engine.Environment(web.loaders[0]);
      await (mode === 'sync' ? web.render('page') : renderOn(web, '{% include "page" %}'));
      expect(await renderOn(other, '{% include "mail" %}')).to.equal('<L\n(12)>');
    });
  }
});

describe('Nunjucks 3: what the environment reports', () => {
  it("has a template's blocks and exports", () => {
    const source = '{% set a = 1 %}{% block main %}{% endblock %}';
    const template = nunjucks.compile(source, installed(), 'page', true);
    let exported;
    template.getExported((_error, values) => (exported = values));
    expect([Object.keys(template.blocks), exported]).to.deep.equal([['main'], { a: 1 }]);
  });
});
