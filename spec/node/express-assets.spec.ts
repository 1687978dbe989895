import { once } from 'node:events';
import { get as rawGet, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect } from 'chai';
import express from 'express';
import { expressAssets, expressEngine, loadComponents } from 'easytag/node';
import { inTemporaryFolder, write } from './temporary-folder.js';

describe('expressAssets', () => {
  inTemporaryFolder();
  let server: Server;
  const port = () => (server.address() as AddressInfo).port;
  const get = (path, init?) => fetch(`http://127.0.0.1:${port()}${path}`, init);
  const links = async () =>
    [...(await (await get('/')).text()).matchAll(/(?:href|src)="(.*?)"/g)].map(([, url]) => url!);

  beforeEach(async () => {
    write({
      'kit/chip.html': '<i>chip</i>',
      'kit/chip.css': 'i::after{content:"é"}',
      'kit/chip.js': 'go()',
      'views/page.html': '<head></head>{% chip %}',
    });
    const kit = loadComponents('kit', { reload: true });
    const app = express();
    app.engine('html', expressEngine({ builtins: [kit], assetUrl: '/assets/', nonce: ({ nonce }) => nonce }));
    app.use('/assets', expressAssets([kit]));
    app.use((_request, response) => response.render('page.html', { nonce: 'abc' }));
    await once((server = app.listen(0, '127.0.0.1')), 'listening');
  });
  afterEach(() => server.close().closeAllConnections());

  it('serves what a page links to, with its type and as immutable', async () => {
    expect((await (await get('/')).text()).match(/nonce="abc"/g)).to.have.length(2);
    const responses = await Promise.all((await links()).map((url) => get(`${url}?v=1`)));
    expect(await Promise.all(responses.map((each) => each.text()))).to.deep.equal([
      'i::after{content:"é"}',
      'go()',
    ]);
    expect(responses.map(({ headers }) => headers.get('content-type'))).to.deep.equal([
      'text/css; charset=utf-8',
      'text/javascript; charset=utf-8',
    ]);
    expect(responses[0]!.headers.get('cache-control')).to.include('immutable');
  });

  it('answers HEAD, and no other method', async () => {
    const [url] = await links();
    const head = await get(url, { method: 'HEAD' });
    expect([head.status, head.headers.get('content-length'), await head.text()]).to.deep.equal([
      200,
      '22',
      '',
    ]);
    expect((await get(url, { method: 'POST' })).status).to.equal(404);
  });

  it('ends any other name in a 404 that is not cached, whatever routes follow', async () => {
    const name = (await links())[0]!.split('/').at(-1);
    for (const other of [
      '',
      'chip.css',
      'chip.html',
      '../kit/chip.css',
      '%',
      '__proto__',
      `a/${name}`,
      `${name}/`,
    ]) {
      const [response] = await once(
        rawGet({ host: '127.0.0.1', port: port(), path: `/assets/${other}` }),
        'response',
      );
      expect([response.resume().statusCode, response.headers['cache-control']], other).to.deep.equal([
        404,
        'no-store',
      ]);
    }
  });

  it('follows an edit', async () => {
    const [before] = await links();
    write({ 'kit/chip.css': 'i{color:red;margin:0 auto}' });
    const [after] = await links();
    expect(await (await get(after)).text()).to.equal('i{color:red;margin:0 auto}');
    expect((await get(before)).status).to.equal(404);
  });
});

describe("expressEngine's options", () => {
  it("have no loader, since the app's views are that", () => {
    expect(() => expressEngine({ loader: () => '' } as never)).to.throw(TypeError, "'views'");
  });
});
