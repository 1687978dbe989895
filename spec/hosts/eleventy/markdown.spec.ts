import { RenderPlugin } from '@11ty/eleventy';
import { expect } from 'chai';
import { Library, markSafe } from 'easytag';
import { Attempt, attrs, Component, html } from 'easytag/component';
import easytag from 'easytag/eleventy';
import { install, renderAsync } from 'easytag/markdown-it';
import MarkdownIt from 'markdown-it';
import anchor from 'markdown-it-anchor';
import footnote from 'markdown-it-footnote';
import { markdown, TAGS } from '../markdown-it/tags.js';
import { failureOf, pagesOf, sitesWith } from './sites.js';

class Item extends Component {
  static tagName = 'item';
  static body = true;
}

class Menu extends Component {
  static tagName = 'menu';
  static children = { items: Item };
  declare items;
  view() {
    return html`<nav>${this.items.map(({ body }) => html`(${body})`)}</nav>`;
  }
}

const library = new Library()
  .simpleBlockTag((body) => markSafe(String(body).toUpperCase()), { name: 'shout' })
  .simpleBlockTag((body) => markSafe(String(body).replaceAll('<p>', '<p class="a">')), { name: 'lead' })
  .simpleBlockTag((body) => html`<dfn title="${body}">${body}</dfn>`, { name: 'term' })
  .simpleTag((onclick) => html`<a${attrs({ onclick })}></a>`, { name: 'handler' })
  .simpleTag((context, name) => context.renderTemplate(name, {}), { name: 'widget', takesContext: true });
const tags = [...TAGS, Menu, Attempt, library];

