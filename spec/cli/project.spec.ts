import { symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { easytag, TAGS } from './easytag.js';

async function problemsOf(line: string, setting = {}) {
  const { stdout, stderr } = await easytag(`check ${line} --format json`, setting);
  expect(stderr).to.equal('');
  const { errors, warnings = [] } = JSON.parse(stdout);
  return [...errors, ...warnings].map(({ file, line, code }) => `${file}:${line} ${code}`);
}

const manifest = (easytag: unknown) => ({ 'package.json': JSON.stringify({ easytag }) });

describe('check on standard input', () => {
  inTemporaryFolder();

  it('reads the text as the file of --stdin-name, whatever that holds', async () => {
    write({ 'views/a.html': '', 'views/base.html': '' });
    const stdin = '{% extends "base.html" %}\n{% nope %}';
    expect(await problemsOf('- --stdin-name views/a.html', { stdin })).to.eql(['views/a.html:2 unknown-tag']);
  });

  it('needs no name', async () => {
    expect(await problemsOf('-', { stdin: '{% nope %}' })).to.eql(['<stdin>:1 unknown-tag']);
  });

  it('refuses a name with no -, and --watch', async () => {
    expect((await easytag('check . --stdin-name a.html')).stderr).to.include("needs '-'");
    expect((await easytag('check - --watch')).stderr).to.include("can't read standard input");
  });
});

describe('the settings in package.json', () => {
  inTemporaryFolder();
  const project = {
    ...manifest({ tags: 'src/tags.ts', engine: 'nunjucks', templates: ['views'] }),
    'src/tags.ts': TAGS,
    'views/base.njk': '{% later 1 + 1 %}',
    'views/shop/a.njk': '{% extends "base.njk" %}\n{% later %}',
  };

  it('let check run with no arguments', async () => {
    write(project);
    expect(await problemsOf('')).to.eql(['views/shop/a.njk:2 missing-argument']);
  });

  it('hold in a folder below, and for render and docs', async () => {
    write(project);
    process.chdir('views/shop');
    expect(await problemsOf('a.njk')).to.eql(['a.njk:2 missing-argument']);
    expect((await easytag('render ../base.njk')).stdout).to.equal('2');
    expect((await easytag('docs')).stdout).to.include('A titled box.');
  });

  it('give way to a flag', async () => {
    write(project);
    expect(await problemsOf('views/base.njk --engine builtin')).to.eql(['views/base.njk:1 surplus-argument']);
  });

  it('may make warnings fail', async () => {
    write({ ...manifest({ strict: true }), 'a.html': '{% include "b" %}' });
    expect((await easytag('check .')).code).to.equal(1);
  });

  it('are not looked for in a broken file that has none', async () => {
    write({ 'package.json': '{ oops', 'a.html': '' });
    expect((await easytag('check .')).code).to.equal(0);
  });

  const mistakes = {
    '\ufeff{ "easytag": { "tag": "a.js" } }': "no setting 'tag'. Did you mean 'tags'?",
    '{ "easytag": { "tags": [1] } }': 'a string or an array of strings',
    '{ "easytag": "tags.js" }': 'must be an object',
    '{ "easytag": { "tags": "a.js", } }': 'package.json:1:30: Bad JSON',
  };
  for (const [text, message] of Object.entries(mistakes)) {
    it(`are refused as ${text}`, async () => {
      write({ 'package.json': text, 'a.html': '' });
      const { code, stderr } = await easytag('check .');
      expect(code).to.equal(2);
      expect(stderr).to.include(message);
    });
  }
});

describe("--tags with a package's name", () => {
  inTemporaryFolder();
  const pack = {
    'node_modules/@acme/ui/package.json': '{ "exports": { ".": { "import": "./tags.mjs" } } }',
    'node_modules/@acme/ui/tags.mjs':
      "import { Library } from 'easytag'; export default new Library().simpleTag(() => 'Hi', { name: 'hi' });",
    'views/a.html': '{% hi %}',
  };

  it('loads the package', async () => {
    write(pack);
    expect((await easytag('render views/a.html --tags @acme/ui')).stdout).to.equal('Hi');
  });

  it('does so from the settings', async () => {
    write({ ...pack, ...manifest({ tags: '@acme/ui' }) });
    process.chdir('views');
    expect((await easytag('render a.html')).stdout).to.equal('Hi');
  });
});

const source = (path: string) => JSON.stringify(new URL(`../../lib/${path}.ts`, import.meta.url).href);
const LIBRARY = `import { Library } from ${source('index')};
  const library = new Library().simpleTag((name) => name, { name: 'hi', args: ['name'] });`;
const withPackages = () =>
  symlinkSync(fileURLToPath(new URL('../../node_modules', import.meta.url)), 'node_modules');

describe("check with the project's own engine", () => {
  inTemporaryFolder();
  beforeEach(withPackages);

  // Each engine gets a tag or a partial of its own, which the first line uses.
  const engines = {
    builtin: [
      `import { Engine } from ${source('engine/index')};
       export default new Engine({ libraries: { ours: library }, builtins: [new Library().simpleTag(() => '', { name: 'own' })] });`,
      '{% load ours %}{% own %}\n{% hi %}',
    ],
    nunjucks: [
      `import nunjucks from 'nunjucks';
       export const env = new nunjucks.Environment();
       env.addExtension('own', { tags: ['own'], parse: (parser, nodes) => (parser.advanceAfterBlockEnd(parser.nextToken().value), new nodes.NodeList()) });
       install(env, [library]);`,
      '{% own %}\n{% hi %}',
    ],
    liquid: [
      `import { Liquid } from 'liquidjs';
       export default async () => { const liquid = new Liquid(); liquid.registerTag('own', { render() {} }); install(liquid, [library]); return liquid; };`,
      '{% own %}\n{% hi %}',
    ],
    handlebars: [
      `import Handlebars from 'handlebars';
       export const engine = Handlebars.create(); engine.registerPartial('own', ''); install(engine, [library]);`,
      '{{> own}}\n{{hi}}',
    ],
    twig: [
      `import Twig from 'twig';
       export const twig = Twig.factory(); twig.extendTag({ type: 'own', regex: /^own$/, next: [], open: true }); install(twig, [library]);`,
      '{% own %}\n{% hi %}',
    ],
    vento: [
      `import vento from 'ventojs';
       export const env = vento(); env.tags.unshift((_, [, code]) => (code === 'own tag' ? '' : undefined)); install(env, [library]);`,
      '{{ own tag }}\n{{ hi }}',
    ],
    markdown: [
      `import MarkdownIt from 'markdown-it'; export const md = new MarkdownIt(); install(md, [library]);`,
      'text\n{% hi %}',
    ],
    edge: [
      `import { Edge } from 'edge.js';
       export const edge = Edge.create(); edge.registerTag({ tagName: 'own', block: true, seekable: false, compile() {} }); install(edge, [library]);`,
      '@own\n@hi()\n@end\n@hi()',
    ],
  };
  for (const [name, [setUp, template]] of Object.entries(engines)) {
    it(`knows its tags and ours on ${name}`, async () => {
      const install =
        name === 'builtin'
          ? ''
          : `import { install } from ${source(`hosts/${name.replace('markdown', 'markdown-it')}/index`)};`;
      write({ 'engine.mjs': `${LIBRARY}\n${install}\n${setUp}`, 'a.html': template });
      const line = name === 'edge' ? 4 : 2;
      expect(await problemsOf('a.html --config engine.mjs')).to.eql([`a.html:${line} missing-argument`]);
      expect((await easytag('docs --config engine.mjs')).stdout).to.include('## `hi`');
    });
  }

  it('refuses a module with no engine', async () => {
    write({ 'engine.mjs': 'export const port = 80;' });
    expect((await easytag('check . --config engine.mjs')).stderr).to.include('engine.mjs exports no engine');
  });
});

describe('check on an Eleventy site', () => {
  inTemporaryFolder();
  beforeEach(() => {
    withPackages();
    write({
      'package.json': '{ "type": "module" }',
      'eleventy.config.js': `${LIBRARY}
        import easytag from ${source('hosts/eleventy/index')};
        export default (config) => {
          config.addPlugin(easytag, { tags: [library] });
          config.addShortcode('year', () => '2026');
          config.addBundle('css');
          config.ignores.add('content/drafts/**');
          return { markdownTemplateEngine: 'njk', dir: { input: 'content', includes: '../parts' } };
        };`,
      'parts/base.njk': '{% getBundle "css" %}{% year %}\n{% include "nav.njk" %}',
      'content/a.md':
        '---\ntitle: "{% nope"\nlayout: base.njk\n---\n{% set a = 1 %}{% include "base.njk" %}{% hi %}',
      'content/b.html': '---\nlayout: bsae\n---\n{% assign a = 1 %}{% year %}',
      'content/c.md': '---\ntemplateEngineOverride: md\n---\n{% nope',
      'content/drafts/d.md': '{% nope',
      'README.md': '{% nope',
    });
  });
  const expected = [
    'content/a.md:5 missing-argument',
    'content/b.html:2 template-not-found',
    'parts/base.njk:2 template-not-found',
  ];

  it("uses the site's shortcodes, languages, folders and ignores", async () => {
    expect(await problemsOf('--engine eleventy')).to.eql(expected);
  });

  it('knows a config by its name, and leaves out what is no page', async () => {
    expect(await problemsOf('. --config eleventy.config.js')).to.eql(expected);
  });

  it('loads a config in TypeScript, with what it returns and what it exports', async () => {
    write({
      'eleventy.config.ts': `export const config: object = { dir: { input: 'other' } };
        export default (config: { addShortcode: Function }) => {
          config.addShortcode('year', () => '2026');
          return { markdownTemplateEngine: 'njk' };
        };`,
      'other/a.md': '{% year %}{% set a = 1 %}\n{% include "lost.njk" %}',
    });
    expect(await problemsOf('--config eleventy.config.ts')).to.eql(['other/a.md:2 template-not-found']);
  });

  it('runs in a folder below', async () => {
    process.chdir('content');
    expect(await problemsOf('a.md --engine eleventy')).to.eql(['a.md:5 missing-argument']);
  });

  it('is advised where the plain engine fails', async () => {
    expect((await easytag('check parts --engine nunjucks')).stderr).to.include('--engine eleventy');
  });

  it('reports a config that throws', async () => {
    write({ 'eleventy.config.js': "throw new Error('No luck.');" });
    const { code, stderr } = await easytag('check --engine eleventy');
    expect(code).to.equal(2);
    expect(stderr).to.include('No luck.');
  });
});
