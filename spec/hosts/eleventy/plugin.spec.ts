import { RenderPlugin } from '@11ty/eleventy';
import { expect } from 'chai';
import { EasyTag, html, Library, TagDefinitionError } from 'easytag';
import easytag from 'easytag/eleventy';
import { Liquid } from 'liquidjs';
import nunjucks from 'nunjucks';
import { TAGS } from '../tags.js';
import { failureOf, pagesOf, sitesWith } from './sites.js';

class Box extends EasyTag {
  static tagName = 'box';
  static endTag = { dedent: true };
  static intermediateTags = ['also'];
  box(context, nodelist) {
    return html`[${nodelist.render(context)}]`;
  }
  also(context, nodelist) {
    return html`(${nodelist.render(context)})`;
  }
}

const library = new Library()
  .simpleTag((context) => `${context.get('page').url} ${context.get('v')} ${context.services.word}`, {
    name: 'here',
    takesContext: true,
  })
  .filter((value) => html`<b>${value}</b>`, { name: 'bold' });
const options = { tags: [...TAGS, Box, library], services: { word: 'hi' } };

describe('the Eleventy plugin', () => {
  const site = sitesWith(options);

  function addShortcodes(config) {
    config.addShortcode('url_of', function () {
      return `<a>${this.page.url}`;
    });
    config.addShortcode('twice', (value) => `${value}${value}`);
    config.addAsyncShortcode('slowly', async (value) => `${value}…`);
    config.addPairedShortcode('pair', (content) => `<p>${content}</p>`);
    config.addPairedAsyncShortcode('slow_pair', async (content) => `<q>${content}</q>`);
    config.addFilter('loud', (value) => `${value}!`);
    config.addAsyncFilter('slow_loud', async (value) => `${value}!!`);
  }

  for (const language of ['liquid', 'njk']) {
    describe(`in ${language}`, () => {
      const page = `page.${language}`;
      const content = language === 'njk' ? '{{ content | safe }}' : '{{ content }}';

      it('runs tags in pages, layouts and includes, async ones too', async () => {
        const pages = await pagesOf(
          site({
            [page]: `---\nlayout: base.${language}\nxs: [1, 2]\n---\n{% for x in xs %}{% include "row.${language}" %}{% endfor %}`,
            [`_includes/row.${language}`]: '{% box %}{% soon x %}{% endbox %}',
            [`_includes/base.${language}`]: `{% box %}${content}{% also %}{% show "<" b=2 %}{% endbox %}`,
          }),
        );
        expect(pages).to.deep.equal({ '/page/': '[[1][2]](&lt;/2)' });
      });

      it('gives tags the page, the data cascade and the services', async () => {
        const pages = await pagesOf(
          site({
            '_data/v.json': '"global"',
            'blog/blog.json': '{ "v": "folder" }',
            [page]: '{% here %}',
            [`blog/a.${language}`]: '{% here %}',
            [`blog/b.${language}`]: '---\nv: own\n---\n{% here %}',
          }),
        );
        expect(pages).to.deep.equal({
          '/page/': '/page/ global hi',
          '/blog/a/': '/blog/a/ folder hi',
          '/blog/b/': '/blog/b/ own hi',
        });
      });

      it("finds a tag's template among the includes, and a library's filters", async () => {
        const files = {
          [page]: `{% embedded "part.${language}" v="<" %}`,
          [`_includes/part.${language}`]: '{{ v | bold }}',
        };
        expect(await pagesOf(site(files))).to.deep.equal({ '/page/': '<b>&lt;</b>' });
      });

      for (const [behaviour, source, result] of [
        [
          'shortcodes in a body',
          '{% box %}{% url_of %}{% also %}{% slowly "a" %}{% endbox %}',
          '[<a>/page/](a…)',
        ],
        [
          'paired shortcodes in a body',
          '{% box %}{% pair %}a{% endpair %}{% slow_pair %}b{% endslow_pair %}{% endbox %}',
          '[<p>a</p><q>b</q>]',
        ],
        [
          'tags in paired shortcodes',
          '{% pair %}{% box %}{% soon 1 %}{% endbox %}{% endpair %}{% slow_pair %}{% soon 2 %}{% endslow_pair %}',
          '<p>[1]</p><q>2</q>',
        ],
        [
          'filters in arguments and bodies',
          '{% show "A b" | slugify, 1 | loud %}{% box %}{{ 2 | slow_loud }}{% endbox %}',
          'a-b/1![2!!]',
        ],
        ['async filters in arguments', '{% show 1 | slow_loud %}', '1!!/-'],
        ['a stored result in a shortcode', '{% soon "a" as v %}{% twice v %}', 'aa'],
        [
          'dedent through a paired shortcode',
          '{% box %}\n  {% pair %}\n    a{% endpair %}{% endbox %}',
          '[\n<p>\n  a</p>]',
        ],
      ]) {
        it(`works with ${behaviour}`, async () => {
          expect(await pagesOf(site({ [page]: source }, addShortcodes))).to.deep.equal({ '/page/': result });
        });
      }

      it('runs tags in permalinks, with pagination', async () => {
        const source = `---\nxs: [a, b]\npagination: { data: xs, size: 1, alias: x }\npermalink: '/{% show x "p" %}/'\n---\n{% soon x %}`;
        expect(await pagesOf(site({ [page]: source }))).to.deep.equal({ '/a/p/': 'a', '/b/p/': 'b' });
      });

      it('computes data after the entries and collections that its tags read', async () => {
        const computed = [
          `first: '{% box %}{{ meta.third }}{% also %}{% show second b=meta.third %}{% endbox %}'`,
          `second: '{% soon collections.post[0].url %}'`,
          `meta: { third: '{% soon page.url %}' }`,
        ];
        const pages = await pagesOf(
          site({
            [page]: `---\neleventyComputed:\n  ${computed.join('\n  ')}\n---\n{{ first }}`,
            'post.md': '---\ntags: post\n---',
          }),
        );
        expect(pages['/page/']).to.equal('[/page/](/post///page/)');
      });

      it("doesn't take a keyword or a string for a computed entry", async () => {
        const source = `---\neleventyComputed:\n  a: '{% show "b" b=1 %}'\n  b: '{{ a }}'\n---\n{{ b }}`;
        expect(await pagesOf(site({ [page]: source }))).to.deep.equal({ '/page/': 'b/1' });
      });

      it('makes no code block of an indented body in Markdown', async () => {
        const source = `---\ntemplateEngineOverride: ${language},md\n---\n{% box %}\n\n    *a*\n\n{% endbox %}\n\n    b`;
        const withCodeBlocks = (config) => config.amendLibrary('md', (markdown) => markdown.enable('code'));
        const pages = await pagesOf(site({ 'page.md': source }, withCodeBlocks));
        expect(pages['/page/']).to.equal('[<p><em>a</em></p>\n]\n<pre><code>b\n</code></pre>');
      });

      for (const ownLibrary of [false, true]) {
        it(`builds twice, with ${ownLibrary ? "a user's" : "Eleventy's"} instance of the engine`, async () => {
          const engine =
            language === 'njk' ? new nunjucks.Environment() : new Liquid({ outputEscape: 'escape' });
          const source = `---\neleventyComputed: { c: '{% soon "c" %}' }\n---\n{% box %}{{ c | bold }}{% endbox %}`;
          const eleventy = site(
            { [page]: source },
            (config) => ownLibrary && config.setLibrary(language, engine),
          );
          expect(await pagesOf(eleventy)).to.deep.equal({ '/page/': '[<b>c</b>]' });
          await eleventy.restart();
          expect(await pagesOf(eleventy)).to.deep.equal({ '/page/': '[<b>c</b>]' });
        });
      }

      it("runs tags in the Render plugin's templates", async () => {
        const source = `{% renderTemplate "${language}" %}{% soon "a" %}{% endrenderTemplate %}`;
        const pages = await pagesOf(site({ [page]: source }, (config) => config.addPlugin(RenderPlugin)));
        expect(pages).to.deep.equal({ '/page/': 'a' });
      });

      const part = `_includes/part.${language}`;
      for (const [where, files, file, line, column, code] of [
        ['a page', { [page]: '---\na: 1\n---\n\n {% show 1 c=2 %}' }, page, 5, 2, 'unknown-argument'],
        ['a handler', { [page]: '\ufeff---\r\na: 1\r\n---\r\n{% boom %}' }, page, 4, 1, 'handler-failed'],
        [
          'Markdown',
          { 'a.md': `---\ntemplateEngineOverride: ${language},md\n---\n{% box %}` },
          'a.md',
          4,
          1,
          'unclosed-block',
        ],
        [
          'a layout',
          { [page]: `---\nlayout: part.${language}\n---`, [part]: '---\na: 1\n---\n{% show %}' },
          part,
          4,
          1,
          'missing-argument',
        ],
        [
          'an include',
          { [page]: `---\na: 1\n---\n{% include "part.${language}" %}`, [part]: '\n{% show %}' },
          part,
          2,
          1,
          'missing-argument',
        ],
        ['a permalink', { [page]: '---\npermalink: /{% show %}/\n---' }, page, 2, 13, 'missing-argument'],
      ] as const) {
        it(`fails the build with the file and the line of a fault in ${where}`, async () => {
          const error = await failureOf(site(files));
          expect(error).to.include({ code, line, column });
          expect(error.message).to.include(`${file}:${line}:${column}: `).and.include(`  ${line} | `);
        });
      }

      it('can be added twice, with other tags', async () => {
        const more = new Library();
        more.simpleTag(() => 'm', { name: 'more' });
        const addMore = (config) => config.addPlugin(easytag, { tags: [more] });
        const pages = await pagesOf(site({ [page]: '{% box %}{% more %}{% endbox %}' }, addMore));
        expect(pages).to.deep.equal({ '/page/': '[m]' });
        expect(await failureOf(site({ [page]: '---\na: 1\n---\n{% more 1 %}' }, addMore))).to.include({
          line: 4,
        });
      });

      it('refuses a tag that has the name of a shortcode', async () => {
        let error = await failureOf(
          site({ [page]: '{% show 1 %}' }, (config) => config.addShortcode('show', () => '')),
        );
        while (error.originalError) error = error.originalError;
        expect(error.message).to.include("'show' is both a tag and a shortcode");
      });
    });
  }

  it('says how to use it when the tags are missing', () => {
    for (const wrong of [undefined, {}, [Box], { tags: Box }]) {
      expect(() => easytag({ amendLibrary() {} }, wrong)).to.throw(TagDefinitionError, '{ tags: [MyTag] }');
    }
  });
});
