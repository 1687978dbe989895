import { expect } from 'chai';
import { html, markSafe } from 'easytag';
import { install } from 'easytag/nunjucks';
import { TAGS } from '../tags.js';
import { onBothVersions, plainEnvironment, renderAsync, renderOn } from './engine.js';

const markup = markSafe(' <i>');
const data = { v: '<', markup, nested: { list: [markup] }, make: () => markup };

const CASES = [
  // Behaviour, template, and the output with Nunjucks' autoescape on and off.
  ["escapes a tag's text", '{% same v %}', '&lt;', '&lt;'],
  ['leaves a body to Nunjucks', '{% pass %}{{ v }}{% endpass %}', '&lt;', '<'],
  [
    'stores a body as safe',
    '{% pass as b %}<b>{% endpass %}{{ b }}{{ b | trim }}{{ b | length }}',
    '<b><b>3',
    '<b><b>3',
  ],
  ['stores text as an ordinary variable', '{% same v as t %}{{ t }}', '&lt;', '<'],
  [
    'prints Markup in data',
    '{{ markup }}{{ make() }}{% for m in nested.list %}{{ m }}{% endfor %}',
    ' <i> <i> <i>',
    ' <i> <i> <i>',
  ],
  [
    'gives Markup to filters as a safe string',
    '{{ markup | trim }}{{ nested.list[0] | escape }}',
    '<i> <i>',
    '<i> <i>',
  ],
  [
    'prints Markup in a scope',
    '{% given m=markup %}{{ m }}{{ m is escaped }}{% endgiven %}',
    ' <i>true',
    ' <i>true',
  ],
  [
    'prints Markup from a filter',
    '{{ 1 | bold }}{{ 2 | bold | trim }}',
    '<b>1</b><b>2</b>',
    '<b>1</b><b>2</b>',
  ],
  [
    'takes a safe string as Markup',
    '{% macro m() %}<p>{% endmacro %}{% same v | safe %}{% same m() %}{% same [m()] %}',
    '<<p><p>',
    '<<p><p>',
  ],
  [
    'takes an object with the fields of a safe string as data',
    '{% json [{val: v, length: 1, html: v}] %}',
    '[[{&quot;val&quot;:&quot;&lt;&quot;,&quot;length&quot;:1,&quot;html&quot;:&quot;&lt;&quot;}]]',
    '[[{&quot;val&quot;:&quot;&lt;&quot;,&quot;length&quot;:1,&quot;html&quot;:&quot;&lt;&quot;}]]',
  ],
];

onBothVersions('escaping', (engine) => {
  for (const [behaviour, template, escaped, unescaped] of CASES) {
    it(behaviour!, async () => {
      expect(await renderAsync(template!, data, { engine })).to.equal(escaped);
      expect(await renderAsync(template!, data, { engine, options: { autoescape: false } })).to.equal(
        unescaped,
      );
    });
  }

  it("leaves a tag's text alone when install says so", async () => {
    const env = plainEnvironment({ engine });
    install(env, TAGS, { autoescape: false });
    expect(await renderOn(env, '{% same v %}{{ v }}', data)).to.equal('<&lt;');
  });

  it('takes a safe string in html', () => {
    install(plainEnvironment({ engine }), []);
    expect(String(html`${new engine.runtime.SafeString('<p>')}`)).to.equal('<p>');
  });
});
