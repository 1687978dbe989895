import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import { bareProject, prepared, projectWithEngines } from './consumer.js';
import { ENTRIES, PAGE, PLAIN_TAG, PRINT_PAGE, TEMPLATE } from './samples.js';

const REQUIRE =
  "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

// Without require(esm), `require` gets the CommonJS build, and a mixed program holds two copies.
for (const flags of [[], ['--no-experimental-require-module']]) {
  describe(`the packed package, under "${['node', ...flags].join(' ')}"`, () => {
    const project = prepared(bareProject);
    const withEngines = prepared(projectWithEngines);
    const run = (file: string, source: string, folder = project()) => {
      const { stdout, stderr } = folder.write({ [file]: source }).spawn('node', [...flags, file]);
      return (stdout + stderr).trim();
    };

    it('renders by import', () => {
      const imports = "import { EasyTag, html } from 'easytag'; import { Engine } from 'easytag/engine';";
      expect(run('main.mjs', imports + PLAIN_TAG + PRINT_PAGE)).to.equal(PAGE);
    });

    it('renders by require', () => {
      const imports = "const { EasyTag, html } = require('easytag'), { Engine } = require('easytag/engine');";
      expect(run('main.cjs', imports + PLAIN_TAG + PRINT_PAGE)).to.equal(PAGE);
    });

    for (const [tag, markup, engine] of [
      ['require', 'require', 'await import'],
      ['await import', 'await import', 'require'],
      ['await import', 'require', 'await import'],
    ]) {
      it(`mixes a tag by ${tag}, html by ${markup} and an engine by ${engine}`, () => {
        const imports = `${REQUIRE} const { EasyTag } = ${tag}('easytag'), { html } = ${markup}('easytag');
          const { Engine } = ${engine}('easytag/engine');`;
        expect(run('mixed.mjs', imports + PLAIN_TAG + PRINT_PAGE)).to.equal(PAGE);
      });
    }

    it('mixes a component by require with a folder and an engine by import', () => {
      const source = `${REQUIRE}
        import { Engine } from 'easytag/engine';
        import { loadComponents } from 'easytag/node';
        const { Component, html } = require('easytag/component');
        class Box extends Component {
          static tagName = 'box';
          static slots = ['lid'];
          view() { return html\`[\${this.lid}]\`; }
        }
        const engine = new Engine({ builtins: [Box, loadComponents('ui', { builtins: [Box] })] });
        console.log(engine.renderString('{% gift %}{% into "label" %}Hi{% endinto %}{% endgift %}'));`;
      project().write({
        'ui/gift.html': '{% slots label %}{% box %}{% into "lid" %}{{ label }}{% endinto %}{% endbox %}',
      });
      expect(run('component.mjs', source)).to.equal('[Hi]');
    });

    it('shares decorators, libraries, Markup and errors between import and require', () => {
      const source = `${REQUIRE}
        import * as imported from 'easytag';
        import { Engine } from 'easytag/engine';
        const required = require('easytag');
        class Hi extends imported.EasyTag { hi(context, nodelist) { return 'hi'; } }
        required.Tag('hi')(Hi);
        const library = new required.Library().tag(Hi).simpleBlockTag((content) => content, { name: 'box' });
        const engine = new Engine({ builtins: [library] });
        console.log(engine.renderString('{% box %}<{% hi %}{{ safe }}{% endbox %}', { safe: required.markSafe('>') }));
        console.log(imported.html\`\` instanceof required.Markup);
        try { engine.fromString('{% nope %}'); } catch (error) { console.log(error instanceof required.TemplateSyntaxError); }`;
      expect(run('shared.mjs', source)).to.equal('<hi>\ntrue\ntrue');
    });

    it('has the same exports both ways in every entry, with no host engine installed', () => {
      const source = `${REQUIRE}
        const names = (module) => typeof module === 'function' ? ['default'] : Object.keys(module).filter((name) => !['__esModule', 'module.exports'].includes(name)).sort();
        const both = [];
        for (const entry of ${JSON.stringify(ENTRIES)}) both.push([entry, names(await import(entry)), names(require(entry))]);
        console.log(JSON.stringify(both));`;
      for (const [entry, imported, required] of JSON.parse(run('entries.mjs', source))) {
        expect(imported, entry).to.deep.equal(required).and.have.length.above(0);
      }
    });

    it('gives require the Eleventy plugin as a function', () => {
      expect(run('plugin.cjs', "console.log(typeof require('easytag/eleventy'))")).to.equal('function');
    });

    it("loads none of the command's dependencies", () => {
      const source = `${REQUIRE}
        const loaded = () => ['jiti', 'typescript', 'vscode-languageserver'].filter((name) => Object.keys(require.cache).some((path) => path.includes('/node_modules/' + name + '/')));
        for (const entry of ${JSON.stringify(ENTRIES)}) await import(entry), require(entry);
        console.log(JSON.stringify(loaded()));
        await import('jiti'), await import('typescript');
        console.log(JSON.stringify(loaded()));`;
      expect(run('loaded.mjs', source)).to.equal('[]\n["jiti","typescript"]');
    });

    for (const load of ['await import', 'require']) {
      it(`runs one tag on every host, by ${load}`, () => {
        const hosts = ['builtin', 'nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge'];
        const sample = `{ tags: [Panel], template: '${TEMPLATE}', data: { text: '&' } }`;
        const source = `${REQUIRE} const { EasyTag, html } = ${load}('easytag'); ${PLAIN_TAG}
          const { renderOnHosts } = ${load}('easytag/testing');
          console.log(JSON.stringify(await renderOnHosts(${JSON.stringify(hosts)}, ${sample})));`;
        const pages = Object.fromEntries(hosts.map((host) => [host, PAGE]));
        expect(run('hosts.mjs', source, withEngines())).to.equal(JSON.stringify(pages));
      });
    }
  });
}

