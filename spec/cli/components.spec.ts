import { expect } from 'chai';
import { complete } from '../../lib/tools/editing/complete.js';
import { openProject } from '../../lib/tools/project/project.js';
import { inTemporaryFolder, write } from '../node/temporary-folder.js';
import { easytag } from './easytag.js';

const TAGS = `
import { Arg, Body, Children, Component, Slot, Tag } from 'easytag/component';

@Tag('item')
class Item extends Component {
  @Arg({ type: String }) heading;
  @Body() body;
}

@Tag('accordion')
export class Accordion extends Component {
  static template = 'accordion.html';
  @Arg({ type: String, named: true }) id;
  @Arg({ type: Number }) level = 2;
  @Children(Item, { min: 1, description: 'The questions.' }) items;
  @Slot({ description: 'Below them.' }) footer;
}`;

describe('components in the command and the editor', () => {
  inTemporaryFolder();
  beforeEach(() => write({ 'tags.ts': TAGS }));

  it('are documented with their arguments, slots and children', async () => {
    const { stdout } = await easytag('docs --tags tags.ts');
    expect(stdout)
      .to.include('| `id` | string, keyword only | required |')
      .and.include('| `level` | number | `2` |')
      .and.include('| Slot | Required | Description |\n| --- | --- | --- |\n| `footer` | no | Below them. |')
      .and.include('| `item` | At least once | The questions. |')
      .and.include('## `item`');
  });

  it('get snippets, also for a slot', async () => {
    const snippets = JSON.parse((await easytag('docs --tags tags.ts --format snippets')).stdout);
    expect(snippets.accordion.body[0]).to.equal('{% accordion id=${1:id} %}');
    expect(snippets['accordion: slot footer'].body).to.eql([
      '{% into "footer" %}',
      '\t${1}',
      '{% endinto %}',
    ]);
  });

  it('are checked for their slots, and for their templates once a file', async () => {
    const use = (slot) =>
      `{% accordion id="a" %}{% item "Q" %}{% enditem %}{% into "${slot}" %}{% endinto %}{% endaccordion %}`;
    write({ 'a.html': `${use('foter')}\n${use('heder')}`, 'acordion.html': '' });
    const { errors, warnings } = JSON.parse((await easytag('check a.html -t tags.ts -f json')).stdout);
    expect(errors.map(({ line, code }) => [line, code])).to.eql([
      [1, 'unknown-slot'],
      [2, 'unknown-slot'],
    ]);
    expect(warnings.map(({ message }) => message)).to.eql([
      "'accordion' renders the template 'accordion.html', which doesn't exist. There is one named 'acordion.html'.",
    ]);
  });

  it('are told how to become a block', async () => {
    write({
      'icon.ts':
        "import { Component, Tag } from 'easytag/component'; @Tag('icon') export class Icon extends Component { view() {} }",
      'a.html': '{% icon %}{% endicon %}',
    });
    expect((await easytag('check a.html -t icon.ts')).stdout).to.include('A @Body() makes it one.');
  });

  it("are checked in their folder's own syntax, whatever the project's engine", async () => {
    write({
      'ui.mjs':
        "import { loadComponents } from 'easytag/node'; export default loadComponents('ui').prefixed('ui_');",
      'ui/icon.html': '{% args name %}<i{% attrs attributes %}>{{ name|default:"star" }}</i>',
      'ui/card.html': '{% args title %}{% icon "a" %}',
      'page.html': '{% ui_icon 1 + 1 %}',
    });
    const stdin = '{% args title %}\n{% icon %}\n{% icno "a" %}';
    const { stdout } = await easytag('check . - --stdin-name ui/card.html -t ui.mjs -e nunjucks -f json', {
      stdin,
    });
    expect(JSON.parse(stdout).errors.map(({ file, line, code }) => `${file}:${line} ${code}`)).to.eql([
      'ui/card.html:2 missing-argument',
      'ui/card.html:3 unknown-tag',
    ]);
  });

  const offers = [
    ['builtin', '{% accordion %}{% ', 'child item, slot footer, end endaccordion, tag accordion, tag into'],
    ['builtin', '{% accordion %}{% for a in b %}{% ', 'child item, slot footer, tag accordion, tag into'],
    ['builtin', '{% accordion %}{% item 1 %}{% ', 'end enditem, tag accordion, tag into, tag item'],
    ['builtin', '{% accordion %}{% into "', 'choice footer'],
    ['handlebars', '{{#accordion}}{{#', 'child item, slot footer, tag accordion, tag into'],
    ['edge', '@accordion()\n@into(', 'choice footer, argument slot'],
  ];
  for (const [engine, text, expected] of offers) {
    it(`offer ${expected} after ${JSON.stringify(text)}`, async () => {
      const { vocabulary } = (await openProject({ engine, tags: ['tags.ts'] })).languageOf('a.html', text);
      const { items } = complete(text, text.length, vocabulary);
      expect(items.map(({ kind, label }) => `${kind} ${label}`).join(', ')).to.equal(expected);
    });
  }
});
