// Follows the README's first example and the tutorial, step by step, each in an empty folder.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { checkout, Folder, INSTALL_TIMEOUT, tarball } from './consumer.js';
import { VERSION } from './samples.js';

const read = (page: string) => readFileSync(join(checkout, page), 'utf8');
const sectionsOf = (page: string) => read(page).split(/^(?=## )/m);

/** Runs the `sh` blocks, writes the files that the text names, and compares what each `$ command` prints. */
function follow(steps: string, folder: Folder): void {
  let compared = 0;
  for (const [, prose, language, file, code] of steps.matchAll(
    /([^]*?)^```(\w+)(?: file=(\S+))?\n([^]*?)^```$/gm,
  )) {
    if (file) {
      expect(prose, 'a reader sees no "file="').to.include(`\`${file}\``);
      folder.write({ [file]: code! });
    } else if (language === 'sh') {
      folder.run('sh', '-ec', code!.replace(`path/to/easytag-${VERSION}.tgz`, `'${tarball()}'`));
    } else {
      const [, command, output] = /^\$ (.*)\n([^]*)/.exec(code!)!;
      const { stdout, stderr } = folder.spawn('sh', ['-c', command!]);
      expect((stdout + stderr).trim(), command).to.equal(output!.trim());
      compared++;
    }
  }
  expect(compared).to.be.above(0);
}

describe('a new user, in an empty folder', function () {
  this.timeout(INSTALL_TIMEOUT);

  it("runs the README's first example", () => {
    const steps = sectionsOf('README.md').find((section) => section.startsWith('## A first component'))!;
    follow(steps, new Folder('readme'));
  });

  it('follows the tutorial', async () => {
    const [steps, announced] = read('docs/tutorial.md').split('```text\n$ npx easytag preview\n');
    const folder = new Folder('tutorial');
    follow(steps!, folder);

    const special = join(folder.path, 'views/special.html');
    const mended = readFileSync(special, 'utf8')
      .replace('nmae', 'name')
      .replace('offer teas', 'offer teas.0');
    folder.write({ 'views/special.html': mended }).run('npx', 'easytag', 'check');

    // Not through npx, which would leave the server running when it is stopped.
    const preview = folder.start('node_modules/.bin/easytag', 'preview');
    try {
      const line = await preview.firstLine;
      // The next free port is taken if that one is in use.
      expect(line.replace(/:\d+/, ':4600')).to.equal(announced!.split('\n')[0]);
      const address = /http\S+/.exec(line)![0];
      const visit = async (url: URL) => ({ url, html: await (await fetch(url)).text() });
      const open = ({ url, html }, link: RegExp) => visit(new URL(link.exec(html)![1]!, url));

      const component = await open(await visit(new URL(address)), /href="([^"]*offer[^"]*)"/);
      expect(component.html).to.include('A tea that is for sale.').and.include('Sold out');
      const frame = () => open(component, /<iframe[^>]* src="([^"]*)"/);
      expect((await frame()).html)
        .to.include('<p class="offer fresh"><a href="/sencha">Sencha</a> new harvest</p>')
        .and.include('solid green');

      folder.write({ 'components/offer.css': '.offer.fresh { border-left: 4px solid teal }' });
      for (let tries = 0; tries < 150 && !(await frame()).html.includes('solid teal'); tries++) {
        await sleep(200);
      }
      expect((await frame()).html).to.include('solid teal');
    } finally {
      preview.stop();
    }
  });
});
