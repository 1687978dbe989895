// What every host shares is in the conformance kit. These are the finer rules of a call.
import { createHook } from 'node:async_hooks';
import { expect } from 'chai';
import { attrs, EasyTag, html, Library, markSafe, TemplateRenderError } from 'easytag';
import { compile, failure, render, renderAsync } from '../support/render.js';

/** A block `t` with the section `part`, and these methods. */
function tagOf(methods, statics = {}) {
  class Made extends EasyTag {
    static tagName = 't';
    static endTag = true;
    static intermediateTags = 'part' in methods ? ['part'] : [];
  }
  Object.setPrototypeOf(methods, EasyTag.prototype);
  Object.assign(Object.assign(Made, statics).prototype, methods);
  return Made;
}
const body = (context, nodelist) => nodelist.render(context);
const extras = new Library()
  .simpleTag((value) => value, { name: 'keep' })
  .simpleTag(() => JSON.parse('{'), { name: 'boom' });

describe('a call', () => {
  it('gets a fresh instance, made with no arguments', async () => {
    class Fresh extends EasyTag {
      static tagName = 't';
      count;
      constructor(...given) {
        super();
        this.count = given.length;
      }
      t() {
        return this.count++;
      }
    }
    expect(await render([Fresh], '{% for x in "abc" %}{% t %}{% endfor %}')).to.equal('000');
  });

  it('gives a tag with no end tag an empty nodelist', async () => {
    const tag = tagOf(
      { t: (context, nodelist) => html`[${nodelist.render(context)}${nodelist.source}]` },
      { endTag: false },
    );
    expect(await render([tag], '{% t %}a')).to.equal('[]a');
  });

  it('runs the end handler after skipRest', async () => {
    const tag = tagOf({
      t() {
        this.skipRest();
      },
      part: () => 'part',
      endt: () => 'end',
    });
    expect(await render([tag], '{% t %}{% part %}{% endt %}')).to.equal('end');
  });

  it('honours a skipRest that depends on a body', async () => {
    function first(context, nodelist) {
      return nodelist.render(context).transform((markup) => (markup.html && this.skipRest(), markup));
    }
    const template = '{% t %}{% pause %}{% part %}{% pause %}a{% part %}b{% endt %}';
    expect(await render([tagOf({ t: first, part: first })], template)).to.equal('a');
  });

  it("shows a section's arguments what an earlier body assigned", async () => {
    const tag = tagOf({ t: body, part: (context, nodelist, value) => value });
    expect(await render([tag, extras], '{% t %}{% pause %}{% keep 1 as n %}{% part n %}{% endt %}')).to.equal(
      '1',
    );
  });

  it('lets render wrap, change or repeat the whole', async () => {
    const tag = tagOf({
      t: body,
      endt: () => '.',
      render(context) {
        return [
          super.render(context).transform((markup) => markup.html.toUpperCase()),
          super.render(context),
        ];
      },
    });
    expect(await render([tag], '{% t %}<a{% pause %}>{% endt %}')).to.equal('&lt;A&gt;.<a>.');
  });

  it("renders one section's body from another's handler", async () => {
    const tag = tagOf({
      t(context, nodelist) {
        this.first = nodelist;
      },
      part(context, nodelist) {
        return [nodelist.render(context), this.first.render(context)];
      },
    });
    expect(await render([tag], '{% t %}a{% pause %}{% part %}b{% pause %}{% endt %}')).to.equal('ba');
  });

  it('refuses a body after it has ended', async () => {
    let late;
    await render(
      [tagOf({ t: (context, nodelist) => void (late = () => nodelist.render(context)) })],
      '{% t %}a{% endt %}',
    );
    expect(await failure(late))
      .to.be.instanceOf(TemplateRenderError)
      .and.include({ code: 'call-ended', line: 1 });
  });

  it('says what is missing when a body gets no context', async () => {
    const error = await failure(() =>
      render([tagOf({ t: (context, nodelist) => nodelist.render({ a: 1 }) })], '{% t %}{% endt %}'),
    );
    expect(error.message).to.include('nodelist.render(context, scope)');
  });

  it('copies the scope', async () => {
    const tag = tagOf({
      t(context, nodelist) {
        const scope = { i: 0 };
        return [1, 2, 3].map((i) => nodelist.render(context, Object.assign(scope, { i })));
      },
    });
    expect(await render([tag], '{% t %}{% pause %}{{ i }}{% endt %}')).to.equal('123');
  });

  it('takes a Map as a scope and as data', async () => {
    const map = new Map([['a', 1]]);
    const t = (context, nodelist) => [nodelist.render(context, map), context.renderTemplate('part', map)];
    expect(
      await render([tagOf({ t })], '{% t %}{{ a }}{% endt %}', {}, { templates: { part: '{{ a }}' } }),
    ).to.equal('11');
  });

  it('orders context.set among its renderings', async () => {
    const t = (context, nodelist) =>
      [1, 2, 3].map((i) => (context.set('i', i), [context.get('i'), nodelist.render(context)]));
    expect(await render([tagOf({ t })], '{% t %}{% pause %}{{ i }}{% endt %}{{ i }}')).to.equal('1122333');
  });

  const root = {
    id: 1,
    kids: [
      { id: 2, kids: [{ id: 3, kids: [] }] },
      { id: 4, kids: [] },
    ],
  };

  it('recurses through a rendering in the scope', async () => {
    const t = (context, nodelist) => {
      const draw = (node) => nodelist.render(context, { node, kids: html`${node.kids.map(draw)}` });
      return draw(root);
    };
    expect(await render([tagOf({ t })], '{% t %}{% pause %}{{ node.id }}({{ kids }}){% endt %}')).to.equal(
      '1(2(3())4())',
    );
  });

  it('recurses through a function in the scope, and does not wait on itself', async () => {
    const t = (context, nodelist) => {
      const draw = (node) => nodelist.render(context, { node, kids: () => html`${node.kids.map(draw)}` });
      return draw(root);
    };
    expect(await render([tagOf({ t })], '{% t %}{% pause %}{{ node.id }}({{ kids }}){% endt %}')).to.equal(
      '1(2(3())4())',
    );
  });

  it("recurses through a child tag that uses its parent's context", async () => {
    const tag = tagOf({
      t(context, nodelist) {
        this.draw = (node) => nodelist.render(context, { node });
        return this.draw(root);
      },
    });
    class Kids extends EasyTag {
      static tagName = 'kids';
      kids(context) {
        return context.get('node').kids.map(this.parent(tag).draw);
      }
    }
    const template = '{% t %}{% pause %}{{ node.id }}({% kids %}){% endt %}';
    expect(await render([tag, Kids], template)).to.equal('1(2(3())4())');
  });

  it("settles renderings among renderTemplate's data", async () => {
    const tag = tagOf({
      t: (context, nodelist) => context.renderTemplate('box', { body: nodelist.render(context) }),
    });
    const templates = { box: '[{{ body }}{{ body|length }}]' };
    expect(await render([tag], '{% t %}<{% pause %}>{% endt %}', {}, { templates })).to.equal('[<>2]');
  });

  it('stores an array of renderings settled', async () => {
    const tag = tagOf({ t: (context, nodelist) => [nodelist.render(context), '<'] }, { as: true });
    expect(await render([tag], '{% t as all %}<{% pause %}{% endt %}{{ all|join:"," }}')).to.equal('<,&lt;');
  });

  it('follows {% autoescape off %}, in a transform too', async () => {
    const tag = tagOf({
      t: (context, nodelist) => [`<${context.autoescape}`, nodelist.render(context).transform(() => '<')],
    });
    const call = '{% t %}{% pause %}{% endt %}';
    expect(await render([tag], `${call} {% autoescape off %}${call}{% endautoescape %}`)).to.equal(
      '&lt;true&lt; <false<',
    );
  });

  it('makes no promise in a sync render', () => {
    const template = compile(
      [tagOf({ t: (context, nodelist) => html`[${nodelist.render(context).transform((m) => m)}]` })],
      '{% t %}a{% endt %}',
    );
    let promises = 0;
    const hook = createHook({ init: (id, type) => void (promises += Number(type === 'PROMISE')) }).enable();
    const output = template.render({});
    hook.disable();
    expect({ output, promises }).to.deep.equal({ output: '[a]', promises: 0 });
  });
});

