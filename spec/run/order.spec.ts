// A render that would hang fails these by mocha's time limit. None of them depends on how long anything takes.
import { expect } from 'chai';
import { EasyTag, html, Library } from 'easytag';
import { failure, render, renderAsync } from '../support/render.js';

function block(handler, isAsync = false) {
  class Made extends EasyTag {
    static tagName = 't';
    static endTag = true;
    static tagOptions = { async: isAsync };
    static args = { t: [] };
  }
  Object.assign(Made.prototype, { t: handler });
  return Made;
}
const tick = () => new Promise((resolve) => setTimeout(resolve));
const microtasks = async () => {
  for (let count = 0; count < 50; count++) await undefined;
};

describe('a rendering that starts from inside another', () => {
  const holders = {
    'an object': (main) => ({ main }),
    'an async function that waits first': (main) => ({ main: () => tick().then(main) }),
    'an instance': (main) => Object.assign(new (class {})(), { main }),
    'a getter': (main) => Object.defineProperty({}, 'main', { get: main, enumerable: true }),
    'a Map': (main) => new Map([['main', main]]),
    'a promise': (main) => ({ main: tick().then(main) }),
    'an instance with private fields': (main) =>
      new (class {
        #main = main;
        id = 1;
        main() {
          return this.#main();
        }
      })(),
  };
  for (const [where, hold] of Object.entries(holders)) {
    for (const isAsync of [false, true]) {
      it(`works through ${where}, in a tag that is ${isAsync ? '' : 'not '}async`, async () => {
        const start = (context, nodelist) =>
          context.renderTemplate('frame', { slots: hold(() => nodelist.render(context)) });
        const tag = block(isAsync ? (...args) => tick().then(() => start(...args)) : start, isAsync);
        const templates = { frame: '{{ name }}{{ slots.main }}{% pause %}{{ slots.main }}' };
        const output = await renderAsync(
          [tag],
          '{% t %}{% pause %}b{% endt %}',
          { name: Promise.resolve('a') },
          { templates, shared: ['name'] },
        );
        expect(output).to.equal('abb');
      });
    }
  }

  it('works where an async handler awaits something else in the meantime', async () => {
    const tag = block(async (context, nodelist) => {
      let asked;
      const wait = new Promise((resolve) => (asked = resolve));
      const frame = context.renderTemplate('frame', {
        slots: { main: () => (asked(), nodelist.render(context)) },
      });
      await wait;
      return frame;
    });
    const templates = { frame: '{% pause %}[{{ slots.main }}]' };
    expect(await renderAsync([tag], '{% t %}b{% endt %}', {}, { templates })).to.equal('[b]');
  });

  it('works through a function in renderContext', async () => {
    const tag = block(async (context, nodelist) => {
      context.renderContext.set('outlet', () => nodelist.render(context));
      return context.renderTemplate('frame');
    });
    const outlet = async ({ renderContext }) => (await tick(), renderContext.get('outlet')());
    const library = new Library().simpleTag(outlet, { takesContext: true, args: [] });
    const templates = { frame: '[{% outlet %}]' };
    expect(await renderAsync([tag, library], '{% t %}b{% endt %}', {}, { templates })).to.equal('[b]');
  });

  it("works through a child that waits, and then uses its async parent's context", async () => {
    const tag = block(async function (context, nodelist) {
      this.draw = (n) => nodelist.render(context, { n });
      return this.draw(2);
    });
    class Down extends EasyTag {
      static tagName = 'down';
      async down(context) {
        await tick();
        return context.get('n') > 0 && this.parent(tag).draw(context.get('n') - 1);
      }
    }
    expect(await renderAsync([tag, Down], '{% t %}{{ n }}{% down %}{% endt %}')).to.equal('210');
  });
});

