// What a component does in a template is in the conformance kit. This is how one is declared and installed.
import { expect } from 'chai';
import { describeTag, EasyTag, Intermediate, Library, TagDefinitionError } from 'easytag';
import { Arg, Body, Children, Component, EndTag, html, Slot, Tag } from 'easytag/component';
import { install } from 'easytag/nunjucks';
import nunjucks from 'nunjucks';
import { compile, failure, render, renderAsync } from '../support/render.js';

@Tag('item')
class Item extends Component {
  @Arg({ type: String }) heading;
  @Body() content;
}

@Tag('list')
class List extends Component {
  @Children(Item, { min: 1 }) items;
  @Slot('page-footer') footer;
  view() {
    return html`${this.items.map(({ heading, content }) => html`[${heading}:${content}]`)}${this.footer}`;
  }
}

const page =
  '{% list %}{% item "a" %}{% pause %}1{% enditem %}{% into "page-footer" %}F{% endinto %}{% endlist %}';

function componentOf(statics, methods = {}) {
  class Made extends Component {
    static tagName = 'made';
  }
  Object.assign(Made.prototype, methods);
  return Object.assign(Made, statics);
}

describe('declaring a component', () => {
  it('installs its children and `into` with it', async () => {
    expect(await render([List], page)).to.equal('[a:1]F');
  });

  it('has the same in plain JavaScript, where a hyphenated name sets the camelCase field', async () => {
    const made = componentOf(
      { fields: ['aria-label'], slots: ['page-footer'], children: { items: Item }, body: true },
      {
        view() {
          return [this.ariaLabel, this.body, this.items.length, this.pageFooter];
        },
      },
    );
    const template =
      '{% made aria-label="x" %}b{% item 1 / %}{% into "page-footer" %}F{% endinto %}{% endmade %}';
    expect(await render([made], template)).to.equal('xb1F');
  });

  it("inherits its ancestor's fields, and takes a subclass of a child", async () => {
    @Tag('wide_list')
    class WideList extends List {
      @Slot() header;
      view() {
        return html`${this.header}${super.view()}`;
      }
    }
    @Tag('big_item')
    class BigItem extends Item {}
    const template = '{% wide_list %}{% big_item "a" / %}{% into "header" %}H{% endinto %}{% endwide_list %}';
    expect(await render([WideList, BigItem], template)).to.equal('H[a:]');
  });

  it('is no block unless it has a body, a slot or children', async () => {
    expect(await render([componentOf({}, { view: () => '<' })], '{% made %}a')).to.equal('&lt;a');
  });

  it('may have a raw body', async () => {
    @Tag('code')
    @EndTag({ raw: true })
    class Code extends Component {
      @Body() body;
      view() {
        return this.body.html;
      }
    }
    expect(await render([Code], '{% code %}<{{ a }}{% endcode %}')).to.equal('&lt;{{ a }}');
  });

  it('gives its template its getters', async () => {
    class Loud extends componentOf({ fields: ['word'], template: 'loud' }) {
      get loud() {
        return this.word.toUpperCase();
      }
    }
    expect(
      await render(
        [Loud],
        '{% made "a" %}',
        {},
        { templates: { loud: '{{ word }}{{ loud }}{{ sections }}' } },
      ),
    ).to.equal('aA');
  });

  it("says that a slot's name needs quotes", async () => {
    const error = await failure(() =>
      render([List], '{% list %}{% into footer %}{% endinto %}{% endlist %}'),
    );
    expect(error.message).to.include('stands in quotes');
  });

  it("lets a subclass's template hide its ancestor's view, and gives it the CSRF token", async () => {
    class Restyled extends componentOf({}, { view: () => 'view' }) {
      static template = 'form';
    }
    expect(
      await render(
        [Restyled],
        '{% made %}',
        { csrf_token: 'T' },
        { templates: { form: '{{ csrf_token }}' } },
      ),
    ).to.equal('T');
  });

  it('gives a child to the list for its nearest class', async () => {
    @Tag('big_item')
    class BigItem extends Item {}
    const made = componentOf(
      { children: { all: Item, big: BigItem } },
      {
        view() {
          return [this.all.length, this.big.length];
        },
      },
    );
    expect(
      await render([made], '{% made %}{% big_item 1 / %}{% item 1 / %}{% big_item 1 / %}{% endmade %}'),
    ).to.equal('12');
  });

  it('waits for an async view', async () => {
    expect(await renderAsync([componentOf({}, { view: async () => '<' })], '{% made %}')).to.equal('&lt;');
  });

  it('finds any tag around with parent, and sees its earlier siblings there', async () => {
    @Tag('numbered')
    class Numbered extends Item {
      view() {
        return this.parent(List).items.length;
      }
    }
    @Tag('counting')
    class Counting extends List {
      view() {
        return this.items.map(({ markup }) => markup);
      }
    }
    const template = '{% counting %}{% numbered 1 / %}{% numbered 1 / %}{% endcounting %}';
    expect(await render([Counting, Numbered], template)).to.equal('01');
  });

  it('is described with its slots and children', () => {
    const { component, end } = describeTag(List);
    expect(end.name).to.equal('endlist');
    expect(component.slots).to.deep.equal([{ name: 'page-footer', required: false }]);
    expect(component.children).to.deep.equal([{ field: 'items', tags: ['item'], min: 1 }]);
  });

  it('underlines stray text', async () => {
    const error = await failure(() => compile([List], '{% list %}\n  Oops {% item 1 / %}{% endlist %}'));
    expect(error.mark).to.deep.equal({ line: 2, column: 3, length: 4 });
  });

  it("doesn't refuse an `into` that a host's call block hands to another component", () => {
    const env = new nunjucks.Environment();
    const outer = componentOf(
      { body: true },
      {
        view() {
          return this.body;
        },
      },
    );
    install(env, [outer, List]);
    const macro = '{% macro m() %}{% list %}{% item 1 / %}{{ caller() }}{% endlist %}{% endmacro %}';
    const use = '{% made %}{% call m() %}{% into "page-footer" %}F{% endinto %}{% endcall %}{% endmade %}';
    expect(env.renderString(macro + use, {})).to.equal('[1:]F');
  });

  class Plain extends EasyTag {
    static tagName = 'item';
    item() {}
  }
  @Tag('item')
  class OtherItem extends Component {}

  const mistakes = {
    "would hide the class's member": () => [componentOf({ fields: ['view'] })],
    'static slots that is not a list': () => [componentOf({ slots: 'footer' })],
    'list its children by field': () => [componentOf({ children: [Item] })],
    "classes that extend Component for 'items'": () => [componentOf({ children: { items: Plain } })],
    'write () => Class': () => [componentOf({ children: { items: undefined } })],
    'which nothing can meet': () => [componentOf({ children: { items: { type: Item, min: 2, max: 1 } } })],
    "Did you mean 'required'?": () => [componentOf({ slots: [{ name: 'a', requierd: true }] })],
    'an asset that is not markup': () => [componentOf({ assets: ['<link>'] })],
    'takes its arguments as fields': () => [componentOf({ args: { view: ['a'] } })],
    "can't have slots or children": () => [componentOf({ endTag: { raw: true }, slots: ['a'] })],
    "'made' needs its own 'item'": () => [List, componentOf({ children: { items: OtherItem } })],
    "'list' needs its own 'item'": () => [List, Plain],
    "can't have sections": () => {
      @Tag('made')
      class Made extends Component {
        @Intermediate() more() {}
      }
      return [Made];
    },
    'in two lists of children': () => [componentOf({ children: { some: Item, more: Item } })],
    'must extend Component': () => {
      @Tag('made')
      class Made extends EasyTag {
        @Body() body;
        made() {}
      }
      return [Made];
    },
    'has two bodies': () => {
      @Tag('made')
      class Made extends Item {
        @Body() second;
      }
      return [Made];
    },
  };
  for (const [message, tags] of Object.entries(mistakes)) {
    it(`refuses a mistake, and says: ${message}`, () => {
      expect(() => compile(tags(), '')).to.throw(TagDefinitionError, message);
    });
  }

  it("refuses a later install that would take a child's name", () => {
    const env = new nunjucks.Environment();
    install(env, [List]);
    expect(() => install(env, [OtherItem])).to.throw(TagDefinitionError, "'list' needs its own 'item'");
    expect(env.renderString(page.replace('{% pause %}', ''), {})).to.equal('[a:1]F');
  });
});

