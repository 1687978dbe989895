// The peak memory of a tag that renders its body many times around an async tag, against the host's own loop.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { EasyTag } from 'easytag';
import { loadHost } from 'easytag/testing';

const TIMES = 100_000;
const MUST = 2;
// Handlebars can't wait.
const HOSTS = ['builtin', 'nunjucks', 'liquid', 'twig', 'vento', 'edge'];

class Repeat extends EasyTag {
  static tagName = 'repeat';
  static endTag = true;
  repeat(context, nodelist, items) {
    return items.map((item) => nodelist.render(context, { item }));
  }
}

class Dot extends EasyTag {
  static tagName = 'dot';
  async dot() {
    return '.';
  }
}

/** Runs in a process of its own, since peak memory is counted by the process. */
async function megabytes(hostName, side) {
  const { profile, syntax, create } = await loadHost(hostName);
  const dot = profile.spell({ role: 'inline', name: 'dot' });
  const repeat = [
    { role: 'open', name: 'repeat', positional: ['items'] },
    { role: 'close', name: 'repeat' },
  ];
  const source = side === 'loop' ? syntax.each('item', 'items', dot) : repeat.map(profile.spell).join(dot);
  const engine = create({ tags: [Repeat, Dot], load: () => source });
  const page = await engine.renderAsync('page', { items: Array(TIMES).fill(0) });
  const peak = Math.round(process.resourceUsage().maxRSS / 1000);
  assert.equal(page.replace(/\s/g, ''), '.'.repeat(TIMES));
  return peak;
}

function compare(host) {
  const run = (side) => Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), host, side]));
  // The garbage collector decides differently from run to run, so the worst of five counts.
  const [tag, loop] = ['tag', 'loop'].map((side) => Math.max(...Array(5).fill(side).map(run)));
  if (tag > MUST * loop) process.exitCode = 1;
  return { host, 'tag MB': tag, 'loop MB': loop, ratio: Number((tag / loop).toFixed(2)), must: MUST };
}

if (process.argv[2]) console.log(String(await megabytes(process.argv[2], process.argv[3])));
else console.table(HOSTS.map(compare));
