// A program may load both the ES module build and the CommonJS build, as with a pack that is published in the other.
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { build } from 'esbuild';
import { Component, html, renderParallel } from 'easytag/component';
import { componentsFrom, Engine } from 'easytag/engine';
import { install } from 'easytag/handlebars';
import Handlebars from 'handlebars';
import { failure } from '../support/render.js';

class Slow extends Component {
  static tagName = 'slow';
  static fields = [{ name: 'text', optional: true }];
  async load() {
    await new Promise(setImmediate);
  }
  view() {
    return this.uid;
  }
}

describe('components from another copy of the package', () => {
  let other;
  before(async () => {
    const contents = ['index', 'component/index', 'engine/index'].map(
      (entry) => `export * from './${entry}.js';`,
    );
    const { outputFiles } = await build({
      stdin: { contents: contents.join(''), resolveDir: 'lib' },
      bundle: true,
      format: 'cjs',
      packages: 'external',
      write: false,
    });
    const module = { exports: {} };
    new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
    other = module.exports;
  });
  const part = '{% defer %}{% slow %}{% enddefer %}';

  it('let a defer in their body stream', async () => {
    const kit = other.componentsFrom({ 'frame.html': '<main>{{ body }}' });
    const page = new Engine({ builtins: [kit, Slow] }).fromString(`{% frame %}${part}{% endframe %}`);
    const { value } = await page.renderStream().getReader().read();
    expect(new TextDecoder().decode(value)).to.equal('<main>');
  });

  it('get the same ids as those of this copy', async () => {
    const pageWith = (from) =>
      new Engine({ builtins: [from({ 'late.html': part }, { builtins: [Slow] }), Slow] })
        .fromString(`${part}{% late %}`)
        .renderAsync({ uidSeed: 'a' });
    expect(await pageWith(other.componentsFrom)).to.equal(await pageWith(componentsFrom));
  });

  it('bring their assets to Handlebars in kept markup', () => {
    const chip = other.componentsFrom({ 'chip.html': '<i></i>', 'chip.css': 'i{}' }).get('chip');
    const handlebars = Handlebars.create();
    install(handlebars, [Slow]);
    const page = handlebars.compile('<head></head>{{kept}}')({ kept: other.renderComponent(chip) });
    expect(page).to.equal('<head><style>i{}</style></head><i></i>');
  });

  it("can't keep a body with a hole by way of their html", async () => {
    let kept;
    class Keep extends other.EasyTag {
      static tagName = 'keep';
      static endTag = true;
      keep(context, nodelist) {
        return (kept ??= other.html`${html`${nodelist.render(context)}`}`);
      }
    }
    const handlebars = Handlebars.create();
    install(handlebars, [Keep, Slow]);
    const error = await failure(() => renderParallel(handlebars.compile('{{#keep}}{{slow}}{{/keep}}')));
    expect(error.code).to.equal('incomplete-rendering');
  });
});
