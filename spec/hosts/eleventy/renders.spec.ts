import { RenderPlugin } from '@11ty/eleventy';
import { expect } from 'chai';
import { Library } from 'easytag';
import { Attempt } from 'easytag/component';
import easytag from 'easytag/eleventy';
import { TAGS } from '../markdown-it/tags.js';
import { failureOf, pagesOf, sitesWith } from './sites.js';

const withContext = { takesContext: true };
const library = new Library()
  .simpleTag(({ renderContext: state }) => state.set('id', (state.get('id') ?? 0) + 1).get('id'), {
    name: 'uid',
    ...withContext,
  })
  .simpleTag(({ services }) => services.visitor, { name: 'visitor', ...withContext })
  .simpleTag((context, name) => context.renderTemplate(name, { post: context.get('post') }), {
    name: 'widget',
    ...withContext,
  })
  .simpleTag((text) => text.length, { name: 'size' })
  .simpleTag((post) => post.content.length, { name: 'size_of' })
  .simpleTag(async (post) => (await post).content.length, { name: 'size_later' })
  .simpleBlockTag((content) => content.html.length, { name: 'measure' })
  .filter((post) => post.content.length, { name: 'sized' });

for (const language of ['liquid', 'njk']) {
  const page = `page.${language}`;
  const safe = language === 'njk' ? ' | safe' : '';
  const content = `{{ content${safe} }}`;

  describe(`an Eleventy page in ${language}`, () => {
    const site = sitesWith({ tags: [library] });
    const layouts = {
      '_includes/inner.njk': '---\nlayout: outer.liquid\n---\n{{ content | safe }} {% uid %}',
      '_includes/outer.liquid': '{{ content }} {% uid %}',
    };

    it('is one render with its layouts, without its permalink and computed data, in each build', async () => {
      const matter = `layout: inner.njk\npermalink: /p{% uid %}/\neleventyComputed: { c: '{% uid %}' }`;
      const eleventy = site({ ...layouts, [page]: `---\n${matter}\n---\n{% uid %}` });
      expect(await pagesOf(eleventy)).to.deep.equal({ '/p1/': '1 2 3' });
      await eleventy.restart();
      expect(await pagesOf(eleventy)).to.deep.equal({ '/p1/': '1 2 3' });
    });

    it('is a render of its own for each page of a pagination', async () => {
      const matter = 'layout: inner.njk\nxs: [a, b]\npagination: { data: xs, size: 1, alias: x }';
      const pages = await pagesOf(site({ ...layouts, [page]: `---\n${matter}\n---\n{{ x }}{% uid %}` }));
      expect(pages).to.deep.equal({ '/page/': 'a1 2 3', '/page/1/': 'b1 2 3' });
    });

    it("takes in the Render plugin's templates", async () => {
      const source = '{% uid %}{% renderTemplate "njk" %}{% uid %}{% endrenderTemplate %}{% uid %}';
      const pages = await pagesOf(site({ [page]: source }, (config) => config.addPlugin(RenderPlugin)));
      expect(pages['/page/']).to.equal('123');
    });

    it("gives a tag's template the page, so that its bundled CSS is kept", async () => {
      const files = {
        [`_includes/w.${language}`]: '{% css %}a{}{% endcss %}{{ page.url }} {{ eleventy.env.runMode }}',
        [page]: `<style>{% getBundle "css" %}</style>{% widget "w.${language}" %}`,
      };
      const pages = await pagesOf(site(files, (config) => config.addPlugin(() => config.addBundle('css'))));
      expect(pages['/page/']).to.equal('<style>a{}</style>/page/ build');
    });

    describe('with shared and servicesFor', () => {
      const asked: string[] = [];
      const servicesFor = ({ user }) => (asked.push(user), { visitor: user });
      const site = sitesWith({ tags: [library], shared: ['user'], servicesFor });

      it('asks for the services once', async () => {
        const pages = await pagesOf(
          site({
            [page]: `---\nuser: Ada\nsecret: s\nlayout: base.liquid\n---\n{% visitor %}`,
            '_includes/base.liquid': '{{ content }} {% widget "w.liquid" %}',
            '_includes/w.liquid': '{% visitor %} {{ user }}{{ secret }} {{ page.url }}',
          }),
        );
        expect(pages['/page/']).to.equal('Ada Ada Ada /page/');
        expect(asked).to.deep.equal(['Ada']);
      });
    });
  });

  describe(`an Eleventy page in ${language} that reads another's content too early`, () => {
    const site = sitesWith({ tags: [library, Attempt] });
    const inPasses = sitesWith({ tags: [library, Attempt], parallel: true });
    it('is rendered again from inside an attempt, with the option parallel', async () => {
      const use = '{% attempt %}{% size_of post %}{% endattempt %}';
      const files = {
        [`a.${language}`]: `{% for post in collections.post %}${use}{% endfor %}`,
        'b.liquid': '---\ntags: post\n---\nHello',
      };
      expect((await pagesOf(inPasses(files)))['/a/']).to.equal('5');
    });

    const addShortcodes = (config) => config.addPairedShortcode('pair', (body) => body);

    for (const use of [
      '{% size post.content %}',
      '{% size_of post %}',
      '{% size_later post %}',
      '{{ post | sized }}',
      '{% measure %}{{ post.content }}{% endmeasure %}',
      `{% include "part.${language}" %}`,
      `{% widget "part.${language}" %}`,
      '{% pair %}{% size_of post %}{% endpair %}',
      '{% attempt %}{% size_of post %}{% rescue %}none{% endattempt %}',
      '{% attempt %}{% measure %}{{ post.content }}{% endmeasure %}{% endattempt %}',
      '{% pair %}{{ post.content | size_ }}{% endpair %}'.replace(
        'size_',
        language === 'njk' ? 'length' : 'size',
      ),
    ]) {
      it(`is rendered again, from a fresh state: ${use}`, async () => {
        const files = {
          [`a.${language}`]: `{% uid %}:{% for post in collections.post %}${use}{% endfor %}`,
          [`_includes/part.${language}`]: '{% size_of post %}',
          'b.liquid': '---\ntags: post\n---\nHello',
        };
        expect((await pagesOf(site(files, addShortcodes)))['/a/']).to.equal('1:5');
      });
    }
  });

  describe(`an Eleventy site in ${language} that uses no tag`, () => {
    const [plain, installed] = [sitesWith(), sitesWith({ tags: [library] })];
    const withSections = sitesWith({ tags: TAGS });
    const keys =
      language === 'njk'
        ? '{% keys %}'
        : '{% increment n %}{% for pair in pagination %}{{ pair[0] }} {% endfor %}';
    const files = {
      [page]: `---\nlayout: base.${language}\nxs: [a, b]\npagination: { data: xs, size: 1 }\n---\n${keys}{{ page.url }}{{ __easytag }}`,
      [`_includes/base.${language}`]: `<head></head>${content}${keys}{{ page.fileSlug }}`,
      'post.md': `---\ntemplateEngineOverride: ${language},md\n---\n# a@b\n\n- {{ 1 }}`,
      'code.11ty.js': 'export default () => Buffer.from("bytes");',
      'plain.html': '---\ntemplateEngineOverride: false\n---\n{% uid %}',
    };
    const configure = (config) =>
      config.addShortcode('keys', function () {
        return Object.keys(this.ctx).join();
      });

    it("keeps its shortcodes that are named like a tag's section or end tag", async () => {
      const add = (config) =>
        ['more', 'endmark', 'notes'].forEach((name) => config.addShortcode(name, () => name));
      const pages = await pagesOf(withSections({ [page]: '{% more %} {% endmark %} {% notes %}' }, add));
      expect(pages['/page/']).to.equal('more endmark notes');
    });

    it('is built as it is without the plugin', async () => {
      expect(await pagesOf(installed(files, configure))).to.deep.equal(
        await pagesOf(plain(files, configure)),
      );
    });
  });
}

describe('the Eleventy plugin', () => {
  const site = sitesWith();

  it('refuses an unknown option', async () => {
    const add = (config) => config.addPlugin(easytag, { tags: [library], markdwon: true });
    expect((await failureOf(site({ 'a.njk': '' }, add))).originalError.message).to.equal(
      "The Eleventy plugin has no option 'markdwon'. Did you mean 'markdown'?",
    );
  });

  it('refuses a filter with the name of one that Eleventy has', async () => {
    const add = (config) =>
      config.addPlugin(easytag, { tags: [new Library().filter('slugify', (text) => text)] });
    expect((await failureOf(site({ 'a.njk': '' }, add))).message).to.include(
      "'slugify' is both a library's filter",
    );
  });

  it("refuses an Eleventy whose engines it can't reach", async () => {
    const add = (config) => {
      const on = config.on.bind(config);
      config.on = (event, listener) => on(event, () => listener({}));
      easytag(config, { tags: [library] });
      delete config.on;
    };
    expect(await failureOf(site({ 'a.njk': '{% uid %}' }, add))).to.include({ code: 'unsupported' });
  });
});
