import { expect } from 'chai';
import fc from 'fast-check';
import { Arg, As, EasyTag, EndTag, Intermediate, Tag } from 'easytag';
import { definitionOf } from '../../lib/tag/define-class.js';
import { complete } from '../../lib/tools/editing/complete.js';
import { hover } from '../../lib/tools/editing/hover.js';
import { vocabularyOf } from '../../lib/tools/editing/vocabulary.js';
import { ALL_HOST_NAMES, loadHost } from '../../lib/tools/load-host.js';

@Tag('panel', { description: 'A titled box.' })
@EndTag()
class Panel extends EasyTag {
  @Arg('title')
  @Arg('kind', { choices: ['note', 'tip'], default: 'note', description: 'The colour.' })
  @Arg('wide', { flag: true })
  panel(context, nodelist, title, kind, wide) {}

  @Intermediate()
  @Arg('label')
  tab(context, nodelist, label) {}

  @Intermediate({ max: 1, last: true })
  footer(context, nodelist) {}
}

@Tag('icon')
@As()
class Icon extends EasyTag {
  @Arg('name', { choices: ['star', 'moon'] })
  icon(context, nodelist, name) {}
}

@Tag('listing')
@EndTag({ raw: true })
class Listing extends EasyTag {
  listing(context, nodelist) {}
}

const vocabularies = {};
const definitions = [Panel, Icon, Listing].map((tag) => definitionOf(tag));
for (const name of ALL_HOST_NAMES) {
  vocabularies[name] = vocabularyOf(definitions, name, (await loadHost(name)).profile);
}

/** `‸` is the cursor. */
const at = (ask, host, text) => ask(text.replace('‸', ''), text.indexOf('‸'), vocabularies[host]);
const labels = (host, text) =>
  at(complete, host, text)
    ?.items.map(({ label }) => label)
    .join(' ');

function accepting(host, text, label) {
  const { from, to, items } = at(complete, host, text);
  const plain = text.replace('‸', '');
  return plain.slice(0, from) + items.find((item) => item.label === label).snippet + plain.slice(to);
}

