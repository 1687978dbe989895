import { expect } from 'chai';
import {
  Arg,
  describeTag,
  EasyNode,
  EasyTag,
  html,
  Library,
  markSafe,
  Tag,
  TagDefinitionError,
} from 'easytag';
import { Component, renderComponent, renderParallel } from 'easytag/component';
import { fileLoader } from 'easytag/node';
import { z } from 'zod';
import { compile, failure, render } from '../support/render.js';

const tagOf = (fn, args) => new Library().simpleTag(fn, { name: 'a', args });
const refused = (action, message) => expect(action).to.throw(TagDefinitionError, message);

describe('arguments in another order than their parameters', () => {
  it('are refused, with the order to write', () => {
    @Tag('heading')
    class Heading extends EasyTag {
      @Arg('level')
      @Arg('title')
      heading(context, nodelist, title, level) {}
    }
    refused(
      () => describeTag(Heading),
      "'heading' declares its arguments in another order than its parameters, so 'level' would go to the parameter 'title'. Declare them in the order 'title', 'level'.",
    );
  });

  it('are found in other spellings, past a parameter of another name, and with short names', () => {
    refused(
      () => tagOf((target, maxWidth, height) => '', ['for', 'height', 'max-width']),
      "order 'max-width', 'height'.",
    );
    refused(() => tagOf((x, y) => '', ['y', 'x']), "order 'x', 'y'.");
  });

  it("are not other names, a minifier's letters, or a rest argument that is declared early", async () => {
    expect(
      await render([tagOf((text, title) => text + title, ['title', 'tip'])], '{% a "x" "y" %}'),
    ).to.equal('xy');
    const minified = tagOf((a, e, r, t) => [a, e, r, t], ['r', 'g', 'b', 'a']);
    expect(await render([minified], '{% a 1 2 a=4 b=3 %}')).to.equal('1234');
    const early = tagOf(
      (kwargs, ...all) => [all, kwargs.k],
      [
        { name: 'all', rest: true },
        { name: 'kwargs', keywords: true },
      ],
    );
    expect(await render([early], '{% a 1 2 k=3 %}')).to.equal('123');
  });
});

describe('a default', () => {
  const withDefault = (options, fn = (n) => `${n}`) => tagOf(fn, [{ name: 'n', ...options }]);

  for (const [options, message, fn] of [
    [
      { type: Number, default: '2' },
      `is a number, but its default is "2". Make the default 2, or leave it out.`,
    ],
    [{ type: Boolean, default: 'no' }, 'Make the default a boolean'],
    [{ flag: true, default: 'false' }, 'Make the default false'],
    [{ type: String }, 'Make the default "2"', (n = 2) => n],
    [{ type: z.number().min(1), default: 0 }, 'a default that its schema refuses'],
    [{ type: z.coerce.number(), default: '2' }, 'a default that its schema turns into 2'],
    [{ rest: true, default: [1] }, "can't have both 'rest' and 'default'"],
    [{ keywords: true, default: { a: 1 } }, "can't have both 'keywords' and 'default'"],
  ]) {
    it(`is refused: ${message}`, () => refused(() => withDefault(options, fn), message));
  }

  it("is checked in a field's initializer", () => {
    @Tag('a')
    class Counted extends EasyTag {
      @Arg({ type: Number }) count = 'many';
      a() {}
    }
    refused(() => describeTag(Counted), 'Make the default a number');
  });

  it("may be null, markup, or a schema's output on the parameter", async () => {
    const tags = [
      withDefault({ type: Number, default: null }),
      withDefault({ type: String, default: markSafe('<hr>') }, (n) => n),
      withDefault({ type: z.string().transform(Number) }, (n = 1) => n),
    ];
    expect(await Promise.all(tags.map((tag) => render([tag], '{% a %}')))).to.deep.equal([
      'null',
      '<hr>',
      '1',
    ]);
  });

  it("of a flag's parameter holds", async () => {
    const tag = withDefault({ flag: true }, (n = true) => `${n}`);
    expect(await render([tag], '{% a %} {% a n=0 %}')).to.equal('true false');
  });
});

