import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { COMMAND, easytag } from '../../cli/easytag.js';
import { inTemporaryFolder, write } from '../../node/temporary-folder.js';
import { MODEL } from './project.js';

describe('types and the project', function () {
  this.timeout(60_000);
  inTemporaryFolder();

  async function errorsOf(line: string, files: Record<string, string>) {
    write({ 'package.json': '{ "type": "module" }', ...files });
    const { stdout, stderr } = await easytag(`check ${line} --format json`);
    expect(stderr).to.equal('');
    return JSON.parse(stdout).errors.map(({ file, message }) => `${file}: ${message}`);
  }
  const withPackages = () =>
    symlinkSync(fileURLToPath(new URL('../../../node_modules', import.meta.url)), 'node_modules');
  const config = (options: object, more = {}) =>
    JSON.stringify({
      compilerOptions: { module: 'nodenext', strict: true, lib: ['es2022'], ...options },
      ...more,
    });

  it("follows a tsconfig's paths, and finds Globals in a file that nothing imports", async () => {
    const errors = await errorsOf('views', {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] } // Only a list.',
      'tsconfig.app.json': config({ paths: { '@/*': ['./src/*'] }, optionOfTheFuture: 1 }),
      'src/user.ts': 'export interface User { name: string }',
      'src/pages.ts': "import type { User } from '@/user.js'; export type Home = { user: User };",
      'src/locals.ts': "export {}; declare module 'easytag' { interface Globals { year: number } }",
      'views/a.html': '{# @data @/pages.js#Home #}{{ user.nmae }}{{ year }}',
    });
    expect(errors).to.eql(["views/a.html: 'User' has no 'nmae'. Did you mean 'name'?"]);
  });

  it("follows a package's own imports", async () => {
    const errors = await errorsOf('.', {
      'package.json': '{ "imports": { "#model": "./model.ts" } }',
      'model.ts': MODEL,
      'a.html': '{# @data: #model#Row #}{{ a }}',
    });
    expect(errors).to.eql(["a.html: 'Row' has no 'a'."]);
  });

  it('reads JSDoc, and a type that is inferred', async () => {
    const errors = await errorsOf('.', {
      'pages.js': `export const load = async () => ({ rows: [{ id: 1 }] });
        /** @typedef {Awaited<ReturnType<typeof load>>} Home */`,
      'a.html': '{# @data ./pages.js#Home #}{{ rows.0.id }}{{ rows.0.idd }}',
    });
    expect(errors).to.eql(["a.html: '{ id: number; }' has no 'idd'. Did you mean 'id'?"]);
  });

  it('does not pass in silence where TypeScript has lost the type', async () => {
    const errors = await errorsOf('views', {
      'a/pages.ts': "import type { Lost } from './gone.js'; export type Home = Lost;",
      'b/tsconfig.json': '{ "compilerOptions": { ',
      'b/pages.ts': 'export interface Home {}',
      'views/a.html': '{# @data ../a/pages.ts#Home #}',
      'views/b.html': '{# @data ../b/pages.ts#Home #}',
    });
    expect(errors).to.have.length(2);
    expect(errors[0]).to.include("'Home' is 'any' or 'unknown' to TypeScript");
    expect(errors[1]).to.match(/Can't read .*tsconfig\.json/);
  });

  it('asks the pages that were not named before it reports a place in a layout', async () => {
    const files = {
      'model.ts': MODEL,
      'views/a.html': '{# @data ../model.ts#Page #}{% extends "base.html" %}',
      'views/b.html':
        '{# @data ../model.ts#Other #}{% extends "base.html" %}{% block a %}{{ own }}{% endblock %}',
      'views/base.html': '{{ issue.version }}{{ issue.neither }}{% block a %}{% endblock %}',
    };
    for (const line of ['views/a.html', 'views/base.html --templates views']) {
      const errors = await errorsOf(line, files);
      expect(errors).to.have.length(1);
      expect(errors[0]).to.match(/^views\/base\.html: '(Issue|Bot)' has no 'neither'/);
    }
  });

  it('ends soon on templates that each include the next one twice', async () => {
    const include = (index) => `{% include "${index}.html" %}`;
    const chain = Array.from({ length: 40 }, (_, index) => [`${index}.html`, include(index + 1).repeat(2)]);
    const page = `{# @data ./model.ts#Page #}${include(0)}{{ a }}`;
    const errors = await errorsOf('.', {
      ...Object.fromEntries(chain),
      '40.html': '',
      'model.ts': MODEL,
      'a.html': page,
    });
    expect(errors).to.eql(["a.html: 'Page' has no 'a'."]);
  });

  it('refuses a path of many thousand steps', async () => {
    const page = `{# @data ./model.ts#Page #}{{ issue.extra${'.a'.repeat(50_000)} }}`;
    const [error] = await errorsOf('.', { 'model.ts': MODEL, 'a.html': page });
    expect(error).to.equal(
      "a.html: This template can't be checked against its types. It is nested too deeply.",
    );
  });

  it("knows the globals, helpers and tags of the project's own engine", async () => {
    withPackages();
    const errors = (engine: string, page: string) =>
      errorsOf(`${engine}.html --config ${engine}.mjs`, { 'model.ts': MODEL, [`${engine}.html`]: page });
    write({
      'n.mjs': `import n from 'nunjucks'; export default new n.Environment([], { tags: { commentStart: '<#', commentEnd: '#>' } }).addGlobal('year', 1);`,
      'h.mjs': `import h from 'handlebars'; const own = h.create(); own.registerHelper('year', () => 1); export default own;`,
      'l.mjs': `import { Liquid } from 'liquidjs'; const own = new Liquid({ globals: { year: 1 } });
        own.registerTag('each', { parse(_, rest) { this.templates = own.parser.parseTokens(rest.splice(0, 1)); rest.shift(); }, render() {} }); export default own;`,
    });
    expect(await errors('n', '<# @data ./model.ts#Page #>{{ year }}{{ a }}')).to.eql([
      "n.html: 'Page' has no 'a'.",
    ]);
    expect(await errors('h', '{{! @data ./model.ts#Page }}{{#with user}}{{year}}{{/with}}{{a}}')).to.eql([
      "h.html: 'Page' has no 'a'.",
    ]);
    expect(
      await errors('l', '{% # @data ./model.ts#Page %}{{ year }}{% each %}{{ b }}{% endeach %}{{ a }}'),
    ).to.eql(["l.html: 'Page' has no 'a'."]);
  });

  it("knows Eleventy's variables, front matter and layouts", async () => {
    withPackages();
    const errors = await errorsOf('--engine eleventy', {
      'eleventy.config.js':
        "export default (config) => { config.addPairedShortcode('box', (body) => body); };",
      'model.ts': MODEL,
      '_data/nav.json': '[]',
      '_includes/base.liquid': '---\nlang: en\n---\n{{ content }}{{ issue.a }}',
      'a.njk':
        '---\nlayout: base\ntitle: A\n---\n{# @data ./model.ts#Page #}{{ title }}{{ lang }}{{ nav }}{{ page.url }}{% box %}{{ user.b }}{% endbox %}{{ c }}',
    });
    expect(errors).to.have.members([
      "_includes/base.liquid: 'Issue' has no 'a'. (with the data of a.njk)",
      "a.njk: 'User' has no 'b'.",
      "a.njk: 'Page' has no 'c'.",
    ]);
  });

  it('does not load TypeScript for a project with no typed template', () => {
    write({
      'kit.mjs': `import { createRequire } from 'node:module'; import { loadComponents } from 'easytag/node';
        const before = createRequire(import.meta.url).cache;
        for (const path in before) if (/typescript\\.js$/.test(path)) delete before[path];
        process.on('exit', () => console.error(Object.keys(before).some((path) => /typescript\\.js$/.test(path))));
        export default loadComponents('kit');`,
      'package.json': '{}',
      'kit/a.html': '{% args a %}{{ b }}',
      'kit/typed.html': '{% args a: string %}',
      'page.html': '{% typed "a" %}',
      'typed.html': '{# @data ./kit.mjs#A #}',
    });
    const run = (...paths) =>
      spawnSync(process.execPath, [...COMMAND, 'check', ...paths, '-t', 'kit.mjs'], { encoding: 'utf8' });
    expect(run('kit/a.html', 'page.html').stderr).to.equal(
      'Checked 2 templates: no errors, 1 warning.\nfalse\n',
    );
    expect(run('typed.html').stderr).to.match(/true\n$/);
  });
});
