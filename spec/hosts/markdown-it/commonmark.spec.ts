import { expect } from 'chai';
import { tests } from 'commonmark-spec';
import { install } from 'easytag/markdown-it';
import MarkdownIt from 'markdown-it';
import anchor from 'markdown-it-anchor';
import { pagesOf, sitesWith } from '../eleventy/sites.js';
import { TAGS } from './tags.js';

const library = () => new MarkdownIt('commonmark').use(anchor).disable('code');
const plain = library();

/** Each example of a section, once for each word in it that is text, and once for all, with a tag in that place. */
function variantsOf(section: string): { source: string; expected: string }[] {
  return tests
    .filter((example) => example.section === section)
    .flatMap(({ markdown }) => {
      const source = markdown.replaceAll('→', '\t');
      const words = [...source.matchAll(/[\p{L}\p{N}]+/gu)].filter((word) => isInlineText(source, word));
      const withTags = (chosen) =>
        chosen.reduceRight((text, word) => replaced(text, word, `{% say "${word[0]}" %}`), source);
      const expected = plain.render(source);
      return [...words.map((word) => [word]), words].map((chosen) => ({
        source: withTags(chosen),
        expected,
      }));
    });
}

function replaced(text: string, { 0: word, index }, by: string): string {
  return text.slice(0, index) + by + text.slice(index + word.length);
}

/** A word in code or in an HTML name is no tag's place. Nor is one alone on its line, where a tag is a block. */
function isInlineText(source: string, word): boolean {
  const marked = replaced(source, word, 'MARK');
  if (/^[>\- ]*MARK\s*?\n(?! {0,3}(=+|-+) *\n)|\\MARK|<\/?MARK|MARK(=|:\/\/)/m.test(marked)) return false;
  const tokens = plain.parse(marked, {});
  if (/^[>\- ]*MARK\s*$/m.test(marked) && !tokens.some(({ type }) => type === 'heading_open')) return false;
  const children = tokens.flatMap((token) => token.children ?? []);
  return children.some(({ type, content, attrs }) =>
    (type === 'text' ? content : `${attrs}`).includes('MARK'),
  );
}

describe("CommonMark's examples, with a tag that prints a word in that word's place", () => {
  const site = sitesWith({ tags: TAGS });

  for (const [section, least] of [
    ['Emphasis and strong emphasis', 350],
    ['ATX headings', 40],
    ['Setext headings', 50],
  ] as const) {
    const variants = variantsOf(section);

    it(`${section}: are the same on markdown-it`, () => {
      const md = library().use(install, TAGS);
      expect(variants).to.have.length.above(least);
      for (const { source, expected } of variants) expect(md.render(source), source).to.equal(expected);
    });

    it(`${section}: are the same on Eleventy`, async () => {
      // The line break keeps a `---` from starting front matter.
      const add = (config) => {
        config.setLibrary('md', library());
        variants.forEach(({ source }, index) => config.addTemplate(`${index}.md`, `\n${source}`));
      };
      const pages = await pagesOf(site({}, add));
      variants.forEach(({ source, expected }, index) =>
        expect(pages[`/${index}/`], source).to.equal(expected.trim()),
      );
    });
  }
});
