import { expect } from 'chai';
import { Engine, Template } from 'easytag/engine';
import { refuses, renderError, renders } from './cases.js';

const templates = {
  base: '({% block a %}A{% block b %}B{% endblock %}{% endblock %}{% block c %}C{% endblock c %})',
  middle: '{% extends "base" %}{% block b %}m{{ block.super }}{% endblock %}',
  raw: '{% autoescape off %}{% block a %}{% endblock %}{% endautoescape %}',
  item: '{% block a %}{{ x }}{% endblock %}',
  sets: '{% firstof "in" as x %}',
  tree: '{{ node.name }}{% for node in node.children %}({% include "tree" %}){% endfor %}',
  'shop/page': '{% extends "../base" %}{% block a %}{% include "./parts/../price" %}{% endblock %}',
  'shop/price': '9',
  ping: '{% extends "pong" %}',
  pong: '{% extends "ping" %}',
  broken: '\n{{ a|add:b }}',
};
const options = { templates };

describe('engine: extends and block', () => {
  renders(
    [
      [
        'overrides blocks and drops the rest',
        '{% extends "base" %}no{{ v }}{% block c %}x{% endblock %}',
        { v: 1 },
        '(ABx)',
      ],
      ['prints the text before extends', 'hi{# note #}{% extends "base" %}', {}, 'hi(ABC)'],
      [
        'reaches each parent with super',
        '{% extends "middle" %}{% block b %}{{ v }}{{ block.super }}{% endblock %}',
        { v: 1 },
        '(A1mBC)',
      ],
      [
        'skips a parent that lacks the block',
        '{% extends "middle" %}{% block c %}{{ block.super|lower }}{% endblock %}',
        {},
        '(AmBc)',
      ],
      [
        'shows super the variables at its place',
        '{% extends "item" %}{% block a %}{% for x in xs %}{{ block.super }}{% endfor %}{% endblock %}',
        { xs: ['<', 2] },
        '&lt;2',
      ],
      [
        'ends when blocks are nested the other way round',
        '{% extends "base" %}{% block b %}b{% block a %}{{ block.super }}{% endblock %}{% endblock %}',
        {},
        '(AbC)',
      ],
      [
        "keeps the parent's autoescape",
        '{% extends "raw" %}{% block a %}{{ v }}{% endblock %}',
        { v: '<' },
        '<',
      ],
      ['takes a variable', '{% extends name %}', { name: 'middle' }, '(AmBC)'],
      [
        'takes a Template',
        '{% extends t %}{% block a %}x{% endblock %}',
        { t: new Template('[{% block a %}{% endblock %}]') },
        '[x]',
      ],
      ['takes relative names', '{% include "shop/page" %}', {}, '(9C)'],
      [
        "leaves an include's blocks alone",
        '{% extends "base" %}{% block a %}{% include "item" %}{% endblock %}',
        { x: 1 },
        '(1C)',
      ],
    ],
    options,
  );

  refuses([
    ['{{ a }}{% extends "base" %}', 'misplaced-extends', 'first tag'],
    ['{% extends "a" %}{% extends "b" %}', 'misplaced-extends', 'first tag'],
    ['{% extends "../base" %}', 'bad-template-name', 'leads outside'],
    ['{% extends "./page.html" %}', 'bad-template-name', 'itself'],
    ['{% block a %}{% block a %}{% endblock %}{% endblock %}', 'repeated-block', 'twice'],
    ['{% block a %}{% endblock b %}', 'stray-end-tag', "closes the block 'a', not 'b'"],
  ]);

  it("lets one of `templates` extend the loader's of the same name", () => {
    const engine = new Engine({
      templates: { a: '{% extends "a" %}{% block b %}{{ block.super }}2{% endblock %}' },
      loader: () => '[{% block b %}1{% endblock %}]',
    });
    expect(engine.getTemplate('a').render()).to.equal('[12]');
  });

  it('names the templates of a circle', async () => {
    const error = await renderError('{% extends "ping" %}', {}, options);
    expect(error.message).to.contain('page.html > ping > pong > ping');
  });

  it('fails for a parent that is not given, and for super with no parent', async () => {
    expect(await renderError('{% extends name %}')).to.include({ code: 'bad-template-name' });
    const error = await renderError('{% block a %}{{ block.super }}{% endblock %}');
    expect(error).to.include({ code: 'no-parent-block' });
  });
});

describe('engine: include', () => {
  const node = { name: 'a', children: [{ name: 'b', children: [{ name: 'c' }] }] };
  renders(
    [
      [
        "sees the caller's variables",
        '{% for x in xs %}{% include "item" %}{% endfor %}',
        { xs: [1, 2] },
        '12',
      ],
      ['adds variables', '{% include "item" with x=y %}{{ x }}', { x: 1, y: 2 }, '21'],
      [
        'sees nothing else with only',
        '[{% include "item" only %}{% include "item" only with x=y %}]',
        { x: 1, y: 2 },
        '[2]',
      ],
      ['keeps its assignments', '{% include "sets" %}{{ x }}', { x: 'out' }, 'out'],
      [
        'keeps autoescape, with only too',
        '{% autoescape off %}{% include "item" with x=v only %}{% endautoescape %}',
        { v: '<' },
        '<',
      ],
      [
        'takes the first of a list that exists',
        '{% include names %}',
        { names: ['none', 'item'], x: 1 },
        '1',
      ],
      ['takes a Template', '{% include t %}', { t: new Template('{{ x }}'), x: 1 }, '1'],
      ['may include itself', '{% include "tree" %}', { node }, 'a(b(c))'],
      ['loads only what it reaches', '{% if no %}{% include "none" %}{% endif %}', {}, ''],
    ],
    options,
  );

  refuses([
    ['{% include %}', 'missing-argument', 'needs a template'],
    ['{% include "a" x=1 %}', 'surplus-argument', 'usage: {% include "name" [with'],
    ['{% include "a" with %}', 'missing-argument', 'name=value'],
  ]);

  it('places a missing template at the tag', async () => {
    const error = await renderError('\n{% include "iten" %}', {}, options);
    expect(error).to.include({ name: 'TemplateDoesNotExist', templateName: 'page.html', line: 2 });
    expect(error.message).to.contain("Did you mean 'item'?");
  });

  it('places an error in the included template', async () => {
    expect(await renderError('{% include "broken" %}', {}, options)).to.include({
      templateName: 'broken',
      line: 2,
    });
  });

  it('needs a name to start a relative one from', () => {
    expect(() => new Engine().fromString('{% include "./a" %}')).to.throw('needs a template that has a name');
  });
});
