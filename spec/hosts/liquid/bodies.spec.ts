import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { EasyTag, html, Markup } from 'easytag';
import { Context, toPromise } from 'liquidjs';
import { failure } from '../../support/render.js';
import { engineWith, expectOutput, templateErrorOf } from './engine.js';

class Kind extends EasyTag {
  static tagName = 'kind';
  static endTag = true;
  kind(context, nodelist) {
    const body = nodelist.render(context);
    return [body instanceof Markup ? 'ready ' : 'pending ', body];
  }
}

/** Evaluates its section's argument while its first body is still waiting. */
class Overlap extends EasyTag {
  static tagName = 'overlap';
  static endTag = true;
  static intermediateTags = ['also'];
  render(context) {
    return super.render(context);
  }
  overlap(context, nodelist) {
    return html`${nodelist.render(context, { v: 'scope' })}(${context.get('v')})`;
  }
  also(context, nodelist, value) {
    return value;
  }
}

class Attempt extends EasyTag {
  static tagName = 'attempt';
  static endTag = true;
  attempt(context, nodelist) {
    try {
      return nodelist.render(context);
    } catch {
      return 'failed';
    }
  }
}

class Use extends EasyTag {
  static tagName = 'use';
  use(context, nodelist, template) {
    return context.renderTemplate(template, { a: 1 });
  }
}