for (const language of ['liquid', 'njk']) {
  describe(`Markdown on Eleventy, under ${language}`, () => {
    const errors: unknown[] = [];
    const site = sitesWith({ tags, onError: (error) => errors.push(error) });
    const page = (source) => `---\ntemplateEngineOverride: ${language},md\nxs: [a, b]\n---\n${source}`;
    const build = async (source, configure?, files = {}) =>
      (await pagesOf(site({ 'a.md': page(source), ...files }, configure)))['/a/'];

    for (const [behaviour, source] of [
      [
        'gives a tag alone on its line a body of blocks',
        'a\n{% note "T" %}\n# A\n\n- b\n{% more %}\nc\n{% endnote %}\nd',
      ],
      [
        'gives any other an inline body',
        'a {% mark %}*b*{% endmark %}\n\n{% mark %}c{% endmark %}\n\n{% note %}*d*{% endnote %}',
      ],
      ['does not read output again', '{% sample %}\n\n{% say "[x](y)" %} and {% later "*z*" %}'],
      ['keeps a list whole', '1. a\n\n   {% note %}\n   b\n\n   - c\n     - d\n   {% endnote %}\n2. e'],
      ['keeps a tight list tight', '- {% note %}\n  > a\n\n  b\n  {% endnote %}\n- c'],
      ['works in a quotation', '> {% note %}\n> a\n>\n> b\n> {% endnote %}'],
      [
        'nests',
        '{% note %}\n  {% note %}\n    *a* {% mark %}{% say "*" %}{% endmark %}\n    {% sample %}\n  {% endnote %}\n{% endnote %}',
      ],
      ['gives a raw body without the markers', '> - {% listing %}\n>   a\n>     *b*\n>   {% endlisting %}'],
      [
        'takes children',
        '{% menu %}\n{% item %}*a*{% enditem %}\n{% item %}b{% enditem %}\n\n{% item %}\nc\n{% enditem %}\n{% endmenu %}',
      ],
      ["works in an image's description", '![{% mark %}{% say "a&b" %}{% endmark %}](u)'],
      ['works in HTML', '<div title="{% say \'*\' %}">{% say "*a*" %}</div>'],
      [
        'knows the links of the page in a body that its tag rewrites',
        '{% shout %}[a][m]{% endshout %}\n\n[m]: /u',
      ],
      ['hides braces from Vue', '{% say "{" %}{% say "{ a }" %}'],
      [
        'nests in a tag with dedent',
        '{% outdent %}\n    {% note %}\n      - a\n        - b\n    {% endnote %}\n{% endoutdent %}',
      ],
      ['takes trim marks', '{% note -%}\n  - a\n    - b\n  - c\n{%- endnote %}'],
      ['takes CRLF', '- {% note %}\r\n  a\r\n\r\n  b\r\n  {% endnote %}\r\n'],
    ]) {
      it(`${behaviour}, as markdown-it with the tags does`, async () => {
        expect(await build(source)).to.equal(
          (await renderAsync(markdown({ html: true }, tags), source)).trim(),
        );
      });
    }

    it('works in a loop in a list item', async () => {
      expect(
        await build('- x\n  {% for x in xs %}{% note x %}\n  *{{ x }}*\n  {% endnote %}{% endfor %}\n- y'),
      ).to.equal(
        '<ul>\n<li>x<aside>a<p><em>a</em></p>\n</aside><aside>b<p><em>b</em></p>\n</aside>\n</li>\n<li>y</li>\n</ul>',
      );
    });

    it('works with a loop around a tag and one inside it', async () => {
      const source =
        '{% for x in xs %}\n{% note %}\n{% for y in xs %}\n- {{ x }}{{ y }}{% endfor %}\n{% endnote %}\n{% endfor %}';
      const note = (x) => `<aside><ul>\n<li>${x}a</li>\n<li>${x}b</li>\n</ul>\n</aside>`;
      expect(await build(source)).to.equal(`${note('a')}\n${note('b')}`);
    });

    it("reads a body as a part of the page, with the site's library and its plugins", async () => {
      const library = () => markdown({ html: true }, tags).use(anchor).use(footnote);
      const source =
        '# A\n\na[^1]\n\n{% note %}\n# A\n{% note %}\nb[^2] [link] {% mark %}c[^1]{% endmark %}\n{% endnote %}\n{% endnote %}\n\n[^1]: One\n[^2]: Two\n\n[link]: /u';
      const own = new MarkdownIt({ html: true }).use(anchor).use(footnote);
      expect(await build(source, (config) => config.setLibrary('md', own)))
        .to.equal(library().render(source).trim())
        .and.include('id="a-1"');
    });

    it("lets a tag give a link's URL, and shows its output in code as code", async () => {
      expect(await build('[a](/{% say "b&c" %}) `{% mark %}d{% endmark %}`')).to.equal(
        '<p><a href="/b&amp;c">a</a> <code>&lt;mark&gt;d&lt;/mark&gt;</code></p>',
      );
    });

    it("shows the engine's filters and a paired shortcode the real output", async () => {
      const captured =
        language === 'njk'
          ? '{% set x %}{% say "ab" %}{% endset %}{{ x | length }}'
          : '{% capture x %}{% say "ab" %}{% endcapture %}{{ x | size }}';
      const addSize = (config) => config.addPairedShortcode('size', (body) => `${body.length}`);
      expect(
        await build(`${captured} {% size %}{% say "abc" %}{% endsize %} {% say "*d*" %}`, addSize),
      ).to.equal('<p>2 3 *d*</p>');
    });

    const capture = (body) =>
      language === 'njk' ? `{% set x %}${body}{% endset %}` : `{% capture x %}${body}{% endcapture %}`;
    const printed = language === 'njk' ? '{{ x | safe }}' : '{{ x }}';

    it('keeps captured output final when it is printed', async () => {
      const say = (rest = '') => `{% say text${rest} %}`;
      const mark = `{% note as x %}\n${say()}\n{% endnote %}\n\n${printed}`;
      const configure = (config) => {
        config.addGlobalData('text', '*a* [b](c)');
        config.addPairedShortcode('pair', (body) => `(${body})`);
      };
      expect(await build(`${capture(say())}${printed} {% pair %}${say()}{% endpair %}`, configure)).to.equal(
        '<p>*a* [b](c) (*a* [b](c))</p>',
      );
      expect(await build(mark, configure)).to.equal('<aside>*a* [b](c)\n</aside>');
    });

    it("takes none of the author's text for captured output", async () => {
      expect(await build(`${capture('{% say "*a*" %}{% say "-" %}')}*a*\n\n- b`)).to.equal(
        '<p><em>a</em></p>\n<ul>\n<li>b</li>\n</ul>',
      );
    });

    it('shows a filter the real output of an include, and of a capture in one', async () => {
      const size = language === 'njk' ? '{{ x | length }}' : '{{ x | size }}';
      const files = {
        '_includes/say.md': '{% say "ab" %}',
        '_includes/size.md': capture('{% say "abc" %}') + size,
      };
      expect(await build(capture('{% include "say.md" %}') + size, undefined, files)).to.equal('<p>2</p>');
      expect(await build('{% include "size.md" %}', undefined, files)).to.equal('<p>3</p>');
      const between = { ...files, '_includes/between.md': capture('{% include "say.md" %}') + size };
      expect(await build('{% include "between.md" %}', undefined, between)).to.equal('<p>2</p>');
    });

    it('holds for an include of an include', async () => {
      const source = '{% note %}\n*a*[^1]\n{% endnote %}\n\nb {% say "*c*" %}\n\n[^1]: d';
      const files = { '_includes/outer.md': '{% include "inner.md" %}', '_includes/inner.md': source };
      const configure = (config) => config.amendLibrary('md', footnote);
      expect(await build('{% include "outer.md" %}', configure, files)).to.equal(
        markdown().use(footnote).render(source).trim(),
      );
    });

    it('prints output as it is in a script', async () => {
      const configure = (config) => config.addGlobalData('json', () => markSafe('{"a":"{{"}'));
      expect(await build('<script>f({% say json %})</script>', configure)).to.equal(
        '<script>f({"a":"{{"})</script>',
      );
    });

    it('knows a link that an include defines, in a body that its tag changes, but not in an attribute', async () => {
      const source =
        '{% lead %}\n[a]\n{% endlead %}\n\n{% term %}*b* [a]{% endterm %}\n\n{% include "links.md" %}';
      expect(await build(source, undefined, { '_includes/links.md': '[a]: /u' })).to.equal(
        '<p class="a"><a href="/u">a</a></p>\n<p><dfn title="<em>b</em> [a]"><em>b</em> <a href="/u">a</a></dfn></p>',
      );
    });

    it('keeps the blocks of a body apart, where its tag opens in mid-line', async () => {
      expect(await build('a {% note %}b\n\n- c\n{% endnote %}')).to.include(
        '<aside><p>b</p>\n<ul>\n<li>c</li>',
      );
    });

    it("reads a tag's template as Markdown only if it is Markdown", async () => {
      const template = '*a* {% mark %}*b*{% endmark %} {% say "*c*" %}';
      const files = { [`_includes/w.${language}`]: template, '_includes/w.md': template };
      expect(await build(`{% widget "w.${language}" %}\n{% widget "w.md" %}`, undefined, files)).to.equal(
        '*a* <mark>*b*</mark> *c*\n<p><em>a</em> <mark><em>b</em></mark> *c*</p>',
      );
    });

    it('prints the rescue of an attempt, and reports its error', async () => {
      expect(await build('{% attempt %}\n# a\n{% boom %}\n{% rescue %}\n*b*\n{% endattempt %}')).to.equal(
        '<p><em>b</em></p>',
      );
      expect(errors).to.have.length(1);
      expect(errors[0]).to.include({ code: 'handler-failed', line: 7 });
    });

    it("shows the line of a tag's own code in the stack of an error", async () => {
      expect((await failureOf(site({ 'a.md': page('{% boom %}') }))).stack).to.include('markdown-it/tags.ts');
    });

    it('holds for includes, and not for layouts or front matter', async () => {
      const note = '{% note %}\n*a*{% endnote %}';
      const pages = await pagesOf(
        site({
          'a.md': `---\ntemplateEngineOverride: ${language},md\nlayout: base.${language}\npermalink: /{% say "p" %}/\n---\n{% include "part.${language}" %}`,
          [`_includes/part.${language}`]: note,
          [`_includes/base.${language}`]: `${note}{{ content${language === 'njk' ? ' | safe' : ''} }}`,
        }),
      );
      expect(pages).to.deep.equal({ '/p/': '<aside>\n*a*</aside><aside><p><em>a</em></p>\n</aside>' });
    });

    it("works in the Render plugin's Markdown", async () => {
      const source = `{% renderTemplate "${language},md" %}{% note %}\n*a*\n{% endnote %}{% endrenderTemplate %}`;
      const pages = await pagesOf(
        site({ [`a.${language}`]: source }, (config) => config.addPlugin(RenderPlugin)),
      );
      expect(pages['/a/']).to.equal('<aside><p><em>a</em></p>\n</aside>');
    });

    it("keeps final what the Render plugin's templates print in a Markdown page", async () => {
      const inner = (languages) =>
        `{% renderTemplate "${languages}" %}a {% say "*b*" %}{% endrenderTemplate %}`;
      expect(
        await build(`${inner(language)} c ${inner(`${language},md`)}`, (config) =>
          config.addPlugin(RenderPlugin),
        ),
      ).to.equal('<p>a *b* c <p>a *b*</p></p>');
    });

    it('trusts a handler only where the author may write HTML', async () => {
      const source = '{% handler onclick="go()" %}';
      expect(await build(source)).to.equal('<a onclick="go()"></a>');
      const withoutHtml = (config) => config.amendLibrary('md', (md) => md.set({ html: false }));
      expect((await failureOf(site({ 'a.md': page(source) }, withoutHtml))).message).to.include('onclick');
    });

    it('works where an extension overrides Markdown, and calls the default', async () => {
      const override = (config) =>
        config.addExtension('md', {
          compile: () =>
            async function (data) {
              return `!${await this.defaultRenderer(data)}`;
            },
        });
      const pages = await pagesOf(site({ 'a.md': '{% say "*a*" %}' }, override));
      expect(pages['/a/']).to.equal('!*a*');
    });

    it('keeps the place of an error', async () => {
      const error = await failureOf(site({ 'a.md': page('- {% note %}\n  {% boom %}\n  {% endnote %}') }));
      expect(error).to.include({ code: 'handler-failed', line: 6, column: 3 });
    });
  });
}

