// `node bench/speed.js vento` runs only the workloads with that word in their names.
import assert from 'node:assert/strict';
import { cpuTime, median } from './cpu-time.js';
import { JSX_WORKLOADS } from './jsx.js';
import { MARKDOWN_WORKLOADS } from './markdown.js';
import { WORKLOADS } from './workloads.js';

const ROUNDS = 15;
const TURNS = 10;
const TURN_MICROSECONDS = 5_000;

// All workloads share one process and are warmed up first, so none gains from code that has seen it alone.
const trials = [];
for (const workload of [...JSX_WORKLOADS, ...WORKLOADS, ...MARKDOWN_WORKLOADS].filter(({ name }) =>
  name.includes(process.argv[2] ?? ''),
)) {
  const { normalise = (output) => output } = workload;
  assert.equal(
    normalise(await workload.ours()),
    normalise(await workload.peer()),
    `${workload.name}: the outputs differ`,
  );
  // A slow workload has made enough calls within a few renders.
  const isSlow = (await cpuTime(workload.ours, 2)) > 200_000;
  const sides = [];
  for (const render of [workload.ours, workload.peer]) {
    const warmUp = isSlow ? 8 : 200;
    await cpuTime(render, warmUp);
    sides.push({
      render,
      count: Math.ceil(TURN_MICROSECONDS / (await cpuTime(render, warmUp / 4))),
      times: [],
    });
  }
  trials.push({ ...workload, sides, turns: isSlow ? 1 : TURNS });
}
for (let round = 0; round < ROUNDS; round++) {
  for (const { sides, turns } of trials) {
    // An untimed start, so that no side pays for what another workload has left in the heap and the caches.
    for (const side of sides) await cpuTime(side.render, 2 * side.count);
    // A machine's speed drifts within a second, so the sides take short turns.
    for (let turn = 0; turn < turns; turn++) {
      for (const { render, count, times } of sides) {
        times[round] = (times[round] ?? 0) + (await cpuTime(render, count)) / turns;
      }
    }
  }
}

const rows = trials.map(({ name, peerName, must, aim, sides: [ours, peer] }) => {
  const ratio = median(ours.times.map((time, round) => time / peer.times[round]));
  if (ratio > must) process.exitCode = 1;
  return {
    workload: name,
    against: peerName,
    'ours µs': Math.round(median(ours.times)),
    'peer µs': Math.round(median(peer.times)),
    ratio: Number(ratio.toFixed(2)),
    must: must ?? '',
    aim: aim ?? '',
    verdict: ratio > must ? 'MISSED' : ratio > aim ? 'short of aim' : 'met',
  };
});
console.table(rows);
