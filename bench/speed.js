// `node bench/speed.js vento` runs only the workloads with that word in their names.
import assert from 'node:assert/strict';
import { cpuTime, median } from './cpu-time.js';
import { MARKDOWN_WORKLOADS } from './markdown.js';
import { WORKLOADS } from './workloads.js';

const ROUNDS = 15;
const ROUND_MICROSECONDS = 50_000;

// All workloads share one process and are warmed up first, so none gains from code that has seen it alone.
const trials = [];
for (const workload of [...WORKLOADS, ...MARKDOWN_WORKLOADS].filter(({ name }) =>
  name.includes(process.argv[2] ?? ''),
)) {
  const { normalise = (output) => output } = workload;
  assert.equal(
    normalise(await workload.ours()),
    normalise(await workload.peer()),
    `${workload.name}: the outputs differ`,
  );
  const sides = [];
  for (const render of [workload.ours, workload.peer]) {
    // A slow workload has made enough calls within a few renders.
    const warmUp = (await cpuTime(render, 2)) > ROUND_MICROSECONDS ? 8 : 200;
    await cpuTime(render, warmUp);
    sides.push({
      render,
      count: Math.ceil(ROUND_MICROSECONDS / (await cpuTime(render, warmUp / 4))),
      times: [],
    });
  }
  trials.push({ ...workload, sides });
}
for (let round = 0; round < ROUNDS; round++) {
  for (const side of trials.flatMap(({ sides }) => sides)) {
    // An untimed start, so that no side pays for collecting the garbage of the one before it.
    await cpuTime(side.render, Math.ceil(side.count / 2));
    side.times.push(await cpuTime(side.render, side.count));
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
