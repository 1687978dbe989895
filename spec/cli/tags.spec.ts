import { expect } from 'chai';
import { inTemporaryFolder, write, type Files } from '../node/temporary-folder.js';
import { easytag } from './easytag.js';

const IMPORT = "import { Arg, EasyTag, Library, Tag } from 'easytag';";
const REQUIRE = "const { EasyTag } = require('easytag');";
const HI =
  "class Hi extends EasyTag { static tagName = 'hi'; hi(context, nodelist, name) { return `Hi ${name}`; } }";

describe('easytag --tags', () => {
  inTemporaryFolder();

  /** The first file is the tags module. */
  async function render(files: Files, template = '{% hi name="Ada" %}') {
    write({ ...files, 'a.html': template });
    const { stdout, stderr } = await easytag(`render a.html --tags ${Object.keys(files)[0]}`);
    return stdout + stderr;
  }

  const modules: Record<string, Files> = {
    'an ES module': { 'tags.mjs': `${IMPORT} export ${HI}` },
    'an ES module in a package with no type': { 'tags.js': `${IMPORT} export ${HI}` },
    'a default export': { 'tags.mjs': `${IMPORT} export default ${HI}` },
    'an array': { 'tags.mjs': `${IMPORT} export default [${HI}];` },
    'a default object': { 'tags.mjs': `${IMPORT} export default { Hi: ${HI} };` },
    'CommonJS with names': { 'tags.cjs': `${REQUIRE} module.exports = { Hi: ${HI} };` },
    'CommonJS with one class': { 'tags.js': `${REQUIRE} module.exports = ${HI};` },
    'CommonJS with an array': { 'tags.cjs': `${REQUIRE} module.exports = [${HI}];` },
    'CommonJS in TypeScript': {
      'tags.cts': `${REQUIRE} const Hi: unknown = ${HI}; export = { Hi };`,
    },
    'top-level await': { 'tags.mts': `${IMPORT} await Promise.resolve(); export ${HI}` },
    'a parameter named like a variable of the module': {
      'tags.ts': `${IMPORT} export const name = 1; export ${HI}`,
    },
    'relative imports in every spelling': {
      'tags.ts': "export * from './a.js';",
      'a.ts': "export * from './b';",
      'b/index.ts': "export { Hi } from '../c.ts';",
      'c.ts': `${IMPORT} export ${HI}`,
    },
    "a tsconfig's paths": {
      'tags.ts': "export * from '@/hi';",
      'src/hi.ts': `${IMPORT} export ${HI}`,
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    },
    'a subclass in another dialect than its base': {
      'tags.ts': `${IMPORT} import { Base } from './base'; @Tag('hi') export class Hi extends Base {}`,
      'base.ts': `${IMPORT} export class Base extends EasyTag { hi(c, n, @Arg('name') x) { return 'Hi ' + x; } }`,
    },
    'a nameless class that a library names': {
      'tags.ts': `${IMPORT} export ${HI.replace("static tagName = 'hi';", '')} export default new Library().tag('hi', Hi);`,
    },
    'a nameless base class': {
      'tags.ts': `${IMPORT} export abstract class Base extends EasyTag {} export ${HI.replace('EasyTag', 'Base')}`,
    },
    'decorators in JavaScript': {
      'tags.js': `${IMPORT}\n@Tag('hi') export class Hi extends EasyTag { hi(c, n, name) { return 'Hi ' + name; } }`,
    },
  };
  for (const [kind, files] of Object.entries(modules)) {
    it(`loads ${kind}`, async () => expect(await render(files)).to.equal('Hi Ada'));
  }

  const decorated = (onMethod: string, onParameter = '') => `${IMPORT}
    import type { Context, NodeList } from 'easytag';
    enum Word { Hi = 'Hi' }
    @Tag('hi')
    export class Hi extends EasyTag {
      private readonly word: Word = Word.Hi;
      ${onMethod}
      hi(context: Context, nodelist: NodeList, ${onParameter} who: string = 'you') { return this.word + ' ' + who; }
    }`;
  const LEGACY = '{ "compilerOptions": { "experimentalDecorators": true } }';
  const configs = {
    'no tsconfig': {},
    'standard decorators': { 'tsconfig.json': '{}' },
    experimentalDecorators: { 'tsconfig.json': LEGACY },
  };
  for (const [dialect, config] of Object.entries(configs)) {
    it(`loads stacked decorators with ${dialect}`, async () => {
      expect(await render({ 'tags.ts': decorated("@Arg('name')"), ...config })).to.equal('Hi Ada');
    });

    it(`loads parameter decorators with ${dialect}`, async () => {
      const files = { 'tags.ts': decorated('', "@Arg('name')"), ...config };
      expect(await render(files, '{% hi name="Ada" %}, {% hi %}')).to.equal('Hi Ada, Hi you');
    });
  }

  it('loads decorators on plain, default and rest parameters together', async () => {
    const source = `${IMPORT} @Tag('hi') export class Hi extends EasyTag {
      hi(c, n, @Arg('a', { type: Number }) x: number, @Arg('b') y = 2, @Arg('c', { rest: true, type: Number }) ...z: number[]) {
        return JSON.stringify([x, y, z]);
      }
    }`;
    expect(await render({ 'tags.ts': source }, '{% hi "1" 5 "6" %}{% hi a=1 %}')).to.equal(
      '[1,5,[6]][1,2,[]]',
    );
  });

  describe("decorators of the user's own", () => {
    const standard = `${decorated("@loud @Arg('name')")}
      function loud(method) { return function (...args) { return method.apply(this, args) + '!'; }; }`;
    const legacy = `${decorated("@loud @Arg('name')")}
      function loud(prototype, key, descriptor) {
        const method = descriptor.value;
        descriptor.value = function (...args) { return method.apply(this, args) + '!'; };
      }`;

    it('compiles them as standard ones by default', async () => {
      expect(
        await render({ 'tags.ts': standard.replace("@Tag('hi')\n    export", "export @Tag('hi')") }),
      ).to.equal('Hi Ada!');
    });

    it('follows a tsconfig that extends another', async () => {
      const files = {
        'tags.ts': legacy,
        'tsconfig.json': '{ "extends": "./base.json" }',
        'base.json': LEGACY,
      };
      expect(await render(files)).to.equal('Hi Ada!');
    });

    it('reads no commented-out option', async () => {
      const config = '{ "compilerOptions": {\n// "experimentalDecorators": true\n} }';
      expect(await render({ 'tags.ts': standard, 'tsconfig.json': config })).to.equal('Hi Ada!');
    });
  });

  it('lets {% load %} find a library by its export name, and a default one by its file', async () => {
    const library = (name: string) => `new Library().simpleTag(() => '${name}', { name: '${name}' })`;
    const files = {
      'shop.ts': `${IMPORT} export const blog = ${library('post')}; export default ${library('cart')};`,
    };
    expect(await render(files, '{% load blog shop %}{% post %} {% cart %}')).to.equal('post cart');
  });

  it('gives an export named services to the tags', async () => {
    const source = `${IMPORT} export const services = { site: 'Shop' };
      export const tags = new Library().simpleTag((c) => c.services.site, { name: 'site', takesContext: true });`;
    expect(await render({ 'tags.mjs': source }, '{% site %}')).to.equal('Shop');
  });

  it('takes several modules, and the later tag of a name', async () => {
    write({ 'a.mjs': `${IMPORT} export ${HI}`, 'b.mjs': `${IMPORT} export ${HI.replace('`Hi', '`Bye')}` });
    write({ 'a.html': '{% hi 1 %}' });
    expect((await easytag('render a.html -t a.mjs -t b.mjs')).stdout).to.equal('Bye 1');
  });

  const faults: [fault: string, source: string, message: RegExp][] = [
    ['a syntax error', '\nexport const = 1;', /Can't load tags\.ts: .*tags\.ts:2:14/s],
    ['a missing import', "import './gone.js';", /Cannot find module '\.\/gone\.js'/],
    ['what it throws', "\nthrow new Error('no key');", /no key \(in tags\.ts\)/],
    ['no tags', 'export const a = 1;', /tags\.ts exports no tag class and no library/],
    ['a tag with no name', `${IMPORT} export class Oops extends EasyTag {}`, /tags\.ts: Oops has no name/],
  ];
  for (const [fault, source, message] of faults) {
    it(`exits with 2 and names ${fault}`, async () => {
      write({ 'tags.ts': source });
      const { code, stderr } = await easytag('docs --tags tags.ts');
      expect(code).to.equal(2);
      expect(stderr).to.match(message);
    });
  }

  it('exits with 2 for a name that the engine reserves', async () => {
    write({
      'tags.mjs': `${IMPORT} export const tags = new Library().simpleTag(() => 1, { name: 'switch' });`,
      'a.njk': '',
    });
    const { code, stderr } = await easytag('check a.njk -t tags.mjs -e nunjucks');
    expect(code).to.equal(2);
    expect(stderr).to.include("'switch' can't be installed on Nunjucks");
  });
});
