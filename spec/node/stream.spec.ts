import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { expressEngine, expressMiddleware } from 'easytag/node';
import express from 'express';
import { gates, Slow } from '../page/deferred.js';

const VIEWS = {
  'page.html': '{% block top %}top{% endblock %}{% defer %}{% slow "a" %}{% enddefer %}end',
  'early.html': '{% slow "a" %}',
  'long.html': '{% for n in "abc" %}{% defer %}{% slow n %}{{ text }}{% enddefer %}{% endfor %}',
};

describe('response.stream', () => {
  let views, server, loads, errors, sent;

  before(() => {
    views = mkdtempSync(join(tmpdir(), 'easytag-views-'));
    for (const [name, text] of Object.entries(VIEWS)) writeFileSync(join(views, name), text);
  });
  after(() => rmSync(views, { recursive: true }));

  beforeEach(async () => {
    [loads, errors] = [gates(), []];
    const app = express().set('views', views).use(expressMiddleware());
    app.engine('html', expressEngine({ builtins: [Slow], services: loads.services }));
    app.get('/', (request, response) =>
      (sent = response).stream(request.query.view, { text: 'x'.repeat(8e6) }),
    );
    app.use((error, request, response, next) => {
      errors.push(error);
      if (!response.headersSent) response.status(500).send('Sorry');
    });
    await once((server = app.listen(0, '127.0.0.1')), 'listening');
  });
  afterEach(() => (server.closeAllConnections(), server.close()));

  const urlOf = (view) => `http://127.0.0.1:${server.address().port}/?view=${encodeURIComponent(view)}`;
  async function start(view) {
    const [response] = await once(get(urlOf(view), { agent: false }), 'response');
    return response.setEncoding('utf8');
  }
  const until = async (isDone) => {
    while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 2));
  };

  it('sends the first chunk before a load is done', async () => {
    const response = await start('page.html');
    expect(response.headers['content-type']).to.equal('text/html; charset=utf-8');
    expect(await once(response, 'data')).to.deep.equal(['top']);
    response.pause();
    loads.open('a');
    expect((await response.toArray()).join('')).to.equal('aend');
  });

  it('sends a block whole', async () => {
    expect(await (await fetch(urlOf('page.html#top'))).text()).to.equal('top');
  });

  it('gives a failure before the first chunk to the error handlers', async () => {
    loads.fail('a');
    for (const view of ['early.html', 'none.html']) {
      const response = await fetch(urlOf(view));
      expect([response.status, await response.text()]).to.deep.equal([500, 'Sorry']);
    }
    expect(errors[0].message).to.include('a is down');
  });

  it('cuts the connection at a later failure, and reports it', async () => {
    const response = await start('page.html');
    loads.fail('a');
    expect((await response.toArray().catch((error) => error)).message).to.equal('aborted');
    expect(errors.map(({ code }) => code)).to.deep.equal(['handler-failed']);
  });

  it('aborts the loads of a client that leaves, and reports nothing', async () => {
    (await start('page.html')).on('error', () => {}).destroy();
    await once(loads.signals.get('a'), 'abort');
    await new Promise(setImmediate);
    expect(errors).to.deep.equal([]);
  });

  it('writes no more than a slow client takes', async () => {
    loads.open('a');
    const response = await start('long.html');
    await until(() => sent.writableNeedDrain);
    loads.open('b', 'c');
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(sent.socket.bytesWritten).to.be.below(9e6);
    expect((await response.toArray()).join('')).to.have.length(24e6 + 3);
  });
});
