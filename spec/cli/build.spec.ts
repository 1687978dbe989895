import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { componentsFrom, Engine } from 'easytag/engine';
import { importModule } from '../../lib/tools/project/import-module.js';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { easytag } from './easytag.js';

const KIT = {
  'kit/card.html': '{% args title %}<h2>{{ title }}</h2>{% include "_rule.html" %}{% tip %}',
  'kit/card.css': '\ufeff.card {\r\n  content: "`${x}\\\\";\r\n}',
  'kit/card.examples.html': '{% example "Unbuilt" %}{% endexample %}',
  'kit/_rule.html': '<hr>',
  'kit/tip/tip.html': '<i>tip</i>',
  'kit/tip/tip.js': 'tip();',
};
const TAGS = "import { loadComponents } from 'easytag/node'; export default loadComponents('kit');";

async function renderWith(module, template, options = {}) {
  const library = (await importModule(resolve(module))).default;
  return new Engine({ builtins: [library], ...options }).renderString(template);
}

describe('easytag build', () => {
  inTemporaryFolder();

  for (const out of ['built/kit.mjs', 'kit.ts']) {
    it(`writes ${out}, which renders as the folder does after that is gone`, async () => {
      write({ ...KIT, 'tags.mjs': TAGS });
      const expected = await renderWith('tags.mjs', '{% card "Tea" %}');
      expect(await easytag(`build kit --out ${out}`)).to.include({ code: 0, stderr: `Wrote ${out}.\n` });
      rmSync('kit', { recursive: true });
      expect(await renderWith(out, '{% card "Tea" %}'))
        .to.equal(expected)
        .and.include('<h2>Tea</h2><hr><i>tip</i>');
      expect(readFileSync(out, 'utf8'))
        .not.to.match(/Unbuilt|node:/)
        .and.not.include(resolve());
    });
  }

  it('writes CommonJS for .cjs', async () => {
    write(KIT);
    await easytag('build kit --out kit.cjs');
    const module = {};
    const require = (name) => ({ 'easytag/engine': { componentsFrom } })[name];
    new Function('require', 'module', readFileSync('kit.cjs', 'utf8'))(require, module);
    const engine = new Engine({ builtins: [module.exports], assets: false });
    expect(engine.renderString('{% tip %}')).to.equal('<i>tip</i>');
  });

  for (const out of ['built/kit.mjs', 'built/kit.ts']) {
    it(`has ${out} import the folder's options`, async () => {
      write({
        'kit/loud.html': '{{ "hi"|shout }}',
        'options.ts': `import { Library } from 'easytag';
          export default { builtins: [new Library().filter('shout', (text: string) => text + '!')] };`,
      });
      expect(await easytag(`build kit --out ${out} --options options.ts`)).to.include({ code: 0 });
      expect(await renderWith(out, '{% loud %}')).to.equal('hi!');
    });
  }

  it("reports a component's mistake with its place, and writes nothing", async () => {
    write({ 'kit/bad.html': '<p>\n{% iff x %}' });
    const { code, stderr } = await easytag('build kit --out kit.js');
    expect(code).to.equal(1);
    expect(stderr).to.match(/^kit.bad\.html:2:1: .*'iff'/);
    expect(existsSync('kit.js')).to.equal(false);
  });

  for (const line of [
    'build --assets public --tags tags.mjs',
    'build --assets public',
    'build kit --assets public',
  ]) {
    it(`writes the files that assetUrl links to, for ${line}`, async () => {
      const settings =
        line === 'build --assets public' ? { easytag: { tags: 'tags.mjs', engine: 'nunjucks' } } : {};
      write({
        ...KIT,
        'tags.mjs': TAGS,
        'public/card-old.css': '',
        'package.json': JSON.stringify(settings),
      });
      expect(await easytag(line)).to.include({ code: 0, stderr: 'Wrote 2 assets to public.\n' });
      const page = await renderWith('tags.mjs', '{% card "Tea" %}', { assetUrl: '/a/' });
      const linked = page.match(/(?<="\/a\/)[^"]+/g);
      expect(readdirSync('public')).to.have.members([...linked, 'card-old.css']);
      expect(readFileSync(`public/${linked.find((name) => name.endsWith('.js'))}`, 'utf8')).to.equal(
        'tip();',
      );
    });
  }

  const mistakes = {
    build: 'takes a folder of components and --out',
    'build kit': 'takes a folder of components and --out',
    'build --out kit.js': 'takes a folder of components and --out',
    'build nowhere --out kit.js': "Can't read nowhere",
    'build tags.mjs --out kit.js': 'is a file',
    'build kit --out kit/tip/tip.js': 'would overwrite',
    'build kit --out kit.js --tags tags.mjs': '--options FILE',
    'build kit --out kit.js --options list.mjs': 'must export an object',
    'build kit --out kit.js --options odd.mjs': "no option 'builtin'",
    'build --assets public': '--tags FILE',
  };
  for (const [line, message] of Object.entries(mistakes)) {
    it(`exits with 2 for "easytag ${line}"`, async () => {
      write({
        ...KIT,
        'tags.mjs': TAGS,
        'list.mjs': 'export default [];',
        'odd.mjs': 'export default { builtin: [] };',
      });
      const { code, stderr } = await easytag(line);
      expect(stderr).to.include(message);
      expect(code).to.equal(2);
    });
  }
});

describe('easytag render, with components', () => {
  inTemporaryFolder();

  it('gives each page ids of its own, and the same at each run', async () => {
    write({
      'kit/field.html': '{{ uid }}',
      'tags.mjs': TAGS,
      'a.html': '{% field %}',
      'b.html': '{% field %}',
    });
    const ids = [];
    for (const page of ['a', 'a', 'b']) {
      ids.push((await easytag(`render ${page}.html --tags tags.mjs`)).stdout);
    }
    expect(ids[0]).to.match(/^\S+$/).and.equal(ids[1]).and.not.equal(ids[2]);
  });

  it('says where a component that failed was called', async () => {
    write({ 'kit/bad.html': '{{ 1|add:missing }}', 'tags.mjs': TAGS, 'a.html': '\n{% bad %}' });
    const { stderr } = await easytag('render a.html --tags tags.mjs');
    expect(stderr)
      .to.match(/^kit.bad\.html:1:1: /)
      .and.include("called as 'bad' at a.html:2:1");
  });

  it('takes no examples for pages', async () => {
    write({ 'site/a.html': 'a', 'site/b.examples.html': '{% example "B" %}{% endexample %}' });
    await easytag('render site --out out');
    expect(readdirSync('out')).to.deep.equal(['a.html']);
  });
});