describe('a call that waits', () => {
  it('starts the next section when an async handler has settled', async () => {
    const methods = {
      async t() {
        await new Promise((resolve) => setTimeout(resolve));
        this.loaded = 'yes';
      },
      part() {
        return this.loaded;
      },
    };
    const wrapped = { ...methods, render: EasyTag.prototype.render };
    for (const tag of [tagOf(methods), tagOf(wrapped)]) {
      expect(await renderAsync([tag], '{% t %}{% part %}{% endt %}')).to.equal('yes');
    }
  });

  it('runs its renderings in the order they were started', async () => {
    const log: number[] = [];
    const slow = new Library().simpleTag(
      async (ms) => void log.push(await new Promise((done) => setTimeout(done, ms, ms))),
      { name: 'slow' },
    );
    const tag = tagOf({ t: (context, nodelist) => [6, 3, 0].map((ms) => nodelist.render(context, { ms })) });
    await renderAsync([tag, slow], '{% t %}{% slow ms %}{% endt %}');
    expect(log).to.deep.equal([6, 3, 0]);
  });

  it('goes on after a failure that its handler caught', async () => {
    const tag = tagOf({
      async t(context, nodelist) {
        const [bad, good] = [true, false].map((fails) => nodelist.render(context, { fails }));
        return [await html`${bad}`.then(null, () => 'caught '), await good];
      },
    });
    expect(
      await renderAsync([tag, extras], '{% t %}{% pause %}{% if fails %}{% boom %}{% endif %}ok{% endt %}'),
    ).to.equal('caught ok');
  });

  it('fails with a transform that no one awaited', async () => {
    const tag = tagOf({
      t: (context, nodelist) => void nodelist.render(context).transform(() => JSON.parse('{')),
    });
    expect((await failure(() => renderAsync([tag], '{% t %}{% pause %}{% endt %}'))).cause).to.be.instanceOf(
      SyntaxError,
    );
  });

  it('fails only when its bodies have settled', async () => {
    const data = { seen: [] as number[] };
    const note = new Library().simpleTag(() => void data.seen.push(1), { name: 'note' });
    const tag = tagOf({ t: (context, nodelist) => (nodelist.render(context), JSON.parse('{')) });
    await failure(() => renderAsync([tag, note], '{% t %}{% pause %}{% pause %}{% note %}{% endt %}'));
    expect(data.seen).to.deep.equal([1]);
  });

  const promises = {
    'in an array': () => [Promise.resolve(1)],
    'in html': () => html`a${Promise.reject(new Error('unheard'))}`,
    'from a transform': (context, nodelist) => nodelist.render(context).transform(async () => 1),
  };
  for (const [where, t] of Object.entries(promises)) {
    it(`refuses a promise ${where} of a tag that is not async`, async () => {
      const errors = [
        await failure(() => compile([tagOf({ t })], '{% t %}{% endt %}').render({})),
        await failure(() => renderAsync([tagOf({ t })], '{% t %}{% pause %}{% endt %}')),
      ];
      for (const error of errors) expect(error).to.include({ code: 'undeclared-async', line: 1 });
    });
  }

  it('names the tag and the async call in a sync render', async () => {
    const error = await failure(() => compile([], '{% pause %}').render({}));
    expect(error).to.be.instanceOf(TemplateRenderError);
    expect(error.message).to.include("'pause'").and.include('renderAsync');
  });

  it('refuses to print a pending rendering as a string', async () => {
    const tag = tagOf({ t: (context, nodelist) => markSafe(`<p>${nodelist.render(context)}</p>`) });
    const error = await failure(() => renderAsync([tag], '\n{% t %}{% pause %}{% endt %}'));
    expect(error).to.include({ code: 'pending-rendering', line: 2 });
  });

  it('renders one body 100,000 times', async () => {
    const tag = tagOf({
      t: (context, nodelist) => Array.from({ length: 100_000 }, () => nodelist.render(context)),
    });
    expect(await renderAsync([tag], '{% t %}{% pause %}a{% endt %}')).to.equal('a'.repeat(100_000));
  });
});

