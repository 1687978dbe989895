import { expect } from 'chai';
import {
  Arg,
  As,
  describeTag,
  EasyTag,
  EndTag,
  html,
  Intermediate,
  Library,
  Tag,
  TagDefinitionError,
} from 'easytag';
import { z } from 'zod';
import { render } from '../support/render.js';

@Tag('panel', { description: 'A box.' })
@EndTag()
@As()
class Panel extends EasyTag {
  @Arg('title', { type: String, description: 'The heading.' })
  @Arg('level', { type: Number, default: 2 })
  panel(context, nodelist, title, level) {
    return html`${title}:${level}(${nodelist.render(context)})`;
  }

  @Intermediate({ max: 1, last: true })
  footer(context, nodelist) {
    return html`footer(${nodelist.render(context)})`;
  }
}

describe('declarations', () => {
  it('describes a tag as JSON-ready data', () => {
    expect(describeTag(Panel)).to.deep.equal({
      name: 'panel',
      description: 'A box.',
      async: false,
      args: [
        { name: 'title', kind: 'value', required: true, type: 'string', description: 'The heading.' },
        { name: 'level', kind: 'value', required: false, default: 2, type: 'number' },
      ],
      sections: [{ name: 'footer', args: [], min: 0, max: 1, last: true }],
      end: { name: 'endpanel', raw: false, dedent: false },
      as: {},
    });
  });

  it('makes the same definition from static fields', () => {
    class Plain extends EasyTag {
      static tagName = 'panel';
      static tagOptions = { description: 'A box.' };
      static endTag = true;
      static as = true;
      static intermediateTags = [{ name: 'footer', max: 1, last: true }];
      static args = {
        panel: [
          { name: 'title', type: String, description: 'The heading.' },
          { name: 'level', type: Number, default: 2 },
        ],
      };
      panel(context, nodelist, title, level) {}
      footer() {}
    }
    expect(describeTag(Plain)).to.deep.equal(describeTag(Panel));
  });

  it('takes @Arg on parameters', async () => {
    @Tag('add')
    class Add extends EasyTag {
      add(context, nodelist, @Arg('a', { type: Number }) first, @Arg('b', { type: Number }) second = 10) {
        return first + second;
      }
    }
    expect(await render([Add], '{% add "1" %} {% add b="2" a=1 %}')).to.equal('11 3');
  });

  it('keeps its metadata in reflect-metadata', () => {
    expect(Reflect.getOwnMetadataKeys(Panel)).to.have.length(1);
  });

  it('reads the signature when nothing is declared', () => {
    class Signed extends EasyTag {
      static tagName = 'signed';
      signed(context, nodelist, first, second = 'x', third = Math.max(1, 2), kwargs, ...others) {}
    }
    expect(describeTag(Signed).args).to.deep.equal([
      { name: 'first', kind: 'value', required: true },
      { name: 'second', kind: 'value', required: false, default: 'x' },
      { name: 'third', kind: 'value', required: false, defaultSource: 'Math.max(1,2)' },
      { name: 'kwargs', kind: 'keywords', required: false },
      { name: 'others', kind: 'rest', required: false },
    ]);
  });

  it("names a schema's library as the type", () => {
    class Checked extends EasyTag {
      static tagName = 'checked';
      static args = { checked: [{ name: 'mail', type: z.email() }] };
      checked() {}
    }
    expect(describeTag(Checked).args[0].type).to.equal('zod');
  });

  it('finds the handler by name, in camelCase, or as told', async () => {
    @Tag('snake_one')
    class Snake extends EasyTag {
      snake_one = 'a field does no harm';
    }
    Object.assign(Snake.prototype, { snake_one: () => 1 });
    @Tag('camel_two')
    class Camel extends EasyTag {
      camelTwo() {
        return 2;
      }
    }
    @Tag('parent', { handler: 'show' })
    class Told extends EasyTag {
      show() {
        return 3;
      }
    }
    expect(await render([Snake, Camel, Told], '{% snake_one %}{% camel_two %}{% parent %}')).to.equal('123');
  });

  it('takes an end name as it is, and runs the method of that name last', async () => {
    @Tag('begin')
    @EndTag('all_done')
    class Begin extends EasyTag {
      begin(context, nodelist) {
        return nodelist.render(context);
      }
      allDone(context) {
        return context.get('v');
      }
    }
    expect(await render([Begin], '{% begin %}a{% pause %}{% all_done %}', { v: '<' })).to.equal('a&lt;');
  });

  it('registers through registerTag, and under another name through parser', async () => {
    const library = new Library().tag('box', Panel.parser);
    Panel.registerTag(library);
    const template = '{% panel "a" %}{% endpanel %} {% box "b" %}{% footer %}{% endbox %}';
    expect(await render([library], template)).to.equal('a:2() b:2()footer()');
  });

  it('knows a tag that waits by any async method, or by its option', () => {
    @Tag('helped')
    class Helped extends EasyTag {
      helped() {
        return this.load();
      }
      async load() {}
    }
    @Tag('told', { async: true })
    class Told extends EasyTag {
      told() {}
    }
    expect([Helped, Told, Panel].map((tag) => describeTag(tag).async)).to.deep.equal([true, true, false]);
  });
});

