import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { ENGINES, example, KIT } from '../tools/gallery/kit.js';
import { easytag as run } from './easytag.js';

const DEMO = resolve(import.meta.dirname, '../../demo/tags');
const read = (path) => readFileSync(join('snapshots', path), 'utf8');
const stored = () =>
  readdirSync('snapshots', { recursive: true })
    .filter((name) => name.endsWith('.html'))
    .sort();

let runs = 0;

/** Node loads a module once, so each run gets the kit's under a new name. */
function easytag(line) {
  if (!existsSync('tags.js') || line.includes('--tags')) return run(line);
  write({ [`tags-${++runs}.js`]: KIT['tags.js'] });
  return run(`${line} --tags tags-${runs}.js`);
}

describe('easytag snapshot', () => {
  inTemporaryFolder();

  it('fails for what is missing, stores it with --update, and then passes', async () => {
    write(KIT);
    const missing = await easytag('snapshot');
    expect(missing.code).to.equal(1);
    expect(missing.stdout)
      .to.include('button: Wide (missing) snapshots/button/wide.snap.html\n@@')
      .and.include('\n+<a ');
    expect(existsSync('snapshots')).to.equal(false);

    expect(await easytag('snapshot --update')).to.include({
      code: 0,
      stderr: '5 examples: 0 matched, 5 stored.\n',
    });
    expect(stored()).to.deep.equal(
      ['button/plain', 'button/wide', 'field/default', 'menu/from-data', 'menu/from-a-literal']
        .map((name) => `${name}.snap.html`)
        .sort(),
    );
    expect(read('menu/from-data.snap.html')).to.equal(
      '<ul>\n  <li>Tea &amp; cake</li>\n  <li>Pie</li>\n</ul>\n',
    );
    expect(read('button/wide.snap.html')).to.equal('<a href="/next" class="button primary wide">Go on</a>\n');
    expect(read('field/default.snap.html')).to.match(
      /^<label for="([^"]+)">Label<\/label>\n<input id="\1">\n$/,
    );
    expect(await easytag('snapshot')).to.deep.equal({
      code: 0,
      stdout: '',
      stderr: '5 examples: 5 matched.\n',
    });
  });

  describe('with stored files', () => {
    beforeEach(async () => {
      write(KIT);
      await easytag('snapshot --update');
    });

    it('fails for a change, with the name and a diff, and leaves the file alone', async () => {
      const before = read('menu/from-data.snap.html');
      write({ 'kit/menu.examples.json': '{ "dishes": [{ "text": "Tea & cake" }, { "text": "Tart" }] }' });
      expect(await easytag('snapshot')).to.deep.equal({
        code: 1,
        stdout:
          'menu: From data (changed) snapshots/menu/from-data.snap.html\n' +
          '@@ -1,4 +1,4 @@\n <ul>\n   <li>Tea &amp; cake</li>\n-  <li>Pie</li>\n+  <li>Tart</li>\n </ul>\n\n',
        stderr:
          '5 examples: 4 matched, 1 changed.\nIf that is as it should be, run easytag snapshot --update.\n',
      });
      expect(read('menu/from-data.snap.html')).to.equal(before);
    });

    it('fails for one that is left over, and deletes no other file', async () => {
      rmSync('kit/field.html');
      write({ 'snapshots/README.html': 'Ours', 'snapshots/menu/notes.txt': 'Ours' });
      const { code, stdout } = await easytag('snapshot');
      expect(code).to.equal(1);
      expect(stdout).to.include('field: default (left over)').and.include('\n-<label');
      expect(await easytag('snapshot -u')).to.include({
        code: 0,
        stderr: '4 examples: 4 matched, 1 deleted.\n',
      });
      expect(readdirSync('snapshots')).to.have.members(['README.html', 'button', 'menu']);
      expect(read('menu/notes.txt')).to.equal('Ours');
    });

    it("counts neither line endings, nor a byte-order mark, nor a component's CSS", async () => {
      const asOnWindows = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
      write(Object.fromEntries(stored().map((name) => [`snapshots/${name}`, asOnWindows(read(name))])));
      write(
        Object.fromEntries(
          Object.entries(KIT)
            .filter(([name]) => name.startsWith('kit/'))
            .map(([name, text]) => [name, asOnWindows(text)]),
        ),
      );
      write({ 'kit/button.css': '.button { color: red }' });
      expect(await easytag('snapshot')).to.include({ code: 0, stdout: '' });
    });

    const breakages = {
      'an example that throws': [
        {
          'kit/button.examples.html':
            example('Wide', '{% button kind=1|add:1 %}{% endbutton %}') +
            example('Plain', '{% button %}Save{% endbutton %}'),
        },
        /button: Wide \(failed\)\nkit.button\.examples\.html:2:3: The argument 'kind'/,
      ],
      'a broken component': [
        { 'kit/button.html': '<a>\n{% iff %}' },
        /button \(failed\)\nkit.button\.html:2:1: /,
      ],
      'a broken file of examples': [
        { 'kit/button.examples.html': '{% example "Wide" %}' },
        /button \(failed\)\nkit.button\.examples\.html:1:1: /,
      ],
      'broken data': [
        { 'kit/button.examples.json': '{ a }' },
        /button \(failed\)\nkit.button\.examples\.json:1:3: Bad JSON/,
      ],
    };
    for (const [name, [files, message]] of Object.entries(breakages)) {
      it(`fails for ${name}, also with --update, and keeps its files`, async () => {
        const before = stored().map(read);
        write(files);
        for (const line of ['snapshot', 'snapshot --update']) {
          const { code, stdout } = await easytag(line);
          expect(code).to.equal(1);
          expect(stdout)
            .to.match(message)
            .and.not.match(/left over|deleted/);
          expect(stored().map(read)).to.deep.equal(before);
        }
      });
    }
  });

  it("gives the manual's file for the manual's examples", async () => {
    const manual = readFileSync(resolve(DEMO, '../../docs/gallery.md'), 'utf8');
    const blocks = [...manual.matchAll(/^```\w+ file=(\S+)\n([^]*?)^```$/gm)];
    write(Object.fromEntries(blocks.map(([, file, text]) => [file, text])));
    write({ 'manual.mjs': KIT['tags.js'].replace("'kit'", "'components'") });
    const { stderr } = await easytag('snapshot --tags manual.mjs --update');
    expect(stderr).to.equal('2 examples: 1 matched, 1 stored.\n');
  });

  it('takes another folder', async () => {
    write(KIT);
    await easytag('snapshot test/pictures --update');
    expect(readdirSync('test/pictures')).to.include('button');
    expect(await easytag('snapshot test/pictures/')).to.include({ code: 0 });
  });

  it('says how to name the components', async () => {
    const { code, stderr } = await easytag('snapshot');
    expect([code, stderr]).to.deep.equal([
      2,
      'easytag: The project has no components. Name the module that exports them with --tags FILE.\n',
    ]);
  });

  describe('on any engine', () => {
    const AWKWARD = {
      'kit/word.html': '{% args text="word" %}{{ text }}',
      'kit/kept.html': '<pre title="{{ body }}">{{ body }}</pre>',
      'kit/word.examples.json': JSON.stringify({
        said: `"a='b'" \`<c>\``,
        yes: true,
        no: false,
        list: ['x', 'y'],
      }),
      'kit/word.examples.html': [
        example('Entities', '<p title="{{ said }}">{{ said }}</p>{% word said %}'),
        example('In a line', 'a{% word %}b {% word %}{% word %} c'),
        example(
          'On lines',
          'a\n{% word %}\nb\n{% button %}\nc\n{% endbutton %}\n{% button %}d{% endbutton %}\n{% word %}',
        ),
        example(
          'Conditions',
          '{% if no %}\na\n{% elif yes %}\nb\n{% else %}c{% endif %}\n{% if not no %}d{% endif %}{# e #}',
        ),
        example(
          'Loop',
          '{% for x in list %}\n{% word x %}\n{% endfor %}\nz{% for x in ["p", "q"] %}{{ x }}{% endfor %}',
        ),
        example(
          'Values',
          '{% word list.0 %} {% word "a \\"b\\" #{c}" %} {{ list|join:"+"|upper }} {{ said|safe }} {% button wide=True href=None %}x{% endbutton %}',
        ),
        example(
          'Operators',
          '{% word no or said %} {% button wide=not no size=yes == no or 2 %}x{% endbutton %}',
        ),
        example('Keys', '{% button class={ is-open: yes, is-shut: no } %}x{% endbutton %}'),
        example('Kept', '{% kept %}\n  one\n    two\n{% endkept %}'),
      ].join(''),
    };
    for (const engine of ENGINES.slice(1)) {
      it(`gives the same files on ${engine}`, async () => {
        write({ ...KIT, ...AWKWARD });
        for (const flags of ['ours', `demo --tags ${DEMO}/index.ts --templates ${DEMO}`]) {
          expect(await easytag(`snapshot ${flags} --update`)).to.include({ code: 0 });
          const { code, stdout } = await easytag(`snapshot ${flags} --engine ${engine}`);
          expect(stdout).to.equal('');
          expect(code).to.equal(0);
        }
      });
    }
  });
});
