import { copyFile, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Engine } from 'easytag/engine';
import MarkdownIt from 'markdown-it';
import anchor from 'markdown-it-anchor';
import { contentsOf } from './manual-contents.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** Writes the README and docs/ as pages, so that the playground's link works wherever it is served. */
export async function buildManual(out: string): Promise<void> {
  const layout = new Engine().fromString(await readFile(new URL('manual.html', import.meta.url), 'utf8'));
  let headings: { slug: string; title: string }[] = [];
  const markdown = new MarkdownIt({ html: true }).use(anchor, {
    slugify: slugAsOnGitHub,
    callback: ({ tag }, heading) => tag === 'h2' && headings.push(heading),
  } satisfies anchor.AnchorOptions);
  markdown.normalizeLink = (link) => (link.includes(':') ? link : pageOf(link));

  await mkdir(join(out, 'docs'), { recursive: true });
  const pages = [];
  const docs = (await readdir(join(root, 'docs'))).map((file) => `docs/${file}`);
  for (const file of ['README.md', ...docs]) {
    if (file.endsWith('.png')) await copyFile(join(root, file), join(out, file));
    if (!file.endsWith('.md')) continue;
    const source = await readFile(join(root, file), 'utf8');
    const title = /^# (.*)/m.exec(source)?.[1]!.replaceAll('`', '') ?? file;
    pages.push({ file, source, title, path: pageOf(file) });
  }

  const contents = contentsOf(pages[0]!.source, pages.slice(1));
  for (const { file, source, title, path } of pages) {
    headings = [];
    const content = markdown.render(source);
    const top = docs.includes(file) ? '../' : '';
    await writeFile(join(out, path), layout.render({ title, path, top, contents, headings, content }));
  }
}

function pageOf(path: string): string {
  return path.replace('README.md', 'index.md').replace(/\.md(?=#|$)/, '.html');
}

function slugAsOnGitHub(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
}
