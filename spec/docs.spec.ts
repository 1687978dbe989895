// Runs the examples of the README and of each page in docs/, as docs/contributing.md describes.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import MarkdownIt from 'markdown-it';

const root = resolve(import.meta.dirname, '..');
const pages = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`),
].filter((page) => page.endsWith('.md') && existsSync(join(root, page)));

function blocksOf(markdown) {
  return [...markdown.matchAll(/^(`{3,})(\w*)(?: file=(\S+))?\n([^]*?)^\1$/gm)].map(
    ([, , language, file, code]) => ({ language, file, code }),
  );
}

const markdownIt = new MarkdownIt({ html: true });
const tokensOf = (file) => markdownIt.parse(readFileSync(file, 'utf8'), {});

/** Where the page's links and images lead within the repository. */
function linksOf(page) {
  const file = join(root, page);
  return tokensOf(file)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .map((link) => new URL(String(link), pathToFileURL(file)))
    .filter(({ protocol }) => protocol === 'file:');
}

/** As GitHub spells them. */
function anchorsOf(file) {
  return tokensOf(file)
    .filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open')
    .map(
      ({ content }) =>
        `#${content
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-')}`,
    );
}

/** Turns a statement with `// => value` or `// throws: text` after it into an assertion. */
function withAssertions(code) {
  const statement = /^(?!\s|\/\/)((?:(?!;\s*(?:\/\/.*)?\n|\n\n)[^])*?);\s*\/\/ (=>|throws:) (.*)$/gm;
  return code.replace(statement, (_, expression, kind, expected) =>
    kind === '=>'
      ? `__assert.deepEqual(${expression}, ${expected});`
      : `await __assert.rejects(async () => ${expression}, (e) => (__assert.ok(e.message.includes(${JSON.stringify(expected)}), e.message), true));`,
  );
}

describe('docs', () => {
  it("has each page once in the README's table", () => {
    const table = readFileSync(join(root, 'README.md'), 'utf8').split('## The manual')[1];
    expect(table.match(/docs\/[\w-]+\.md/g)).to.have.members(
      pages.filter((page) => page.startsWith('docs/')),
    );
  });

  for (const page of pages) {
    const markdown = readFileSync(join(root, page), 'utf8');
    const blocks = blocksOf(markdown);
    const scripts = blocks.filter(({ language, file }) => !file && ['ts', 'js'].includes(language));

    it(`${page} links only to files and headings that exist`, () => {
      const isBroken = (link) => !existsSync(link) || (link.hash && !anchorsOf(link).includes(link.hash));
      expect(linksOf(page).filter(isBroken).map(String)).to.deep.equal([]);
    });

    const files = blocks.filter(({ file }) => file);
    if (files.length > 0) {
      it(`${page} names each of its files, since a reader sees no "file="`, () => {
        const prose = markdown.replace(/^(`{3,})[^]*?^\1$/gm, '');
        expect(
          files.map(({ file }) => basename(file)).filter((name) => !prose.includes(`${name}\``)),
        ).to.deep.equal([]);
      });
    }

    if (scripts.length === 0) continue;
    it(`${page} has examples that do what it says`, async () => {
      const source = scripts.map(({ code }) => withAssertions(code)).join('\n');
      expect(source, 'a result that is not checked').not.to.match(/\/\/ (=>|throws:) /);
      mkdirSync(join(root, 'spec/tmp'), { recursive: true });
      const folder = mkdtempSync(join(root, 'spec/tmp/page-'));
      const before = process.cwd();
      try {
        for (const { file, code } of files) {
          mkdirSync(dirname(join(folder, file)), { recursive: true });
          writeFileSync(join(folder, file), code);
        }
        const main = join(folder, 'examples.ts');
        writeFileSync(main, `import __assert from 'node:assert/strict';\n${source}`);
        process.chdir(folder);
        await import(pathToFileURL(main).href);
      } finally {
        process.chdir(before);
        rmSync(folder, { recursive: true });
      }
    });
  }
});
