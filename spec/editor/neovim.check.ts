// Drives the packed package's language server from headless Neovim, set up as the manual says.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { findProgram } from '../browser/find-program.js';
import { TAGS } from '../cli/easytag.js';
import { checkout, once, prepared, projectWith, tarball } from '../package/consumer.js';

describe('the language server in Neovim', () => {
  const project = prepared(once(() => projectWith('editor', tarball())));
  let seen;

  before(() => {
    const [, setUp] = /```lua\n([^]*?)```/.exec(readFileSync(join(checkout, 'docs/editor.md'), 'utf8'))!;
    project().write({
      'package.json': '{ "type": "module", "easytag": { "tags": "tags.ts", "templates": "views" } }',
      'set-up.lua': setUp!,
      'tags.ts': `console.log('Loading the tags.');${TAGS}`,
      'views/base.html': '',
      'views/page.html': '{% extends "base.html" %}\né😀 {% panel "Hi" levle=3 %}{% endpanel %}\n',
    });
    const nvim = process.env.NVIM_PROGRAM ?? findProgram('nvim');
    const folders = ['CONFIG', 'DATA', 'STATE', 'CACHE'].map(
      (kind) => `XDG_${kind}_HOME=${project().path}/.home`,
    );
    const script = join(import.meta.dirname, 'neovim.lua');
    seen = JSON.parse(project().run('env', ...folders, nvim, '--headless', '-u', 'set-up.lua', '-l', script));
  });

  it('underlines a misspelt argument', () => {
    expect(seen.underlined).to.eql([{ text: 'levle', code: 'unknown-argument' }]);
  });

  it('mends it with a quick fix', () => {
    expect(seen.fixed).to.equal('é😀 {% panel "Hi" level=3 %}{% endpanel %}');
  });

  it('shows the description on hover', () => {
    expect(seen.hover).to.include('A titled box.');
  });

  it("offers an open block's section and end tag first", () => {
    expect(seen.offered.slice(0, 2)).to.eql(['footer', 'endpanel']);
  });

  it('expands a tag as a snippet', () => {
    expect(seen.expanded).to.eql(['{% panel title %}', '\t', '{% endpanel %}']);
  });

  it("jumps to a tag's class and to a layout", () => {
    expect(seen.tag).to.eql({ file: 'tags.ts', line: "@Tag('panel', { description: 'A titled box.' })" });
    expect(seen.layout.file).to.equal('views/base.html');
  });

  it('knows a tag once its module is saved', () => {
    expect([seen.beforeSaving, seen.afterSaving]).to.eql([1, 0]);
  });
});