describe('static fields on a plain tag', () => {
  class Badge extends EasyTag {
    static tagName = 'badge';
    static fields = ['text', { name: 'the-kind', default: 'info' }];
    badge() {
      return `${this.text}:${this.theKind}`;
    }
  }

  it('are its arguments', async () => {
    expect(await render([Badge], '{% badge "a" %} {% badge "a" the-kind="new" %}')).to.equal('a:info a:new');
  });

  it('keep their positions in a subclass, until one adds a positional argument', async () => {
    class Same extends Badge {
      static fields = [{ name: 'wide', flag: true }];
    }
    class More extends Badge {
      static fields = ['size'];
    }
    const named = (type) => describeTag(type).args.flatMap(({ name, named }) => (named ? name : []));
    expect(await render([Same], '{% badge "a" "new" %}')).to.equal('a:new');
    expect([Same, More, class extends More {}].map(named)).to.deep.equal([[], ['the-kind'], ['the-kind']]);
  });

  for (const [statics, message] of [
    [{ body: true }, "has the @Body field 'body', so it must extend Component."],
    [{ slots: ['foot'] }, "has the @Slot field 'foot', so it must extend Component."],
    [{ children: { items: Badge } }, "has the @Children field 'items', so it must extend Component."],
    [{ assets: [html`<link />`] }, 'has static assets, so it must extend Component.'],
    [{ fields: { kind: String } }, 'has a static fields that is not a list.'],
  ]) {
    it(`are refused where it ${message}`, () => {
      refused(() => describeTag(Object.assign(class extends Badge {}, statics)), message);
    });
  }
});

describe('a component', () => {
  class Card extends Component {
    static tagName = 'card';
    static body = true;
  }
  class Drawn extends Card {
    view() {
      return html`[${this.body}]`;
    }
  }

  for (const base of [Card, Drawn]) {
    it(`is refused if it has render() in place of view(), as a subclass of ${base.name}`, () => {
      class Mistaken extends base {
        render() {
          return html`${this.body}`;
        }
      }
      refused(() => describeTag(Mistaken), 'Name the method view.');
    });
  }

  it('may wrap super.render, also through another method', async () => {
    class Direct extends Drawn {
      render(context) {
        return html`(${super.render(context)})`;
      }
    }
    class Indirect extends Drawn {
      render(context) {
        return this.framed(context);
      }
      framed(context) {
        return html`(${super.render(context)})`;
      }
    }
    for (const type of [Direct, Indirect]) {
      expect(await render([type], '{% card %}a{% endcard %}')).to.equal('([a])');
    }
  });

  it('is refused if it has an end handler, a static load, or a name for its body', () => {
    class Ended extends Drawn {
      endcard() {}
    }
    refused(() => describeTag(Object.assign(class extends Drawn {}, { load() {} })), "Remove 'static'.");
    refused(() => describeTag(Ended), "'endcard' would never be called");
    refused(() => describeTag(Object.assign(class extends Drawn {}, { body: 'content' })), "always 'body'");
  });
});

describe('what would be ignored', () => {
  class Greet extends EasyNode {
    static tagName = 'greet';
    renderContext() {}
  }

  it("is refused among an EasyNode's declarations", () => {
    for (const statics of [{ endTag: true }, { intermediateTags: ['else'] }, { args: { greet: ['a'] } }]) {
      refused(
        () => describeTag(Object.assign(class extends Greet {}, statics)),
        'only its renderContext runs',
      );
    }
    refused(
      () => describeTag(Object.assign(class extends Greet {}, { tagOptions: { asnyc: true } })),
      "Did you mean 'async'?",
    );
  });

  it('is refused among the arguments of render and of an end handler', () => {
    for (const method of ['render', 'endbox']) {
      class Box extends EasyTag {
        static tagName = 'box';
        static endTag = true;
        static args = { [method]: ['size'] };
        box() {}
        [method]() {}
      }
      refused(() => describeTag(Box), `'${method}', which gets none`);
    }
  });

  it("is refused among a render's options", async () => {
    class Hello extends Component {
      static tagName = 'hello';
      view() {}
    }
    for (const run of [
      (options) => renderComponent(Hello, {}, options),
      (options) => renderParallel(() => '', {}, options),
      (options) => compile([], '').renderAsync({}, options),
    ]) {
      expect((await failure(() => run({ singal: 1 }))).message).to.include("has no option 'singal'");
    }
  });

  it('is refused among the options of fileLoader', () => {
    refused(() => fileLoader('.', { watch: true }), "fileLoader has no option 'watch'. It has: reload.");
  });
});
