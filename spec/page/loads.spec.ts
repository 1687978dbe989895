import { getEventListeners } from 'node:events';
import { expect } from 'chai';
import { EasyTag, Library } from 'easytag';
import { Attempt, Component, html, renderParallel } from 'easytag/component';
import { compile, failure, renderAsync } from '../support/render.js';

class Fetch extends Component {
  static tagName = 'fetch';
  static fields = ['key'];
  static as = true;
  static assets = [html`<link>`];
  async load({ services, signal }) {
    await null;
    return services.fetch(this.key, signal);
  }
  view() {
    return html`(${this.loaded})`;
  }
}

class List extends Component {
  static tagName = 'list';
  static slots = ['note'];
  static children = { items: Fetch };
  view() {
    return html`${this.items.map((item) => item.markup)}|${this.note}`;
  }
}

const never = () => new Promise(() => {});
const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
const block = (handler, async = false) => {
  class Block extends EasyTag {
    static tagName = 'keep';
    static endTag = true;
    static tagOptions = { async };
    static args = { keep: [] };
  }
  return Object.assign(Block.prototype, { keep: handler }).constructor;
};

/** A page with `fetch` as each load's work. What `attempt` reports is in `errors`. */
function page(template, fetch = (key) => key, { tags = [], ...options } = {}) {
  const errors = [];
  const all = { services: { fetch }, assets: false, onError: (error) => errors.push(error), ...options };
  return Object.assign(compile([Fetch, List, Attempt, ...tags], template, all), { errors });
}

describe('two pages that one parallel render makes at once', () => {
  it('share their loads, and each has its own assets', async () => {
    const keys: unknown[] = [];
    const [slow, plain, quick] = ['{% fetch 1 %}{{ pause }}{% fetch 2 %}', 'plain', '{% fetch 1 %}'].map(
      (source) => page(source, (key) => (keys.push(key), key), { assets: true }),
    );
    const pages = await renderParallel(
      (data) => Promise.all([slow, plain, quick].map((each) => each.renderAsync(data))),
      {
        pause: () => new Promise(setImmediate),
      },
    );
    expect(pages).to.deep.equal(['<link>(1)(2)', 'plain', '<link>(1)']);
    expect(keys).to.deep.equal([1, 2]);
  });
});

describe('a parallel render that is done', () => {
  it('aborts the loads that a failed body has left running, and no other', async () => {
    const signals = {};
    const fetch = (key, signal) => (
      (signals[key] = signal),
      key === 'bad' ? fail() : key === 'slow' ? never() : key
    );
    const fail = () => Promise.reject(new Error('Down'));
    const source =
      '{% fetch "good" %}{% attempt %}{% fetch "bad" %}{% fetch "slow" %}{% rescue %}!{% endattempt %}';
    expect(await page(source, fetch, { parallel: true }).renderAsync()).to.equal('(good)!');
    expect(signals).to.nested.include({ 'slow.aborted': true, 'good.aborted': false });
  });
});

describe('loads in an ordinary render', () => {
  it('are merged where all arguments are primitives, and only there', async () => {
    const keys = [];
    await page('{% fetch 1 %}{% fetch 1 %}{% fetch o %}{% fetch o %}', (key) => keys.push(key)).renderAsync({
      o: {},
    });
    expect(keys).to.deep.equal([1, {}, {}]);
  });

  it("each read their own row's loop object", async () => {
    const rows = page('{% for x in "abc" %}{% fetch forloop %}{% endfor %}', (loop) => loop.counter);
    expect(await rows.renderAsync()).to.equal('(1)(2)(3)');
  });
});

