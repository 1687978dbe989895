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
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';

const root = resolve(import.meta.dirname, '..');
const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && existsSync(join(root, page)),
);

function blocksOf(markdown) {
  return [...markdown.matchAll(/^(`{3,})(\w*)(?: file=(\S+))?\n([^]*?)^\1$/gm)].map(
    ([, , language, file, code]) => ({ language, file, code }),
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
  for (const page of pages) {
    const markdown = readFileSync(join(root, page), 'utf8');
    const blocks = blocksOf(markdown);
    const scripts = blocks.filter(({ language, file }) => !file && ['ts', 'js'].includes(language));

    it(`${page} links only to files that exist`, () => {
      const prose = markdown.replace(/^(`{3,})[^]*?^\1$/gm, '').replace(/`[^`\n]*`/g, '');
      const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
      expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).to.deep.equal([]);
    });

    if (scripts.length === 0) continue;
    it(`${page} has examples that do what it says`, async () => {
      const source = scripts.map(({ code }) => withAssertions(code)).join('\n');
      expect(source, 'a result that is not checked').not.to.match(/\/\/ (=>|throws:) /);
      mkdirSync(join(root, 'spec/tmp'), { recursive: true });
      const folder = mkdtempSync(join(root, 'spec/tmp/page-'));
      const before = process.cwd();
      try {
        for (const { file, code } of blocks.filter(({ file }) => file)) {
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