describe('Liquid bodies', () => {
  const templates = {
    inside: '{% whose %}{% tally %} ',
    nested: '{% render "inside" %}',
    base: '{% group "in" %}{% given u: "scope" %}[{% block main %}{% endblock %}]{% endgiven %}{% endgroup %}',
    fails: '{% for v in (1..2) %}{% boom %}{% endfor %}',
    sees: '{{ a }}{{ v }}{% assign v = "changed" %}',
    endless: '{% wrap %}{% render "endless" %}{% endwrap %}',
  };
  const tags = [Kind, Overlap, Attempt, Use];
  const liquid = engineWith({ templates }, tags);

  for (const [behaviour, source, result] of [
    [
      'renders a body at once if nothing waits',
      '{% kind %}{% for i in (1..2) %}{% show i | plus: 1 %}{% endfor %}{% endkind %}',
      'ready 2/-3/-',
    ],
    [
      'keeps assignments inside a body that has a scope',
      '{% given a: 1 %}{% assign v = a %}{% assign a = 2 %}{% capture c %}c{% endcapture %}{{ v }}{{ a }}{{ c }}{% endgiven %}{{ v }}{{ a }}{{ c }}',
      '12couter',
    ],
    [
      'lets a scope hide a loop variable',
      '{% for i in (1..2) %}{% given i: 0 %}{{ i }}{% endgiven %}{{ i }}{% endfor %}',
      '0102',
    ],
    [
      'assigns with as for the rest of the template, as assign does',
      '{% for i in (1..2) %}{% show i as s %}{% endfor %}{{ s }}',
      '2/-',
    ],
    [
      "ends a tag's own output after a break",
      '{% for i in (1..3) %}{% wrap %}{{ i }}{% break %}x{% endwrap %}y{% endfor %}',
      '[1]',
    ],
    [
      'skips later sections after a continue',
      '{% for i in (1..2) %}{% pass %}{{ i }}{% continue %}{% more %}x{% endpass %}{% endfor %}',
      '12',
    ],
    [
      'breaks out of a body that has a scope',
      '{% for i in (1..3) %}{% given a: 1 %}{{ i }}{% break %}{% endgiven %}{% endfor %}',
      '1',
    ],
    [
      'carries parent and renderContext into render and include',
      '{% render "nested" %}{% group "in" %}{% render "nested" %}{% include "inside" %}{% embedded "nested" %}{% endgroup %}{% whose %}{% tally %}',
      'nobody1 in2 in3 in4 nobody5',
    ],
    [
      "gives a page's block the scope and the parent that the layout has there",
      '{% layout "base" %}{% block main %}{{ u }} {% whose %}{% tally %}{% endblock %}',
      '[scope in1]',
    ],
    ['isolates renderTemplate', '{% embedded "sees" a: 1 %}{{ v }}', '1outer'],
    [
      'runs tags in a liquid block',
      '{% liquid\n  pass as p\n    show 1, b: 2\n  more\n    echo v\n  endpass\n  wrap\n    echo p\n  endwrap\n%}',
      '[1/2outer]',
    ],
    [
      'obeys whitespace control',
      'a {%- wrap -%} b {%- endwrap -%} c {%- show 1 -%} d {%- wrap / -%} e',
      'a[b]c1/-d[]e',
    ],
    [
      'leaves a raw body as written',
      "{% code %}{{ it's {% %}{% raw %} {{{% endcode %}{{ v }}",
      "({{ it's {% %}{% raw %} {{)outer",
    ],
    ['trims around a raw block, and not in it, as raw does', 'a {%- code -%} b {%- endcode -%} c', 'a( b )c'],
    ['takes an empty raw block', '{% code / %}{{ v }}{% code %}{% endcode %}', '()outer()'],
    [
      "leaves a raw tag alone in Liquid's raw and comment",
      '{% raw %}{% code %}{% endraw %}{% comment %}{% code %}{% endcomment %}{% code %}{{{% endcode %}',
      '{% code %}({{)',
    ],
    [
      'dedents nested blocks, and not values',
      '{% flush %}\n  a\n  {% if true %}\n    {{ "\\n  v" }}\n  {% endif %}{% raw %}\n  r{% endraw %}\n{% endflush %}',
      '\na\n\n  \n  v\n\nr\n',
    ],
    [
      'dedents an inner block once',
      '{% flush %}\n  {% flush %}\n    a\n      b{% endflush %}{% endflush %}',
      '\n\na\n  b',
    ],
  ]) {
    it(behaviour, () => expectOutput(liquid, source, { v: 'outer' }, result));
  }

  it('sees the variables at the tag while a body waits', async () => {
    const slow = () => new Promise((resolve) => setImmediate(resolve, 'slow '));
    liquid.registerFilter('soon', async (value) => value);
    const body = '{% for v in (1..2) %}{{ slow }}{{ v }}{% endfor %}{{ v }}';
    const source = `{% overlap %}${body}{% also v | soon | append: v %}{% endoverlap %}{{ v }}`;
    expect(await liquid.parseAndRender(source, { v: '.', slow })).to.equal('slow 1slow 2scope(.)...');
  });

  it('renders a body from within itself as it would at the tag', async () => {
    const leaf = (name) => ({ name, kids: [] });
    const tree = [{ name: 'a', kids: [{ name: 'b', kids: [leaf('c'), leaf('d')] }, leaf('e')] }];
    const page = (wait) =>
      `{% tree tree %}(${wait}{{ node.name }}{{ i }}{% for i in (1..1) %}{{ forloop.parentloop.index }}` +
      `{% descend %}${wait}{{ i }}{{ node.name }}{% endfor %}){% endtree %}{{ node.name }}`;
    const result = '(a(b(c1c)(d1d)1b)(e1e)1a)';
    await expectOutput(liquid, page(''), { tree }, result);
    expect(await liquid.parseAndRender(page('{% wait %}'), { tree })).to.equal(result);
  });

  it('leaves no scope behind when a handler catches a failure', () => {
    const source = '{% attempt %}{% include "fails", v: 1 %}{% endattempt %} {{ v }}';
    expect(liquid.parseAndRenderSync(source, { v: 'outer' })).to.equal('failed outer');
  });

  it("keeps a body's scope for a user's tag that reads it after a wait", async () => {
    liquid.registerTag('reads', {
      async render(context) {
        await new Promise(setImmediate);
        return toPromise(
          liquid.renderer.renderTemplates(liquid.parse('{{ u }}{% whose %}{% tally %}'), context),
        );
      },
    });
    const source = '{% group "in" %}{% given u: 1 %}{% reads %}{% endgiven %}{% endgroup %}';
    expect(await liquid.parseAndRender(source)).to.equal('1in1');
  });

  it('renders to a stream', async () => {
    const template = liquid.parse('a{% wrap %}{% soon "b" %}{% endwrap %}c');
    expect(await text(liquid.renderToNodeStream(template))).to.equal('a[b]c');
  });

  it('renders a parsed template', () =>
    expectOutput(liquid, '{% use t %}', { t: liquid.parse('{% show a %}') }, '1/-'));

  it('takes custom delimiters', () => {
    const delimiters = {
      tagDelimiterLeft: '[%',
      tagDelimiterRight: '%]',
      outputDelimiterLeft: '[[',
      outputDelimiterRight: ']]',
    };
    const source = '[% wrap %][[ v ]][% code %][[{% endcode %}[% endcode %][% endwrap %]';
    return expectOutput(engineWith(delimiters), source, { v: 1 }, '[1([[{% endcode %})]');
  });

  it('gives a body as text under keepOutputType', () => {
    const source =
      '{% wrap %}{{ 1 }}{% endwrap %}{% wrap %}{{ xs }}{% endwrap %}{% wrap %}{{ no }}{% endwrap %}';
    return expectOutput(engineWith({ keepOutputType: true }), source, { xs: [1, [2]] }, '[1][12][]');
  });

  it("refuses an async tag in a sync render with a user's own Context", async () => {
    const error = await templateErrorOf(() => liquid.parseAndRenderSync('{% soon 1 %}', new Context()));
    expect(error.code).to.equal('async-in-sync-render');
  });

  describe('limits', () => {
    it('holds memoryLimit in bodies, arguments and templates', async () => {
      const limited = engineWith({ memoryLimit: 100, templates: { big: '{{ (1..60) }}' } }, tags);
      for (const part of ['{{ (1..60) }}', '{% json (1..60) %}', '{% embedded "big" %}']) {
        const render = (times) => limited.parseAndRenderSync(`{% repeat ${times} %}${part}{% stoprepeat %}`);
        expect(render(1)).to.include('60');
        expect((await failure(() => render(2))).message).to.include('memory alloc limit exceeded');
      }
    });

    it('holds renderLimit in a body that is rendered without end', async () => {
      class Forever extends EasyTag {
        static tagName = 'forever';
        static endTag = true;
        forever(context, nodelist) {
          for (;;) nodelist.render(context);
        }
      }
      const limited = engineWith({ renderLimit: 20 }, [Forever]);
      const error = await failure(() => limited.parseAndRender('{% forever %}a{% endforever %}'));
      expect(error.message).to.include('template render limit exceeded');
    });

    it('stops a recursion without end', async () => {
      expect(await templateErrorOf(() => liquid.renderFileSync('endless'))).to.include({
        code: 'limit-exceeded',
      });
      expect(await templateErrorOf(() => liquid.renderFile('endless'))).to.include({
        code: 'limit-exceeded',
      });
    });

    it('takes a thousand sections', () =>
      expectOutput(liquid, `{% pass %}${'{% more %}a'.repeat(1000)}{% endpass %}`, {}, 'a'.repeat(1000)));

    it('takes 100,000 async tags in a row', async () => {
      const source = '{% wrap %}{% for i in (1..100000) %}{% soon "a" %}{% endfor %}{% endwrap %}';
      expect(await liquid.parseAndRender(source)).to.equal(`[${'a'.repeat(100_000)}]`);
    });
  });
});
