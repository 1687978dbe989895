import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HtmlBasePlugin } from '@11ty/eleventy';
import { expect } from 'chai';
import { Library } from 'easytag';
import { Component, html, renderComponent } from 'easytag/component';
import { componentsFrom } from 'easytag/engine';
import { install } from 'easytag/markdown-it';
import { failureOf, pagesOf, sitesWith } from './sites.js';

const LINK = '<link rel="stylesheet" href="/badge.css">';

class Badge extends Component {
  static tagName = 'badge';
  static assets = [html`<link rel="stylesheet" href="/badge.css">`];
  view() {
    return html`<b></b>`;
  }
}

class Frame extends Component {
  static tagName = 'frame';
  static slots = ['footer'];
  static body = true;
  declare body;
  declare footer;
  view() {
    return html`[${this.body}|${this.footer}]`;
  }
}

function withTemplate(name, file) {
  return class extends Component {
    static tagName = name;
    static fields = ['title'];
    static body = true;
    static template = file;
  };
}

const library = new Library()
  .inclusionTag('card.njk', (title) => ({ title }), { name: 'old_card' })
  .simpleTag(
    ({ renderContext }) => {
      if (!renderContext.has('ids')) renderContext.set('ids', []);
      return renderContext.get('ids').push(0);
    },
    { name: 'uid', takesContext: true },
  );

