import { expect } from 'chai';
import { EasyTag, html, Library, markSafe } from 'easytag';
import { Component } from 'easytag/component';
import { renderAsync } from 'easytag/markdown-it';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import anchor from 'markdown-it-anchor';
import footnote from 'markdown-it-footnote';
import toc from 'markdown-it-table-of-contents';
import { runs } from '../../support/property-runs.js';
import { markdown, TAGS } from '../markdown-it/tags.js';
import { pagesOf, sitesWith } from './sites.js';

class Tab extends Component {
  static tagName = 'tab';
  static body = true;
}

class Tabs extends Component {
  static tagName = 'tabs';
  static children = { tabs: Tab };
  declare tabs;
  view() {
    return html`<div>${this.tabs.map(({ body }) => html`<section>${body}</section>`)}</div>`;
  }
}

class Count extends EasyTag {
  static tagName = 'count';
  count({ renderContext: state }) {
    return state.set('count', (state.get('count') ?? 0) + 1).get('count');
  }
}

const library = new Library()
  .simpleBlockTag((body) => html`<div>${body}</div><div hidden>${body}</div>`, { name: 'twice' })
  .simpleBlockTag((body) => markSafe(String(body).replaceAll('<p>', '<p class="lead">')), { name: 'lead' });
const tags = [...TAGS, Tabs, Count, library];
const DATA = { text: '*a* [b](c) <i> & {{ d }}', url: '/a b?c=1&d=2', script: 'javascript:go()' };

const WORDS = [
  ...['tea', 'Cup', ' ', ' ', ' ', '*', '**', '_', '"', "'", '.', '--', '\\*', '&amp;', '`a`', '<b>', '</b>'],
  ...['[menu][m]', '[late]', '[^1]', '[^2]', '[a](/u)', ' http://a.example/ '],
  ...[
    '{% say "tea" %}',
    '{% say text %}',
    '{% later text %}',
    '{% count %}',
    '{% say "" %}',
    '{% say "{" %}',
  ],
  ...['[a]({% say url %} "{% say text %}")', '[{% count %}](/{% count %})', '[a]({% say script %})'],
  ...['![{% say text %}]({% say url %})', '<i title="{% say "a" %}">', '<http://a.example/{% count %}>'],
];
const indent = (text, marker, rest = ' '.repeat(marker.length)) =>
  marker + text.replaceAll('\n', `\n${rest}`);

const { blocks: PAGE } = fc.letrec<Record<string, string>>((tie) => {
  const nested = (...choices) => fc.oneof({ maxDepth: 3, depthIdentifier: 'page' }, ...choices);
  const word = nested(
    { arbitrary: fc.constantFrom(...WORDS), weight: 8 },
    tie('line').map((line) => `{% mark %}${line}{% endmark %}`),
  );
  const tagged = fc.tuple(
    fc.constantFrom('note', 'twice', 'lead', 'outdent'),
    tie('blocks'),
    fc.constantFrom('', '  ', '    '),
    fc.constantFrom('\n', '\n\n'),
  );
  return {
    // A line starts with a letter, so that it starts no block by chance.
    line: fc.array(word, { maxLength: 6 }).map((words) => `a${words.join('')}`.trimEnd()),
    block: nested(
      fc.array(tie('line'), { minLength: 1, maxLength: 2 }).map((lines) => lines.join('\n')),
      tie('line').map((line) => `## ${line}`),
      fc.tuple(tie('line'), tie('line')).map(([a, b]) => `a {% mark %}${a}\n${b}{% endmark %}`),
      tie('line').map((line) => `\n| a |\n| - |\n| ${line} |\n`),
      tie('blocks').map((body) => `{% note as kept %}\n${body}\n{% endnote %}\n{% say kept %}`),
      tie('blocks').map((body) => `\n${indent(body, '1. ')}\n`),
      fc.constantFrom(
        '# Tea',
        '# {% say "Tea" %}',
        '{% say "Tea" %}\n===',
        '{% sample %}',
        '{% count %}',
        '***',
      ),
      fc.constantFrom(
        '{% mark %}*a*{% endmark %}',
        '{% note %}*a*{% endnote %}',
        '{% note "T" / %}',
        '```\na\n```',
      ),
      fc.constantFrom('{% listing %}\n*a*\n  b\n{% endlisting %}', '{% written %}\n*a*\n{% endwritten %}'),
      fc.constant('<div title="{% say text %}">{% mark %}*a*{% endmark %}</div>\n'),
      tagged.map(
        ([name, body, margin, gap]) => `{% ${name} %}${gap}${indent(body, margin)}${gap}{% end${name} %}`,
      ),
      fc
        .tuple(tie('blocks'), tie('blocks'))
        .map(([a, b]) => `{% note %}\n${a}\n{% more %}\n${b}\n{% endnote %}`),
      tie('blocks').map((body) => `<div>\n{% note %}\n${body}\n{% endnote %}\n</div>\n`),
      fc
        .array(tie('blocks'), { minLength: 1, maxLength: 2 })
        .map(
          (bodies) =>
            `{% tabs %}\n${bodies.map((body) => `{% tab %}\n${body}\n{% endtab %}\n`).join('')}{% endtabs %}`,
        ),
      tie('blocks').map((body) => `${indent(`a\n${body}`, '- ')}\n- b\n`),
      tie('blocks').map((body) => `${indent(body, '> ', '> ')}\n`),
    ),
    blocks: fc
      .array(fc.tuple(tie('block'), fc.constantFrom('\n', '\n\n')), { minLength: 1, maxLength: 3 })
      .map((blocks) => blocks.flat().join('').trimEnd()),
  };
});
const framed = (page) =>
  `[[toc]]\n\n[m]: /menu\n\n${page}\n\n[late]: /{% say "late" %}\n\n[^1]: One\n[^2]: {% say text %}\n`;

const OPTIONS = { html: true, typographer: true, linkify: true };
const withPlugins = (md) => md.use(anchor).use(footnote).use(toc).disable('code');

for (const language of ['liquid', 'njk']) {
  describe(`a Markdown page on Eleventy, under ${language}`, () => {
    const site = sitesWith({ tags });

    it('has the HTML that it has on markdown-it', async () => {
      const sources = fc
        .sample(PAGE, runs(60))
        .map((page, index) => framed(page).replaceAll('\n', index % 5 ? '\n' : '\r\n'));
      const pages = await pagesOf(
        site({}, (config) => {
          config.setLibrary('md', withPlugins(new MarkdownIt(OPTIONS)));
          sources.forEach((source, index) =>
            config.addTemplate(`${index}.md`, source, { ...DATA, templateEngineOverride: `${language},md` }),
          );
        }),
      );
      const md = withPlugins(markdown(OPTIONS, tags));
      for (const [index, source] of sources.entries()) {
        const expected = await renderAsync(md, source, { ...DATA });
        expect(pages[`/${index}/`], source).to.equal(expected.trim());
      }
    });
  });
}