describe('Eleventy with another Markdown library', () => {
  const site = sitesWith({ tags });

  it('runs tags before it', async () => {
    const configure = (config) => config.setLibrary('md', { render: (text) => `(${text})` });
    expect((await pagesOf(site({ 'a.md': '{% mark %}*a*{% endmark %}' }, configure)))['/a/']).to.equal(
      '(<mark>*a*</mark>)',
    );
  });
});

describe('Eleventy with markdown: false', () => {
  const site = sitesWith({ tags, markdown: false });

  it('leaves Markdown with no engine before it to the Markdown host', async () => {
    const source =
      '---\ntemplateEngineOverride: md\ntitle: T\n---\n{% note title %}\n`{{ a }}`\n{% endnote %}';
    const configure = (config) => config.amendLibrary('md', (md) => install(md, tags));
    expect((await pagesOf(site({ 'a.md': source }, configure)))['/a/']).to.equal(
      '<aside>T<p><code>{{ a }}</code></p>\n</aside>',
    );
  });

  it('holds for its own tags alone, where the plugin is added twice', async () => {
    const final = new Library().simpleTag((text) => text, { name: 'final' });
    const source = '{% say "*a*" %} {% final "*b*" %} {% mark %}*c* {% final "*d*" %}{% endmark %}';
    const pages = await pagesOf(
      site({ 'a.md': source }, (config) => config.addPlugin(easytag, { tags: [final] })),
    );
    expect(pages['/a/']).to.equal('<p><em>a</em> *b* <mark><em>c</em> *d*</mark></p>');
  });

  it("lets Markdown read a tag's output", async () => {
    expect((await pagesOf(site({ 'a.md': '{% say "*a*" %}' })))['/a/']).to.equal('<p><em>a</em></p>');
  });
});
