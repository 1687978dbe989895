import { expect } from 'chai';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { Editor, uriOf } from './editor.js';

describe('the language server and the protocol', function () {
  this.timeout(120_000);
  inTemporaryFolder();
  let editor: Editor;
  afterEach(async () => expect(await editor.stop()).to.equal(0));

  const project = (folder: string, tag: string) => ({
    [`${folder}/package.json`]: '{ "easytag": { "tags": "tags.mjs" } }',
    [`${folder}/tags.mjs`]: `import { Library } from 'easytag';
      export default new Library().simpleTag(() => '', { name: '${tag}', description: 'A box.', canAssign: false, args: [{ name: 'size', choices: ['s'] }] });`,
  });
  const codeOf = (request: Promise<unknown>) =>
    request.then(
      () => 'answered',
      ({ code }) => code,
    );

  it('gives a client that claims nothing only what every client takes, between initialize and shutdown', async () => {
    write({ ...project('.', 'box'), 'closed.html': '{% box "s" %}' });
    editor = new Editor();
    const closed = { textDocument: { uri: uriOf('closed.html') }, position: { line: 0, character: 4 } };
    const hover = () => editor.connection.sendRequest('textDocument/hover', closed);
    expect(await codeOf(hover())).to.equal(-32002);
    await editor.start({});
    expect(await codeOf(editor.start({}))).to.equal(-32600);

    expect((await hover()).contents).to.eql({
      kind: 'plaintext',
      value: 'A box.\n\n{% box size %}\n\nArgument, Type, Default, Description\nsize, "s", required',
    });
    const [choice] = await editor.ask('completion', 'a.html', '{% box size=‸ %}');
    expect(choice).to.include({ label: 's', kind: 12, insertTextFormat: 1 });
    expect(editor.capabilities.codeActionProvider).to.equal(false);
    const [{ range }] = await editor.diagnose('a.html', '\ufeff{% box "x" %}');
    expect(range.start.character).to.equal(8);

    await editor.connection.sendRequest('shutdown');
    expect(await codeOf(hover())).to.equal(-32600);
  });

  it('serves each folder of a workspace with its own tags, as folders come and go', async () => {
    write({ ...project('shop', 'cart'), ...project('blog', 'post'), ...project('wiki', 'link') });
    const folder = (name: string) => ({ name, uri: uriOf(name) });
    const workspaceFolders = ['shop', 'blog'].map(folder);
    editor = await new Editor().start({ workspace: { workspaceFolders: true } }, { workspaceFolders });
    const codes = async (path: string) =>
      (await editor.diagnose(path, '{% cart %}{% post %}{% link %}'))
        .map(({ code }) => code.split('-')[0])
        .join();
    expect(await codes('shop/a.html')).to.equal('missing,unknown');
    expect(await codes('blog/a.html')).to.equal('unknown,missing');
    expect(await codes('wiki/a.html')).to.equal('');

    const event = { added: [folder('wiki')], removed: [folder('blog')] };
    await editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
    expect(await codes('wiki/a.html')).to.equal('unknown,missing');
    expect(await codes('blog/a.html')).to.equal('');
  });

  it('offers a quick fix only where that kind is asked for', async () => {
    write(project('.', 'box'));
    editor = await new Editor().start();
    const [{ range }] = await editor.diagnose('a.html', '{% box sise="s" %}');
    const actions = (only: string[]) =>
      editor.connection.sendRequest('textDocument/codeAction', {
        textDocument: { uri: uriOf('a.html') },
        range,
        context: { diagnostics: [], only },
      });
    expect(await actions(['quickfix'])).to.have.length(1);
    expect(await actions(['source.organizeImports'])).to.eql([]);
  });
});
