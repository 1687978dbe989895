import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { assetFiles, renderComponent } from 'easytag/component';
import { componentsFrom, Engine } from 'easytag/engine';
import { loadComponents } from 'easytag/node';
import { readComponentSources } from '../../lib/node/components.js';
import { comparable, MAIN_TEMPLATE, prepare } from '../../lib/testing/render-on-hosts.js';
import { HOST_NAMES, loadHost } from '../../lib/tools/load-host.js';
import { errorOf } from '../component-files/support.js';
import { inTemporaryFolder, write } from './temporary-folder.js';

const FILES = {
  'card/card.html': '{% args title %}<p{% attrs attributes %}>{{ title }}{% include "./_end.html" %}</p>',
  'card/_end.html': '.',
  'list.html': '{% card "in" %}',
};

for (const name of HOST_NAMES) {
  describe(`loadComponents with reload, on ${name}`, () => {
    inTemporaryFolder();
    async function start(template, change = (library) => library) {
      write(FILES);
      const host = await loadHost(name);
      const { engine } = prepare(host, { tags: [change(loadComponents('.', { reload: true }))], template });
      return async (files = {}) => {
        write(files);
        return comparable(await (engine.renderAsync ?? engine.render).call(engine, MAIN_TEMPLATE, {}), host);
      };
    }

    it('shows an edit of a template, a partial, a style or the arguments at the next render', async () => {
      const after = await start('{% card "A" size="2" %}{% list %}');
      expect(await after()).to.equal('<p size="2">A.</p><p>in.</p>');
      expect(await after({ 'card/_end.html': '!' })).to.equal('<p size="2">A!</p><p>in!</p>');
      expect(
        await after({
          'card/card.html':
            '{% args title, size: number = 1 %}{{ title }}{{ size|add:1 }}{% attrs attributes %}',
        }),
      ).to.equal('A3in2');
      expect(await after({ 'card/card.css': 'p {}' })).to.equal('<style>p {}</style>A3in2');
      expect(await after({ 'list.html': '{% fresh %}', 'fresh.html': 'F' })).to.equal(
        '<style>p {}</style>A3F',
      );
    });

    it("gives a broken edit's error at each render, and recovers", async () => {
      const after = await start('{% list %}');
      for (const broken of ['{% args title %}\n{% if %}', '\n{% args title: %}']) {
        for (const files of [{ 'card/card.html': broken }, {}]) {
          expect(await errorOf(() => after(files))).to.include({
            templateName: resolve('card/card.html'),
            line: 2,
          });
        }
        expect(await after(FILES)).to.equal('<p>in.</p>');
      }
    });

    it('lets a page that is compiled later give a body to a component that had none', async () => {
      write(FILES);
      const host = await loadHost(name);
      const { spell } = host.profile;
      const page = `${spell({ role: 'open', name: 'list' })}B${spell({ role: 'close', name: 'list' })}`;
      const engine = host.create({ tags: [loadComponents('.', { reload: true })], load: () => page });
      await Promise.resolve();
      write({ 'list.html': '[{{ body }}]' });
      expect(
        comparable(await (engine.renderAsync ?? engine.render).call(engine, MAIN_TEMPLATE, {}), host),
      ).to.equal('[B]');
    });

    it('reaches through a prefix and a replacement', async () => {
      const wrapper = componentsFrom({ 'card.html': '{% args title %}[{% card title %}]' });
      const after = await start('{% ui_list %}', (library) => library.with(wrapper).prefixed('ui_'));
      expect(await after()).to.equal('[<p>in.</p>]');
      expect(await after({ 'card/_end.html': '!', 'list.html': '{% card "new" %}' })).to.equal(
        '[<p>new!</p>]',
      );
    });
  });
}

describe('loadComponents with reload', () => {
  inTemporaryFolder();

  it('keeps a subclass, renderComponent and the linked assets up to date', () => {
    write({ 'a.html': '{{ more }}', 'a.css': 'a {}' });
    const library = loadComponents('.', { reload: true });
    class More extends library.get('a') {
      more = 'M';
    }
    const shown = () => [
      String(renderComponent(More)),
      ...[...assetFiles([library]).values()].map(({ text }) => text),
    ];
    expect(shown()).to.deep.equal(['<style>a {}</style>M', 'a {}']);
    write({ 'a.html': '{% args n=1 %}{{ more }}{{ n }}', 'a.css': 'b {}' });
    expect(shown()).to.deep.equal(['<style>b {}</style>M1', 'b {}']);
  });

  it('lets a page that is compiled later use a new body and a new slot', () => {
    write({ 'a.html': 'A' });
    const engine = new Engine({ builtins: [loadComponents('.', { reload: true })] });
    write({ 'a.html': '{% slots end %}{{ body }}{{ end }}' });
    expect(engine.renderString('{% a %}{% into "end" %}E{% endinto %}B{% enda %}')).to.equal('BE');
  });

  it('says that a file is gone', () => {
    write({ 'a.html': 'A', 'b.html': 'B' });
    const page = new Engine({ builtins: [loadComponents('.', { reload: true })] }).fromString('{% a %}');
    rmSync('a.html');
    expect(() => page.render()).to.throw("The file of the component 'a' is gone.");
  });
});

describe('loadComponents without reload', () => {
  inTemporaryFolder();
  const IMAGE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0xff, 0xfe]);

  it('reads no file after the call', () => {
    write({
      'ui/a.html': '{% args name %}{% include "_b.html" %}{% include name %}',
      'ui/_b.html': 'B',
      'ui/icons/c.svg': 'C',
      'ui/d.png': IMAGE,
    });
    const engine = new Engine({ builtins: [loadComponents('ui')] });
    rmSync('ui', { recursive: true });
    expect(engine.renderString('{% a "icons/c.svg" %}')).to.equal('BC');
  });

  it('takes only the files that its components can use', () => {
    const used = {
      'a/a.html': '{% include "./b.svg" %}',
      'a/a.js': 'A',
      'a/b.svg': 'B',
      'parts/c.html': 'C',
    };
    write({
      ...used,
      'a/a.examples.html': '',
      'a/a.test.js': '',
      'd.png': IMAGE,
      '.git/e.html': '',
      'node_modules/f/f.html': '',
    });
    expect(readComponentSources('.')).to.deep.equal(used);
  });
});