describe('what the packed package brings along', () => {
  const project = prepared(bareProject);

  /** All the code that an entry loads, for a browser, with nothing shaken out. */
  async function codeOf(entry: string): Promise<string> {
    const { outputFiles } = await build({
      stdin: { contents: `export * from '${entry}';`, resolveDir: project().path },
      bundle: true,
      format: 'esm',
      treeShaking: false,
      ignoreAnnotations: true,
      write: false,
      logLevel: 'silent',
    });
    return outputFiles[0]!.text;
  }

  it('installs no host engine', () => {
    const installed = readdirSync(join(project().path, 'node_modules')).filter(
      (name) => !name.startsWith('.'),
    );
    expect(installed).to.have.members([
      'easytag',
      '@standard-schema',
      'axe-core',
      'diff',
      'jiti',
      'js-tokens',
      'jsonc-parser',
      'reflect-metadata',
      'typescript',
      'vscode-jsonrpc',
      'vscode-languageserver',
      'vscode-languageserver-protocol',
      'vscode-languageserver-textdocument',
      'vscode-languageserver-types',
    ]);
  });

  it("leaves the program's string methods as fast as they were", () => {
    const areFastAfter = (code: string) =>
      project()
        .write({ 'strings.mjs': `${code}; console.log(%HasFastProperties(String.prototype));` })
        .spawn('node', ['--allow-natives-syntax', 'strings.mjs']).stdout === 'true\n';
    expect(areFastAfter('class Slow extends String {}')).to.equal(false);
    expect(ENTRIES.filter((entry) => !areFastAfter(`import '${entry}'`))).to.deep.equal([]);
  });

  it('has the built-in engine in easytag/engine, and in neither the core nor an adapter', async () => {
    // Django's tags and Markdown's arguments are built on that engine.
    const entries = ENTRIES.filter((entry) => !/\/(node|testing|eleventy|django|markdown-it)$/.test(entry));
    const code = await Promise.all(entries.map(codeOf));
    expect(entries.filter((_, index) => /widthratio|floatformat/.test(code[index]!))).to.deep.equal([
      'easytag/engine',
    ]);
  });

  it('has no part of components in the core', async () => {
    // One text each from the children, the definition, the ids and the loads.
    const marks = ['stray-child', 'has two bodies', 'easytag.uids', 'renderParallel'];
    const [core, component] = await Promise.all(['easytag', 'easytag/component'].map(codeOf));
    expect(marks.filter((mark) => component!.includes(mark))).to.deep.equal(marks);
    expect(marks.filter((mark) => core!.includes(mark))).to.deep.equal([]);
  });
});
