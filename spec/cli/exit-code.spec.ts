import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { COMMAND, easytag } from './easytag.js';

function shell(line: string) {
  const script = `easytag() { "$0" ${COMMAND.map((word) => `'${word}'`).join(' ')} "$@"; }; ${line}`;
  const { status, stderr } = spawnSync('bash', ['-c', script, process.execPath], { encoding: 'utf8' });
  return { status, stderr };
}

describe("the command's exit code", () => {
  inTemporaryFolder();
  before(function () {
    if (!existsSync('/dev/full')) this.skip();
  });

  it('is 2 when standard output is on a full disk', () => {
    write({ 'a.html': 'Hello' });
    expect(shell('easytag render a.html > /dev/full')).to.eql({
      status: 2,
      stderr: "easytag: Can't write standard output: no space left on device.\n",
    });
  });

  it('is 2 when only a part of the output fits', () => {
    write({ 'a.html': 'x'.repeat(3e6) });
    expect(shell('ulimit -f 2000; trap "" XFSZ; easytag render a.html > out.html')).to.eql({
      status: 2,
      stderr: "easytag: Can't write standard output: file too large.\n",
    });
  });

  it('is 0 when nothing had to be written to a full disk, and only the summary is lost', () => {
    write({ 'a.html': 'Hello' });
    expect(shell('easytag check a.html > /dev/full 2> /dev/full').status).to.equal(0);
  });

  it('is 1 for an error that no one reads', () => {
    write({ 'a.html': '{% nope %}' });
    expect(shell('easytag check a.html 2>&1 | true; exit ${PIPESTATUS[0]}').status).to.equal(1);
  });
});

describe('what a tags module logs', () => {
  inTemporaryFolder();

  it('goes to standard error, and leaves the report whole', () => {
    const library = new URL('../../lib/index.ts', import.meta.url);
    write({
      'a.html': 'Hello',
      'tags.mjs': `import { Library } from '${library}';
        console.log('Connected.');
        export default new Library().filter('same', (value) => value);`,
    });
    expect(shell('easytag check a.html --tags tags.mjs --format json > report.json')).to.eql({
      status: 0,
      stderr: 'Connected.\n',
    });
    expect(JSON.parse(readFileSync('report.json', 'utf8'))).to.eql({ checked: 1, errors: [] });
  });
});

describe('a folder of pages', () => {
  inTemporaryFolder();

  it("gives each its own data, which the one before can't change", async () => {
    write({
      'site/a.twig': '{{ posts|reverse|join }}',
      'site/b.twig': '{{ posts|join }}',
      'data.json': '{ "posts": [1, 2, 3] }',
    });
    await easytag('render site --engine twig --data data.json --out out');
    expect(['a', 'b'].map((page) => readFileSync(`out/${page}.html`, 'utf8'))).to.eql(['321', '123']);
  });
});