describe('loads in passes', () => {
  const parallel = (template, fetch, options) => page(template, fetch, { parallel: true, ...options });
  const advance = new Library().simpleTag((cursor) => void cursor.row++, { name: 'advance' });
  const large = () => Object.fromEntries(Array.from({ length: 200 }, (_, at) => [at, at]));
  const changing = {
    'a plain object': ['{% fetch c %}{% advance c %}{% fetch c %}', () => ({ row: 0 })],
    'an instance': [
      '{% fetch c %}{% advance c %}{% fetch c %}',
      () => Object.assign(new (class {})(), { row: 0 }),
    ],
    'an object after its last use': ['{% fetch c %}{% advance c %}', () => ({ row: 0 })],
    'a large object': ['{% fetch c %}{% advance c %}{% fetch c %}', () => ({ ...large(), row: 0 })],
    'an object inside a new one': ['{% fetch [c] %}{% advance c %}{% fetch [c] %}', () => ({ row: 0 })],
  };
  for (const [name, [template, make]] of Object.entries(changing)) {
    it(`refuse ${name} that changes`, async () => {
      const rows = parallel(template, ({ row }) => row, { tags: [advance] });
      const error = await failure(() => rows.renderAsync({ c: make() }));
      expect(error).to.include({ code: 'changing-argument', line: 1 });
      expect(error.message).to.include("'key' of 'fetch'");
    });
  }

  it('read a large argument twice a pass, however many rows get it', async () => {
    let reads = 0;
    const shop = new Proxy(large(), { ownKeys: (all) => (reads++, Reflect.ownKeys(all)) });
    const rows = parallel('{% for id in ids %}{% fetch [id, shop] %}{% endfor %}', ([id]) => id);
    await rows.renderAsync({ ids: Object.keys(large()), shop });
    expect(reads).to.be.within(2, 4);
  });

  it('tell apart the rows of two large cycles that differ only in their first row', async () => {
    const shopOf = (name) => {
      const shop = { ...large(), items: [] };
      shop.items.push({ name, shop }, { name: 'same', shop });
      return shop.items;
    };
    const rows = parallel(
      '{% for item in items %}{% fetch item %}{% endfor %}',
      ({ shop }) => shop.items[0].name,
    );
    expect(await rows.renderAsync({ items: [...shopOf('a'), ...shopOf('b')] })).to.equal('(a)(a)(b)(b)');
  });

  it('each have a signal of their own', async () => {
    const listeners = [];
    const listen = (key, signal) => {
      signal.addEventListener('abort', () => {});
      return listeners.push(getEventListeners(signal, 'abort').length);
    };
    await parallel('{% fetch 1 %}{% fetch 2 %}', listen).renderAsync();
    expect(listeners).to.deep.equal([1, 1]);
  });

  it('wait in place under an async tag, which so awaits a whole body', async () => {
    const seen = [];
    const keep = block(
      async (context, nodelist) => void seen.push(String(await nodelist.render(context))),
      true,
    );
    await parallel('{% keep %}[{% fetch 1 %}]{% endkeep %}', undefined, { tags: [keep] }).renderAsync();
    expect(seen).to.deep.equal(['[(1)]']);
  });

  for (const [name, wrap] of Object.entries({
    'a body': (body) => body,
    'a literal with a body': (body) => html`<p>${body}`,
  })) {
    it(`refuse ${name} that was kept with a hole, in each later render too`, async () => {
      let kept;
      const keep = block((context, nodelist) => (kept ??= wrap(nodelist.render(context))));
      const cached = parallel('{% keep %}{% fetch 1 %}{% endkeep %}', undefined, { tags: [keep] });
      for (let count = 0; count < 2; count++) {
        expect(await failure(() => cached.renderAsync())).to.include({
          code: 'incomplete-rendering',
          line: 1,
        });
      }
    });
  }

  it('give no cache a variable that lacks a load', async () => {
    let kept;
    const keep = block(
      (context, nodelist) => kept ?? nodelist.render(context).transform((body) => (kept = body)),
    );
    const cached = parallel('{% fetch 1 as one %}{% keep %}[{{ one }}]{% endkeep %}', undefined, {
      tags: [keep],
    });
    expect(await cached.renderAsync()).to.equal('[(1)]');
  });

  it('may be assigned in a long loop', async () => {
    const ids = Object.keys(large());
    const rows = parallel('{% for id in ids %}{% fetch id as row %}{{ row }}{% endfor %}');
    expect(await rows.renderAsync({ ids })).to.equal(ids.map((id) => `(${id})`).join(''));
  });
});

