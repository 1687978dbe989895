import { expect } from 'chai';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { easytag, TAGS } from './easytag.js';

describe('the command with --engine markdown', () => {
  inTemporaryFolder();

  async function check(text: string) {
    write({ 'tags.ts': TAGS, 'docs/a.md': text });
    const { errors, warnings = [] } = JSON.parse(
      (await easytag('check docs -e markdown -t tags.ts -f json')).stdout,
    );
    const places = (problems) => problems.map(({ line, column, code }) => `${line}:${column} ${code}`);
    return { errors: places(errors), warnings: places(warnings) };
  }

  it('renders a page', async () => {
    write({ 'tags.ts': TAGS, 'a.md': '{% panel title %}\n*text*\n{% endpanel %}\n' });
    const { stdout } = await easytag('render a.md -e markdown -t tags.ts -d -', {
      stdin: '{ "title": "Hi" }',
    });
    expect(stdout.trim()).to.equal('<h2>Hi</h2><p><em>text</em></p>');
  });

  it('places errors after front matter, in lists and in quotations', async () => {
    const text = '---\ntitle: {% panel %}\n---\n\n- {% later %}\n\n> {% panel 1 %}\n\nA {% later 1 2 %}';
    expect(await check(text)).to.eql({
      errors: ['5:3 missing-argument', '7:3 unclosed-block', '9:3 surplus-argument'],
      warnings: [],
    });
  });

  it("warns once of a near miss of a tag's name", async () => {
    const text = '{% pannel 1 %}\ntext\n{% endpannel %}\n\n1. item\n\n    {% latr 1 %}';
    expect(await check(text)).to.eql({ errors: [], warnings: ['1:1 unknown-tag', '7:5 unknown-tag'] });
  });

  it('says nothing of code, or of a name that is far from all', async () => {
    const text =
      '`{% latr %}` \\{% latr %} {% youtube 1 %} {% if a %}\n\n```\n{% latr %}\n```\n\n    {% latr %}\n';
    expect(await check(text)).to.eql({ errors: [], warnings: [] });
  });
});
