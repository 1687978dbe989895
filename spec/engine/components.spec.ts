import { Readable } from 'node:stream';
import { expect } from 'chai';
import { Library } from 'easytag';
import { Component, html, renderParallel } from 'easytag/component';
import { Engine } from 'easytag/engine';
import { failure } from '../support/render.js';

/** A page whose loads are logged, and end only when the test says so. */
function shop(options) {
  const log: string[] = [];
  const signals: AbortSignal[] = [];
  let open;
  const gate = new Promise((resolve) => (open = resolve));
  class Price extends Component {
    static tagName = 'price';
    static fields = ['id'];
    async load({ services, signal }) {
      log.push(`start ${this.id}`);
      signals.push(signal);
      await gate;
      log.push(`end ${this.id}`);
      return `${services.currency ?? ''}${this.id}`;
    }
    view() {
      return this.loaded;
    }
  }
  const engine = new Engine({ builtins: [Price], ...options });
  const page = engine.fromString(
    '<{% block list %}{% for id in ids %}{% price id %} {% endfor %}{% endblock %}>',
  );
  return { page, log, signals, open };
}
const ids = [1, 2];

describe('engine: parallel', () => {
  it('is off unless it is asked for', async () => {
    const { page, log, open } = shop({});
    open();
    expect(await page.renderAsync({ ids })).to.equal('<1 2 >');
    expect(log).to.deep.equal(['start 1', 'end 1', 'start 2', 'end 2']);
  });

  for (const [what, render, output] of [
    ['a page', (page) => page.renderAsync({ ids }), '<1 2 >'],
    ['a block', (page) => page.renderBlockAsync('list', { ids }), '1 2 '],
    ['a page whose data is a Map', (page) => page.renderAsync(new Map([['ids', ids]])), '<1 2 >'],
    ['a loop over an iterator', (page) => page.renderAsync({ ids: ids.values() }), '<1 2 >'],
    ['a loop over a stream', (page) => page.renderAsync({ ids: Readable.from(ids) }), '<1 2 >'],
    [
      'a page inside renderParallel',
      (page) => renderParallel((data) => page.renderAsync(data), { ids }),
      '<1 2 >',
    ],
  ]) {
    it(`starts the loads of ${what} before any has ended`, async () => {
      const { page, log, open } = shop({ parallel: true });
      open();
      expect(await render(page)).to.equal(output);
      expect(log).to.deep.equal(['start 1', 'start 2', 'end 1', 'end 2']);
    });
  }

  it('gives each render its own loads and services, made once', async () => {
    let made = 0;
    const { page, open } = shop({ parallel: true, servicesFor: ({ currency }) => (made++, { currency }) });
    const pages = Promise.all(['€', '$'].map((currency) => page.renderAsync({ ids, currency })));
    open();
    expect(await pages).to.deep.equal(['<€1 €2 >', '<$1 $2 >']);
    expect(made).to.equal(2);
  });

  it('leaves a sync render unable to wait', () => {
    expect(() => shop({ parallel: true }).page.render({ ids })).to.throw('renderAsync');
  });
});

for (const parallel of [false, true]) {
  describe(`engine: a signal, with parallel: ${parallel}`, () => {
    it('aborts the loads, rejects the render, and starts nothing more', async () => {
      const { page, log, signals, open } = shop({ parallel });
      const controller = new AbortController();
      const rendering = page.renderAsync({ ids }, { signal: controller.signal });
      const started = [...log];
      const reason = new Error('gone');
      controller.abort(reason);
      expect(await failure(() => rendering)).to.equal(reason);
      expect(signals[0].aborted).to.equal(true);
      open();
      await new Promise(setImmediate);
      expect(log.filter((entry) => entry.startsWith('start'))).to.deep.equal(started);
    });

    it('that has aborted already starts nothing', async () => {
      const { page, log } = shop({ parallel });
      const error = await failure(() =>
        page.renderBlockAsync('list', { ids }, { signal: AbortSignal.abort() }),
      );
      expect([error.name, log]).to.deep.equal(['AbortError', []]);
    });
  });
}

describe('engine: load of one component from a library', () => {
  class Row extends Component {
    static tagName = 'row';
    static body = true;
  }
  class Table extends Component {
    static tagName = 'table';
    static children = { rows: Row };
    static slots = ['foot'];
    view() {
      return html`${this.rows.map((row) => row.body)}|${this.foot}`;
    }
  }

  it('brings its children and into, and nothing else', () => {
    const ui = new Library().tag(Table).simpleTag(() => '', { name: 'other' });
    const engine = new Engine({ libraries: { ui } });
    const table = '{% table %}{% row %}a{% endrow %}{% into "foot" %}b{% endinto %}{% endtable %}';
    expect(engine.renderString(`{% load table from ui %}${table}`)).to.equal('a|b');
    expect(() => engine.fromString('{% load table from ui %}{% other %}')).to.throw('is not loaded');
  });
});