describe("an async handler's renderings", () => {
  const scopes = {
    data: { row: { id: 1 }, day: new Date() },
    'an instance': { row: Object.assign(new (class {})(), { id: 1 }) },
    'a function': { format: () => '' },
    'an object with a method': { row: { id: 1, save() {} } },
  };
  for (const [name, scope] of Object.entries(scopes)) {
    it(`take turns across its own waits, with ${name} in the scope`, async () => {
      const log = [];
      let open;
      const gate = new Promise((resolve) => (open = resolve));
      const library = new Library().simpleTag(async (n) => void (n === 1 && (await gate), log.push(n)), {
        name: 'note',
      });
      const tag = block(async (context, nodelist) => {
        nodelist.render(context, { ...scope, n: 1 });
        await microtasks();
        nodelist.render(context, { ...scope, n: 2 });
        await microtasks();
        open();
      });
      await renderAsync([tag, library], '{% t %}{% note n %}{% endt %}');
      expect(log).to.deep.equal([1, 2]);
    });
  }
});

describe('renderings inside data', () => {
  const handing = (wrap) =>
    block((context, nodelist) => context.renderTemplate('frame', wrap(nodelist.render(context))));
  const frame = (wrap, frame) =>
    render([handing(wrap)], '{% t %}<{% pause %}>{% endt %}', {}, { templates: { frame } });

  it('are settled in a frozen object and in a cycle', async () => {
    const wrap = (body) => {
      const node = { body };
      return { node: Object.freeze(Object.assign(node, { self: [node] })) };
    };
    expect(await frame(wrap, '{{ node.self.0.self.0.body|length }}')).to.equal('2');
  });

  it('are settled at the end of a long list', async () => {
    const wrap = (body) => ({ rows: [...Array.from({ length: 1000 }, () => ({})), { body }] });
    expect(await frame(wrap, '{{ rows.1000.body|length }}')).to.equal('2');
  });

  it('are found without a getter being called', async () => {
    const wrap = (body) => ({
      page: {
        body,
        get content() {
          throw new Error('Too early');
        },
      },
    });
    expect(await frame(wrap, '{{ page.body }}')).to.equal('<>');
  });

  it('leave the data that holds none as it is', async () => {
    const list = [1];
    const same = new Library().simpleTag((value) => String(value === list), { name: 'same' });
    const tag = block((context, nodelist) => [1, 2].map(() => nodelist.render(context, { list })));
    expect(await render([tag, same], '{% t %}{% pause %}{% same list %}{% endt %}')).to.equal('truetrue');
  });

  it('are searched once where a loop passes a large value on', async () => {
    let reads = 0;
    const rows = Array.from(
      { length: 500 },
      () => new Proxy({ a: 1 }, { ownKeys: (row) => (reads++, Reflect.ownKeys(row)) }),
    );
    const tag = block((context, nodelist) => rows.map(() => nodelist.render(context, { rows })));
    await renderAsync([tag], '{% t %}{% pause %}{% endt %}');
    expect(reads).to.equal(rows.length);
  });

  it('are searched for once in an object with many keys', async () => {
    let reads = 0;
    const keys = Object.fromEntries(Array.from({ length: 500 }, (_, key) => [key, key]));
    const wide = new Proxy(keys, { ownKeys: (all) => (reads++, Reflect.ownKeys(all)) });
    const tag = block((context, nodelist) => Object.keys(keys).map(() => nodelist.render(context, { wide })));
    await renderAsync([tag], '{% t %}{% pause %}{% endt %}');
    expect(reads).to.be.below(3);
  });

  it('are an error, and no hang, where a rendering would have to print itself', async () => {
    const tag = block((context, nodelist) => {
      const all = [];
      for (const n of [1, 2]) all.push(html`${nodelist.render(context, { all, n })}`);
      return all;
    });
    expect(
      await renderAsync([tag], '{% t %}{% pause %}{{ n }}{% if n == 2 %}{{ all.0 }}{% endif %}{% endt %}'),
    ).to.equal('121');
    const error = await failure(() =>
      renderAsync([tag], '{% t %}{% pause %}{% if n == 2 %}{{ all.1 }}{% endif %}{% endt %}'),
    );
    expect(error).to.include({ code: 'pending-rendering' });
  });
});

describe('what is no output', () => {
  for (const [name, handler] of Object.entries({
    'nodelist.render(context)': (context, nodelist) => html`${nodelist}`,
    "context.get('name')": (context) => `${context}`,
  })) {
    it(`is an error that suggests ${name}`, async () => {
      const error = await failure(() => render([block(handler)], '\n{% t %}{% endt %}'));
      expect(error).to.include({ code: 'not-output', line: 2 });
      expect(error.message).to.include(name);
    });
  }
});
