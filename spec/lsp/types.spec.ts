import { expect } from 'chai';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { MODEL } from '../tools/types/project.js';
import { Editor, uriOf } from './editor.js';

describe('the language server and typed templates', function () {
  this.timeout(120_000);
  inTemporaryFolder();
  let editor: Editor;
  afterEach(async () => expect(await editor.stop()).to.equal(0));

  const PAGE = '{# @data ../model.ts#Page #}\n';
  const messagesOf = (diagnostics) => diagnostics.map(({ message }) => message);
  const published = (path: string, message?: string) =>
    editor.next(
      'textDocument/publishDiagnostics',
      ({ uri, diagnostics }) => uri === uriOf(path) && diagnostics[0]?.message === message,
    );

  it('checks, mends, completes and explains unsaved text, and follows its model', async () => {
    write({
      'package.json': '{ "easytag": { "tags": "kit.mjs", "templates": "views" } }',
      'kit.mjs': "import { loadComponents } from 'easytag/node'; export default loadComponents('kit');",
      'kit/card.html':
        '{% types "../model.ts" %}{% args /** Who it shows. */ user: User, size: "s" | "l" = "s" %}',
      'model.ts': MODEL,
      'views/saved.html': `${PAGE}{% extends "base.html" %}`,
      'views/base.html': '',
    });
    editor = await new Editor().start();
    expect(await editor.fix('views/a.html', `${PAGE}{{ user.nm‸ae }}`)).to.equal(`${PAGE}{{ user.name }}`);

    const [item] = await editor.ask('completion', 'views/a.html', `${PAGE}{{ user.‸`);
    expect(item).to.include({ label: 'name', detail: 'string', documentation: 'As it is shown.' });
    const items = await editor.ask('completion', 'views/a.html', `${PAGE}{% card ‸ %}`);
    expect(items[0]).to.include({ label: 'user', detail: 'User, required', documentation: 'Who it shows.' });
    expect(items.map(({ label }) => label)).to.include('issue');
    const { contents } = await editor.ask('hover', 'views/a.html', `${PAGE}{% card us‸er=user %}`);
    expect(contents.value).to.equal('`user`: `User`, required\n\nWho it shows.');
    const { uri, range } = await editor.ask('definition', 'views/a.html', `${PAGE}{{ user.na‸me }}`);
    expect([uri, range.start]).to.eql([uriOf('model.ts'), { line: 3, character: 2 }]);

    // A layout has the data of the pages that use it, and a component's file that of its arguments.
    expect(messagesOf(await editor.diagnose('views/base.html', '{{ issue.idd }}'))[0]).to.include(
      "Did you mean 'id'?",
    );
    expect((await editor.ask('hover', 'views/base.html', '{{ issue.i‸d }}')).contents.value).to.include(
      'id: number',
    );
    const card = '{% types "../model.ts" %}{% args by: Bot %}{{ by.name }}';
    expect(messagesOf(await editor.diagnose('kit/card.html', card))).to.eql(["'Bot' has no 'name'."]);

    expect(await editor.diagnose('views/b.html', `${PAGE}{{ issue.title }}`)).to.eql([]);
    write({ 'model.ts': MODEL.replace('title:', 'subject:') });
    await published('views/b.html', "'Issue' has no 'title'.");
  });

  it('takes up a module that was missing', async () => {
    write({ 'package.json': '{}', 'views/a.html': '' });
    editor = await new Editor().start();
    expect(await editor.diagnose('views/a.html', `${PAGE}{{ nope }}`)).to.have.length(1);
    write({ 'model.ts': MODEL });
    await published('views/a.html', "'Page' has no 'nope'.");
  });
});