describe("a handler's error", () => {
  it("is the cause, and gains its section's place", async () => {
    const cause = new Error('No luck');
    const tag = tagOf({
      t: body,
      part() {
        throw cause;
      },
    });
    for (const pause of ['', '{% pause %}']) {
      const error = await failure(() => renderAsync([tag], `{% t %}${pause}\n  {% part %}{% endt %}`));
      expect(error).to.be.instanceOf(TemplateRenderError);
      expect(error).to.include({
        cause,
        code: 'handler-failed',
        templateName: 'page.html',
        line: 2,
        column: 3,
      });
      expect(error.message).to.include("'t' failed: No luck");
    }
  });

  it('keeps its own code if it is one of ours', async () => {
    const error = await failure(() =>
      render([tagOf({ t: () => attrs({ 'a b': 1 }) })], '\n{% t %}{% endt %}'),
    );
    expect(error).to.include({ code: 'bad-attribute', line: 2 });
  });

  it('may be any value', async () => {
    const tag = tagOf({ t: () => Promise.reject(null) }, { tagOptions: { async: true } });
    expect(await failure(() => renderAsync([tag], '{% t %}{% endt %}'))).to.include({ cause: null, line: 1 });
  });

  it('is a limit error when the handler recurses without end', async () => {
    const t = (context, nodelist) => nodelist.render(context, { again: () => t(context, nodelist) });
    expect(await failure(() => render([tagOf({ t })], '{% t %}{{ again }}{% endt %}'))).to.include({
      code: 'limit-exceeded',
    });
  });
});
