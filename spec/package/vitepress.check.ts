// Builds the recipe of docs/markdown.md with VitePress itself.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { checkout, once, prepared, projectWith, tarball } from './consumer.js';

const manual = readFileSync(join(checkout, 'docs/markdown.md'), 'utf8');
const recipe = Object.fromEntries(
  [...manual.matchAll(/^```\w+ file=(\S+)\n([^]*?)^```$/gm)].map(([, name, text]) => [name, text]),
);

const FILES = {
  ...recipe,
  '.vitepress/tags.js': `
    import { html, Library } from 'easytag';
    const note = (body, title) => html\`<aside><b>\${title}</b>\${body}</aside>\`;
    export const tags = [new Library().simpleBlockTag(note)];`,
  'more.md': [
    '<script setup>\nconst who = "Ada";\n</script>\n',
    '1. {% note "{{ who }}" %}',
    '   ## Inside',
    '   <Badge :text="who" /> `{% note %}`',
    '   ::: tip\n   Nested\n   :::',
    '   {% endnote %}',
    '2. Two',
    '\n[[toc]]\n\n## With {% note "{{ who }}" %} tea{% endnote %}',
  ].join('\n'),
};

describe('the packed package, with VitePress', () => {
  const project = prepared(
    once(() => {
      const folder = projectWith('vitepress', tarball(), 'vitepress@1.6').write(FILES);
      folder.run('npx', '--no', '--', 'vitepress', 'build');
      return folder;
    }),
  );
  const page = (name) => readFileSync(join(project().path, '.vitepress/dist', name), 'utf8');

  it("keeps an argument's braces from Vue, and leaves it a body's", () => {
    expect(page('index.html')).to.include('<aside><b>{{ 6 * 7 }}</b><p>Vue makes this 2,');
  });

  it("lets VitePress's anchors, containers and components work in a body", () => {
    const [, item] = /<ol>(.*)<\/ol>/s.exec(page('more.html'))!;
    expect(item)
      .to.include('<b>{{ who }}</b><h2 id="inside"')
      .and.match(/VPBadge.*Ada/)
      .and.include('<code>{% note %}</code>')
      .and.include('class="tip custom-block"')
      .and.include('</aside></li><li>Two</li>');
  });

  it("gives a heading's id and its entry in the contents the text of a tag, as text", () => {
    expect(page('more.html'))
      .to.include('<h2 id="with-who-tea"')
      .and.include('<a href="#with-who-tea">With {{ who }} tea</a>');
  });

  it('fails the build with the file and the line, counting front matter', () => {
    project().write({ 'bad.md': '---\ntitle: Bad\n---\n\n> {% note %}{% endnote %}' });
    const { status, stdout, stderr } = project().spawn('npx', ['--no', '--', 'vitepress', 'build']);
    expect(status).not.to.equal(0);
    expect(stdout + stderr).to.include("bad.md:5:3: 'note' needs the argument 'title'");
  });
});
