import { expect } from 'chai';
import { BADGE, describeInBrowsers, probe, TEMPLATE_ENGINES, user } from './playground-setup.js';

const CHIP = `import { Body, Component, html, Tag } from 'easytag/component';
@Tag('chip')
export class Chip extends Component {
  @Body() body?: string;
  view() {
    const dot = html\`<i></i>\`;
    return html\`<b>\${dot}\${this.body}</b>\`;
  }
}`;

/** The first problem has this place and message, and `marked` is all that is underlined in its pane. */
async function expectMark(place: string, marked: string, message: string) {
  const [problem = ''] = await user.problems();
  expect(problem.replace(/(?<=\d)\s*(?=[^\d:])/, ' '))
    .to.match(new RegExp(`^${place} `))
    .and.include(message);
  expect(await user.marked(place.split(' ')[0]), problem).to.equal(marked);
  expect(await user.status()).not.to.include('Rendered');
}

describeInBrowsers('the playground', () => {
  describe('on another engine than a template was typed for', () => {
    it('respells it anew when the tags change', async () => {
      await user.type({ Tags: CHIP.replace('@Body() ', ''), Template: '{% chip %}Hi{% endchip %}' });
      await user.pick({ Engine: 'handlebars' });
      expect(await user.status()).to.equal('Failed on Handlebars');
      await user.type({ Tags: CHIP });
      expect(await user.html()).to.equal('<b><i></i>Hi</b>');
      expect(await user.textOf('template')).to.equal('{{#chip}}Hi{{/chip}}');
    });

    const cases = [
      [
        'a filter',
        '{{ name|upper }}',
        { nunjucks: '', liquid: 'Liquid: Ada', vento: 'Vento: 0', handlebars: 'renders there' },
      ],
      ['a comment', 'a {# note #}', { twig: '', liquid: 'a {# note #}', edge: 'Built-in: a\n' }],
      ['what counts as true', '{% if list %}some{% endif %}', { handlebars: '', nunjucks: 'Nunjucks: some' }],
      ['text that is Markdown', '*a*', { markdown: '<em> a </em>' }],
      ['entities', '{{ quoted }}', { liquid: '', handlebars: '' }],
    ];
    it('gives the same page, or a note that shows the difference', async () => {
      await user.type({ Data: JSON.stringify({ name: 'Ada', list: [], quoted: `"a='b'"` }) });
      for (const [title, Template, notes] of cases) {
        await user.pick({ Engine: 'builtin' });
        await user.type({ Template });
        for (const [Engine, note] of Object.entries(notes)) {
          await user.pick({ Engine });
          const [problem = ''] = await user.problems();
          if (note) {
            expect(problem, `${title} on ${Engine}`).to.include('was typed for Built-in').and.include(note);
          }
          expect((await user.status())!.startsWith('Rendered'), `${title} on ${Engine}`).to.equal(!note);
        }
      }
    });
  });

  it('hints at services or a library that the tags module keeps to itself', async () => {
    const reader = probe('return arguments[0].services.name;');
    const library = `import { Library } from 'easytag';\nconst kit = new Library();\nkit.simpleTag(() => 'Ada', { name: 'probe' });`;
    await user.type({ Template: '{% probe %}', Tags: `${reader}\nconst services = {};` });
    await expectMark('tags 8:7', 'services', 'Write `export const services`');
    await user.type({ Tags: `${reader}\nexport const service = {};` });
    await expectMark('tags 8:14', 'service', "only an export named 'services'");
    await user.type({ Tags: library });
    await expectMark('tags 2:7', 'kit', 'Write `export const kit`');

    for (const Tags of [
      `${reader}\nconst services = { name: 'Ada' };\nexport { services };`,
      `${library}\nexport default kit;`,
      `${probe('return services[0];')}\nconst services = ['Ada'];`,
    ]) {
      await user.type({ Tags });
      expect(await user.html()).to.equal('Ada');
    }
  });

  it('hints at a misspelt tag that an engine takes for a variable, and not at a variable', async () => {
    await user.pick({ Engine: 'handlebars' });
    await user.type({ Tags: BADGE, Template: '{{#bagde}}Hi{{/bagde}}', Data: '{ "badges": [1] }' });
    await expectMark('template 1:4', 'bagde', "Did you mean 'badge'?");
    await user.type({ Template: '{{#label}}Hi{{/label}}' });
    await expectMark('template 1:4', 'label', 'names no tag and no data');
    await user.type({
      Template: '{{#badges}}a{{/badges}}{{#each badges as |bade|}}{{bade}}{{/each}}{{other}}',
    });
    expect(await user.html()).to.equal('a1');
    await user.pick({ Engine: 'vento' });
    await user.type({ Template: '{{ bagde }}' });
    await expectMark('template 1:4', 'bagde', "Did you mean 'badge'?");
  });

  describe('marks', () => {
    it("an engine's own block that has no end, on each engine", async () => {
      const loop = '{% for a in b %}';
      const others = { handlebars: '{{#each b}}', vento: '{{ for a of b }}', edge: '@each(a in b)' };
      for (const { id: Engine } of TEMPLATE_ENGINES) {
        const opening = others[Engine] ?? loop;
        await user.pick({ Engine });
        await user.type({ Template: `one\n${opening}\nthree\nfour` });
        await expectMark('template 2:1', opening, 'is never closed');
      }
    });

    it('the other slips that Nunjucks and Twig give no place, or a later one', async () => {
      const slips = [
        ['{% callout %}\n{% if a %}\n{% endcallout %}', '2:1', '{% if a %}', "'if' is never closed"],
        ['one\n{% endfor %}', '2:1', '{% endfor %}', "no 'for' to close"],
        ['one\n{{ a\nthree', '2:1', '{{ a', 'never closed'],
        ['uper\n{{ a | uper }}', '2:8', 'uper', 'uper'],
      ];
      for (const Engine of ['nunjucks', 'twig']) {
        await user.pick({ Engine });
        for (const [Template, place, marked, message] of slips) {
          await user.type({ Template });
          await expectMark(`template ${place}`, marked, message);
        }
      }
    });

    it('a decorator with no parentheses, or in the wrong place', async () => {
      await user.type({ Tags: CHIP.replace('@Body()', '@Body') });
      await expectMark('tags 4:3', '@Body', 'needs its parentheses');
      await user.type({ Tags: CHIP.replace("@Tag('chip')", '@Tag') });
      await expectMark('tags 2:1', '@Tag', 'needs its parentheses');
      await user.type({ Tags: CHIP.replace('view()', '@Body() view()') });
      expect((await user.problems())[0]).to.match(/^tags 5:.*belongs on a field/s);
    });

    it('a backtick or a comment that is left open, where it opens', async () => {
      await user.type({ Tags: CHIP.replace('</i>`', '</i>') });
      await expectMark('tags 6:21', '`', 'backtick is never closed');
      await user.type({ Tags: CHIP.replace('</b>`', '</b>') });
      await expectMark('tags 7:16', '`', 'backtick is never closed');
      await user.type({ Tags: `/** One */\n${CHIP.replace('view()', '/* view()')}` });
      await expectMark('tags 6:3', '/*', 'comment is never closed');
    });

    it("a mistake in a component's file, within its string", async () => {
      const tags = (file: string) =>
        `import { componentsFrom } from 'easytag/engine';\nexport default componentsFrom({\n  'dot.html': \`${file}\`,\n});`;
      await user.type({ Template: '{% dot "<" %}', Tags: tags('{% iff %}') });
      await expectMark('tags 3:16', '{% iff %}', "Did you mean 'if'?");
      await user.type({ Tags: tags('{% args a %}\n<i {{ a }}></i>') });
      await expectMark('tags 4:4', '{{ a }}', 'between attributes');
    });
  });
});
