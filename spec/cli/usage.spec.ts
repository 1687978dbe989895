import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { easytag } from './easytag.js';

describe('the command', () => {
  inTemporaryFolder();

  for (const line of ['--help', '-h', 'help', 'render --help']) {
    it(`prints its usage for ${line}`, async () => {
      const { code, stdout } = await easytag(line);
      expect(code).to.equal(0);
      expect(stdout).to.include('easytag check PATH');
    });
  }

  it("prints the package's version", async () => {
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
    expect(await easytag('--version')).to.deep.equal({ code: 0, stdout: `${version}\n`, stderr: '' });
  });

  const mistakes = {
    '': 'Name a command',
    'rendr a.html': "Did you mean 'render'?",
    constructor: 'Choose from render, check, docs',
    'render a.html --dta x': "Did you mean '--data'?",
    'render a.html --data': '--data needs a value',
    'render a.html --data --out b': '--data needs a value',
    'render a.html -o b --out c': '--out is given twice',
    '--help=yes': 'takes no value',
    'check a.html --data x': "'check' has no option --data",
    'render a.html --engine nunjuck': "Did you mean 'nunjucks'?",
    'check a.html --format xml': 'Choose from text, json',
    render: 'takes one file or folder',
    'render a.html a.html': 'takes one file or folder',
    'render b.html': "Can't read b.html: no such file",
    'render .': 'needs --out',
    'render a.html --templates nowhere': "Can't read nowhere",
    'render a.html --templates a.html': 'takes a folder',
    'render a.html --tags b.js': "Can't read b.js",
    check: 'needs files or folders',
    'check a.html b.html': "Can't read b.html",
    'check . --ext txt': 'no templates that end in .txt',
    docs: '--tags FILE',
  };
  for (const [line, message] of Object.entries(mistakes)) {
    it(`exits with 2 for "easytag ${line}"`, async () => {
      write({ 'a.html': 'a' });
      const result = await easytag(line);
      expect(result).to.include({ code: 2, stdout: '' });
      expect(result.stderr).to.include(message);
    });
  }
});
