import { expect } from 'chai';
import { describeTag, EasyTag, TemplateRenderError, TemplateError, type Services } from 'easytag';
import { componentsFrom, Engine } from 'easytag/engine';
import { tags } from '../../demo/tags/index.js';

class Later extends EasyTag {
  static tagName = 'later';
  async later(context, nodelist, value) {
    await new Promise((resolve) => setImmediate(resolve));
    return value;
  }
}

const compile = (template: string, services?: Services) =>
  new Engine({ builtins: [...tags, Later], services }).fromString(template);

/** Renders sync, async, and async with each printed variable waiting. All three must give `expected`. */
async function check(template: string, data: object, expected: string, services = (): Services => ({})) {
  const waiting = template.replace(/\{\{ (.*?) \}\}/g, '{% later $1 %}');
  expect(compile(template, services()).render(data), 'sync').to.equal(expected);
  expect(await compile(template, services()).renderAsync(data), 'async').to.equal(expected);
  expect(await compile(waiting, services()).renderAsync(data), 'waiting').to.equal(expected);
}

const failureOf = (render: Promise<string>) => render.then(expect.fail, (error) => error);

describe("the demo's tags", () => {
  it('describe themselves and each of their arguments', () => {
    for (const { name, description, args, sections } of tags.map((tag) => describeTag(tag))) {
      const parts = [{ name, description }, ...args, ...sections, ...sections.flatMap(({ args }) => args)];
      expect(
        parts.filter((part) => !part.description),
        name,
      ).to.deep.equal([]);
    }
  });

  describe('match', () => {
    const template = '{% match v %} {% when 1 2 %}low {{ v }}{% when 2 %}two{% else %}other{% endmatch %}';

    it('renders only the first branch that lists the value', () => check(template, { v: 2 }, 'low 2'));
    it('renders else when none does', () => check(template, { v: '2' }, 'other'));

    it('keeps its own value around a nested match', () =>
      check(
        '{% match 1 %}{% when 1 %}{% match 2 %}{% when 1 %}a{% when 2 %}{{ v }}{% endmatch %}{% when 2 %}c{% endmatch %}',
        { v: 'b' },
        'b',
      ));

    it('can be assigned', () =>
      check(
        '{% match 1 as m %}{% when 1 %}<b>{{ v }}</b>{% endmatch %}[{{ m }}]',
        { v: '&' },
        '[<b>&amp;</b>]',
      ));
  });

  describe('tabs', () => {
    const tab = (group: number, label: string, content: string, checked = '') =>
      `<label class="tab"><input type="radio" name="tabs-${group}"${checked}>${label}</label>` +
      `<div class="tab-panel">${content}</div>`;

    it('shows the first panel, and escapes labels', () =>
      check(
        '{% tabs %}{% tab v %}{{ v }}{% endtab %}{% tab "B" %}b{% endtab %}{% endtabs %}',
        { v: '<' },
        `<div class="tabs">${tab(1, '&lt;', '&lt;', ' checked')}${tab(1, 'B', 'b')}</div>`,
      ));

    it('shows the selected panel instead, and takes tabs from a loop', () =>
      check(
        '{% tabs %}{% for v in vs %}{% tab v %}{{ v }}{% endtab %}{% endfor %} {% tab "C" selected %}c{% endtab %}{% endtabs %}',
        { vs: ['a', 'b'] },
        `<div class="tabs">${tab(1, 'a', 'a')}${tab(1, 'b', 'b')}${tab(1, 'C', 'c', ' checked')}</div>`,
      ));

    it('gives nested tabs a radio group of their own', () =>
      check(
        '{% tabs %}{% tab "A" %}{% tabs %}{% tab "B" %}{{ v }}{% endtab %}{% endtabs %}{% endtab %}{% endtabs %}',
        { v: 'b' },
        `<div class="tabs">${tab(2, 'A', `<div class="tabs">${tab(1, 'B', 'b', ' checked')}</div>`, ' checked')}</div>`,
      ));

    it('needs a tab', () => {
      expect(() => compile('{% tabs %}{% endtabs %}').render({})).to.throw(TemplateError, "'tab'");
    });
  });

  describe('card', () => {
    const card = (header: string, body: string, footer: string) =>
      `<article class="card"><div class="card-header">${header}</div><div class="card-body">${body}</div>` +
      `<div class="card-footer">${footer}</div></article>`;
    const fallbacks = card('<h3>&lt;</h3>', 'body', '<a href="/a?b&amp;c">Read more</a>');

    it('falls back to the title and the link', () =>
      check('{% card "<" href="/a?b&c" %}{{ v }}{% endcard %}', { v: 'body' }, fallbacks));

    it('falls back when a slot is blank', () =>
      check(
        '{% card "<" "/a?b&c" %}body{% into "header" %} {{ v }} {% endinto %}{% into "footer" %}{% endinto %}{% endcard %}',
        { v: '' },
        fallbacks,
      ));

    it('puts each slot in its place, whatever their order', () =>
      check(
        '{% card "T" %}{{ b }}{% into "footer" %}{{ f }}{% endinto %}{% into "header" %}{{ h }}{% endinto %}{% endcard %}',
        { h: 'H', b: 'B', f: 'F' },
        card('H', 'B', 'F'),
      ));

    it('leaves out the parts that it has nothing for', () =>
      check(
        '{% card %}b{% endcard %}',
        {},
        '<article class="card"><div class="card-body">b</div></article>',
      ));
  });

  describe('button', () => {
    it('forwards attributes, and adds a class to its own', () =>
      check(
        '{% button "danger" type="submit" class="big" data-id=3 ...more %}{{ v }}{% endbutton %}',
        { v: 'Go', more: { title: '"', hidden: false } },
        '<button type="submit" class="button button-danger big" data-id="3" title="&quot;">Go</button>',
      ));

    it('is a link with href', () =>
      check(
        '{% button href="/a" %}Go{% endbutton %}',
        {},
        '<a href="/a" class="button button-plain">Go</a>',
      ));

    it('links to no script', () =>
      check(
        '{% button href=url %}Go{% endbutton %}',
        { url: 'javascript:go()' },
        '<a href="about:invalid" class="button button-plain">Go</a>',
      ));

    it('is no link while it is disabled', () =>
      check(
        '{% button disabled href="/a" %}Go{% endbutton %}',
        {},
        '<button type="button" class="button button-plain" disabled>Go</button>',
      ));
  });

  describe('tree', () => {
    const list = (...items: string[]) =>
      `<ul class="tree">${items.map((item) => `<li>${item}</li>`).join('')}</ul>`;

    it('nests lists, and leaks no variable', () =>
      check(
        '{% tree n in nodes %}{{ n.id }}{{ depth }}{% endtree %}{{ n }}',
        {
          n: '!',
          nodes: [
            { id: 'a', children: [{ id: 'b', children: [{ id: 'c' }] }] },
            { id: 'd', children: [] },
          ],
        },
        `${list(`a1${list(`b2${list('c3')}`)}`, 'd1')}!`,
      ));

    it('takes one root, and another key for the children', () =>
      check(
        '{% tree n in root children="replies" %}{{ n.id }}{% endtree %}',
        { root: { id: 'a', replies: [{ id: 'b' }] } },
        list(`a${list('b')}`),
      ));

    it('prints nothing for a missing list', () => check('{% tree n in none %}x{% endtree %}', {}, ''));

    it('reports an item that holds itself', () => {
      const root = { children: [] as object[] };
      root.children.push(root);
      const template = compile('{% tree n in root %}{% endtree %}');
      expect(() => template.render({ root }))
        .to.throw(TemplateRenderError)
        .with.property('code', 'limit-exceeded');
    });
  });

  describe('callout', () => {
    it('is a note by default', () =>
      check(
        '{% callout %}{{ v }}{% endcallout %}',
        { v: '&' },
        '<aside class="callout callout-note"><p class="callout-title">Note</p>&amp;</aside>',
      ));

    it('takes a kind and a title, and dedents its body', () =>
      check(
        '{% callout "tip" title="<" %}\n    a\n      b\n{% endcallout %}',
        {},
        '<aside class="callout callout-tip"><p class="callout-title">&lt;</p>\na\n  b\n</aside>',
      ));

    it('suggests the kind that was meant', () => {
      expect(() => compile('{% callout "warnign" %}{% endcallout %}')).to.throw("Did you mean 'warning'?");
    });
  });

  describe('cache', () => {
    const loop = (args: string) =>
      `{% for x in xs %}{% cache ${args} %}<{{ x.id }}>{% endcache %}{% endfor %}`;
    const data = { xs: ['a', 'b', 'a'].map((user, id) => ({ user, id })) };
    const services = () => ({ fragments: new Map() });

    it('reuses the HTML', () => check(loop('60 "k"'), data, '<0><0><0>', services));
    it('keeps a copy for each value', () => check(loop('60 "k" x.user'), data, '<0><1><0>', services));
    it('renders again once the time is up', () => check(loop('0 "k"'), data, '<0><1><2>', services));
    it('keeps nothing without a store', () => check(loop('60 "k"'), data, '<0><1><2>'));

    it('keeps the assets of a fragment, also for a page whose own body names no component', () => {
      const kit = componentsFrom({ 'dot.html': '<i></i>', 'dot.css': 'i{}' });
      const engine = new Engine({ builtins: [...tags, kit], services: services() });
      for (const body of ['{% dot %}', '']) {
        expect(engine.renderString(`{% cache 60 "k" %}${body}{% endcache %}`)).to.equal(
          '<style>i{}</style><i></i>',
        );
      }
    });

    it('keeps a fragment between renders, but not one that failed', () => {
      const template = compile(
        '{% cache 60 "k" %}{% callout kind %}{% endcallout %}{% endcache %}',
        services(),
      );
      expect(() => template.render({ kind: 'none' })).to.throw(TemplateRenderError);
      expect(template.render({ kind: 'tip' })).to.include('Tip');
      expect(template.render({ kind: 'note' })).to.include('Tip');
    });
  });

  describe('feature', () => {
    const template = '{% feature name %}{{ name }}{% else %}off{% endfeature %}';
    const services = () => ({ features: new Set(['search']) });

    it('renders its body while the flag is on', () =>
      check(template, { name: 'search' }, 'search', services));
    it('renders else while it is off', () => check(template, { name: 'chat' }, 'off', services));
    it('takes all flags as off without the service', () => check(template, { name: 'search' }, 'off'));
  });

  describe('code', () => {
    it('shows template syntax as written, without the common indentation', () => {
      expect(
        compile('{% code "js" title="<" %}\n  <a>{{ a }}\n    {% if %}\n{% endcode %}').render({}),
      ).to.equal(
        '<figure class="code"><figcaption>&lt;</figcaption>' +
          '<pre><code class="language-js">&lt;a&gt;{{ a }}\n  {% if %}</code></pre></figure>',
      );
    });

    it('needs no arguments', () =>
      check('{% code %}a{% endcode %}', {}, '<figure class="code"><pre><code>a</code></pre></figure>'));
  });

  describe('fetch', () => {
    const template = '{% fetch "/a" as a %}{{ a.name }}{% error %}Sorry: {{ reason }}{% endfetch %}';
    const render = (fetch: Services['fetch'], source = template) =>
      compile(source, { fetch }).renderAsync({});

    it('renders its body with the data', async () => {
      expect(await render(async (url) => Response.json({ name: `<${url}>` }))).to.equal('&lt;/a&gt;');
    });

    it('renders the error section for a bad status, bad JSON and a failed request', async () => {
      expect(await render(async () => new Response('{}', { status: 503 }))).to.equal(
        'Sorry: /a answered with status 503.',
      );
      expect(await render(async () => new Response('<'))).to.match(/^Sorry: .*JSON/);
      expect(await render(() => Promise.reject(new Error('offline')))).to.equal('Sorry: offline');
    });

    it('fails the render when it has no error section', async () => {
      const cause = new Error('offline');
      const error = await failureOf(
        render(() => Promise.reject(cause), '{% fetch "/a" as a %}{% endfetch %}'),
      );
      expect(error).to.include({ name: 'TemplateRenderError', cause });
    });

    it("doesn't hide a mistake in its body", async () => {
      const source = '{% fetch "/a" as a %}{% callout a %}{% endcallout %}{% error %}Sorry{% endfetch %}';
      expect(await failureOf(render(async () => Response.json('none'), source))).to.include({
        code: 'bad-argument',
      });
    });

    it('says how to give it the service', async () => {
      expect((await failureOf(render(undefined))).message).to.include('services: { fetch }');
    });

    it('is refused in a sync render', () => {
      expect(() => compile(template).render({})).to.throw(TemplateRenderError, "'fetch' is async");
    });
  });
});