describe('library.prefixed', () => {
  const library = new Library()
    .tag(List)
    .simpleBlockTag((content) => content, { name: 'same', endName: 'stop' })
    .tag('written', () => ({ render: () => 'w' }))
    .filter('twice', (value) => `${value}${value}`);

  it('renames tags and children, and keeps `into`, custom end names and filters', async () => {
    const template =
      '{% ui_list %}{% ui_item "a" %}{% ui_same %}{{ 1|twice }}{% stop %}{% endui_item %}{% into "page-footer" %}{% ui_written %}{% endinto %}{% endui_list %}';
    expect(await render([library.prefixed('ui_')], template)).to.equal('[a:11]w');
  });

  it('leaves the plain names free, and the library as it was', async () => {
    const own = new Library().simpleTag(() => 'own', { name: 'item' });
    expect(
      await render([library.prefixed('a_').prefixed('b_'), own], '{% item %}{% b_a_written %}'),
    ).to.equal('ownw');
    expect(await render([library], page)).to.equal('[a:1]F');
  });

  it('uses the new names in errors', async () => {
    const error = await failure(() => compile([library.prefixed('ui_')], '{% ui_list %}{% endui_list %}'));
    expect(error.message).to.include("'ui_list' needs at least 1 'ui_item'");
  });

  it('refuses a prefix that starts no name', () => {
    expect(() => library.prefixed('1 ')).to.throw(TagDefinitionError, 'a prefix');
  });
});
