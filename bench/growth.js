// Shows that time and peak memory grow linearly, and that renders leave nothing behind. Needs --expose-gc.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { Component } from 'easytag/component';
import { loadHost } from 'easytag/testing';
import { cpuTime, median } from './cpu-time.js';
import { Card, cardRow, eachRow, makeRows, TABLE_ROW } from './fixtures.js';

class WaitingCard extends Card {
  async card(context, nodelist) {
    return super.card(context, nodelist);
  }
}

class Branch extends Component {
  static tagName = 'branch';
  static slots = ['note'];
  static children = { branches: () => Branch };
  view() {
    return [this.note, this.branches.map(({ markup }) => markup)];
  }
}

const NOTE = '{% into "note" %}{{ r.id }}{% endinto %}';
const branch = (body) => `{% branch %}${body}{% endbranch %}`;
const nest = (depth) => branch(NOTE + (depth > 1 ? nest(depth - 1) : ''));

const one = { r: makeRows(1)[0] };
const builtin = await loadHost('builtin');

/** Compiles anew for each render, so that the compiler's growth counts too. */
const renderer =
  (source, data, tag = Card) =>
  () =>
    builtin.create({ tags: [tag], load: () => source }).renderAsync('page', data);

const SHAPES = {
  rows: (scale) => renderer(eachRow(TABLE_ROW), { rows: makeRows(2000 * scale) }),
  'template size': (scale) => renderer((TABLE_ROW + cardRow()).repeat(100 * scale), one),
  sections: (scale) =>
    renderer(`{% card 1 %}${'{% footer %}{{ r.id }}'.repeat(500 * scale)}{% endcard %}`, one),
  'async tags': (scale) => renderer(eachRow(cardRow()), { rows: makeRows(1000 * scale) }, WaitingCard),
  children: (scale) => renderer(branch(eachRow(branch(NOTE))), { rows: makeRows(1000 * scale) }, Branch),
  slots: (scale) => renderer(branch(eachRow(NOTE)), { rows: makeRows(2000 * scale) }, Branch),
  'depth of components': (scale) => renderer(eachRow(nest(scale)), { rows: makeRows(1000) }, Branch),
};
// Linear growth gives 10 and quadratic 100. Collecting a larger heap costs somewhat more than its share.
const MOST_GROWTH = 30;
const MOST_BYTES_LEFT = 1_000_000;

/** Runs in a process of its own, since peak memory is counted by the process. */
async function measure(shape, scale) {
  const render = SHAPES[shape](scale);
  globalThis.gc();
  const before = process.memoryUsage.rss();
  await cpuTime(render, 1);
  const megabytes = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;
  const times = [];
  for (let round = 0; round < 5; round++) times.push(await cpuTime(render, 100 / scale));
  return { milliseconds: median(times) / 1000, megabytes };
}

function growth(shape) {
  const run = (scale) =>
    JSON.parse(execFileSync(process.execPath, ['--expose-gc', fileURLToPath(import.meta.url), shape, scale]));
  const results = ['1', '10', '100'].map(run);
  const series = (key) => results.map((result) => result[key].toFixed(1)).join(', ');
  const linear = ['milliseconds', 'megabytes'].every(
    (key) => results[2][key] <= MOST_GROWTH * Math.max(1, results[1][key]),
  );
  if (!linear) process.exitCode = 1;
  return {
    grows: shape,
    'ms at 1, 10, 100 times': series('milliseconds'),
    'peak MB added': series('megabytes'),
    linear,
  };
}

async function bytesLeft(hostName) {
  const host = await loadHost(hostName);
  const { spell } = host.profile;
  const parts = [
    { role: 'open', name: 'card', positional: ['r.name'] },
    { role: 'section', name: 'footer' },
    { role: 'close', name: 'card' },
  ];
  const source = parts.map(spell).join(host.syntax.print('r.id'));
  const engine = host.create({ tags: [host.profile.gaps.async ? Card : WaitingCard], load: () => source });
  const heapAfter = async (count) => {
    await cpuTime(() => (engine.renderAsync ?? engine.render)('page', one), count);
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  };
  const before = await heapAfter(5000);
  const left = (await heapAfter(100_000)) - before;
  if (left > MOST_BYTES_LEFT) process.exitCode = 1;
  return { host: hostName, 'kB left by 100,000 renders': Math.round(left / 1000) };
}

if (process.argv[2]) console.log(JSON.stringify(await measure(process.argv[2], Number(process.argv[3]))));
else {
  console.table(Object.keys(SHAPES).map(growth));
  const heaps = [];
  for (const name of ['builtin', 'nunjucks', 'liquid', 'handlebars', 'twig', 'vento', 'edge']) {
    heaps.push(await bytesLeft(name));
  }
  console.table(heaps);
}
