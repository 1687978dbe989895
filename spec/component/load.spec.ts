import { expect } from 'chai';
import { EasyTag, Library } from 'easytag';
import { Arg, Body, Component, html, markSafe, renderParallel, Tag } from 'easytag/component';
import { loadHost } from 'easytag/testing';
import { HOST_NAMES } from '../../lib/tools/load-host.js';
import { prepare } from '../../lib/testing/render-on-hosts.js';
import { compile, failure } from '../support/render.js';

@Tag('fetch')
class Fetch extends Component {
  @Arg() key;
  @Body() body;
  async load({ services, signal }) {
    return services.fetch.call(this, this.key, signal);
  }
  scope() {
    return { got: this.loaded };
  }
  view() {
    return html`(${this.body})`;
  }
}

/** Renders a template in passes of the sync render. `fetch` is each load's work. */
function parallel(template, fetch, data = {}, { tags = [], signal = undefined, ...options } = {}) {
  const page = compile([Fetch, ...tags], template, { services: { fetch }, ...options });
  return renderParallel((given) => page.render(given), data, { signal });
}
const each = '{% for key in keys %}{% fetch key / %}{% endfor %}';
const never = (signals) => (key, signal) => (signals.push(signal), new Promise(() => {}));

describe('renderParallel', () => {
  it('starts the loads of a sync pass in one tick, so that they can be batched', async () => {
    const batches = [];
    let batch;
    const fetch = (key) => {
      if (!batch) batches.push((batch = []));
      queueMicrotask(() => (batch = undefined));
      return batch.push(key) && key * 10;
    };
    const template =
      '{% for key in keys %}{% fetch key %}{% fetch got %}{{ got }}{% endfetch %}{% endfetch %}{% endfor %}';
    expect(await parallel(template, fetch, { keys: [1, 2] })).to.equal('((100))((200))');
    expect(batches).to.deep.equal([
      [1, 2],
      [10, 20],
    ]);
  });

  const cyclic = () => {
    const node = { self: undefined };
    return Object.assign(node, { self: node });
  };
  const instance = new (class {})();
  const pairs = {
    'objects with the same content': [{ a: 1, b: [2] }, { a: 1, b: [2] }, 1],
    'objects whose keys have another order': [{ a: 1, b: 1 }, { b: 1, a: 1 }, 2],
    'objects that differ under a symbol': [{ [Symbol.for('above')]: 1 }, { [Symbol.for('above')]: 2 }, 2],
    'objects with other content': [{ a: { b: 1 } }, { a: { b: 2 } }, 2],
    'a number and its text': [1, '1', 2],
    'an array and an object': [['a'], { 0: 'a' }, 2],
    'equal dates': [new Date(5), new Date(5), 1],
    'equal markup': [markSafe('a'), markSafe('a'), 1],
    'markup and text': [markSafe('a'), 'a', 2],
    'equal cycles': [cyclic(), cyclic(), 1],
    'one instance': [instance, instance, 1],
    'two maps': [new Map(), new Map(), 2],
  };
  for (const [name, [first, second, count]] of Object.entries(pairs)) {
    it(`runs ${count} for ${name}`, async () => {
      let loads = 0;
      await parallel(each, () => loads++, { keys: [first, second] });
      expect(loads).to.equal(count);
    });
  }

  it('runs other tags once a pass with fresh state, and servicesFor once', async () => {
    const seen = [];
    const note = new Library().simpleTag(
      ({ renderContext }) => void seen.push(renderContext.set(seen.length, 1).size),
      {
        name: 'note',
        takesContext: true,
      },
    );
    const servicesFor = () => (seen.push('services'), {});
    await parallel(
      '{% note %}{% fetch 1 %}{% fetch 2 / %}{% endfetch %}',
      () => 1,
      {},
      { tags: [note], servicesFor },
    );
    expect(seen).to.deep.equal([1, 'services', 1, 1]);
  });

  it('passes over an error that comes of missing output', async () => {
    class Parse extends EasyTag {
      static tagName = 'parse';
      static endTag = true;
      parse(context, nodelist) {
        return JSON.parse(nodelist.render(context).html.slice(1, -1));
      }
    }
    const template = '{% parse %}{% fetch 1 %}{{ got }}{% endfetch %}{% endparse %}';
    expect(await parallel(template, () => 5, {}, { tags: [Parse] })).to.equal('5');
  });

  it("calls a block's function only with its whole body", async () => {
    const seen = [];
    const note = new Library().simpleBlockTag((content) => void seen.push(content.html), { name: 'note' });
    await parallel('{% note %}{% fetch 1 / %}{% endnote %}', () => 5, {}, { tags: [note] });
    expect(seen).to.deep.equal(['()']);
  });

  for (const pause of ['', '{% pause %}']) {
    it(`lets no cache keep a body that lacks output${pause && ', where the body waits'}`, async () => {
      let kept;
      class Cache extends EasyTag {
        static tagName = 'cache';
        static endTag = true;
        cache(context, nodelist) {
          return kept ?? nodelist.render(context).transform((body) => (kept = body));
        }
      }
      const template = `{% cache %}${pause}{% fetch 1 %}{{ got }}{% endfetch %}{% endcache %}`;
      const page = compile([Fetch, Cache], template, { services: { fetch: () => 5 } });
      expect(await renderParallel((data) => page.renderAsync(data))).to.equal('(5)');
      expect(String(kept)).to.equal('(5)');
    });
  }

  it('blames `as` where that makes each load of a long loop take a pass', async () => {
    class Assigning extends Fetch {
      static as = true;
    }
    const keys = Array.from({ length: 120 }, (_, key) => key);
    const template = '{% for key in keys %}{% fetch key as n / %}{% endfor %}';
    const error = await failure(() => parallel(template, () => 1, { keys }, { tags: [Assigning] }));
    expect(error.message).to.include("each 'as'");
  });

  it('keeps what a load assigns to the instance', async () => {
    @Tag('kept')
    class Kept extends Component {
      async load() {
        this.user = await 'Ada';
      }
      view() {
        return this.user;
      }
    }
    expect(await parallel('{% kept %}{% kept %}', undefined, {}, { tags: [Kept] })).to.equal('AdaAda');
  });

  it('fails as soon as one load does, and aborts the others', async () => {
    const signals = [];
    const cause = new Error('Gone');
    const fetch = (key, signal) => (key === 'bad' ? Promise.reject(cause) : never(signals)(key, signal));
    const error = await failure(() => parallel('{% fetch "slow" / %}\n{% fetch "bad" / %}', fetch));
    expect(error).to.include({ code: 'handler-failed', cause, line: 2 });
    expect(signals.map(({ aborted }) => aborted)).to.deep.equal([true]);
  });

  it('passes over the failure of a load whose argument was captured from missing output', async () => {
    const fetch = (key) =>
      String(key) === '' ? Promise.reject(new Error('404')) : new Promise((done) => setTimeout(done, 0, key));
    const template =
      '{% set s %}{% fetch 1 %}{{ got }}{% endfetch %}{% endset %}{% fetch s %}{{ got }}{% endfetch %}';
    const engine = (await loadHost('nunjucks')).create({
      tags: [Fetch],
      load: () => template,
      services: { fetch },
    });
    expect(await renderParallel((data) => engine.render('page', data))).to.equal('((1))');
  });

  it("rejects with the reason of the caller's signal, and aborts the loads", async () => {
    const [signals, controller] = [[], new AbortController()];
    const page = parallel('{% fetch 1 / %}', never(signals), {}, { signal: controller.signal });
    controller.abort('gone');
    expect(await failure(() => page)).to.equal('gone');
    expect(signals.map(({ reason }) => reason)).to.deep.equal(['gone']);
    expect(await failure(() => parallel('a', undefined, {}, { signal: controller.signal }))).to.equal('gone');
  });

  it('refuses parent in a load, after a wait too', async () => {
    async function fetch() {
      await null;
      return this.parent(Fetch);
    }
    const error = await failure(() => parallel('{% fetch 1 / %}', fetch));
    expect(error.message).to.include("can't use parent").and.include('page.html:1:1');
  });

  it('names the component and the argument that keeps changing', async () => {
    let count = 0;
    const error = await failure(() => parallel('\n{% fetch next / %}', () => 1, { next: () => count++ }));
    expect(error).to.include({ code: 'limit-exceeded', line: 2 });
    expect(error.message).to.include("'fetch'").and.include("'key' keeps changing");
    expect(count).to.be.below(20);
  });

  it('follows a chain of 50 loads, and stops one without end', async () => {
    const templates = {
      more: '{% fetch n %}{% if got %}{% include "more" with n=got %}{% endif %}{% endfetch %}',
    };
    const chain = (fetch) => parallel('{% include "more" %}', fetch, { n: 50 }, { templates });
    expect(await chain((n) => n - 1)).to.equal('('.repeat(50) + ')'.repeat(50));
    expect((await failure(() => chain((n) => n + 1))).message).to.include('after 100 passes');
  });

  it("gives each pass its own data, which Liquid's increment changes", async () => {
    const liquid = await loadHost('liquid');
    const engine = liquid.create({ tags: [Fetch], load: (source) => source, services: { fetch() {} } });
    expect(await renderParallel((data) => engine.render('{% increment n %}{% fetch 1 / %}', data))).to.equal(
      '0()',
    );
  });

  for (const name of HOST_NAMES) {
    it(`shares no load between requests, and shows no key of its own, on ${name}`, async () => {
      const peek = new Library().simpleTag((context) => typeof context.get('__easytag'), {
        name: 'peek',
        takesContext: true,
      });
      const { engine } = prepare(await loadHost(name), {
        tags: [Fetch, peek],
        template: '{% fetch 1 %}{{ got }}{% endfetch %}{% peek %}',
        servicesFor: ({ user }) => ({ fetch: () => user }),
      });
      const render = (data) => (engine.renderAsync ?? engine.render)('main', data);
      const pages = await Promise.all(
        ['a', 'b'].map((user) => renderParallel(render, Object.freeze({ user }))),
      );
      expect(pages.map((page) => page.replaceAll('\n', ''))).to.deep.equal(['(a)undefined', '(b)undefined']);
    });
  }
});

