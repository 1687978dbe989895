import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { copyOfCheckout, INSTALL_TIMEOUT, projectWith, type Folder } from './consumer.js';
import { PAGE, PLAIN_TAG, PRINT_PAGE, VERSION } from './samples.js';

describe('an install from a git URL', () => {
  let project: Folder;

  before(function () {
    this.timeout(INSTALL_TIMEOUT);
    const repository = copyOfCheckout('repository');
    const settings = ['user.name=EasyTag', 'user.email=easytag@example.com', 'commit.gpgSign=false'];
    repository.run('git', 'init');
    repository.run('git', 'add', '.');
    repository.run('git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'A copy');
    project = projectWith('from-git', `git+${pathToFileURL(repository.path)}`);
  });

  for (const [file, load] of Object.entries({ 'main.mjs': 'await import', 'main.cjs': 'require' })) {
    it(`builds itself, and renders by ${load}`, () => {
      const imports = `const { EasyTag, html } = ${load}('easytag'), { Engine } = ${load}('easytag/engine');`;
      expect(project.write({ [file]: imports + PLAIN_TAG + PRINT_PAGE }).run('node', file)).to.equal(PAGE);
    });
  }

  it('has the command', () => {
    expect(project.run('npx', '--no', '--', 'easytag', '--version')).to.equal(VERSION);
  });
});