describe('completion', () => {
  const offers = [
    ['builtin', '{% ‸', 'icon listing panel'],
    ['builtin', '{% panel 1 %}{% ‸ %}', 'tab footer endpanel icon listing panel'],
    ['builtin', '{% panel 1 %}{% footer %}{% ‸\n<p>text</p>{% endpanel %}', 'endpanel icon listing panel'],
    ['builtin', '{% panel 1 %}{% ‸ %}{% footer %}{% endpanel %}', 'tab endpanel icon listing panel'],
    ['builtin', '{% panel 1 %}{% if a %}{% ‸', 'icon listing panel'],
    [
      'builtin',
      '{% panel 1 %}{% if a %}{% else %}{% endif %}{% t‸',
      'tab footer endpanel icon listing panel',
    ],
    ['builtin', '{% panel 1 / %}{% panel 1 %}{% endpanel %}{% ‸', 'icon listing panel'],
    ['builtin', '{% panel ‸ %}', 'title kind wide'],
    ['builtin', '{% panel "a b" ‸ %}', 'note tip kind wide'],
    ['builtin', '{% panel title|upper wide k‸ %}', 'note tip kind'],
    ['builtin', '{% panel ‸ kind="tip" %}', 'title wide'],
    ['builtin', '{% panel 1 kind="‸', 'note tip'],
    ['builtin', '{% panel 1 %}{% tab ‸ %}', 'label'],
    ['builtin', '{% icon "star" ‸ %}', 'as'],
    ['builtin', '{% icon "star" as ‸ %}', undefined],
    ['builtin', '{% panel "a ‸" %}', undefined],
    ['builtin', '{% panel a|‸ %}', undefined],
    ['builtin', '{% panel 1 %}‸', undefined],
    ['builtin', '{# {% ‸ #}', undefined],
    ['builtin', '{% listing %}{% ‸ %}{% endlisting %}', undefined],
    ['builtin', '{% listing %}{% ‸ %}', 'endlisting icon listing panel'],
    ['nunjucks', '{% panel f(a, ‸) %}', undefined],
    ['nunjucks', '{% panel a + 1 ‸ %}', 'note tip kind wide'],
    ['nunjucks', '{% panel 1 %}{% set a = 1 %}{%- ‸', 'tab footer endpanel icon listing panel'],
    ['nunjucks', '{% raw %}{% panel 1 %}{% endraw %}{% ‸', 'icon listing panel'],
    ['liquid', '{% panel 1, kind: ‸ %}', 'note tip'],
    ['twig', '{% panel 1, kind = "tip", ‸ %}', 'wide'],
    ['handlebars', '{{#‸}}', 'panel'],
    ['handlebars', '{{#panel 1}}{{else ‸}}', 'tab footer'],
    ['handlebars', '{{#panel 1}}{{#if a}}{{else}}{{/if}}{{/‸', 'panel'],
    ['handlebars', '{{#panel (up a) ‸}}', 'note tip kind wide'],
    ['handlebars', '{{#panel 1}}{{else tab ‸}}', 'label'],
    ['handlebars', '{{!-- {{‸ --}}', undefined],
    ['vento', '{{ panel {a: {b: 1}}, ‸ }}', 'note tip kind wide'],
    ['vento', '{{ panel 1 }}{{ for a of b }}{{ /for }}{{ ‸ }}', 'tab footer /panel icon listing panel'],
    ['edge', '@panel(1)\n@if(a)\n@end\n  @‸', 'tab footer endpanel icon listing panel'],
    ['edge', '@panel(1)\n  @card()\n    text\n  @end\n@‸', 'tab footer endpanel icon listing panel'],
    ['edge', '@panel(f(1),\n  ‸)', 'note tip kind wide'],
    ['edge', 'me@‸', undefined],
    ['markdown', '- {% panel 1 %}\n  {% ‸', 'tab footer endpanel icon listing panel'],
    ['markdown', '`{% panel 1 %}`\n```\n{% panel 1 %}\n```\n{% ‸', 'icon listing panel'],
    ['markdown', '~~~\n{% ‸\n~~~', undefined],
  ];
  for (const [host, text, expected] of offers) {
    it(`offers ${expected ?? 'nothing'} for ${JSON.stringify(text)} on ${host}`, () => {
      expect(labels(host, text)).to.equal(expected);
    });
  }

  const results = [
    ['builtin', '{% pa‸', 'panel', '{% panel ${1:title} %}\n\t${2}\n{% endpanel %}'],
    ['builtin', '{%‸}!', 'icon', '{% icon ${1|"star","moon"|} %}!'],
    ['builtin', '{% pa‸nle "Hi" %}', 'panel', '{% panel "Hi" %}'],
    ['builtin', '{% panel 1 %}{% e‸ %}', 'endpanel', '{% panel 1 %}{% endpanel %}'],
    ['builtin', '{% panel 1 k‸ %}', 'kind', '{% panel 1 kind= %}'],
    ['builtin', '{% panel 1 k‸nd="tip" %}', 'kind', '{% panel 1 kind="tip" %}'],
    ['builtin', '{% panel 1 kind=t‸ %}', 'tip', '{% panel 1 kind="tip" %}'],
    ['builtin', "{% panel 1 kind='n‸ote' %}", 'tip', "{% panel 1 kind='tip' %}"],
    ['builtin', '{% panel 1 kind="‸ %}', 'tip', '{% panel 1 kind="tip" %}'],
    ['handlebars', '{{pa‸}}', 'panel', '{{#panel ${1:title}}}\n\t${2}\n{{/panel}}'],
    ['handlebars', '{{li‸}}', 'listing', '{{{{listing}}}}\n\t${1}\n{{{{/listing}}}}'],
    ['handlebars', '{{#panel 1}}{{fo‸}}', 'footer', '{{#panel 1}}{{else footer}}\n\t${1}'],
    ['vento', '{{ panel 1 }}{{ /‸ }}', 'panel', '{{ panel 1 }}{{ /panel }}'],
    ['edge', '@pa‸', 'panel', '@panel(${1:title})\n\t${2}\n@endpanel'],
    ['edge', '@!pa‸', 'panel', '@!panel(${1:title})'],
  ];
  for (const [host, text, label, expected] of results) {
    it(`makes ${JSON.stringify(expected)} of ${JSON.stringify(text)} on ${host}`, () => {
      expect(accepting(host, text, label)).to.equal(expected);
    });
  }

  it('replaces text on the line of the cursor, whatever has been typed', () => {
    const pieces =
      '{% %} {{ }} {# #} @ ( ) " \' ` / # = , | - panel endpanel end tab else listing kind if'.split(' ');
    const texts = fc
      .array(fc.constantFrom(...pieces, ' ', '\n'), { maxLength: 14 })
      .map((list) => list.join(''));
    const staysOnLine = (text, cursor, host) => {
      const offset = cursor % (text.length + 1);
      const { from = offset, to = offset } = complete(text, offset, vocabularies[host]) ?? {};
      return from <= offset && offset <= to && !text.slice(from, to).includes('\n');
    };
    const hosts = fc.constantFrom(...Object.keys(vocabularies));
    fc.assert(fc.property(texts, fc.nat(), hosts, staysOnLine), { seed: 18, numRuns: 5000 });
  });
});

describe('hover', () => {
  it("gives a tag's description and its usage in the host's spelling", () => {
    expect(at(hover, 'handlebars', '{{#pa‸nel 1}}').markdown).to.include(
      'A titled box.\n\n```\n{{#panel title',
    );
  });

  it('describes the tag on its section and on its end tag', () => {
    expect(at(hover, 'builtin', '{% panel 1 %}{% ta‸b 1 %}').tag.name).to.equal('panel');
    expect(at(hover, 'edge', '@panel(1)\n@e‸nd').tag.name).to.equal('panel');
  });

  it('describes an argument', () => {
    expect(at(hover, 'builtin', '{% panel 1 ki‸nd="tip" %}').markdown).to.equal(
      '`kind`: `"note"` or `"tip"`, by default `"note"`\n\nThe colour.',
    );
  });

  it("is silent on a value, on a misspelt tag and on the host's own", () => {
    const texts = ['{% panel ki‸nd %}', '{% pan‸le %}', '{% i‸f a %}'];
    expect(texts.map((text) => at(hover, 'builtin', text))).to.eql([undefined, undefined, undefined]);
  });
});
