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

describe('parts that an async handler starts after separate waits', () => {
  /** The order in which parts 1, 2 and 3 end, where the first is far slower than the others. */
  async function orderOf(finish, body = '{% note n %}') {
    const log = [];
    const note = async (n) => {
      for (let turn = 0; turn < (n === 1 ? 20 : 1); turn++) await new Promise(setImmediate);
      log.push(n);
    };
    const tag = block(async (context, nodelist) => {
      const parts = [];
      for (const n of [1, 2, 3]) {
        await microtasks();
        parts.push(nodelist.render(context, { n, row: new (class {})() }));
      }
      return finish(parts, context, nodelist);
    });
    const library = new Library().simpleTag(note, { name: 'note' });
    await renderAsync(
      [tag, library],
      `{% t %}${body}{% endt %}`,
      {},
      { templates: { frame: '{{ parts.0 }}' } },
    );
    return log.join('');
  }

  const needs = {
    'are returned': [(parts) => parts, '123'],
    'are returned inside html and transform': [([a, b, c]) => html`${a}${b.transform((x) => x)}${c}`, '123'],
    'are awaited in turn': [async ([a, b, c]) => [await a, await b, await c], '123'],
    'are passed in a scope': [(parts, context) => context.renderTemplate('frame', { parts }), '123'],
    'are awaited side by side': [(parts) => Promise.all(parts), '231'],
    'are returned without the running one': [(parts) => parts.slice(1), '231'],
    'are returned without one in the middle': [([a, , c]) => [a, c], '123'],
  };
  for (const [how, [finish, order]] of Object.entries(needs)) {
    it(`end in the order ${order} if they ${how}`, async () => expect(await orderOf(finish)).to.equal(order));
  }

  it('keep their turns within one tick, though each is awaited by itself', async () => {
    const order = await orderOf(async (parts, context, nodelist) => {
      await html`${parts}`;
      return Promise.all([1, 2].map((n) => nodelist.render(context, { n })));
    });
    expect(order).to.equal('12312');
  });

  it('see an earlier assignment, though they start at once', async () => {
    const tag = block(async (context, nodelist) => {
      nodelist.render(context);
      await microtasks();
      context.set('v', 'new');
      await microtasks();
      return await nodelist.render(context);
    });
    expect(await renderAsync([tag], '{% t %}{{ v }}{% pause %}{% endt %}', { v: 'old' })).to.equal('new');
  });

  it('are not started after a failure that nothing handles', async () => {
    const started = [];
    const start = async (n) => (started.push(n), await tick(), Promise.reject(new Error('No')));
    const tag = block(async (context, nodelist) => {
      const first = nodelist.render(context, { n: 1 });
      await microtasks();
      return [first, nodelist.render(context, { n: 2 })];
    });
    const tags = [tag, new Library().simpleTag(start)];
    expect((await failure(() => renderAsync(tags, '{% t %}{% start n %}{% endt %}'))).message).to.include(
      'No',
    );
    expect(started).to.deep.equal([1]);
  });

  it("don't count as depth, however many run side by side", async () => {
    const row = async (context, nodelist, n) => (
      await new Promise(setImmediate),
      nodelist.render(context, { n })
    );
    const tag = block(async (...args) =>
      Promise.all(Array.from({ length: 600 }, (_, n) => row(...args, n % 10))),
    );
    expect(await renderAsync([tag], '{% t %}{% pause %}{{ n }}{% endt %}')).to.equal('0123456789'.repeat(60));
  });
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
