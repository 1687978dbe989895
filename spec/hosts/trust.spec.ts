import { expect } from 'chai';
import { html, Library, markSafe } from 'easytag';
import { renderOnHosts } from 'easytag/testing';
import { engineWith, expectOutput } from './liquid/engine.js';
import { TAGS } from './tags.js';

const library = new Library()
  .simpleTag((url) => html`<a href="${url}">`, { name: 'link', args: ['url'] })
  .simpleTag(() => markSafe('javascript:go()'), { name: 'trusted', args: [] });

describe('Markup that goes through a variable of the host', () => {
  for (const host of ['nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge'] as const) {
    it(`keeps its trust, and gains none, on ${host}`, async () => {
      const template =
        '{% trusted as a %}{% pass as b %}{{ v }}{% endpass %}{% given c=a %}{% link c %}{% endgiven %}{% link b %}';
      const outputs = await renderOnHosts([host], {
        tags: [...TAGS, library],
        template,
        data: { v: 'javascript:hit()' },
      });
      expect(outputs[host]).to.equal('<a href="javascript:go()"><a href="about:invalid">');
    });
  }
});

describe("Liquid's filters that end an argument", () => {
  for (const filter of ['escape', 'escape_once', 'xml_escape', 'raw']) {
    it(`give no trust with ${filter}`, () =>
      expectOutput(
        engineWith({}, [library]),
        `{% link v | ${filter} %}`,
        { v: 'javascript:hit()' },
        '<a href="about:invalid">',
      ));
  }
});