for (const parallel of [false, true]) {
  describe(`attempt, in ${parallel ? 'passes' : 'an ordinary render'}`, () => {
    const fetch = (key) =>
      key === 'bad' ? Promise.reject(new Error('Down')) : key === 'slow' ? never() : key;
    const attempt = (template, options = {}, work = fetch) => page(template, work, { parallel, ...options });

    it('prints its body, or else its rescue, and reports a failure once with its place', async () => {
      const one = '{% attempt %}a\n{% fetch key %}{% rescue %}{% fetch "else" %}{% endattempt %}';
      const rows = attempt(`{% for key in keys %}${one}{% endfor %}`);
      expect(await rows.renderAsync({ keys: [1, 'bad', 2] })).to.equal('a\n(1)(else)a\n(2)');
      expect(rows.errors.map(({ line, column, cause }) => [line, column, cause.message])).to.deep.equal([
        [2, 1, 'Down'],
      ]);
    });

    it('takes back slots, children and assets, but no assignment', async () => {
      const failed = '{% fetch 2 %}{% into "note" %}b{% endinto %}{% fetch 3 as kept %}{% fetch "bad" %}';
      const list = `{% list %}{% fetch 1 %}{% into "note" %}a{% endinto %}{% attempt %}${failed}{% endattempt %}{% endlist %}`;
      expect(await attempt(`${list}{{ kept }}`).renderAsync()).to.equal('(1)|a(3)');
      const styled = attempt('{% attempt %}{% fetch 1 %}{% fetch "bad" %}{% rescue %}x{% endattempt %}', {
        assets: true,
      });
      expect(await styled.renderAsync()).to.equal('x');
    });

    it('fails a load at its deadline, aborts it, and leaves no timer', async () => {
      const signals = [];
      const work = (key, signal) => (signals.push(signal), fetch(key));
      const slow = attempt(
        '{% attempt timeout=5 %}{% fetch "slow" %}{% rescue %}late{% endattempt %}{% attempt timeout=99999 %}{% fetch 1 %}{% endattempt %}',
        {},
        work,
      );
      await new Promise(setImmediate);
      const before = timers();
      expect(await slow.renderAsync()).to.equal('late(1)');
      expect(timers()).to.equal(before);
      expect(signals.map(({ aborted }) => aborted)).to.deep.equal([true, false]);
      expect(slow.errors.map(({ code }) => code)).to.deep.equal(['timeout']);
    });

    it("doesn't hold the same load elsewhere to its deadline", async () => {
      let finish;
      const work = (key, signal) => (signal.addEventListener('abort', () => finish(key)), first);
      const first = new Promise((resolve) => (finish = resolve));
      const twice = attempt(
        '{% attempt timeout=5 %}{% fetch 1 %}{% rescue %}late{% endattempt %}{% fetch 1 %}',
        {},
        work,
      );
      expect(await twice.renderAsync()).to.equal('late(1)');
    });

    it('keeps the nearer of two deadlines, and gives its rescue none', async () => {
      const inner = '{% attempt timeout=99999 %}{% fetch "slow" %}{% rescue %}inner{% endattempt %}';
      const work = (key) => (key === 'else' ? new Promise((done) => setTimeout(done, 15, key)) : fetch(key));
      const nested = attempt(
        `{% attempt timeout=5 %}${inner}{% fetch "bad" %}{% rescue %}{% fetch "else" %}{% endattempt %}`,
        {},
        work,
      );
      expect(await nested.renderAsync()).to.equal('(else)');
      expect(nested.errors.map(({ code }) => code)).to.deep.equal(['timeout', 'handler-failed']);
    });

    it('lets a status below 500, a limit and an abort through', async () => {
      const source =
        '{% attempt timeout=99999 %}{% fetch 1 %}{% for x in "abc" %}{% endfor %}{% rescue %}x{% endattempt %}';
      const withStatus = (status) =>
        attempt(source, {}, () => Promise.reject(Object.assign(new Error(), { status })));
      expect(await failure(() => withStatus(404).renderAsync())).to.include({ status: 404 });
      for (const status of [503, 0, 1]) expect(await withStatus(status).renderAsync()).to.equal('x');
      const limited = attempt(source, { limits: { loopSteps: 2 } });
      expect(await failure(() => limited.renderAsync())).to.include({ code: 'limit-exceeded' });

      const controller = new AbortController();
      const aborted = attempt(source, {}, () => (controller.abort(new Error('Left')), never()));
      const before = timers();
      expect((await failure(() => aborted.renderAsync({}, { signal: controller.signal }))).message).to.equal(
        'Left',
      );
      await new Promise(setImmediate);
      expect([timers(), aborted.errors, limited.errors]).to.deep.equal([before, [], []]);
    });

    it('reports a failure whose rescue a cache has kept', async () => {
      let kept;
      const keep = block(
        (context, nodelist) => kept ?? nodelist.render(context).transform((body) => (kept = body)),
      );
      const source =
        '{% keep %}{% attempt %}{% include "none" %}{% rescue %}x{% endattempt %}{% endkeep %}{% fetch 1 %}';
      const cached = attempt(source, { tags: [keep] });
      expect(await cached.renderAsync()).to.equal('x(1)');
      expect(cached.errors.map(({ code }) => code)).to.deep.equal(['template-not-found']);
    });
  });
}

describe('attempt', () => {
  it('lets an async tag in a sync render through', () => {
    expect(() => page('{% attempt %}{% pause %}{% endattempt %}').render()).to.throw("'pause' is async");
  });

  it('rescues in the passes of a sync render', async () => {
    const template = page('{% attempt timeout=5 %}{% fetch 1 %}{% rescue %}late{% endattempt %}', never);
    expect(await renderParallel((data) => template.render(data))).to.equal('late');
  });

  it('reports to console.error by default', async () => {
    const { error } = console;
    const logged = [];
    console.error = (each) => logged.push(each.code);
    try {
      await renderAsync([Attempt], '{% attempt %}{% include "none" %}{% endattempt %}');
    } finally {
      console.error = error;
    }
    expect(logged).to.deep.equal(['template-not-found']);
  });

  it('refuses a negative timeout', () => {
    expect(() => page('{% attempt timeout=t %}{% endattempt %}').render({ t: -1 })).to.throw('negative');
  });
});
