// The CPU time from a process that is ready to its first page, with one component.
import { execFileSync } from 'node:child_process';
import { median } from './cpu-time.js';

const [MUST, AIM] = [1.65, 1];

const OURS = `
  const [{ Component, html }, { Engine }] = await Promise.all([import('easytag/component'), import('easytag/engine')]);
  class Box extends Component {
    static tagName = 'box';
    static body = true;
    view() { return html\`<p>\${this.body}</p>\`; }
  }
  const page = new Engine({ builtins: [Box] }).renderString('{% box %}{{ x }}{% endbox %}', { x: 1 });`;
const NUNJUCKS = `
  const { default: nunjucks } = await import('nunjucks');
  const page = nunjucks.renderString('{% macro box() %}<p>{{ caller() }}</p>{% endmacro %}{% call box() %}{{ x }}{% endcall %}', { x: 1 });`;

function millisecondsOf(code) {
  const program = `const before = process.cpuUsage(); ${code}
    const { user, system } = process.cpuUsage(before);
    if (page !== '<p>1</p>') throw new Error(page);
    console.log(String(user + system));`;
  return (
    execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd: import.meta.dirname }) /
    1000
  );
}

const rounds = Array.from({ length: 21 }, () => [millisecondsOf(OURS), millisecondsOf(NUNJUCKS)]);
const ratio = median(rounds.map(([ours, peer]) => ours / peer));
if (ratio > MUST) process.exitCode = 1;
console.table([
  {
    workload: 'from a new process to the first page',
    against: 'Nunjucks',
    'ours ms': Math.round(median(rounds.map(([ours]) => ours))),
    'peer ms': Math.round(median(rounds.map(([, peer]) => peer))),
    ratio: Number(ratio.toFixed(2)),
    must: MUST,
    aim: AIM,
    verdict: ratio > MUST ? 'MISSED' : ratio > AIM ? 'short of aim' : 'met',
  },
]);
