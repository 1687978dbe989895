// The oldest Eleventy of the peer range knows fewer shapes of the error by which it retries a page.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { once, prepared, projectWith, tarball } from './consumer.js';

const LIST = '{% for post in collections.post %}{% size post.content %}{% size_of post %}{% endfor %}';

const FILES = {
  'eleventy.config.js': `
    import { html, Library } from 'easytag';
    import { Component } from 'easytag/component';
    import easytag from 'easytag/eleventy';
    class Card extends Component {
      static tagName = 'card';
      static body = true;
      static template = 'card.njk';
      static assets = [html\`<link>\`];
      async load() { return '<'; }
    }
    const library = new Library()
      .simpleTag((text) => text.length, { name: 'size' })
      .simpleTag((post) => post.content.length, { name: 'size_of' })
      .simpleTag(({ renderContext: ids }) => ids.set(ids.size).size, { name: 'uid', takesContext: true });
    export default (config) => void config.addPlugin(easytag, { tags: [Card, library], parallel: true });`,
  'site/a.njk': LIST,
  'site/b.liquid': LIST,
  'site/c.md': '---\nlayout: base.njk\n---\n- {% card %}\n  *{% uid %}*\n  {% endcard %}',
  'site/z.liquid': '---\ntags: post\n---\nHello',
  'site/_includes/base.njk': '<head></head>{{ content | safe }}{% uid %}',
  'site/_includes/card.njk': '<div>{{ loaded }}{{ body }}</div>',
};

describe('the packed package, with Eleventy 3.0.0', () => {
  const project = prepared(
    once(() => {
      const folder = projectWith('eleventy', tarball(), '@11ty/eleventy@3.0.0').write(FILES);
      folder.run('npx', '--no', '--', 'eleventy', '--input=site');
      return folder;
    }),
  );
  const page = (name) => readFileSync(join(project().path, '_site', name, 'index.html'), 'utf8');

  it("retries a page whose tags read another's content too early", () => {
    expect([page('a'), page('b')]).to.deep.equal(['55', '55']);
  });

  it('makes one render of a Markdown page, a component in Nunjucks and a layout', () => {
    expect(page('c')).to.equal(
      '<head><link></head><ul>\n<li>\n<div>&lt;<p><em>1</em></p>\n</div>\n</li>\n</ul>\n2',
    );
  });
});
