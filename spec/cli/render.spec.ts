import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { easytag, TAGS } from './easytag.js';

const read = (path: string) => readFileSync(path, 'utf8');
const filesIn = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => statSync(`${folder}/${name}`).isFile())
      .map((name) => [name, read(`${folder}/${name}`)]),
  );

describe('easytag render', () => {
  inTemporaryFolder();

  it('prints a template with its data, async tags too, and adds nothing', async () => {
    write({ 'tags.ts': TAGS, 'a.html': '{% later name|shout %}', 'data.json': '{"name": "<Ada>"}' });
    expect(await easytag('render a.html --tags tags.ts --data data.json')).to.deep.equal({
      code: 0,
      stdout: '&lt;Ada&gt;!',
      stderr: '',
    });
  });

  const spellings = {
    builtin: '{% panel name level=3 %}{{ name }}{% footer %}end{% endpanel %}',
    nunjucks: '{% panel name, level=1 + 2 %}{{ name }}{% footer %}end{% endpanel %}',
    liquid: '{% panel name level: 3 %}{{ name }}{% footer %}end{% endpanel %}',
    handlebars: '{{#panel name level=3}}{{name}}{{else footer}}end{{/panel}}',
    twig: '{% panel name, level=3 %}{{ name }}{% footer %}end{% endpanel %}',
    vento: '{{ panel name, level=3 }}{{ name }}{{ footer }}end{{ /panel }}',
    edge: '@panel(name, level = 3)\n{{ name }}\n@footer()\nend\n@end',
  };
  for (const [engine, source] of Object.entries(spellings)) {
    it(`renders on ${engine}`, async () => {
      write({ 'tags.ts': TAGS, 'a.html': source });
      const result = await easytag(`render a.html -t tags.ts -e ${engine} -d -`, { stdin: '{"name": "<"}' });
      expect(result).to.include({ code: 0, stderr: '' });
      expect(result.stdout.replaceAll('\n', '')).to.equal('<h3>&lt;</h3>&lt;<footer>end</footer>');
    });
  }

  it('looks for includes beside the file, and then in --templates', async () => {
    write({
      'pages/a.html': '{% include "b.html" %} {% include "c.html" %}',
      'pages/b.html': 'beside',
      'theme/b.html': 'no',
      'theme/c.html': 'theme',
    });
    expect((await easytag('render pages/a.html --templates theme')).stdout).to.equal('beside theme');
    expect((await easytag('render pages/a.html')).stderr).to.match(/^pages\/a\.html:1:24: .*--templates/s);
  });

  it('names a file from the --templates directory that holds it', async () => {
    write({ 'views/shop/a.html': '{% include "../b.html" %}{% include "b.html" %}', 'views/b.html': 'b' });
    expect((await easytag('render views/shop/a.html --templates views')).stdout).to.equal('bb');
  });

  it('renders a named file that is a link', async () => {
    write({ 'shared/a.html': 'a', 'pages/b.html': '' });
    symlinkSync('../shared/a.html', 'pages/a.html');
    expect((await easytag('render pages/a.html')).stdout).to.equal('a');
  });

  it('renders the named file, though an earlier --templates directory has one of its name', async () => {
    write({ 'site/a.html': 'site', 'theme/a.html': 'theme' });
    expect((await easytag('render theme/a.html --templates site --templates theme')).stdout).to.equal(
      'theme',
    );
  });

  it('reports a failure in an included file at its own place, and prints nothing', async () => {
    write({ 'tags.ts': TAGS, 'v/a.html': 'text {% include "b.html" %}', 'v/b.html': '\n {% fail %}' });
    const result = await easytag('render v/a.html --tags tags.ts');
    expect(result).to.include({ code: 1, stdout: '' });
    expect(result.stderr).to.match(/^v\/b\.html:2:2: .*no luck\n {2}2 \| {2}\{% fail %\}/);
  });

  for (const engine of ['builtin', 'nunjucks', 'liquid', 'twig', 'vento']) {
    it(`follows relative includes on ${engine}`, async () => {
      const include = (name: string) =>
        engine === 'vento' ? `{{ include "${name}" }}` : `{% include "${name}" %}`;
      write({
        'v/shop/a.html': include('./b.html'),
        'v/shop/b.html': include('../b.html'),
        'v/b.html': 'top',
      });
      const result = await easytag(`render v/shop/a.html --templates v --engine ${engine}`);
      expect(result).to.include({ stdout: 'top', stderr: '' });
    });
  }

  it('follows relative layouts, embeds and imports on twig', async () => {
    write({
      'v/shop/a.twig': '{% extends "./base" %}{% block b %}{% embed "../box" %}{% endembed %}{% endblock %}',
      'v/shop/base.twig': '{% import "./forms" as f %}{{ f.mark() }}{% block b %}{% endblock %}',
      'v/shop/forms.twig': '{% macro mark() %}!{% endmacro %}',
      'v/box.twig': 'box',
    });
    const result = await easytag('render v/shop/a.twig --templates v --engine twig');
    expect(result).to.include({ stdout: '!box', stderr: '' });
  });

  it('calls components as tags on edge', async () => {
    write({
      'tags.ts': TAGS,
      'v/a.edge': '@panel("a")\n@box()\n@!form.textField({ id: 1 })\n@end\n@end',
      'v/components/box/index.edge': '[{{{ await $slots.main() }}}]',
      'v/components/form/text_field.edge': '{{ id }}',
    });
    const { stdout, stderr } = await easytag('render v/a.edge --tags tags.ts --engine edge');
    expect([stdout.replaceAll('\n', ''), stderr]).to.deep.equal(['<h2>a</h2>[1]', '']);
  });

  const partials = {
    nunjucks: ['njk', '{% include "_part" %}', '{{ a b }}'],
    liquid: ['liquid', '{% render "_part" %}', '{% nope %}'],
    handlebars: ['hbs', '{{> _part}}', '{{a = }}'],
    twig: ['twig', '{% include "_part" %}', '{% nope %}'],
    vento: ['vto', '{{ include "_part" }}', '{{ a.b.c }}'],
    edge: ['edge', '@include("_part")', '{{ a b }}'],
  };
  for (const [engine, [extension, page, fault]] of Object.entries(partials)) {
    it(`finds a partial without its extension on ${engine}, and reports the engine's error there, once`, async () => {
      write({
        [`v/a.${extension}`]: page!,
        [`v/b.${extension}`]: page!,
        [`v/_part.${extension}`]: `a\n${fault}`,
      });
      const { stderr } = await easytag(`render v --out out --engine ${engine}`);
      expect(stderr.match(/^v\S+?:\d+/gm)).to.deep.equal([`v/_part.${extension}:2`]);
    });
  }

  describe('--out', () => {
    beforeEach(() => write({ 'a.html': 'new' }));

    it('makes the folders that it needs', async () => {
      expect(await easytag('render a.html --out out/b/c.txt')).to.deep.equal({
        code: 0,
        stdout: '',
        stderr: '',
      });
      expect(filesIn('out')).to.deep.equal({ 'b/c.txt': 'new' });
    });

    it('writes into a folder', async () => {
      mkdirSync('old');
      await easytag('render a.html --out old');
      await easytag('render a.html --out new/');
      expect([read('old/a.html'), read('new/a.html')]).to.deep.equal(['new', 'new']);
    });

    it("writes through a link, and keeps the file's permissions", async () => {
      write({ 'real.html': 'old' });
      chmodSync('real.html', 0o600);
      symlinkSync('real.html', 'link.html');
      await easytag('render a.html --out link.html');
      expect(lstatSync('link.html').isSymbolicLink()).to.equal(true);
      expect([read('real.html'), statSync('real.html').mode & 0o777]).to.deep.equal(['new', 0o600]);
    });

    for (const line of ['a.html --out ./a.html', '. --out .', 'a.html --data d.json --out d.json']) {
      it(`refuses to overwrite its input in "render ${line}"`, async () => {
        write({ 'a.html': '{{ 1 }}', 'd.json': '{}' });
        expect((await easytag(`render ${line}`)).stderr).to.include('would overwrite');
        expect(filesIn('.')).to.deep.equal({ 'a.html': '{{ 1 }}', 'd.json': '{}' });
      });
    }

    it('refuses to overwrite a template that was included', async () => {
      write({ 'a.html': '[{% include "b.html" %}]', 'b.html': 'b' });
      expect((await easytag('render a.html --out b.html')).stderr).to.include('would overwrite');
      expect(read('b.html')).to.equal('b');
    });
  });

  describe('a folder', () => {
    it('keeps its structure, and leaves out partials, hidden files and other files', async () => {
      write({
        'site/index.html': '{% extends "_base.html" %}{% block a %}home{% endblock %}',
        'site/_base.html': '[{% block a %}{% endblock %}]',
        'site/blog/post.html': '{% include "_parts/a.html" %}',
        'site/_parts/a.html': 'part',
        'site/.draft.html': '',
        'site/logo.png': '',
      });
      expect(await easytag('render site --out out')).to.include({
        code: 0,
        stderr: 'Wrote 2 files to out.\n',
      });
      expect(filesIn('out')).to.deep.equal({ 'index.html': '[home]', 'blog/post.html': 'part' });
    });

    it("drops the engine's extension", async () => {
      write({
        'site/a.liquid': 'a',
        'site/feed.xml.liquid': 'feed',
        'site/v1.2.liquid': 'v',
        'site/b.html': 'b',
      });
      await easytag('render site --out out --engine liquid');
      expect(filesIn('out')).to.deep.equal({
        'a.html': 'a',
        'feed.xml': 'feed',
        'v1.2.html': 'v',
        'b.html': 'b',
      });
    });

    it('refuses two templates with one output', async () => {
      write({ 'site/a.liquid': '', 'site/a.html': '' });
      const result = await easytag('render site --out out --engine liquid');
      expect(result.stderr).to.include('site/a.html and site/a.liquid would both be written to out/a.html');
    });

    it('does not take its earlier output for templates', async () => {
      write({ 'a.html': 'a' });
      await easytag('render . --out out');
      await easytag('render . --out out');
      expect(filesIn('out')).to.deep.equal({ 'a.html': 'a' });
    });

    it('gives each page the data as it was read', async () => {
      const source = '{% increment n %}';
      write({ 'site/a.liquid': source, 'site/b.liquid': source });
      await easytag('render site --out out --engine liquid --data -', { stdin: '{"n": 5}' });
      expect(filesIn('out')).to.deep.equal({ 'a.html': '5', 'b.html': '5' });
    });

    it('reports every failure once, and changes no file', async () => {
      const broken = '{% include "_part.html" %}';
      write({
        'site/a.html': 'new',
        'site/b.html': broken,
        'site/c.html': broken,
        'site/d.html': '{% if %}',
      });
      write({ 'site/_part.html': '{% nope %}', 'out/a.html': 'old', 'out/b.html': 'old' });
      const { code, stderr } = await easytag('render site --out out');
      expect(code).to.equal(1);
      expect(stderr.match(/^site\S+/gm)).to.deep.equal(['site/_part.html:1:1:', 'site/d.html:1:1:']);
      expect(filesIn('out')).to.deep.equal({ 'a.html': 'old', 'b.html': 'old' });
    });

    it('changes no file when one cannot be written', async () => {
      write({ 'site/a.html': 'new', 'site/b/c.html': 'new', 'out/a.html': 'old', 'out/b': 'a file' });
      const result = await easytag('render site --out out');
      expect(result).to.include({ code: 2, stderr: "easytag: Can't write out/b/c.html: not a directory.\n" });
      expect(filesIn('out')).to.deep.equal({ 'a.html': 'old', b: 'a file' });
    });
  });
});
