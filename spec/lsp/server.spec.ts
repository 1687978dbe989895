import { mkdtempSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { easytag, TAGS } from '../cli/easytag.js';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { Editor, uriOf } from './editor.js';

const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

describe('the language server', function () {
  this.timeout(120_000);
  let editor: Editor;
  let home: string;
  let folder: string;

  before(async () => {
    home = process.cwd();
    process.chdir((folder = realpathSync(mkdtempSync(join(tmpdir(), 'easytag-')))));
    write({
      'package.json': '{ "easytag": { "tags": "src/index.ts" } }',
      'src/index.ts': "export * from './tags.js';",
      'src/tags.ts': `${TAGS}
extras.simpleTag((kind) => kind, { name: 'note', args: [{ name: 'kind', choices: ['good tip', 'warning'] }] });`,
      'views/base.html': '{% block content %}{% endblock %}',
    });
    editor = await new Editor().start();
  });
  after(async () => {
    const code = await editor.stop();
    process.chdir(home);
    rmSync(folder, { recursive: true });
    expect(code).to.equal(0);
  });

  it('underlines the errors and warnings of unsaved text, and clears them', async () => {
    const text = '{% include "nope.html" %}\r\n😀 {% panel "Hi" levle=3 %}{% endpanel %}';
    const [error, warning, ...others] = await editor.diagnose('views/a.html', text);
    expect(error).to.deep.include({ severity: 1, code: 'unknown-argument', range: range(1, 17, 22) });
    expect(error.message).to.include("Did you mean 'level'?");
    expect(warning).to.deep.include({ severity: 2, code: 'template-not-found', range: range(0, 12, 21) });
    expect(others).to.eql([]);
    expect(await editor.diagnose('views/a.html', '{% panel "Hi" %}{% endpanel %}')).to.eql([]);
  });

  it('leaves alone a file that is no template', async () => {
    expect(await editor.diagnose('notes.md', '{% nope %}')).to.eql([]);
  });

  const fixes = {
    '{% panel 1 le‸vle=3 %}{% endpanel %}': '{% panel 1 level=3 %}{% endpanel %}',
    '{% pan‸nel 1 %}\n{% endpannel %}': '{% panel 1 %}\n{% endpanel %}',
    '{% panel 1 %}\n{% fo‸ter %}{% endpanel %}': '{% panel 1 %}\n{% footer %}{% endpanel %}',
    '{% note "god ti‸p" %}': '{% note "good tip" %}',
    '{{ name|sho‸tu }}': '{{ name|shout }}',
    '{% extends "bs‸ae.html" %}': '{% extends "base.html" %}',
    '{% extends "base.html" %}{% block con‸tnet %}{% endblock %}':
      '{% extends "base.html" %}{% block content %}{% endblock %}',
    '{% later {{ a‸ }} %}': '{% later a %}',
    '{% later "{{ a‸ }}" %}': '{% later a %}',
    '{% later “a‸” %}': '{% later "a" %}',
    '{% later‸ %}': undefined,
  };
  for (const [text, fixed] of Object.entries(fixes)) {
    it(`has ${fixed ? 'a' : 'no'} quick fix for ${JSON.stringify(text)}`, async () => {
      expect(await editor.fix('views/a.html', text)).to.equal(fixed);
    });
  }

  it('completes a tag as a snippet', async () => {
    const items = await editor.ask('completion', 'views/a.html', '\n{% pa‸');
    expect(items.find(({ label }) => label === 'panel')).to.deep.include({
      documentation: 'A titled box.',
      insertTextFormat: 2,
      textEdit: { range: range(1, 3, 5), newText: 'panel ${1:title} %}\n\t${2}\n{% endpanel %}' },
    });
  });

  it('shows the description and the usage on hover', async () => {
    const { contents } = await editor.ask('hover', 'views/a.html', '{% pa‸nel');
    expect(contents.value).to.include('A titled box.').and.include('{% panel title [level=2] %}');
  });

  it("goes to a class's and a function's declaration", async () => {
    const lineOf = (text) => TAGS.split('\n').findIndex((line) => line.includes(text));
    for (const [text, sign] of [
      ['{% pa‸nel 1 %}', "@Tag('panel'"],
      ['{% la‸ter 1 %}', "name: 'later'"],
    ]) {
      const { uri, range } = await editor.ask('definition', 'views/a.html', text);
      expect([uri, range.start.line]).to.eql([uriOf('src/tags.ts'), lineOf(sign)]);
    }
  });

  it('goes to a template, which may be in a folder above', async () => {
    const { uri } = await editor.ask('definition', 'views/shop/a.html', '{% extends "ba‸se.html" %}');
    expect(uri).to.equal(uriOf('views/base.html'));
  });
});

describe("the language server and a project's code", function () {
  this.timeout(120_000);
  inTemporaryFolder();
  let editor: Editor | undefined;
  afterEach(async () => expect((await editor?.stop()) ?? 0).to.equal(0));
  beforeEach(() => (editor = undefined));

  const library = (name: string) =>
    `import { Library } from 'easytag'; export default new Library().simpleTag((a) => a, { name: ${name}, args: ['a'] });`;
  const cleared = () =>
    editor!.next('textDocument/publishDiagnostics', ({ diagnostics }) => diagnostics.length === 0);

  it('takes flags as check does, and writes plain text for an editor with no snippets', async () => {
    write({ 'tags.mjs': library("'hi'") });
    const capabilities = { textDocument: { completion: { completionItem: { snippetSupport: false } } } };
    editor = await new Editor('--engine vento --tags tags.mjs').start(capabilities);
    const [{ textEdit }] = await editor.ask('completion', 'a.vto', '{{ ‸');
    expect(textEdit.newText).to.equal('hi a }}');
  });

  it('reloads when a module that the tags import is replaced', async () => {
    write({
      'tags.mjs': `export { default } from './lib/library.mjs';`,
      'lib/library.mjs': `import name from '../names/name.mjs'; import { Library } from '${new URL('../../lib/index.ts', import.meta.url)}';
        export default new Library().simpleTag(() => '', { name });`,
      'names/name.mjs': "export default 'old';",
    });
    editor = await new Editor('--tags tags.mjs').start();
    expect(await editor.diagnose('a.html', '{% fresh %}')).to.have.length(1);
    write({ 'names/.draft': "export default 'fresh';" });
    renameSync('names/.draft', 'names/name.mjs');
    await cleared();
  });

  it('reloads when the settings change', async () => {
    write({ 'tags.mjs': library("'hi'") });
    editor = await new Editor().start();
    expect(await editor.diagnose('a.html', '{% hi 1 %}')).to.have.length(1);
    write({ 'package.json': '{ "easytag": { "tags": "tags.mjs" } }' });
    await cleared();
  });

  it('logs what the tags print, in whatever way', async () => {
    const noise = "import { writeSync } from 'node:fs'; console.log('one'); writeSync(1, 'two\\n');";
    write({ 'tags.mjs': noise + library("'hi'") });
    editor = await new Editor('--tags tags.mjs').start();
    expect(await editor.diagnose('a.html', '{% hi %}')).to.have.length(1);
    await editor.next('window/logMessage', ({ message }) => message === 'one');
    await editor.next('window/logMessage', ({ message }) => message === 'two');
  });

  for (const [source, message] of [
    ["throw new Error('No luck.');", "Can't load tags.mjs: No luck."],
    ['process.exit(3);', 'with the exit code 3'],
  ]) {
    it(`reports ${source} and goes on with the tags that it had`, async () => {
      write({ 'tags.mjs': library("'hi'") });
      editor = await new Editor('--tags tags.mjs').start();
      await editor.diagnose('a.html', '{% hi %}');
      write({ 'tags.mjs': source });
      await editor.next('window/showMessage', (shown) => shown.type === 1 && shown.message.includes(message));
      expect((await editor.diagnose('a.html', '{% hi %}'))[0].code).to.equal('missing-argument');
    });
  }

  it('starts with tags that fail, and takes them up once the missing file is there', async () => {
    write({ 'tags.mjs': "export { default } from './library.mjs';" });
    editor = await new Editor('--tags tags.mjs').start();
    expect((await editor.next('window/showMessage')).message).to.include('library.mjs');
    expect(await editor.ask('completion', 'a.html', '{% hi ‸%}')).to.eql([]);
    write({ 'library.mjs': library("'hi'") });
    await editor.next(
      'textDocument/publishDiagnostics',
      ({ diagnostics }) => diagnostics[0]?.code === 'missing-argument',
    );
  });

  it('gets out of an endless loop when the file is mended', async () => {
    write({ 'tags.mjs': "import { writeSync } from 'node:fs'; writeSync(1, 'looping\\n'); for (;;);" });
    editor = await new Editor('--tags tags.mjs').start();
    await editor.next('window/logMessage', ({ message }) => message === 'looping');
    write({ 'tags.mjs': library("'hi'") });
    expect(await editor.diagnose('a.html', '{% hi %}')).to.have.length(1);
  });

  it('needs --stdio', async () => {
    expect(await easytag('lsp')).to.include({ code: 2, stdout: '' });
  });
});