describe('assets on Eleventy', () => {
  const site = sitesWith({ tags: [Badge] });
  const layout = { '_includes/base.njk': '<head></head><body>{{ content | safe }}</body>' };
  const page = (body, matter = '') => `---\nlayout: base.njk\n${matter}\n---\n${body}`;

  it('move to the head once, also from the content of another page', async () => {
    const pages = await pagesOf(
      site({
        ...layout,
        'a.liquid': page('{% badge %}{% badge %}', 'tags: post'),
        'b.md': page('B {% badge %}', 'tags: post'),
        'list.njk': page('{% for post in collections.post %}{{ post.content | safe }}{% endfor %}'),
        'none.njk': page('-'),
        'feed.njk': '---\npermalink: feed.xml\n---\n<feed>{% badge %}</feed>',
      }),
    );
    expect(pages).to.deep.equal({
      '/a/': `<head>${LINK}</head><body><b></b><b></b></body>`,
      '/b/': `<head>${LINK}</head><body><p>B <b></b></p>\n</body>`,
      '/list/': `<head>${LINK}</head><body><b></b><b></b><p>B <b></b></p>\n</body>`,
      '/none/': '<head></head><body>-</body>',
      '/feed.xml': '<feed><b></b></feed>',
    });
  });

  it('are kept when their first use is thrown away', async () => {
    const pages = await pagesOf(
      site({ ...layout, 'a.njk': page('{% set x %}{% badge %}{% endset %}{% badge %}') }),
    );
    expect(pages['/a/']).to.equal(`<head>${LINK}</head><body><b></b></body>`);
  });

  it("move before the site's own transforms rewrite them", async () => {
    const configure = (config) => {
      config.addTransform('quotes', (content) => content.replace('"stylesheet"', 'stylesheet'));
      config.addPlugin(HtmlBasePlugin, { baseHref: '/base/' });
    };
    const pages = await pagesOf(site({ ...layout, 'a.njk': page('{% badge %}') }, configure));
    expect(pages['/a/']).to.equal(
      '<head><link rel="stylesheet" href="/base/badge.css"></head><body><b></b></body>',
    );
  });

  it('stay where a site that uses no component has written them', async () => {
    expect((await pagesOf(site({ ...layout, 'a.njk': page(LINK) })))['/a/']).to.equal(
      `<head></head><body>${LINK}</body>`,
    );
  });

  it('leave no trace in an excerpt or a feed', async () => {
    const each = (text) => `{% for post in collections.post %}${text}{% endfor %}`;
    const pages = await pagesOf(
      site({
        ...layout,
        'a.md': page('A {% badge %}', 'tags: post'),
        'list.njk': page(each('{{ post.content | striptags }}')),
        'feed.njk': `---\npermalink: feed.xml\n---\n${each('{{ post.content | renderTransforms(post.data.page) }}')}`,
        'json.njk': `---\npermalink: feed.json\n---\n${each('{{ post.content | dump | safe }}')}`,
      }),
    );
    expect(pages).to.deep.equal({
      '/a/': `<head>${LINK}</head><body><p>A <b></b></p>\n</body>`,
      '/list/': '<head></head><body>A</body>',
      '/feed.xml': '&lt;p&gt;A &lt;b&gt;&lt;/b&gt;&lt;/p&gt;',
      '/feed.json': '"<p>A <b></b></p>\\n"',
    });
  });

  it('come from a layout, a Markdown layout and the Markdown host, and not from a permalink', async () => {
    const configure = (config) => config.amendLibrary('md', (md) => install(md, [Badge]));
    const files = {
      ...layout,
      '_includes/more.md': page('{% badge %}{{ content }}'),
      'a.njk': '---\nlayout: more.md\n---\n',
      'b.md': page('{% badge %}', 'templateEngineOverride: md'),
      'c.njk': page('', 'permalink: "/c{% set x %}{% badge %}{% endset %}/"'),
    };
    expect(await pagesOf(site(files, configure))).to.deep.equal({
      '/a/': `<head>${LINK}</head><body><b></b>\n</body>`,
      '/b/': `<head>${LINK}</head><body><b></b>\n</body>`,
      '/c/': '<head></head><body></body>',
    });
  });

  describe('of component files', () => {
    const kit = componentsFrom({
      'pill.html': '<b id="{{ uid }}"></b>',
      'pill.css': 'b{}',
      'pill.js': 'go()',
    });
    const site = sitesWith({ tags: [kit], assetUrl: '/static/parts/', nonce: ({ page }) => page.fileSlug });
    const files = {
      ...layout,
      'a.md': page('{% pill %}', 'tags: post'),
      'b.njk': page('{% pill %}{{ collections.post[0].content | safe }}'),
    };

    it('are linked, with the nonce, and written', async () => {
      const eleventy = site(files);
      await eleventy.write();
      const read = (...names) => readFileSync(join(eleventy.directories.output, ...names), 'utf8');
      const [css, js] = readdirSync(join(eleventy.directories.output, 'static/parts')).sort(
        (a, b) => b.length - a.length,
      );
      expect([read('static/parts', css), read('static/parts', js)]).to.deep.equal(['b{}', 'go()']);
      const [, head] = /<head>(.*)<\/head>/.exec(read('b/index.html'))!;
      expect(head).to.include(`href="/static/parts/${css}"`).and.include(`src="/static/parts/${js}"`);
      expect(head.split('nonce="b"')).to.have.length(3);
    });

    it('are not written by a dry run', async () => {
      const eleventy = site(files);
      eleventy.setDryRun(true);
      await eleventy.write();
      expect(existsSync(eleventy.directories.output)).to.equal(false);
    });

    it('have the same ids at each build, and others on each page', async () => {
      const eleventy = site(files);
      const pages = await pagesOf(eleventy);
      expect(new Set(pages['/b/'].match(/id=".*?"/g)).size).to.equal(2);
      await eleventy.restart();
      expect(await pagesOf(eleventy)).to.deep.equal(pages);
    });
  });

  it('move in a JavaScript page', async () => {
    const render = async () => `${await renderComponent(Badge)}${await renderComponent(Badge)}`;
    const configure = (config) => config.addTemplate('a.11ty.js', { data: { layout: 'base.njk' }, render });
    expect((await pagesOf(site(layout, configure)))['/a/']).to.equal(
      `<head>${LINK}</head><body><b></b><b></b></body>`,
    );
  });
});

