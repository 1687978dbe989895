import { symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { Progress } from '../../lib/cli/output/progress.js';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { easytag, TAGS } from './easytag.js';

async function placesOf(line: string) {
  const { errors } = JSON.parse((await easytag(`check ${line} --format json`)).stdout);
  return errors.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`);
}

describe('easytag check', () => {
  inTemporaryFolder();

  it('compiles without rendering', async () => {
    write({ 'tags.ts': TAGS, 'a.html': '{% fail %}' });
    expect(await easytag('check a.html --tags tags.ts')).to.deep.equal({
      code: 0,
      stdout: '',
      stderr: 'Checked 1 template: no errors.\n',
    });
  });

  it('reports an error with its place, code frame and usage', async () => {
    write({ 'tags.ts': TAGS, 'views/a.html': '\n\n{% panel "Hi" levle=3 %}{% endpanel %}' });
    expect(await easytag('check views --tags tags.ts')).to.deep.equal({
      code: 1,
      stdout: [
        "views/a.html:3:1: 'panel' has no argument 'levle'. Did you mean 'level'?",
        '  3 | {% panel "Hi" levle=3 %}{% endpanel %}',
        '    |               ^^^^^',
        'usage: {% panel title [level=2] %} … [{% footer %} …] {% endpanel %}\n\n',
      ].join('\n'),
      stderr: 'Checked 1 template: 1 error.\n',
    });
  });

  it('reports every file once, partials and bad encodings too', async () => {
    const bad = '{% nope %}';
    write({
      'v/a.html': bad,
      'v/b/_c.HTML': bad,
      'v/fine.html': '',
      'v/old.html': Buffer.from('é', 'latin1'),
    });
    write({ 'v/node_modules/a.html': bad, 'v/.git/a.html': bad, 'v/notes.md': bad, 'mail.txt': bad });
    symlinkSync('..', 'v/b/circle');
    expect(await placesOf('v v/a.html mail.txt')).to.deep.equal([
      'v/a.html:1:1 unknown-tag',
      'v/b/_c.HTML:1:1 unknown-tag',
      'v/old.html:1:1 bad-encoding',
      'mail.txt:1:1 unknown-tag',
    ]);
  });

  it('takes other extensions', async () => {
    write({ 'a.html': '', 'b.txt': '', 'c.xml': '', 'd.md': '' });
    const { stdout } = await easytag('check . --ext txt,.xml --ext md --format json');
    expect(JSON.parse(stdout)).to.deep.equal({ checked: 3, errors: [] });
  });

  it('uses colour on a terminal, unless NO_COLOR is set, and elsewhere if FORCE_COLOR is', async () => {
    write({ 'a.html': '{% nope %}' });
    const settings = [
      { isTTY: true },
      { isTTY: true, env: { NO_COLOR: '1' } },
      {},
      { env: { FORCE_COLOR: '1' } },
    ];
    const results = await Promise.all(settings.map((setting) => easytag('check a.html', setting as object)));
    expect(results.map(({ stdout }) => stdout.includes('\x1b[31m^'))).to.deep.equal([
      true,
      false,
      false,
      true,
    ]);
  });

  const hosts = {
    nunjucks: ['njk', '{% panel %}{% endpanel %}', '{{ a b }}', '2:6'],
    liquid: ['liquid', '{% panel %}{% endpanel %}', ' {% if a %}', '2:2'],
    handlebars: ['hbs', '{{#panel}}{{/panel}}', '{{#if a}}{{/each}}', '2:4'],
    twig: ['twig', '{% panel %}{% endpanel %}', '{% nope %}', '2:4'],
    vento: ['vto', '{{ panel }}{{ /panel }}', ' {{ a', '2:2'],
    edge: ['edge', '@panel()\n@end', '@if(a)', '2:5'],
  };
  for (const [engine, [extension, ours, own, place]] of Object.entries(hosts)) {
    it(`reports a tag's error and the engine's own on ${engine}`, async () => {
      write({ 'tags.ts': TAGS, [`v/a.${extension}`]: `\r\n${ours}`, [`v/b.${extension}`]: `\ufeff\n${own}` });
      expect(await placesOf(`v --tags tags.ts --engine ${engine}`)).to.deep.equal([
        `v/a.${extension}:2:1 missing-argument`,
        `v/b.${extension}:${place} host-error`,
      ]);
    });
  }

  for (const [engine, source, place] of [
    ['nunjucks', 'a\n{% if a %}\nb\n', '3:2'],
    ['twig', 'a\n{{ a @ b }}', '2:6'],
    ['vento', '{{# a #}}{{# b #}}\n\n{{ a', '3:1'],
  ]) {
    it(`places ${engine}'s error for ${JSON.stringify(source)} at ${place}`, async () => {
      write({ 'a.html': source! });
      expect(await placesOf(`a.html --engine ${engine}`)).to.deep.equal([`a.html:${place} host-error`]);
    });
  }

  it('gives a reason where Twig.js gives none', async () => {
    write({ 'a.twig': '{{ "a }}' });
    expect((await easytag('check a.twig --engine twig')).stdout).to.include('A string is never closed');
  });
});

describe('progress', () => {
  function shown(isTTY: boolean, total: number, millisecondsEach: number) {
    let text = '';
    let time = 0;
    const progress = new Progress('Checked', total, { isTTY, write: (part) => (text += part) }, () => time);
    for (let done = 0; done < total; done++) {
      time += millisecondsEach;
      progress.advance();
    }
    progress.finish();
    return text;
  }

  it('is silent on a short run', () => {
    expect([shown(false, 100, 1), shown(true, 100, 1)]).to.deep.equal(['', '']);
  });

  it('writes a line now and then in a log', () => {
    expect(shown(false, 500, 10)).to.equal('Checked 200 of 500…\nChecked 400 of 500…\n');
  });

  it('counts in place on a terminal, and clears the line', () => {
    expect(shown(true, 5, 100).split('\r\x1b[K')).to.deep.equal([
      '',
      'Checked 3 of 5…',
      'Checked 4 of 5…',
      '',
    ]);
  });
});
