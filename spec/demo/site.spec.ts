import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { describeTag } from 'easytag';
import MarkdownIt from 'markdown-it';
import ts from 'typescript';
import { buildSite } from '../../demo/site/build-site.js';
import { tags } from '../../demo/tags/index.js';

describe('the demo site', () => {
  let out: string;
  let pages: string[];
  const read = (page: string) => readFileSync(join(out, page), 'utf8');

  before(async () => {
    out = mkdtempSync(join(tmpdir(), 'easytag-site-'));
    pages = await buildSite(out);
  });
  after(() => rmSync(out, { recursive: true }));

  it('has five pages in one layout, each marked in the menu', () => {
    expect(pages).to.have.length(5);
    for (const page of pages) {
      expect(read(page)).to.include(`<a href="${page}" aria-current="page">`).and.include('6 varieties');
    }
  });

  it('uses each of the tags', () => {
    const site = new URL('../../demo/site/', import.meta.url);
    const templates = ['pages/', 'layouts/']
      .flatMap((folder) => readdirSync(new URL(folder, site)).map((file) => new URL(folder + file, site)))
      .map((file) => readFileSync(file, 'utf8'))
      .join('');
    for (const tag of tags) expect(templates).to.include(`{% ${describeTag(tag).name} `);
  });

  it('links only to its own files, and to places that they have', () => {
    for (const page of pages) {
      const links = [...read(page).matchAll(/href="(?!data:)([^"#]*)#?([^"]*)"/g)];
      expect(links).not.to.have.length(0);
      for (const [link, file, id] of links) {
        expect(existsSync(join(out, file || page)), link).to.equal(true);
        if (id) expect(read(file || page), link).to.include(`id="${id}"`);
      }
    }
  });

  it('shows its data as text', () => {
    expect(read('catalogue.html'))
      .to.include('at &lt; 8 cm')
      .and.include('Only 4 left')
      .and.include('All on loan');
  });

  it('follows the feature flags', () => {
    expect(read('index.html')).to.include('Come to a swap').and.not.include('Swaps start in spring');
    expect(read('catalogue.html')).to.include('Collection only').and.not.include('Packets by post');
  });

  it('shows fetched data, and the error section of the request that fails', () => {
    expect(read('swaps.html')).to.include('<h3>Seedling Sunday</h3>').and.include('answered with status 404');
  });

  it('has samples of whole tags that pass tsc, each pasted alone', () => {
    const root = join(import.meta.dirname, '../..');
    const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
    const samples = [...read('tags.html').matchAll(/<code class="language-ts">(.*?)<\/code>/gs)];
    expect(samples).to.have.length(2);
    for (const [, sample] of samples) {
      const file = join(out, 'sample.mts');
      writeFileSync(file, new MarkdownIt().utils.unescapeAll(sample));
      const program = ts.createProgram([file], { ...options, types: [] });
      const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(file));
      expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).to.equal('');
    }
  });

  it('has template syntax only in its code samples', () => {
    expect(read('tags.html')).to.include('{% match seed.stock %}');
    for (const page of pages) expect(read(page).replace(/<pre>.*?<\/pre>/gs, '')).not.to.match(/\{[{%#]/);
  });
});
