import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { bareProject, Folder, prepared } from './consumer.js';
import { decoratedTag, PAGE, PLAIN_TAG, TEMPLATE, VERSION } from './samples.js';

describe('the installed command', () => {
  const project = prepared(bareProject);
  const bin = () => join(project().path, 'node_modules/.bin/easytag');
  const easytag = (line: string, folder = project()) =>
    folder.spawn(bin(), line.split(' '), '{ "text": "&" }');

  const modules = {
    'stacked.ts': decoratedTag('stacked'),
    'parameters.ts': decoratedTag('parameters'),
    'plain.js': `import { EasyTag, html } from 'easytag'; export ${PLAIN_TAG}`,
    'plain.cjs': `const { EasyTag, html } = require('easytag'); module.exports = ${PLAIN_TAG}`,
  };

  it('runs through npx', () => {
    expect(project().run('npx', '--no', '--', 'easytag', '--version')).to.equal(VERSION);
  });

  for (const [file, source] of Object.entries(modules)) {
    it(`renders with the tags of ${file}`, () => {
      project().write({ [`command/${file}`]: source, 'command/page.html': TEMPLATE });
      const result = easytag(`render command/page.html --tags command/${file} --data -`);
      expect(result).to.deep.equal({ status: 0, stdout: PAGE, stderr: '' });
    });
  }

  it('works in a project that has an engine and no easytag, as a global install must', () => {
    const other = new Folder('other').borrow('ventojs').write({
      ...modules,
      'page.vto': '{{ panel "<Hi>", 3 }}{{ text }}{{ footer 1, 2 }}{{ /panel }}',
    });
    const pages = Object.keys(modules).map((file) =>
      easytag(`render page.vto -e vento -t ${file} -d -`, other),
    );
    expect(pages).to.deep.equal(pages.map(() => ({ status: 0, stdout: PAGE, stderr: '' })));
  });

  it('is the only entry point that reaches the language server', () => {
    const dist = join(project().path, 'node_modules/easytag/dist');
    const reachesServer = (entry: string) => {
      const options = {
        bundle: true,
        write: false,
        packages: 'external',
        platform: 'node',
        format: 'esm',
      } as const;
      return buildSync({ ...options, entryPoints: [join(dist, entry)] }).outputFiles[0]!.text.includes(
        'vscode-languageserver',
      );
    };
    expect(readdirSync(dist).filter((name) => name.endsWith('.js') && reachesServer(name))).to.eql([
      'cli.js',
    ]);
  });

  it('says which engine to install', () => {
    const { status, stderr } = easytag('check . --engine liquid');
    expect(status).to.equal(2);
    expect(stderr).to.include('npm install liquidjs');
  });

  it('checks a thousand templates, and exits with 1 for the bad one', () => {
    const pages = Array.from({ length: 999 }, (_, index) => [`many/${index}.html`, TEMPLATE]);
    project().write({
      ...Object.fromEntries(pages),
      'many/bad.html': '{% panl %}',
      'many/tags.js': modules['plain.js'],
    });
    const { status, stdout, stderr } = easytag('check many --tags many/tags.js');
    expect(status).to.equal(1);
    expect(stdout).to.match(/^many\/bad\.html:1:1: .*'panel'/);
    expect(stderr).to.include('Checked 1000 templates: 1 error.');
  });

  const library = (body: string) =>
    `import { Library } from 'easytag'; export default new Library().simpleTag(${body}, { name: 'it' });`;

  it('writes all of a large page to a pipe, and ends though a timer is left running', () => {
    const tags = `setInterval(() => {}, 1000); ${library("() => 'x'.repeat(3e6)")}`;
    project().write({ 'command/large.js': tags, 'command/it.html': '{% it %}' });
    const { status, stdout } = easytag('render command/it.html --tags command/large.js');
    expect([status, stdout.length]).to.deep.equal([0, 3e6]);
  });

  it('is quiet when its reader stops early', () => {
    project().write({ 'command/long.html': 'x'.repeat(1e6) });
    const result = project().spawn('sh', ['-c', '"$0" render command/long.html | head -c 3', bin()]);
    expect(result).to.deep.equal({ status: 0, stdout: 'xxx', stderr: '' });
  });

  it('fails when a tag waits for nothing', () => {
    project().write({
      'command/stuck.js': library('async () => new Promise(() => {})'),
      'command/it.html': '{% it %}',
    });
    const { status, stderr } = easytag('render command/it.html --tags command/stuck.js');
    expect(status).to.equal(1);
    expect(stderr).to.include('can never settle');
  });
});
