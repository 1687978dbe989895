import { expect } from 'chai';
import { html, Library, markSafe } from 'easytag';
import { install } from 'easytag/liquid';
import { Liquid } from 'liquidjs';
import { engineWith, expectOutput } from './engine.js';

describe('Liquid escaping', () => {
  const library = new Library();
  library.filter((value) => html`<b>${value}</b>`, { name: 'bold' });
  library.simpleTag(() => [markSafe('<i>'), '<'], { name: 'both' });
  const templates = { prints: '{{ m }}' };
  const data = { v: '<', m: markSafe('<i>'), o: { m: markSafe('<i>') } };

  for (const [behaviour, source, byDefault, withOutputEscape = byDefault] of [
    ["escapes a tag's plain string", '{% same v %}', '&lt;'],
    ['leaves a body to Liquid', '{% wrap %}{{ v }}{% endwrap %}', '[<]', '[&lt;]'],
    ['prints stored Markup as it is', '{% wrap as w %}<b>{{ v }}{% endwrap %}{{ w }}', '[<b><]', '[<b>&lt;]'],
    [
      'prints stored Markup with echo and cycle',
      '{% bold 1 as b %}{% echo b %}{% cycle b, 2 %}{% cycle m %}',
      '<b>1</b><b>1</b><i>',
    ],
    ['treats a stored string as any variable', '{% same v as s %}{{ s }}', '<', '&lt;'],
    [
      'prints Markup in data as it is',
      '{{ m }}{{ o.m }}{% echo m %}{% assign a = m %}{{ a }}',
      '<i><i><i><i>',
    ],
    ['prints Markup in a scope as it is', '{% given s: m %}{{ s }}{% endgiven %}', '<i>'],
    [
      'prints Markup in a partial as it is',
      '{% render "prints", m: m %}{% embedded "prints" m: m %}',
      '<i><i>',
    ],
    ['tells Markup from text in a list', '{% both as list %}{{ list }}', '<i><', '<i>&lt;'],
    ["prints a filter's Markup as it is", '{{ v | bold }}', '<b>&lt;</b>'],
    ['keeps Markup through default', '{{ m | default: "x" }}', '<i>'],
    ['makes text of Markup that a filter of Liquid has changed', '{{ m | upcase }}', '<I>', '&lt;I&gt;'],
    ['takes an argument that ends in raw as Markup', '{% same v | raw %}', '<'],
    ["doesn't escape an argument that ends in escape again", '{% same v | escape %}', '&lt;'],
    ['escapes what is added after raw', '{% same "a" | raw | append: v %}', 'a&lt;'],
  ]) {
    it(behaviour, async () => {
      await expectOutput(engineWith({ templates }, [library]), source, data, byDefault);
      await expectOutput(
        engineWith({ templates, outputEscape: 'escape' }, [library]),
        source,
        data,
        withOutputEscape,
      );
    });
  }

  it("keeps a user's own outputEscape for text", () =>
    expectOutput(engineWith({ outputEscape: (value) => `(${value})` }), '{{ v }}{{ m }}', data, '(<)<i>'));

  it('quotes Markup where the output is JSON', () =>
    expectOutput(engineWith({ outputEscape: 'json' }), '{{ m }}', data, '"<i>"'));

  it('turns escaping off for the tags of one install', () => {
    const liquid = new Liquid();
    install(liquid, [library], { autoescape: false });
    expect(liquid.parseAndRenderSync('{% both %}')).to.equal('<i><');
  });

  for (const [body, test] of [
    ['ab', '{% if s == "ab" %}1{% endif %}{% if "ab" == s %}2{% endif %}{% if s != "b" %}3{% endif %}'],
    [
      'ab',
      '{% if s contains "b" %}1{% endif %}{% if s > "a" and s < "b" and s >= "ab" and s <= "ab" %}2{% endif %}',
    ],
    ['ab', '{{ s.size }}{{ s | size }}{{ s | slice: 1 }}{{ s | split: "" | last }}{{ s | json }}'],
    ['ab', '{% if s == blank %}1{% endif %}{% if s == nil %}2{% endif %}{% if s == s %}3{% endif %}'],
    [' ', '{% if s == blank %}1{% endif %}{% if s == empty %}2{% endif %}'],
    ['', '{% if s == empty %}1{% endif %}{% if s %}2{% endif %}'],
  ]) {
    it(`treats stored Markup as a captured string in ${test}`, () => {
      const captured = new Liquid().parseAndRenderSync(`{% capture s %}${body}{% endcapture %}${test}`);
      return expectOutput(engineWith(), `{% pass as s %}${body}{% endpass %}${test}`, {}, captured);
    });
  }
});
