// A page is the same with and without `defer`, or it is refused, and no code of a user's sees a marker.
import { expect } from 'chai';
import { EasyTag, Library } from 'easytag';
import { Attempt, Component, Hoist, html } from 'easytag/component';
import { djangoTags } from 'easytag/django';
import { componentsFrom, Engine } from 'easytag/engine';
import fc from 'fast-check';
import { Layout } from '../page/deferred.js';
import { runs } from '../support/property-runs.js';

const seen = [];
const see = (text) => (seen.push(String(text)), String(text).length);

class Slow extends Component {
  static tagName = 'slow';
  static fields = ['turns', 'value'];
  static assets = [html`<link id="slow">`];
  async load() {
    for (let turn = 0; turn < this.turns * 25; turn++) await null;
    if (this.value === 'fail') throw new Error('Down');
    return this.value;
  }
  view() {
    return this.loaded;
  }
}
class Item extends Component {
  static tagName = 'item';
  static body = true;
  static streams = true;
  view() {
    return html`<li>${this.body}</li>`;
  }
}
class List extends Component {
  static tagName = 'list';
  static body = true;
  static children = { items: Item };
  static streams = true;
  view() {
    return html`<ul>${this.items.map(({ markup }) => see(markup))}${this.body}</ul>`;
  }
}
class Box extends Component {
  static tagName = 'box';
  static body = true;
  static slots = ['side'];
  static as = true;
  static assets = [html`<link id="box">`];
  view() {
    return html`[${see(this.body ?? '')}|${see(this.side ?? '')}]`;
  }
}
class Measure extends Component {
  static tagName = 'measure';
  static body = true;
  static streams = true;
  async view() {
    return html`${this.body}${see((await this.body) ?? '')}`;
  }
}
class Twice extends EasyTag {
  static tagName = 'twice';
  static endTag = true;
  twice(context, nodelist) {
    return [1, 2].map((v) => nodelist.render(context, { v }).transform((body) => (see(body), body)));
  }
}
class Count extends EasyTag {
  static tagName = 'count';
  count() {
    return ++this.renderState(() => ({ count: 0 })).count;
  }
}
const library = new Library()
  .filter('see', see)
  .simpleBlockTag(see, { name: 'size' })
  .simpleTag(({ renderContext }) => renderContext.set('n', (renderContext.get('n') ?? 0) + 1).get('n'), {
    name: 'tally',
    takesContext: true,
    args: [],
  });
const kit = componentsFrom(
  {
    'frame.html': '{% slots side %}<div>{{ side }}{% defer %}{{ body }}{% slow 1 "f" %}{% enddefer %}</div>',
    'frame.css': '.frame{}',
    'tested.html': '{% if body %}{{ body|see }}{{ body }}{% else %}none{% endif %}',
  },
  { builtins: [Slow, library] },
);
const django = djangoTags({ translate: (text, { language }) => `${language}:${text}` });
const builtins = [
  ...django.builtins,
  Slow,
  List,
  Box,
  Measure,
  Layout,
  Twice,
  Count,
  Attempt,
  Hoist,
  library,
  kit,
];

const LEAVES = [
  ...[
    'a',
    ' ',
    '{{ v }}',
    '{{ forloop.counter }}',
    '{% trans "t" %}',
    '{% firstof none v %}',
    '{% widthratio 1 2 4 %}',
  ],
  ...[0, 1, 2, 3].map((turns) => `{% slow ${turns} v %}`),
  ...[
    '{% cycle "x" "y" %}',
    '{% count %}',
    '{% tally %}',
    '{% include "part" %}',
    '{% templatetag openblock %}',
  ],
];
const BLOCKS = [
  ...[
    'if v',
    'for v in "pq"',
    'with v="w"',
    'autoescape off',
    'language "nl"',
    'filter see',
    'spaceless',
    'ifchanged',
  ],
  ...[
    'ifchanged v',
    'hoist',
    'attempt',
    'layout',
    'frame',
    'tested',
    'box',
    'measure',
    'list',
    'item',
    'twice',
    'size',
    'localize',
  ],
].map((opening) => [`{% ${opening} %}`, `{% end${opening.split(' ')[0]} %}`]);
BLOCKS.push(
  ['{% layout %}{% into "side" %}', '{% endinto %}x{% endlayout %}'],
  ['{% frame %}{% into "side" %}', '{% endinto %}{% endframe %}'],
  ['{% box %}{% into "side" %}', '{% endinto %}{% endbox %}'],
  ['{% list %}{% item %}', '{% enditem %}{% endlist %}'],
  ['{% with z=1 %}{% box as b %}', '{% endbox %}{{ b|see }}{% endwith %}'],
  ['{% attempt %}', '{% slow 1 "fail" %}{% rescue %}r{% endattempt %}'],
);
/** They stand for the tags of a `defer`, or for nothing. */
const DEFERS = [
  ['«', '»'],
  ['«', '¦»'],
];

const { text } = fc.letrec((tie) => ({
  text: fc.array(tie('piece'), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join('')),
  piece: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    fc.constantFrom(...LEAVES),
    ...[BLOCKS, DEFERS].map((pairs) =>
      fc.tuple(fc.constantFrom(...pairs), tie('text')).map(([[open, close], body]) => open + body + close),
    ),
  ),
}));

/** What a browser shows when the stream has ended. */
function swapped(streamed) {
  const swaps = /<template>([^]*?)<\/template><script>[^]*?easytagSwap\("([^"]*)"\)<\/script>/g;
  let page = streamed.replace(swaps, '');
  for (const [, part, id] of streamed.matchAll(swaps)) {
    page = page.replace(`<!--${id}-->…<!--/${id}-->`, () => part);
  }
  return page;
}

describe('random pages', () => {
  it('are the same with defer, in one string and in a stream, or cross an edge', async () => {
    const templates = { part: '{% slow 2 v %}{% cycle 1 2 %}' };
    const engine = new Engine({ ...django, builtins, templates, onError() {} });
    const counts = { same: 0, refused: 0 };
    const compile = (source, tags) =>
      engine.fromString(`{% load i18n l10n %}${source.replace(/[«¦»]/g, (mark) => tags[mark] ?? '')}`);
    const assetsApart = (page) => [
      page.match(/<link.*?>|<style>.*?<\/style>/g)?.sort(),
      page.replace(/<link.*?>|<style>.*?<\/style>| /g, ''),
    ];

    const property = fc.asyncProperty(text, async (source) => {
      seen.length = 0;
      const expected = await compile(source, {}).renderAsync({ v: '<' });
      const deferred = compile(source, {
        '«': '{% defer %}',
        '¦': '{% meanwhile %}…',
        '»': '{% enddefer %}',
      });
      const got = await deferred.renderAsync({ v: '<' }).catch((error) => error);
      if (got.code === 'crosses-defer') counts.refused++;
      else {
        counts.same++;
        expect(got).to.equal(expected);
        const streamed = await new Response(deferred.renderStream({ v: '<' })).text();
        expect(assetsApart(swapped(streamed))).to.deep.equal(assetsApart(expected));
      }
      expect(seen.filter((each) => each.includes('\x01') || each.includes('…'))).to.deep.equal([]);
    });
    await fc.assert(property, runs(400));
    expect(counts.same).to.be.above(2 * counts.refused);
    expect(counts.refused).to.be.above(0);
  });
});
