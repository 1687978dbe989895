// A page of 20 cards that each wait 50 ms, in milliseconds on the clock, since waiting is what it measures.
import { setTimeout as wait } from 'node:timers/promises';
import { Component, renderParallel } from 'easytag/component';
import { loadHost } from 'easytag/testing';
import { median } from './cpu-time.js';
import { ADAPTERS } from './engines.js';

class Product extends Component {
  static tagName = 'product';
  static fields = ['id'];
  static body = true;
  async load() {
    return wait(50, this.id + 100);
  }
  scope() {
    return { maker: this.loaded };
  }
  view() {
    return [this.loaded, this.body];
  }
}

const LEVELS = [
  { column: 'one load a card', must: 100, inner: () => '' },
  { column: 'and a second that depends on it', must: 160, inner: (card) => card('maker', '') },
];
const ids = Array.from({ length: 20 }, (_, id) => id);

const rows = [];
for (const name of ['builtin', ...ADAPTERS]) {
  const { profile, syntax, create } = await loadHost(name);
  const card = (id, body) =>
    profile.spell({ role: 'open', name: 'product', positional: [id] }) +
    body +
    profile.spell({ role: 'close', name: 'product' });
  const row = { host: name };
  for (const { column, must, inner } of LEVELS) {
    const engine = create({ tags: [Product], load: () => syntax.each('id', 'ids', card('id', inner(card))) });
    const times = [];
    for (let round = 0; round < 7; round++) {
      const start = performance.now();
      const page = await renderParallel((data) => (engine.render ?? engine.renderAsync)('page', data), {
        ids,
      });
      times.push(performance.now() - start);
      if (!page.includes('119')) throw new Error(`The page on ${name} lacks its last card.`);
    }
    row[`${column} (must: ${must})`] = Math.round(median(times));
    if (median(times) >= must) process.exitCode = 1;
  }
  rows.push(row);
}
console.table(rows);
