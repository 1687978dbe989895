import { expect } from 'chai';
import { Library, markSafe } from 'easytag';
import { Liquid } from 'liquidjs';
import { engineWith, expectOutput } from './engine.js';

class Post {
  constructor(readonly title) {}
}

describe('Markup that a tag stores on Liquid, or that its data holds', () => {
  const templates = { card: 'CARD', '12': '', '': '' };
  const outcome = (liquid, source, data = {}) => {
    liquid.registerFilter('loud', (text) => text.trim().toUpperCase());
    try {
      return liquid.parseAndRenderSync(source, {
        o: { card: 1 },
        xs: ['card', 'x'],
        rows: [{ k: 'card' }],
        ...data,
      });
    } catch ({ name }) {
      return name;
    }
  };
  const pairs = [{ templates }, { templates, jsTruthy: true }].map((options) => [
    engineWith(options),
    new Liquid(options),
  ]);
  function expectCaptured(body, use) {
    for (const [installed, plain] of pairs) {
      const captured = outcome(plain, `{% capture v %}${body}{% endcapture %}${use}`);
      expect(
        outcome(installed, `{% pass as v %}${body}{% endpass %}${use}`),
        `${use} with '${body}'`,
      ).to.equal(captured);
      const post = new Post(markSafe(body));
      expect(outcome(installed, use, { v: post.title }), `${use} with '${body}' as data`).to.equal(captured);
      expect(outcome(installed, use.replace(/\bv\b/g, 'post.title'), { post }), `${use} in a field`).to.equal(
        captured,
      );
    }
  }

  for (const use of [
    '{% for x in v %}({{ x }}){% else %}none{% endfor %}{% tablerow x in v %}{{ x }}{% endtablerow %}',
    '{% if v != "" %}{% include v %}{% render v %}{% layout v %}{% endif %}',
    '{{ o[v] }},{{ v.size }},{{ v.first }},{{ v.last }},{{ v[0] }},{{ v.link }},{{ v.toHTML }}',
    '{% case v %}{% when "card" %}a{% else %}b{% endcase %}{% if xs contains v %}c{% endif %}',
    '{{ rows | where: "k", v | size }}{{ "" | default: v }}{{ v | loud }}{% for i in (1..v) %}.{% endfor %}',
    '{% if v %}true{% else %}false{% endif %}',
  ]) {
    it(`acts as a captured string in ${use}`, () => {
      for (const body of ['card', '12', '']) expectCaptured(body, use);
    });
  }

  it("acts as a captured string in each of Liquid's filters", () => {
    for (const name of Object.keys(new Liquid().filters).filter((name) => name !== 'sample')) {
      for (const body of ['card', '12', '']) {
        expectCaptured(body, `{{ v | ${name} }}`);
        expectCaptured(body, `{{ v | ${name}: 1 }}`);
      }
    }
  });

  it('stays Markup through default, assign and a tag', () =>
    expectOutput(
      engineWith({ outputEscape: 'escape' }),
      '{% pass as v %}<b>{% endpass %}{% assign w = v | default: "x" %}{{ w }}{% same w %}',
      {},
      '<b><b>',
    ));

  it("acts so deep inside a template's data too", () => {
    const rows = new Library().simpleTag(
      (context) => context.renderTemplate('rows', { rows: [{ a: markSafe('<b>'), b: markSafe('') }] }),
      { name: 'rows', takesContext: true, args: [] },
    );
    const templates = {
      rows: '{% for r in rows %}{{ r.a }}{{ r.a.size }}{{ r.b | default: "-" }}{% endfor %}',
    };
    return expectOutput(engineWith({ templates, outputEscape: 'escape' }, [rows]), '{% rows %}', {}, '<b>3-');
  });
});

describe("Liquid's literals", () => {
  it('reach a handler as plain values inside lists', () =>
    expectOutput(
      engineWith(),
      '{% assign a = xs | push: nil | push: empty %}{% unquoted xs | push: a %}',
      { xs: [1] },
      '[[1,[1,null,]]]',
    ));

  it('leave a list that holds itself as it is', () => {
    const list: unknown[] = [];
    list.push(list);
    const isList = new Library().simpleTag((value) => value === list, { name: 'is_list', args: ['value'] });
    return expectOutput(engineWith({}, [isList]), '{% is_list list %}', { list }, 'true');
  });
});

describe("a comma after an argument of one of Liquid's filters", () => {
  for (const expression of [
    '"Big Cat" | slugify: "default", true',
    '7 | divided_by: 2, true',
    '"a b c" | truncatewords: 1, "!"',
    '"abc" | slice: 1, 2',
    '0 | date: "%H", 60',
  ]) {
    it(`is the filter's in ${expression}`, () => {
      const value = new Liquid().parseAndRenderSync(`{{ ${expression} }}`);
      return expectOutput(engineWith(), `{% unquoted ${expression}, 9 %}`, {}, `[${value},9]`);
    });
  }

  for (const expression of ['1 | plus: 1', 'xs | join: "-"', 'nil | default: 2', '1.26 | round: 1']) {
    it(`is the tag's in ${expression}`, () => {
      const value = new Liquid().parseAndRenderSync(`{{ ${expression} }}`, { xs: [1, 2] });
      return expectOutput(engineWith(), `{% unquoted ${expression}, 9 %}`, { xs: [1, 2] }, `[${value},9]`);
    });
  }
});
