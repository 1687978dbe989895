import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import jsTokens from 'js-tokens';
import { bareProject, prepared, projectWithEngines, tarball, type Folder } from './consumer.js';
import { decoratedTag, ENTRIES } from './samples.js';
import type { Files } from '../node/temporary-folder.js';
import { expect } from 'chai';

/** What tsc says about the files, with the package's own declarations checked too. */
function errorsOf(project: Folder, folder: string, files: Files, options: object): string {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'es2022',
    skipDefaultLibCheck: true,
    ...options,
  };
  const all = { ...files, 'tsconfig.json': JSON.stringify({ compilerOptions, files: Object.keys(files) }) };
  project.write(Object.fromEntries(Object.entries(all).map(([name, text]) => [`${folder}/${name}`, text])));
  return project.tool('tsc', '-p', folder);
}

describe("the packed package's types", () => {
  const project = prepared(bareProject);
  const withEngines = prepared(projectWithEngines);

  const everyEntry = ENTRIES.map((entry, n) => `export const entry${n} = import('${entry}');`).join('\n');
  const misuse = `
    import { html, Library, type Markup } from 'easytag';
    import { Engine } from 'easytag/engine';
    // @ts-expect-error A page is a string.
    export const page: number = new Engine().renderString('');
    // @ts-expect-error Plain text is no Markup.
    export const markup: Markup = 'text';
    // @ts-expect-error The declaration makes it a number.
    new Library().simpleTag((level) => html\`\${level.trim()}\`, { name: 'h', args: [{ name: 'level', type: Number }] });`;

  it('need no host engine, no DOM and no types of Node, under node16', () => {
    const files = {
      'all.mts': everyEntry,
      'all.cts': everyEntry,
      'component.mts': decoratedTag('component'),
      'component.cts': decoratedTag('component'),
      'misuse.mts': misuse,
      'misuse.cts': misuse,
    };
    expect(errorsOf(project(), 'node16', files, { module: 'node16', lib: ['es2022'], types: [] })).to.equal(
      '',
    );
  });

  it('are found by a bundler, under the strictest options', () => {
    const files = {
      'all.ts': everyEntry,
      'misuse.ts': misuse,
      'tag.ts': decoratedTag('stacked'),
      'fields.ts': decoratedTag('fields'),
    };
    const options = {
      module: 'preserve',
      types: [],
      verbatimModuleSyntax: true,
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
      noImplicitOverride: true,
    };
    expect(errorsOf(project(), 'bundler', files, options)).to.equal('');
  });

  it('hold no any, and nothing that is marked as internal', () => {
    const dist = join(project().path, 'node_modules/easytag/dist');
    const names = readdirSync(dist, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('.d.cts'),
    );
    const leaks = (text: string) =>
      text.includes('@internal') || [...jsTokens(text)].some(({ value }) => value === 'any');
    expect(names).to.include('index.d.cts');
    expect(names.filter((name) => leaks(readFileSync(join(dist, name), 'utf8')))).to.deep.equal([]);
  });

  it('can be named in the declarations of a library of tags', () => {
    const source = `
      import { Arg, describeTag, EasyTag, EndTag, html, Intermediate, Library } from 'easytag';
      import { Engine } from 'easytag/engine';
      import { expressEngine, fileLoader, loadComponents } from 'easytag/node';
      import { Body, Children, Component, Slot } from 'easytag/component';
      import { djangoTags } from 'easytag/django';
      export const parts = [Body(), Slot(), Children(Component), loadComponents('ui'), djangoTags()] as const;
      export const decorators = [EndTag(), Arg('title'), Intermediate()] as const;
      export const checked = [Arg({ type: Number }), Intermediate({ args: ['title'] })] as const;
      export const library = new Library().simpleTag(() => html\`\`, { name: 'a' });
      export const rendering = html\`\`.transform((markup) => markup);
      export const { args, sections } = describeTag(class extends EasyTag {});
      export const template = new Engine().fromString('');
      export const node = [expressEngine(), fileLoader('views')] as const;`;
    const options = { module: 'node16', types: [], declaration: true };
    expect(errorsOf(project(), 'named', { 'a.mts': source, 'a.cts': source }, options)).to.equal('');
  });

  it('are one set for import and require, and take an augmented Services', () => {
    const files = {
      'tag.cts': `${decoratedTag('stacked')}\nimport { markSafe } from 'easytag'; export const safe = markSafe('');`,
      'main.mts': `
        import type { Context, Markup } from 'easytag';
        import { Engine } from 'easytag/engine';
        import { Panel, safe } from './tag.cjs';
        declare module 'easytag' { interface Services { shop?: string } }
        export const markup: Markup = safe;
        export const shop = (context: Context): string | undefined => context.services.shop;
        new Engine({ builtins: [Panel], services: { shop: 'Tea' } });`,
    };
    expect(errorsOf(project(), 'mixed', files, { module: 'node16', types: [] })).to.equal('');
  });

  it("fit the engines' own types", () => {
    const adapters = ['nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge'];
    const source = `${decoratedTag('stacked')}
      import nunjucksEngine from 'nunjucks';
      import { Liquid } from 'liquidjs';
      import Handlebars from 'handlebars';
      import Twig from 'twig';
      import createVento from 'ventojs';
      import { Edge } from 'edge.js';
      import express from 'express';
      import { expressEngine, fileLoader } from 'easytag/node';
      ${adapters.map((name) => `import * as ${name} from 'easytag/${name}';`).join('\n')}
      nunjucks.install(new nunjucksEngine.Environment(), [Panel]);
      liquid.install(new Liquid(), [Panel]);
      handlebars.install(Handlebars.create(), [Panel]);
      twig.install(Twig, [Panel]);
      vento.install(createVento(), [Panel]);
      edge.install(new Edge(), [Panel]);
      express().engine('html', expressEngine({ builtins: [Panel] }));
      fileLoader([new URL('views', import.meta.url), 'theme']);`;
    const options = { module: 'nodenext', types: ['node'], skipLibCheck: true };
    expect(errorsOf(withEngines(), 'types', { 'main.ts': source }, options)).to.equal('');
  });

  it('satisfy attw', () => {
    const report = project().tool('attw', tarball(), '--no-definitely-typed');
    expect(report).to.include('No problems found');
  });
});