describe("a component's template on Eleventy", () => {
  const components = ['njk', 'liquid', 'md'].map((language) =>
    withTemplate(`in_${language}`, `card.${language}`),
  );
  const site = sitesWith({ tags: [...components, withTemplate('lost', 'lost.njk'), Frame, library] });
  const templates = {
    '_includes/card.njk': '{{ title }}{{ body }}{% if not body %}-{% endif %}{{ page.url }}{% uid %}',
    '_includes/card.liquid': '{{ title | append: "!" }}{% into "footer" %}{{ body }}{% endinto %}',
    '_includes/card.md': '*{{ title }}*',
  };
  const build = async (name, source) => (await pagesOf(site({ ...templates, [name]: source })))['/a/'];

  it('is Nunjucks in a Markdown page, and a part of its render', async () => {
    expect(await build('a.md', '<p>{% uid %}{% in_njk "<" %}<i>{% endin_njk %}{% in_njk 0 / %}')).to.equal(
      '<p>1&lt;<i>/a/20-/a/3',
    );
  });

  it('is Liquid in a Nunjucks page, and can fill a slot there', async () => {
    expect(
      await build('a.njk', '{% frame %}{% in_liquid "a" %}<i>{% endin_liquid %}{% endframe %}'),
    ).to.equal('[a!|<i>]');
  });

  it('is Markdown in a Nunjucks macro', async () => {
    expect(await build('a.njk', '{% macro m() %}{% in_md "a" / %}{% endmacro %}{{ m() }}')).to.equal(
      '<p><em>a</em></p>',
    );
  });

  it("is missing at the component's place", async () => {
    const error = await failureOf(site({ 'a.liquid': '\n{% lost 1 / %}' }));
    expect(error).to.include({ code: 'template-not-found', line: 2 });
    expect(error.templateName).to.match(/a\.liquid$/);
  });

  it("is in the language of its extension on every page, as any tag's is", async () => {
    for (const name of ['a.liquid', 'a.md', 'a.njk']) {
      const files = { '_includes/card.njk': '{{ title }}', [name]: '{% old_card "<" %}' };
      expect((await pagesOf(site(files)))['/a/']).to.equal('&lt;');
    }
  });
});

describe('the option parallel on Eleventy', () => {
  const gates = new Map();
  const loaded: string[] = [];
  /** Its load ends only when that of its partner has started. */
  class Pair extends Component {
    static tagName = 'pair';
    static fields = ['own', 'partner'];
    static assets = Badge.assets;
    declare own;
    declare partner;
    async load() {
      loaded.push(this.own);
      const started = new Promise((resolve) => gates.set(this.own, resolve));
      if (gates.has(this.partner)) gates.get(this.partner)();
      else await started;
      return this.own;
    }
    view() {
      return this.loaded;
    }
  }
  const site = sitesWith({ tags: [Pair, library], parallel: true });

  it('makes the loads of a page wait together, and those of its layout, and counts only the last pass', async () => {
    const pages = await pagesOf(
      site({
        'a.md':
          '---\nlayout: base.njk\nxs: [a]\npagination: { data: xs, size: 1, alias: x }\n---\n{% uid %} {% pair x "b" %} {% pair "b" x %}',
        '_includes/base.njk':
          '<head></head>{{ content | safe }}{% uid %}{% pair "c", "d" %}{% pair "d", "c" %}{{ page.url }}',
      }),
    );
    expect(pages['/a/']).to.equal(`<head>${LINK}</head><p>1 a b</p>\n2cd/a/`);
    expect(loaded).to.deep.equal(['a', 'b', 'c', 'd']);
  });

  it('adds to a bundle only what the last pass gives it', async () => {
    const files = {
      'a.njk': '---\nlayout: base.njk\n---\n{% css %}a({% pair "e", "f" %}{% pair "f", "e" %}){% endcss %}',
      '_includes/base.njk':
        '<head></head>{% getBundle "css" %}{% css %}b({% pair "g", "h" %}{% pair "h", "g" %}){% endcss %}',
    };
    const pages = await pagesOf(site(files, (config) => config.addPlugin(() => config.addBundle('css'))));
    expect(pages['/a/']).to.equal(`<head>${LINK}</head>a(ef)\nb(gh)`);
  });
});
