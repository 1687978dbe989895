import { symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { Gallery } from '../../../lib/tools/gallery/gallery.js';
import { inTemporaryFolder, write } from '../../node/temporary-folder.js';
import { ENGINES, example, KIT } from './kit.js';

const DEMO = resolve(import.meta.dirname, '../../../demo/tags');
const placeOf = ({ file, line, column }) => `${file}:${line}:${column}`;

function open(files = {}, settings = {}) {
  write({ ...KIT, ...files });
  return Gallery.open({ tags: ['tags.js'], ...settings });
}
const openDemo = (settings = {}) =>
  Gallery.open({ tags: [`${DEMO}/index.ts`], templates: [DEMO], ...settings });
const entryOf = (gallery, name) => gallery.catalogue.components.find((entry) => entry.name === name);

describe('the gallery', () => {
  inTemporaryFolder();

  describe('finds', () => {
    it('every component, and the plain tags that have examples', async () => {
      const { components, problems } = (await openDemo()).catalogue;
      expect(components.map(({ name }) => name)).to.deep.equal([
        'button',
        'callout',
        'card',
        'code',
        'tab',
        'tabs',
        'tree',
      ]);
      expect([...problems, ...components.flatMap((entry) => entry.problems)]).to.deep.equal([]);
    });

    it("examples in a component's own folder and in a folder of templates", async () => {
      const files = {
        'kit/tip/tip.html': '<i>tip</i>',
        'kit/tip/tip.examples.html': `{# A note. #}${example('Größe: 1/2', '{% tip %}')}`,
        'views/deep/tip.examples.html': "{% example 'It\\'s more' %}{% tip %}{% endexample %}",
      };
      expect(entryOf(await open(files, { templates: ['views'] }), 'tip').examples).to.have.deep.members([
        { title: 'Größe: 1/2', slug: 'größe-1-2', file: 'kit/tip/tip.examples.html', line: 1 },
        { title: "It's more", slug: 'it-s-more', file: 'views/deep/tip.examples.html', line: 1 },
      ]);
    });

    it("a pack's examples under the prefix that it is installed with", async () => {
      const gallery = await open({ 'tags.js': KIT['tags.js'].replace(/;$/, ".prefixed('tea_');") });
      expect(await gallery.show({ name: 'tea_button', slug: 'plain' })).to.include({
        source: '{% tea_button %}Save{% endtea_button %}',
        html: '<a class="button primary">Save</a>',
      });
    });
  });

  describe('makes an example from the declaration', () => {
    const sources = {
      '{% args title, size: number, kind: "a" | "b", href: string, items: Item[], note?: string %}':
        '{% thing "Title" 1 "a" "#" [] %}',
      '{% slots pageFooter %}{{ body }}':
        '{% thing %}\n  Thing\n  {% into "pageFooter" %}Page footer{% endinto %}\n{% endthing %}',
    };
    for (const [file, source] of Object.entries(sources)) {
      it(`of ${file}`, async () => {
        const shown = await (await open({ 'kit/thing.html': file })).show({ name: 'thing', slug: 'default' });
        expect(shown).to.include({ source }).and.not.have.property('problem');
      });
    }

    it('of a child, inside its parent', async () => {
      const { source, html } = await (await openDemo()).show({ name: 'tab', slug: 'default' });
      expect(source).to.equal(
        '{% tabs %}\n  {% tab "Label 1" %}Tab 1{% endtab %}\n  {% tab "Label 2" %}Tab 2{% endtab %}\n{% endtabs %}',
      );
      expect(html).to.include('Label 2');
    });

    it('of a tree, which ends', async () => {
      const tree = `import { Component, html } from 'easytag/component';
        export class Branch extends Component {
          static tagName = 'branch';
          static children = { twigs: () => Branch };
          view() { return html\`(\${this.twigs.map((twig) => twig.markup)})\`; }
        }`;
      write({ 'tree.ts': tree });
      const gallery = await Gallery.open({ tags: ['tree.ts'] });
      expect(await gallery.show({ name: 'branch', slug: 'default' })).to.include({ html: '(()())' });
    });
  });

  describe('spells an example for the engine', () => {
    const spellings = {
      builtin: '{% button href="/next" wide %}Go on{% endbutton %}',
      handlebars: '{{#button wide href="/next"}}Go on{{/button}}',
      twig: '{% button wide, href="/next" %}Go on{% endbutton %}',
      vento: '{{ button wide, href="/next" }}Go on{{ /button }}',
      edge: '@button(wide, href="/next")~\nGo on\n@endbutton',
    };
    for (const [engine, source] of Object.entries(spellings)) {
      it(engine, async () => {
        expect(await (await open({}, { engine })).show({ name: 'button', slug: 'wide' })).to.include({
          source,
        });
      });
    }

    it('and puts a list in the data where the engine has none', async () => {
      const files = { 'kit/menu.examples.html': example('A', '{% menu items=[{ text: "Soup" }] %}') };
      const { source, data, html } = await (
        await open(files, { engine: 'liquid' })
      ).show({ name: 'menu', slug: 'a' });
      expect([source, JSON.parse(data), html]).to.deep.equal([
        '{% menu items=itemsValue %}',
        { itemsValue: [{ text: 'Soup' }] },
        '<ul><li>Soup</li></ul>',
      ]);
    });

    const unspellable = {
      '{% with a=1 %}{% endwith %}': "'with' has no spelling on Liquid",
      '{% if a == 1 %}{% endif %}': "This form of 'if'",
      '{{ forloop.counter }}': "'forloop'",
      '{{ dish|upper }}': "'upper' is no filter of yours",
      '{% menu [dish] %}': "Liquid can't spell this value",
      '{% for dish in dishes %}': 'lacks its {% endfor %}',
    };
    for (const [text, message] of Object.entries(unspellable)) {
      it(`or refuses ${text}, with its place`, async () => {
        const gallery = await open(
          { 'kit/menu.examples.html': example('A', `{{ dishes.0.text }}\n<p>${text}`) },
          { engine: 'liquid' },
        );
        const { problem } = await gallery.show({ name: 'menu', slug: 'a' });
        expect(problem.message).to.include(message);
        expect(placeOf(problem)).to.equal('kit/menu.examples.html:3:6');
      });
    }
  });

  describe('has controls', () => {
    const briefly = ({ name, kind, initial }) => `${name} ${kind} ${initial.replace(/\s+/g, '')}`.trim();

    it("that fit each argument, and start at the example's values", async () => {
      const gallery = await open();
      const controlsOf = async (name, slug, from = gallery) =>
        (await from.show({ name, slug })).controls.map(briefly);
      expect(await controlsOf('button', 'wide')).to.deep.equal([
        'href text /next',
        'kind select',
        'wide checkbox true',
        'size number',
        'attributes json',
      ]);
      expect(await controlsOf('menu', 'from-data')).to.deep.equal([
        'items json [{"text":"Tea&cake"},{"text":"Pie"}]',
      ]);
      expect(await controlsOf('button', 'as-a-link', await openDemo())).to.include(
        'attributes json {"data-shelf":"beans"}',
      );
    });

    for (const engine of ENGINES) {
      it(`whose values are data on ${engine}`, async () => {
        const gallery = await open({}, { engine });
        const label = `{{ 6|add:1 }}{% field "x" %}" %} }} '\\\n@field("x")\n#{7}\${7}<b>`;
        const { html, data } = await gallery.show({ name: 'field', slug: 'default', values: { label } });
        const escaped = label.replaceAll('"', '&quot;').replace("'", '&#x27;').replace('<b>', '&lt;b&gt;');
        expect(html.replace('&#39;', '&#x27;')).to.include(`>${escaped}</label>`);
        expect(JSON.parse(data)).to.deep.equal({ labelValue: label });

        const values = {
          href: '',
          kind: 'plain',
          wide: 'false',
          size: '3',
          attributes: '{ "id": "{{ 1 }}" }',
        };
        const shown = await gallery.show({ name: 'button', slug: 'wide', values });
        expect(shown.html).to.equal('<a class="button plain" data-size="3" id="{{ 1 }}">Go on</a>');
      });
    }

    it('that leave a condition in another argument as it is', async () => {
      const text = '{% button None or "/a" wide=not False %}a{% endbutton %}';
      const gallery = await open({ 'kit/button.examples.html': example('A', text) });
      const { html } = await gallery.show({ name: 'button', slug: 'a', values: { kind: 'plain' } });
      expect(html).to.equal('<a href="/a" class="button plain wide">a</a>');
    });

    it('whose values are never trusted as code', async () => {
      const gallery = await open({ 'kit/act.html': '{% args onclick %}<b{% attrs onclick=onclick %}></b>' });
      const { html, problem } = await gallery.show({
        name: 'act',
        slug: 'default',
        values: { onclick: 'go()' },
      });
      expect(html).to.equal(undefined);
      expect(problem.message).to.include('onclick');
    });

    const sources = [
      ['callout', 'warning', { kind: '' }, '{% callout title="Frost tonight" %}'],
      ['callout', 'warning', { kind: 'tip', title: 'Sun' }, '{% callout kind="tip" title="Sun" %}'],
      ['button', 'primary', { disabled: 'true', nothing: '1' }, '{% button "primary" disabled %}'],
      ['tree', 'shelves', { name: 'x', roots: '[]' }, '{% tree "x" in rootsValue %}'],
    ];
    for (const [name, slug, values, start] of sources) {
      it(`that give ${start}`, async () => {
        const { source, problem } = await (await openDemo()).show({ name, slug, values });
        expect([source.slice(0, start.length), problem]).to.deep.equal([start, undefined]);
      });
    }

    const refused = [
      ['tree', 'shelves', { name: 'x %}{{ 1 }}' }, "The control 'name' takes one word."],
      ['tree', 'shelves', { roots: '[' }, "The control 'roots' takes JSON."],
      ['button', 'primary', { attributes: '[]' }, "The control 'attributes' takes a JSON object."],
      ['button', 'primary', { variant: 'loud' }, 'must be one of "plain"'],
    ];
    for (const [name, slug, values, message] of refused) {
      it(`that refuse ${JSON.stringify(values)}`, async () => {
        const { problem, controls } = await (await openDemo()).show({ name, slug, values });
        expect(problem.message).to.include(message);
        expect(controls).not.to.have.length(0);
      });
    }
  });

  describe('shows an error with its place', () => {
    for (const engine of ENGINES) {
      it(`in an example on ${engine}, and the others work`, async () => {
        const bad = example(
          'Bad',
          '{# A note. #}\n{% button %}a{% endbutton %}\n<p>{% field "a" lable="b" %}</p>',
        );
        const gallery = await open(
          { 'kit/field.examples.html': example('Good', '{% field "a" %}') + bad },
          { engine },
        );
        const { problem } = await gallery.show({ name: 'field', slug: 'bad' });
        expect(placeOf(problem)).to.equal('kit/field.examples.html:7:6');
        expect(problem.message).to.include("no argument 'lable'");
        expect(problem.frame).to.include('7 |   <p>{% field "a" lable="b" %}</p>');
        expect((await gallery.show({ name: 'field', slug: 'good' })).html).to.include('<label');
      });
    }

    it("in a component's file, and the others work", async () => {
      const gallery = await open({
        'kit/button.html': '<a>\n{% iff %}',
        'kit/odd.html': '\n{{ 1|add:missing }}',
      });
      expect(entryOf(gallery, 'button').problems.map(placeOf)).to.deep.equal(['kit/button.html:2:1']);
      expect(placeOf((await gallery.show({ name: 'odd', slug: 'default' })).problem)).to.equal(
        'kit/odd.html:2:1',
      );
      expect((await gallery.show({ name: 'menu', slug: 'from-data' })).html).to.include('<li>Pie</li>');
    });

    it('in a template that an example includes', async () => {
      const files = {
        'views/part.njk': '\n{% iff %}',
        'kit/menu.examples.html': example('A', '{% include "part.njk" %}'),
      };
      const gallery = await open(files, { engine: 'nunjucks', templates: ['views'] });
      expect(placeOf((await gallery.show({ name: 'menu', slug: 'a' })).problem)).to.equal(
        'views/part.njk:2:4',
      );
    });

    const files = {
      '{% example "A" %}{% example "B" %}{% endexample %}': '1:1 This example lacks its {% endexample %}.',
      '{% example "A" %}{% endexample %}\n <p>': '2:2 This stands outside any example',
      '{% example A %}{% endexample %}': '1:1 An example takes one title',
      '{% example “A” %}{% endexample %}': 'quote',
      '{% example "A b" %}{% endexample %}\n{% example "a-B" %}{% endexample %}':
        '2:1 This title and the earlier "A b" give one address',
    };
    for (const [text, message] of Object.entries(files)) {
      it(`in the file ${JSON.stringify(text)}`, async () => {
        const [problem] = entryOf(await open({ 'kit/menu.examples.html': text }), 'menu').problems;
        expect(`${problem.line}:${problem.column} ${problem.message}`).to.include(message);
      });
    }

    it('for examples of no tag', async () => {
      const [problem] = (await open({ 'kit/buton.examples.html': '' })).catalogue.problems;
      expect(problem).to.include({ file: 'kit/buton.examples.html' });
      expect(problem.message).to.include("Did you mean 'button'?");
    });
  });

  describe("has an example's frame", () => {
    const STYLE = '<style>.button { color: rgb(0, 80, 0) }</style>';
    const WIDE = '<a href="/next" class="button primary wide">Go on</a>';

    for (const engine of ENGINES) {
      it(`with its assets in the head on ${engine}`, async () => {
        const { html, frame } = await (await open({}, { engine })).show({ name: 'button', slug: 'wide' });
        expect(html).to.equal(WIDE);
        expect(frame)
          .to.match(/^<!doctype html>/)
          .and.include(`${STYLE}</head>`)
          .and.include(WIDE);
      });
    }

    it('in a layout, with one of each asset', async () => {
      const files = {
        'views/base.njk':
          '<html><head><title>{{ title }}</title></head>{% block main %}{% endblock %}</html>',
        'page.njk':
          '{% extends "base.njk" %}{% block main %}{% button %}Up{% endbutton %}{{ content }}{% endblock %}',
      };
      const gallery = await open(files, { engine: 'nunjucks', layout: 'page.njk', templates: ['views'] });
      expect((await gallery.show({ name: 'button', slug: 'wide' })).frame).to.equal(
        `<html><head><title>button: Wide</title>${STYLE}</head><a class="button primary">Up</a><!--example-->${WIDE}<!--/example--></html>`,
      );
    });

    for (const [text, expected] of [
      ['<p>', 'page.njk:1:1 The layout doesn'],
      ['\n{% field %}', "page.njk:2:1 'field' needs"],
      ['\n{% iff %}', 'page.njk:2:4 unknown block tag'],
    ]) {
      it(`or the error of the layout ${JSON.stringify(text)}`, async () => {
        const gallery = await open({ 'page.njk': text }, { engine: 'nunjucks', layout: 'page.njk' });
        const { problem } = await gallery.show({ name: 'button', slug: 'wide' });
        expect(`${placeOf(problem)} ${problem.message}`).to.include(expected);
      });
    }

    for (const engine of ENGINES) {
      it(`in a layout on ${engine}`, async () => {
        const gallery = await open(
          { 'page.html': '<head></head><main>{{ content }}</main>' },
          { engine, layout: 'page.html' },
        );
        expect((await gallery.show({ name: 'button', slug: 'wide' })).frame).to.equal(
          `<head>${STYLE}</head><main><!--example-->${WIDE}<!--/example--></main>`,
        );
      });
    }

    it("on Eleventy, in one of the site's layouts", async () => {
      const config = `import easytag from ${JSON.stringify(import.meta.resolve('easytag/eleventy'))};
        import { loadComponents } from ${JSON.stringify(import.meta.resolve('easytag/node'))};
        export default (config) => {
          config.addPlugin(easytag, { tags: [loadComponents('kit')] });
          config.addFilter('shout', (text) => text + '!');
        };`;
      const layout =
        '---\na: 1\n---\n<head></head>{{ title | shout }}{% button %}Up{% endbutton %}{{ content | safe }}';
      write({ ...KIT, 'eleventy.config.js': config, '_includes/base.njk': layout });
      symlinkSync(resolve(DEMO, '../../node_modules'), 'node_modules');
      const gallery = await Gallery.open({ engine: 'eleventy', layout: '_includes/base.njk' });
      const { html, frame } = await gallery.show({ name: 'button', slug: 'wide' });
      expect(html).to.equal(WIDE);
      expect(frame.trim()).to.equal(
        `<head>${STYLE}</head>button: Wide!<a class="button primary">Up</a><!--example-->${WIDE}<!--/example-->`,
      );
    });

    it('with no layout, if it is a whole page', async () => {
      const gallery = await open({
        'kit/page.html': '<!doctype html><head></head>{% button %}a{% endbutton %}',
      });
      expect((await gallery.show({ name: 'page', slug: 'default' })).frame).to.equal(
        `<!doctype html><head>${STYLE}</head><a class="button primary">a</a>`,
      );
    });
  });

  describe("renders on the project's own engine, with its services and its loads:", () => {
    const from = (name) => JSON.stringify(import.meta.resolve(name));
    const installing = (host, imports, make) =>
      `import ${imports}; import { install } from ${from(`easytag/${host}`)};
      const engine = ${make}; install(engine, tags, { services }); export default engine;`;
    const configs = {
      builtin:
        "import { Engine } from 'easytag/engine'; export default new Engine({ builtins: tags, services });",
      nunjucks: installing('nunjucks', `nunjucks from ${from('nunjucks')}`, 'new nunjucks.Environment()'),
      liquid: installing('liquid', `{ Liquid } from ${from('liquidjs')}`, 'new Liquid()'),
      handlebars: installing('handlebars', `Handlebars from ${from('handlebars')}`, 'Handlebars.create()'),
      twig: installing('twig', `Twig from ${from('twig')}`, 'Twig.factory()'),
      vento: installing('vento', `vento from ${from('ventojs')}`, 'vento()'),
      edge: installing('edge', `{ Edge } from ${from('edge.js')}`, 'Edge.create()'),
    };
    for (const [engine, config] of Object.entries(configs)) {
      it(engine, async () => {
        write({
          ...KIT,
          'engine.js': `import { Component, html } from 'easytag/component'; import kit from './tags.js';
            class Price extends Component {
              static tagName = 'price';
              static assets = [html\`<link rel="stylesheet" href="/price.css">\`];
              load = ({ services }) => services.price();
              view() { return html\`<b>\${this.loaded}</b>\`; }
            }
            const [tags, services] = [[kit, Price], { price: async () => 7 }]; ${config}`,
        });
        const gallery = await Gallery.open({ config: 'engine.js' });
        const { html, frame, problem } = await gallery.show({ name: 'price', slug: 'default' });
        expect([problem, html]).to.deep.equal([undefined, '<b>7</b>']);
        expect(frame).to.include('<link rel="stylesheet" href="/price.css"></head>');
        expect((await gallery.show({ name: 'menu', slug: 'from-data' })).html).to.include(
          '<li>Tea &amp; cake</li>',
        );
      });
    }
  });
});
