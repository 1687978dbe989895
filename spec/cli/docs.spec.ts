import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { easytag, TAGS } from './easytag.js';

const CHART = `
import { EasyTag } from 'easytag';
export class Chart extends EasyTag {
  static tagName = 'chart';
  static endTag = true;
  static as = { required: true };
  static intermediateTags = [{ name: 'series', min: 1 }];
  static args = {
    chart: [{ name: 'kind', choices: ['bar', 'a,b'] }, { name: 'rows', after: 'of' }, { name: 'wide', flag: true }],
  };
  chart(context, nodelist, kind, rows, wide) {}
  series(context, nodelist, label) {}
}`;

describe('easytag docs', () => {
  inTemporaryFolder();
  beforeEach(() => write({ 'tags.ts': TAGS, 'chart.mjs': CHART }));

  it('writes a Markdown reference of tags, sections and filters', async () => {
    const { stdout } = await easytag('docs --tags tags.ts');
    expect(stdout.match(/^#.*/gm)).to.deep.equal([
      '# Tags',
      '## `fail`',
      '## `later`',
      '## `panel`',
      '### Section `footer`',
      '# Filters',
    ]);
    expect(stdout.slice(stdout.indexOf('## `panel`')).split('\n').filter(Boolean)).to.deep.equal([
      '## `panel`',
      'A titled box.',
      '```',
      '{% panel title [level=2] %} … [{% footer %} …] {% endpanel %}',
      '```',
      '| Argument | Type | Default | Description |',
      '| --- | --- | --- | --- |',
      '| `title` | any | required | Plain text \\| short. |',
      '| `level` | number | `2` |  |',
      '### Section `footer`',
      'At most once, after all other sections.',
      '# Filters',
      '| Filter | Arguments | Description |',
      '| --- | --- | --- |',
      '| `shout` | 0 | Adds a mark. |',
    ]);
  });

  it('describes choices, words, flags and assignment', async () => {
    expect((await easytag('docs --tags chart.mjs')).stdout)
      .to.include('| `kind` | `"bar"` or `"a,b"` | required |')
      .and.include('| `rows` | any, after `of` | required |')
      .and.include('| `wide` | flag |')
      .and.include('assigns its result to the name given with `as`')
      .and.include('At least once.');
  });

  it("uses the engine's spelling", async () => {
    const { stdout } = await easytag('docs --tags tags.ts --engine handlebars');
    expect(stdout).to.include('{{#panel title [level=2]}} … [{{else footer}} …] {{/panel}}');
  });

  it('gives the definitions as JSON, in a file', async () => {
    await easytag('docs --tags tags.ts --format json --out tags.json');
    const definitions = JSON.parse(readFileSync('tags.json', 'utf8'));
    expect(definitions.map(({ name }) => name)).to.deep.equal(['fail', 'later', 'panel']);
    expect(definitions[2].args[1]).to.include({ name: 'level', type: 'number', default: 2, required: false });
  });

  it('refuses to overwrite the tags module', async () => {
    expect((await easytag('docs --tags chart.mjs --out chart.mjs')).stderr).to.include('would overwrite');
    expect(readFileSync('chart.mjs', 'utf8')).to.equal(CHART);
  });

  it('writes snippets with a tab stop for all that is required', async () => {
    expect(JSON.parse((await easytag('docs --tags chart.mjs --format snippets')).stdout)).to.deep.equal({
      chart: {
        prefix: 'chart',
        body: [
          '{% chart ${1|"bar","a\\,b"|} of ${2:rows} as ${3:name} %}',
          '\t${4}',
          '{% series ${5:label} %}',
          '\t${6}',
          '{% endchart %}',
        ],
      },
      'chart: series': { prefix: 'series', body: ['{% series ${1:label} %}', '\t${2}'] },
    });
  });

  for (const engine of ['builtin', 'nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge']) {
    it(`writes snippets that compile on ${engine}`, async () => {
      const options = `--tags chart.mjs --engine ${engine}`;
      const { chart } = JSON.parse((await easytag(`docs ${options} --format snippets`)).stdout);
      write({ 'a.html': chart.body.join('\n').replace(/\$\{\d+(?::(\w+)|\|([^,]+).*?\|)?\}/g, '$1$2') });
      expect(await easytag(`check a.html ${options}`)).to.include({ code: 0, stdout: '' });
    });
  }
});
