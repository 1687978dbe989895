import { expect } from 'chai';
import { renderParallel } from 'easytag/component';
import { install } from 'easytag/liquid';
import { Liquid } from 'liquidjs';
import { COMPONENTS } from '../../../lib/testing/cases/component-tags.js';
import { engineWith, expectOutput } from './engine.js';

const SHELF = '{% shelf %}{% jar 1 %}a{% endjar %}{% endshelf %}';
const hoisted = (content) => `{% hoist %}<head></head>${content}{% endhoist %}`;
const templates = {
  base: hoisted('{% block top %}T{% endblock %}{% block %}{% endblock %}'),
  middle: '{% layout "base" %}{% block top %}{{ block.super }}{% tin 0 %}{% endblock %}',
  shelved: hoisted('{% shelf %}{% block goods %}{% endblock %}{% endshelf %}'),
  jar: '{% jar x %}{{ aisle }}{% endjar %}',
  sign: '{% into "sign" %}S{% endinto %}',
  hamper: '{{ lid | default: "open" }}{% for jar in jars %}({{ jar.label }}{{ jar.body }}){% endfor %}',
};

describe('components on Liquid', () => {
  for (const [behaviour, source, output] of [
    ["hoist from a layout's content", `{% layout "base" %}${SHELF}`, '<head><jar><shelf></head>T[1:a]'],
    [
      'hoist from a block, through two layouts',
      `{% layout "middle" %}{% block top %}{{ block.super }}${SHELF}{% endblock %}`,
      '<head><jar><shelf></head>Ttin 0[1:a]',
    ],
    [
      'take children from a block',
      '{% layout "shelved" %}{% block goods %}{% tin aisle %}{% endblock %}',
      '<head><shelf></head>[tin 7]',
    ],
    [
      'take children and slots from render and include',
      hoisted(
        '{% shelf %}{% render "jar" for xs as x %}{% include "jar", x: 3 %}{% render "sign" %}{% endshelf %}',
      ),
      '<head><jar><shelf></head>S[1:][2:][3:7]',
    ],
    [
      'take children from a liquid tag',
      hoisted('{% liquid\n shelf\n for x in xs\n tin x\n endfor\n endshelf\n%}'),
      '<head><shelf></head>[tin 1][tin 2]',
    ],
    [
      'give a template their slots and children',
      hoisted('{% hamper %}{% jar 1 %}<b>{% endjar %}{% into "lid" %}<i>{% endinto %}{% endhamper %}'),
      '<head><jar></head><i>(1<b>)',
    ],
  ]) {
    it(behaviour, () =>
      expectOutput(
        engineWith({ templates, outputEscape: 'escape' }, COMPONENTS),
        source,
        { xs: [1, 2] },
        output,
      ),
    );
  }

  it("start Liquid's counters afresh in each pass of renderParallel", async () => {
    const liquid = new Liquid();
    install(liquid, COMPONENTS, { services: { started: [] } });
    const source = '{% increment n %}{% cycle "a", "b" %}{% stock "x" / %}';
    expect(await renderParallel((data) => liquid.parseAndRenderSync(source, data))).to.equal('0ax/1()');
  });
});
