// What the end of a render costs: nothing with no component, linear in the page otherwise, whatever is installed.
import { componentsFrom, Engine } from 'easytag/engine';
import { Hoist } from 'easytag/component';
import { cpuTime, median } from './cpu-time.js';
import { makeRows, TABLE_ROW, eachRow } from './fixtures.js';

function kit(count) {
  const files = Array.from({ length: count }, (_, id) => [
    [`c${id}.html`, `<i class="c${id}"></i>`],
    [`c${id}.css`, `.c${id} {\n  color: red;\n}`],
  ]);
  return componentsFrom(Object.fromEntries(files.flat()));
}

function page({ installed, uses = '', rows = 200, around = ['', ''] }) {
  const source = `${around[0]}<html><head></head><body>${uses}${eachRow(TABLE_ROW)}</body></html>${around[1]}`;
  const template = new Engine({ builtins: installed ? [kit(installed), Hoist] : [] }).fromString(source);
  const data = { rows: makeRows(rows) };
  return () => template.render(data);
}

const uses = '{% c0 %}{% c1 %}{% c2 %}';
const around = ['{% hoist %}', '{% endhoist %}'];
const COMPARISONS = [
  ['no component on the page, 500 installed, against none', page({ installed: 500 }), page({}), 1.1],
  [
    'three on the page, 500 installed, against 5',
    page({ installed: 500, uses }),
    page({ installed: 5, uses }),
    1.15,
  ],
  [
    'the same under hoist',
    page({ installed: 500, uses, around }),
    page({ installed: 5, uses, around }),
    1.15,
  ],
  [
    'three on a page of 2,000 rows, against 200',
    page({ installed: 5, uses, rows: 2000 }),
    page({ installed: 5, uses }),
    15,
  ],
  ['three on the page, against none', page({ installed: 5, uses }), page({ installed: 5 }), undefined],
];

const rows = [];
for (const [comparison, first, second, must] of COMPARISONS) {
  for (const render of [first, second]) await cpuTime(render, 200);
  const ratios = [];
  for (let round = 0; round < 21; round++) {
    ratios.push((await cpuTime(first, 50)) / (await cpuTime(second, 50)));
  }
  const ratio = Number(median(ratios).toFixed(2));
  if (ratio > must) process.exitCode = 1;
  rows.push({ comparison, ratio, must: must ?? '', verdict: ratio > must ? 'MISSED' : 'met' });
}
console.table(rows);