describe('inheritance', () => {
  const before = describeTag(Panel);

  @Tag('card')
  class Card extends Panel {
    @Intermediate()
    @Arg('label')
    tab(context, nodelist, label) {
      return label;
    }
    footer() {
      return 'own footer';
    }
  }

  class Loose extends Panel {
    static as = false;
    static args = {
      panel: [
        { name: 'heading', default: 'none' },
        { name: 'size', default: 9 },
      ],
    };
    static intermediateTags = [{ name: 'footer' }];
  }

  it("keeps the parent's handlers and declarations under a new name", async () => {
    const template = '{% card "a" as c %}b{% tab "t" %}{% footer %}{% endcard %}{{ c }}';
    expect(await render([Card], template)).to.equal('a:2(b)town footer');
  });

  it('overrides decorators with static fields', async () => {
    expect(await render([Loose], '{% panel size=1 %}{% footer %}{% footer %}{% endpanel %}')).to.equal(
      'none:1()footer()footer()',
    );
    expect(describeTag(Loose)).not.to.have.property('as');
  });

  it('never changes the parent', () => {
    class Untouched extends Panel {}
    [Card, Loose].forEach(describeTag);
    expect(describeTag(Untouched)).to.deep.equal(before);
  });
});

describe('mistakes in a declaration', () => {
  const tagWith = (statics, methods: object = { box() {} }) => {
    const tag = Object.assign(class Box extends EasyTag {}, { tagName: 'box', ...statics });
    Object.assign(tag.prototype, methods);
    return tag;
  };
  const withArgs = (...box) => tagWith({ args: { box } });
  const block = (...intermediateTags) => tagWith({ endTag: true, intermediateTags }, { box() {}, part() {} });

  const mistakes = {
    'Box has no name': tagWith({ tagName: undefined }),
    "can't be the name of a tag": tagWith({ tagName: 'two words' }),
    "'box' has no handler. Add a method box(context, nodelist). Did you mean 'bxo'?": tagWith(
      {},
      { bxo() {} },
    ),
    "'footer' has no handler": block('footer'),
    "has no method 'gone'": tagWith({ tagOptions: { handler: 'gone' } }),
    "EasyTag's own 'render'": tagWith({ tagName: 'render' }, { render() {} }),
    "EasyTag's own 'parent'": block('parent'),
    "'toString' has no handler": block('toString'),
    'no end tag': tagWith({ intermediateTags: ['part'] }, { box() {}, part() {} }),
    'raw body': tagWith({ endTag: { raw: true }, intermediateTags: ['part'] }, { box() {}, part() {} }),
    'min 2 and max 1': block({ name: 'part', min: 2, max: 1 }),
    'section named like its own': block('box'),
    'two rest arguments': withArgs({ name: 'a', rest: true }, { name: 'b', rest: true }),
    'two keywords arguments': withArgs({ name: 'a', keywords: true }, { name: 'b', keywords: true }),
    "required argument 'b' after the optional 'a'": withArgs({ name: 'a', optional: true }, 'b'),
    "two arguments named 'a'": withArgs('a', 'a'),
    "both 'rest' and 'flag'": withArgs({ name: 'a', rest: true, flag: true }),
    "no option 'defualt'. Did you mean 'default'?": withArgs({ name: 'a', defualt: 1 }),
    'Standard Schema': withArgs({ name: 'a', type: Date }),
    'has a default that must be one of': withArgs({ name: 'a', choices: ['x'], default: 'y' }),
    "for 'bx', which is no method": tagWith({ args: { bx: ['a'] } }),
    "not its parameter 'second'": tagWith({ args: { box: ['a'] } }, { box(c, n, first, second) {} }),
    'destructures a parameter. Declare its arguments': tagWith({}, { box(c, n, { a }) {} }),
    'bound or native function': tagWith({}, { box: function (c, n, a) {}.bind(null) }),
    "both 'output' and 'required'": tagWith({ as: { output: true, required: true } }),
    "both @As and an argument after 'as'": tagWith({ as: true, args: { box: [{ name: 'a', after: 'as' }] } }),
    'extends EasyTag': class Stranger {},
  };
  for (const [message, tag] of Object.entries(mistakes)) {
    it(`says "${message}" at registration`, () => {
      expect(() => new Library().tag(tag)).to.throw(TagDefinitionError, message);
    });
  }

  it('names a decorator that is used wrongly', () => {
    expect(() => EndTag(Panel as never)).to.throw(TagDefinitionError, 'write @EndTag(');
    expect(() => Intermediate()(Panel as never, 'method', {})).to.throw(TagDefinitionError, 'neither static');
    expect(() => Arg('a')(Panel.prototype, 'panel', 1)).to.throw(TagDefinitionError, 'the nodelist');
  });

  it('accepts a signature that cannot be read once its arguments are declared', async () => {
    const tag = tagWith(
      { args: { box: ['options'] } },
      { box: ({ autoescape }, n, { a }) => `${autoescape} ${a}` },
    );
    expect(await render([tag], '{% box o %}', { o: { a: 1 } })).to.equal('true 1');
  });
});