describe('a load in an ordinary render', () => {
  it('sees that a large argument has changed between two calls', async () => {
    const query = { page: 0, rows: Array.from({ length: 300 }, () => ({})) };
    const data = { next: () => (query.page++, query), longer: () => (query.rows.push({}), query.rows) };
    const template =
      '{% fetch next %}{{ got }}{% endfetch %}'.repeat(2) +
      '{% fetch longer %}{{ got }}{% endfetch %}'.repeat(2);
    const page = compile([Fetch], template, { services: { fetch: (key) => key.page ?? key.length } });
    expect(await page.renderAsync(data)).to.equal('(1)(2)(301)(302)');
  });

  it('has its signal aborted when the render fails', async () => {
    const signals = [];
    const fetch = (key, signal) => (signals.push(signal), key === 'bad' && JSON.parse('{'));
    await failure(() =>
      compile([Fetch], each, { services: { fetch } }).renderAsync({ keys: ['good', 'bad'] }),
    );
    expect(signals.map(({ aborted }) => aborted)).to.deep.equal([true, true]);
  });

  it('needs no wait if it returns its value at once', () => {
    @Tag('quick')
    class Quick extends Component {
      load() {
        return 1;
      }
      view() {
        return this.loaded;
      }
    }
    expect(compile([Quick], '{% quick %}').render()).to.equal('1');
  });
});
