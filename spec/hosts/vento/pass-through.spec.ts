import { expect } from 'chai';
import { plainEnvironment, render } from './environment.js';

const data = () => ({
  v: '<a>',
  n: 2,
  xs: [1, 2, 3],
  o: { a: 1, b: 2 },
  pairs: [{ k: 'p', w: 'q' }],
  fetched: async (value) => value,
  async *stream() {
    yield* 'st';
  },
});

const templates = {
  part: '<{{ v }}{{ it.extra }}{{ it.made }}>',
  frame: '({{ it.head }}|{{ content }})',
  macros: '{{ export function twice(s) }}{{ s }}{{ s }}{{ /export }}{{ export title = "T" }}',
};

// Each ‹ › marks a stretch that may be wrapped, besides the whole.
const SOURCES = [
  '‹{{ ["await b"].filter(s => /await b/.test(s)).length }}{{> if (n) /await b|__env.run[(]/.test("") && n++ }}{{ n }}›',
  '‹{{ `await ${await fetched(`await ${n}`)}` }}{{ (await fetched({ await: 1 })).await }}{{ await fetched?.(n) / 2 }}›',
  '{{> const all = await Promise.all(xs.map(async (x) => { }}{{ x }}{{> })) }}‹{{ all.length }}›',
  'a ‹{{ v }} {{ v |> safe }} {{ v |> toUpperCase |> escape }}› {{ it.n + 1 }}',
  '{{ if n > 2 }}‹a›{{ else if n > 1 }}‹b{{ n }}›{{ else }}‹c›{{ /if }}',
  '{{ for x of xs }}‹{{ x }},›{{ /for }}{{ for k, w of o }}‹{{ k }}={{ w }}›{{ /for }}',
  '{{ for { k, w } of pairs }}‹{{ k }}{{ w }}›{{ /for }}{{ for await s of stream() }}‹{{ s }}›{{ /for }}',
  '{{ for x of xs }}‹a‹{{ if x == 2 }}‹b{{ break }}c›{{ /if }}d›e›{{ x }}{{ /for }}.',
  '{{ for x of xs }}‹a{{ if x == 2 }}{{ continue }}{{ /if }}b›{{ x }}{{ /for }}.',
  '{{ for x of xs }}‹{{ for y of xs }}‹{{ y }}{{ if y == x }}{{ break }}{{ /if }}›{{ /for }};›{{ /for }}',
  '‹{{ set made = n * 2 }}{{ made }}›{{ made }}‹{{ include "part" }}›',
  '{{ set t = 0 }}{{ for x of xs }}‹‹{{ set t = t + x }}›{{ t }}›{{ /for }}={{ t }}',
  '‹{{ set text |> trim }} ‹{{ v }}› {{ /set }}›{{ text |> safe }}',
  '‹{{ set { a, b } = o }}›{{ a }}{{ b }}',
  '‹{{ default n = 5 }}{{ default m = 6 }}{{ default w }}‹d›{{ /default }}›{{ n }}{{ m }}{{ w }}',
  '{{ function f(s, t = "!") }}‹{{ s }}{{ t }}›{{ /function }}‹{{ f(v) }}›',
  '{{ function f(d) }}‹{{ set e = d }}›{{ if d }}‹{{ f(d - 1) }}›{{ /if }}‹{{ e }}›{{ /function }}{{ f(3) }}',
  '{{ set t = 1 }}{{ function f }}{{ t }}{{ /function }}‹‹{{ set t = 2 }}{{ f() }}›{{ f() }}›',
  '{{ async function f(s) }}‹{{ await fetched(s) }}{{ include "part" }}›{{ /function }}‹{{ await f(1) }}›',
  '‹{{ include "part" { extra: n } |> toUpperCase }}›',
  '{{ layout "frame" }}‹a{{ slot head }}‹{{ v }}›{{ /slot }}b›{{ /layout }}c',
  '{{ layout "frame" }}‹{{ set t = 1 }}›{{ t }}{{ set u = 2 }}‹{{ u }}›{{ /layout }}{{ it.t }}',
  '{{ layout "frame" { head: "h" } }}‹never closed›',
  '{{ import { twice, title } from "macros" }}‹{{ twice(title) }}›',
  '‹{{ export a = n }}{{ export b }}‹x›{{ /export }}›{{ a }}{{ b }}',
  '‹{{ echo }}{{ wrap }} {{ code }}{{ /echo }}{{ echo v }}›‹{{ echo |> toUpperCase }}{{ v }}{{ /echo }}›',
  '{{> let count = 0; const step = 2 }}{{ for x of xs }}‹‹{{> count += step }}›{{ count }}›{{ /for }}{{ count }}',
  '‹‹{{> v += 1 }}›{{ include "part" }}›',
  '{{ layout "frame" }}{{ for x of xs }}‹{{ n }},›{{ set n = x }}{{ /for }}{{ /layout }}‹{{ n }}›',
  '{{ function f(m) }}‹{{> m++ }}{{ set n = m }}›{{ /function }}{{ f(5) }}‹{{ set n = n + 1 }}{{> n-- }}›{{ n }}',
  '{{> for (const x of xs) { }}‹{{ x }}{{ if x == 2 }}{{ break }}{{ /if }}›{{> } }}.',
  '‹{{ for late of xs }}{{ late }}{{ /for }}›{{> const late = 4 }}‹{{ late }}›',
  '{{ for performance of xs }}‹‹{{ performance }}››{{ /for }}‹{{ Math.max(...xs) }}{{ typeof nothing }}›',
  '{{> let c = 1; const total = () => c }}‹‹{{> c = 5 }}{{ total() }}›{{ c++ }}{{ total() }}›',
  '{{> let c = 1; const next = () => ++c }}‹{{ c }}‹{{ next() }}={{ c }}{{> c *= 2 }}{{ next() }}›{{ c }}›{{ c }}',
  '{{ set c = 0 }}{{ function next }}{{> c++ }}{{ /function }}‹{{ for x of xs }}‹{{ next() }}{{ c }}›{{ /for }}›',
  '{{ function total }}{{ n }}{{ /function }}‹{{> [n] = xs }}{{ total() }}{{> ({ b: n } = o) }}{{ total() }}›',
  '{{> let get, c = 1 }}‹{{> get = () => n }}{{> var w = 3 }}›{{ get() }}{{ w }}',
  '{{ function f(d) }}‹{{> var e = d }}›{{ d ? f(d - 1) : "" }}{{ e }}{{ /function }}{{ f(2) }}',
  '‹{{ function f }}‹{{ n }}›{{ /function }}{{> n++ }}{{ f() }}›',
  '{{ for x of xs }}‹a{{> if (x == 1) continue }}‹{{> if (x == 2) break }}›b›{{ /for }}.',
  '‹{{> while (true) { }}‹a{{> break }}›{{> } }}{{> switch (n) { case 2: }}‹b{{> break }}›{{> default: }}c{{> } }}›',
  '{{ if !n }}{{ else }}{{> const e = 1 }}‹{{ e }}‹{{> const w = 2 }}‹{{ e + w }}›››{{ /if }}',
  '‹{{ function f }}a{{ /function }}›{{ f() }}',
  '{{ function unused }}{{ layout "frame" }}{{ /layout }}{{ /function }}‹a›',
  '‹a {{- v -}} b {{# {{ wrap }} #}} c {{#- d -#}} e›',
  '‹{{ xs.map((x) => `${x}\'s ${v}`).join("}}") }} {{ v.search(/["]/) }} {{ { await: n }.await }}›',
];

const unmarked = (source: string) => source.replace(/[‹›]/g, '');
const wrapped = (source: string, start: string) =>
  source.replaceAll('‹', start).replaceAll('›', '{{ /pass }}');
const waitsInSyncFunction = (source: string) => source.includes('{{ function');

for (const options of [{}, { autoescape: true }, { strict: true }]) {
  describe(`Vento templates in a pass-through tag, with ${JSON.stringify(options)}`, () => {
    const setup = { ...options, templates };
    for (const source of SOURCES) {
      it(`prints the same for ${unmarked(source)}`, async () => {
        const { content } = await plainEnvironment(setup).runString(unmarked(source), data());
        const variants = [unmarked(source), `‹${unmarked(source)}›`, source, `‹${source}›`];
        const starts = ['{{ pass }}', '{{ pass }}{{ more }}'];
        if (!waitsInSyncFunction(source)) starts.push('{{ pass }}{{ wait }}');
        for (const template of starts.flatMap((start) => variants.map((text) => wrapped(text, start)))) {
          expect(await render(template, data(), setup), template).to.equal(content);
        }
      });
    }
  });
}
