import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import express, { type Express } from 'express';
import { EasyTag, Library, TagDefinitionError } from 'easytag';
import { Component } from 'easytag/component';
import { expressEngine, expressMiddleware } from 'easytag/node';
import { inTemporaryFolder, write } from './temporary-folder.js';

const tags = new Library()
  .simpleTag(async (value) => setImmediate(value), { name: 'later', args: ['value'] })
  .simpleTag(() => Promise.reject(new Error('no database')), { name: 'broken', async: true });

describe('expressEngine', () => {
  inTemporaryFolder();
  let app: Express;
  let server: Server;

  beforeEach(async () => {
    app = express();
    app.engine('html', expressEngine({ builtins: [tags] }));
    app.set('view engine', 'html');
    app.use(expressMiddleware());
    app.use((request, response, next) => {
      const { view, data = '{}' } = request.query as Record<string, string>;
      response.locals.user = 'Ada';
      if (request.path === '/') response.render(view!, JSON.parse(data));
      else next();
    });
    app.use((error, request, response, next) => response.status(500).send(`${error.code}: ${error.message}`));
    await once((server = app.listen(0, '127.0.0.1')), 'listening');
  });
  afterEach(() => server.close().closeAllConnections());

  async function get(view: string, data: object = {}, path = '/') {
    const query = new URLSearchParams({ view, data: JSON.stringify(data) });
    const response = await fetch(
      `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}?${query}`,
    );
    return `${response.status} ${await response.text()}`;
  }

  it("renders a view with its data, the response's locals and the app's", async () => {
    write({ 'views/page.html': '{{ site }} {{ user }} {{ text }}' });
    app.locals.site = 'Shop';
    expect(await get('page', { text: '<b>' })).to.equal('200 Shop Ada &lt;b&gt;');
  });

  describe('with a block after the name of a view', () => {
    beforeEach(() =>
      write({
        'views/base.html': '<{% block form %}F{% endblock %}>',
        'views/page.html':
          '{% extends "base.html" %}{% block form %}{{ block.super }} {{ user }} {% later n %}{% endblock %}',
      }),
    );

    for (const caches of [false, true]) {
      it(`renders that block alone, with view cache ${caches ? 'on' : 'off'}`, async () => {
        app.set('view cache', caches);
        const pages = [
          await get('page.html#form', { n: 1 }),
          await get('page', { n: 2 }),
          await get('page#form', { n: 3 }),
        ];
        expect(pages).to.deep.equal(['200 F Ada 1', '200 <F Ada 2>', '200 F Ada 3']);
      });
    }

    it('gives the block to a callback', async () => {
      app.get('/wrapped', (request, response) =>
        response.render('base#form', (error, html) => response.send(`[${html}]`)),
      );
      expect(await get('', {}, '/wrapped')).to.equal('200 [F]');
    });

    it('passes an unknown block to the error handler', async () => {
      expect(await get('page#from')).to.match(/^500 unknown-block: .*Did you mean 'form'/);
    });

    it("doesn't let data choose a block", async () => {
      expect(await get('base', { _easytagRequest: { block: 'form' } })).to.equal('200 <F>');
    });

    it('leaves a # in the name of a file alone', async () => {
      write({ 'views/c#/a#b.html': 'sharp' });
      expect(await get('c#/a#b.html')).to.equal('200 sharp');
    });

    it("doesn't send the whole page of another engine", async () => {
      write({ 'views/page.txt': '' });
      app.engine('txt', (path, data, done) => done(null, 'whole'));
      expect(await get('page.txt#form')).to.match(/^500 .*is not expressEngine/);
    });
  });

  it("lets Express answer with the status and the headers of a tag's error", async () => {
    write({ 'views/page.html': '{% include "part.html" %}', 'views/part.html': '{% refuse %}{{ order }}' });
    const error = Object.assign(new Error('Sign in'), {
      status: 401,
      headers: { 'www-authenticate': 'Basic' },
    });
    const fail = () => Promise.reject(error);
    for (const [refuse, order] of [
      [fail, ''],
      [() => '', fail],
    ] as const) {
      const library = new Library().simpleTag(refuse, { name: 'refuse', async: true });
      const site = express()
        .set('env', 'test')
        .engine('html', expressEngine({ builtins: [library] }));
      site.use((request, response) => response.render('page.html', { order }));
      server.removeAllListeners('request').on('request', site);
      const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      expect([response.status, response.headers.get('www-authenticate')]).to.deep.equal([401, 'Basic']);
    }
  });

  it("shows a tag's template the locals that are shared, and gives tags the services of their request", async () => {
    write({
      'views/page.html': '{% badge %}',
      'views/badge.html': '{{ user }} {{ site }}[{{ secret }}] {{ cart }} {{ ""|cart }}',
    });
    const cartOf = (context) => `${context.services.shop}/${context.services.cart}`;
    const library = new Library()
      .inclusionTag('badge.html', async (context) => setImmediate({ cart: cartOf(context) }), {
        name: 'badge',
        takesContext: true,
      })
      .filter('cart', (context, value) => cartOf(context), { takesContext: true });
    const options = {
      shared: ['user', 'site'],
      services: { shop: 'tea' },
      servicesFor: ({ id }: Record<string, unknown>) => ({ cart: id }),
    };
    app.engine('html', expressEngine({ builtins: [library], ...options }));
    Object.assign(app.locals, { site: 'Shop', secret: 'no' });
    expect(await Promise.all([get('page', { id: 1 }), get('page', { id: 2 })])).to.deep.equal([
      '200 Ada Shop[] tea/1 tea/1',
      '200 Ada Shop[] tea/2 tea/2',
    ]);
  });

  describe('with components that load', () => {
    function serve(load, parallel) {
      class Price extends Component {
        static tagName = 'price';
        static fields = ['id'];
        load({ signal }) {
          return load(this.id, signal);
        }
        view() {
          return this.loaded;
        }
      }
      write({ 'views/page.html': '<{% block list %}{% price 1 %}{% price 2 %}{% endblock %}>' });
      app.engine('html', expressEngine({ builtins: [Price], parallel }));
    }

    for (const [view, output] of [
      ['page', '200 <12>'],
      ['page#list', '200 12'],
    ]) {
      it(`lets those of ${view} wait together under parallel`, async () => {
        let open;
        const gate = new Promise((resolve) => (open = resolve));
        serve(async (id) => (id === 2 && open(), await gate, id), true);
        expect(await get(view)).to.equal(output);
      });
    }

    for (const parallel of [false, true]) {
      it(`aborts them when the client goes away, and reports no error, with parallel: ${parallel}`, async () => {
        const client = new AbortController();
        const errors: unknown[] = [];
        const aborted = new Promise((resolve) =>
          serve((id, signal) => (client.abort(), once(signal, 'abort').then(resolve)), parallel),
        );
        app.get('/slow', (request, response) => response.render('page'));
        app.use((error, request, response, next) => errors.push(error));
        const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/slow`;
        await fetch(url, { signal: client.signal }).catch(() => {});
        await aborted;
        await setImmediate();
        expect(errors).to.deep.equal([]);
      });
    }
  });

  it('finds views, layouts and includes in several directories', async () => {
    write({
      'site/shop/index.html':
        '{% extends "base.html" %}{% block a %}{% include "./item.html" %}{% endblock %}',
      'site/shop/item.html': 'item',
      'theme/base.html': '[{% block a %}{% endblock %}]',
    });
    app.set('views', ['site', 'theme']);
    expect([await get('shop'), await get('base')]).to.deep.equal(['200 [item]', '200 []']);
  });

  it('lets a view extend the one that it hides', async () => {
    write({
      'site/page.html': '{% extends "page.html" %}{% block a %}own{% endblock %}',
      'theme/page.html': '[{% block a %}{% endblock %}]',
    });
    app.set('views', ['site', 'theme']);
    expect(await get('page')).to.equal('200 [own]');
  });

  it('keeps the async tags of simultaneous requests apart', async () => {
    write({ 'views/page.html': '{% later n %}-{% later n %}' });
    const numbers = [...Array(20).keys()];
    const pages = await Promise.all(numbers.map((n) => get('page', { n })));
    expect(pages).to.deep.equal(numbers.map((n) => `200 ${n}-${n}`));
  });

  it('passes syntax errors and rejections to Express, and goes on serving', async () => {
    write({
      'views/bad.html': '\n{% latr 1 %}',
      'views/fails.html': '{% broken %}',
      'views/fine.html': 'fine',
    });
    expect(await get('bad')).to.match(/^500 unknown-tag: .*bad\.html:2:1: .*Did you mean 'later'/);
    expect(await get('fails')).to.match(/^500 handler-failed: .*no database/);
    expect(await get('fine')).to.equal('200 fine');
  });

  for (const [cache, expected] of [
    [false, 'two'],
    [true, 'one'],
  ] as const) {
    for (const data of [{}, { cache: !cache }, { cache: !cache, settings: { 'view cache': !cache } }]) {
      it(`honours view cache = ${cache} with the data ${JSON.stringify(data)}`, async () => {
        app.set('view cache', cache);
        write({ 'views/page.html': 'one {% include "part.html" %}', 'views/part.html': 'one' });
        await get('page');
        write({ 'views/page.html': 'two {% include "part.html" %}', 'views/part.html': 'two' });
        expect(await get('page', data)).to.equal(`200 ${expected} ${expected}`);
      });
    }
  }

  it('takes no engine option from render data', async () => {
    write({
      'views/page.html': '{% include "part.html" %}',
      'views/part.html': '{{ text }}',
      'other/part.html': 'other',
    });
    const options = { autoescape: false, templates: { 'part.html': 'mine' } };
    const settings = { views: ['other', 'views'], view: 'x', 'view options': options };
    expect(await get('page', { text: '<', settings, ...options })).to.equal('200 &lt;');
  });

  it('refuses a view outside the views, which Express would allow', async () => {
    write({ 'views/page.html': '', 'secret.html': 'secret' });
    expect(await get('../secret')).to.match(/^500 template-refused/);
    expect(await get(resolve('secret.html'))).to.match(/^500 template-refused/);
  });

  it('never renders another file than the one that Express found', async () => {
    write({ 'site/page.html': 'site', 'theme/page.html': 'theme' });
    app.set('views', ['site', 'theme']);
    expect(await get(resolve('site/page.html'))).to.equal('200 site');
    expect(await get(resolve('theme/page.html'))).to.match(/^500 template-refused: .*earlier directory/);
  });

  it('gives a mounted app its own views', async () => {
    write({ 'views/page.html': 'main', 'admin/page.html': 'admin' });
    const admin = express().set('views', 'admin');
    app.use(
      '/admin',
      admin.get('/', (request, response) => response.render('page')),
    );
    expect([await get('page'), await get('page', {}, '/admin')]).to.deep.equal(['200 main', '200 admin']);
  });

  it('works inside a function that wraps it', async () => {
    write({ 'views/shop/page.html': '{% include "part.html" %}', 'views/part.html': '{{ added }}' });
    const render = expressEngine();
    app.engine('html', (path, locals, done) => render(path, { ...locals, added: 'yes' }, done));
    expect(await get('shop/page')).to.equal('200 yes');
  });

  it('reports a mistake in a tag before any request', () => {
    expect(() => expressEngine({ builtins: [class Nameless extends EasyTag {}] })).to.throw(
      TagDefinitionError,
    );
  });
});
