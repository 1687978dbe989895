// What `defer` promises: a quick first byte, a cost that is linear in the parts, and nothing left by a client that goes away.
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { Attempt, Component, html } from 'easytag/component';
import { Engine } from 'easytag/engine';
import { expressEngine, expressMiddleware } from 'easytag/node';
import express from 'express';
import { cpuTime, median } from './cpu-time.js';

let runningLoads = 0;

class Slow extends Component {
  static tagName = 'slow';
  static fields = ['ms', 'id'];
  async load({ signal }) {
    runningLoads++;
    try {
      return await wait(this.ms, this.id, { signal });
    } finally {
      runningLoads--;
    }
  }
  view() {
    return html`<b>${this.loaded}</b>`;
  }
}

class Layout extends Component {
  static tagName = 'layout';
  static body = true;
  static streams = true;
  static assets = [html`<link rel="stylesheet" href="/site.css">`];
  view() {
    return html`<!doctype html><html><head></head><body>${this.body}</body></html>`;
  }
}

const builtins = [Slow, Layout, Attempt];
const part =
  '{% defer %}{% attempt timeout=900000 %}{% slow ms id %}{% endattempt %}{% meanwhile %}…{% enddefer %}';
const rows = [];

function report(what, measured, must, isMet) {
  rows.push({ what, measured: Number(measured.toFixed(2)), must, verdict: isMet ? 'met' : 'MISSED' });
  if (!isMet) process.exitCode = 1;
}

function heapMegabytes() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 1e6;
}

const views = mkdtempSync(join(tmpdir(), 'easytag-streams-'));
writeFileSync(join(views, 'page.html'), `{% layout %}<h1>Stock</h1>${part}{% endlayout %}`);
const app = express().engine('html', expressEngine({ builtins })).set('views', views).enable('view cache');
app.use(expressMiddleware());
app.get('/:ms', (request, response) =>
  response.stream('page.html', { ms: Number(request.params.ms), id: 1 }),
);
const server = app.listen(0, '127.0.0.1');
await once(server, 'listening');

/** Asks for the page, and leaves after its first chunk. Gives the milliseconds until then. */
async function firstByte(ms) {
  const start = performance.now();
  const request = get({ host: '127.0.0.1', port: server.address().port, path: `/${ms}`, agent: false });
  const [response] = await once(request, 'response');
  await once(response, 'data');
  const time = performance.now() - start;
  response.destroy();
  return time;
}

const times = [];
for (let round = 0; round < 7; round++) times.push(await firstByte(800));
report('ms to the first byte, with a load of 800 ms', median(times), 50, median(times) <= 50);

async function leave(clients) {
  for (let done = 0; done < clients; done += 50) {
    await Promise.all(Array.from({ length: 50 }, () => firstByte(600_000)));
  }
  await wait(200);
}
await leave(1000);
const before = heapMegabytes();
await leave(1000);
const timers = process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
const growth = heapMegabytes() - before;
report(
  'loads and timers left by 1,000 clients that leave',
  runningLoads + timers,
  0,
  runningLoads + timers === 0,
);
report('MB of heap left by them', growth, 0.5, growth <= 0.5);
server.close();
rmSync(views, { recursive: true });

const list = new Engine({ builtins }).fromString(
  `{% layout %}{% for id in ids %}${part}{% endfor %}{% endlayout %}`,
);
const dataFor = (length, ms) => ({ ms, ids: Array.from({ length }, (_, id) => id) });

async function costOf(parts) {
  const render = () => new Response(list.renderStream(dataFor(parts, 1))).text();
  const times = [];
  for (let round = 0; round < 5; round++) times.push(await cpuTime(render, 10_000 / parts));
  const idle = heapMegabytes();
  const reader = list.renderStream(dataFor(parts, 600_000)).getReader();
  await reader.read();
  const megabytes = heapMegabytes() - idle;
  await reader.cancel();
  await wait(50);
  console.log(
    `${parts} parts: ${Math.round(median(times) / 1000)} ms of CPU, ${megabytes.toFixed(1)} MB while they wait`,
  );
  return [median(times), megabytes];
}
const [few, many] = [await costOf(1000), await costOf(10_000)];
['time', 'memory'].forEach((what, at) => {
  report(`${what} of 10,000 parts over that of 1,000`, many[at] / few[at], 20, many[at] / few[at] <= 20);
});
console.table(rows);
