import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildSite } from '../../demo/site/build-site.js';
import { bareProject, checkout, Folder, prepared, tarball } from './consumer.js';

const filesIn = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

describe('the tarball', () => {
  const project = prepared(bareProject);

  it('holds the build and the manual, and no more', () => {
    const names = readdirSync(join(project().path, 'node_modules/easytag'));
    expect(names).to.have.members(['CHANGELOG.md', 'LICENSE', 'README.md', 'dist', 'docs', 'package.json']);
  });

  it('satisfies publint', () => {
    expect(project().tool('publint', tarball(), '--strict')).to.include('All good');
  });

  it('renders the demo as the source does', async () => {
    for (const part of ['build.ts', 'site', 'tags']) {
      cpSync(join(checkout, 'demo', part), join(project().path, 'demo', part), { recursive: true });
    }
    project().write({ 'demo/tsconfig.json': '{ "compilerOptions": { "target": "es2022" } }' });
    project().tool('tsx', '--tsconfig', 'demo/tsconfig.json', 'demo/build.ts');
    const expected = new Folder('demo-from-source').path;
    await buildSite(expected);
    expect(filesIn(join(project().path, 'demo/out')))
      .to.deep.equal(filesIn(expected))
      .and.include.keys('index.html');
  });
});
