import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect } from 'chai';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { COMMAND } from './easytag.js';

describe('easytag check --watch', function () {
  this.timeout(120_000);
  inTemporaryFolder();
  let command;
  afterEach(async () => {
    command.kill();
    await once(command, 'close');
  });

  it('checks again when a template changes or comes, and when the tags do, even if they fail', async () => {
    const tags = (name) =>
      `import { Library } from 'easytag'; export default new Library().simpleTag(() => '', { name: '${name}' });`;
    write({ 'tags.mjs': tags('hi'), 'views/a.html': '{% hi %}' });
    command = spawn(process.execPath, [...COMMAND, 'check', 'views', '--tags', 'tags.mjs', '--watch']);
    const lines = createInterface({ input: command.stderr })[Symbol.asyncIterator]();
    const said = async (text) => {
      for (let line; !(line = await lines.next()).done;) if (line.value.includes(text)) return true;
      return false;
    };

    const steps = [
      [{}, 'Checked 1 template: no errors.'],
      [{ 'views/a.html': '{% bye %}' }, 'Checked 1 template: 1 error.'],
      [{ 'views/shop/b.html': '{% bye %}' }, 'Checked 2 templates: 2 errors.'],
      [{ 'tags.mjs': 'export {' }, "Can't load tags.mjs"],
      [{ 'tags.mjs': tags('bye') }, 'Checked 2 templates: no errors.'],
    ];
    for (const [files, outcome] of steps) {
      write(files);
      expect(await said(outcome)).to.equal(true);
      expect(await said('Watching for changes')).to.equal(true);
    }
  });
});
