import { expect } from 'chai';
import { TemplateSyntaxError } from 'easytag';
import fc from 'fast-check';
import { runs } from '../../support/property-runs.js';
import { environment, plainEnvironment } from './environment.js';

const OWN = [
  ...['{{ if v }}', '{{ else }}', '{{ /if }}', '{{ for x of 2 }}', '{{ /for }}', '{{ break }}', '{{ x }}'],
  ...['{{ set v = x }}', '{{ set w }}', '{{ /set }}', '{{ w }}', '{{ echo }}', '{{ /echo }}', '{{#', '#}}'],
  ...['{{', '}}', '-', ' ', '\n', 'a', '"', '|>'],
];
const OURS = [
  ...['{{ pass }}', '{{ more }}', '{{ /pass }}', '{{ code }}', '{{ /code }}', '{{ flush }}'],
  ...['{{ /flush }}', '{{ show ', '{{ show 1 as v }}'],
];
const textOf = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((list) => list.join(''));
const outcome = (env, source: string, data: object = { v: 1 }) =>
  env.runString(source, data).then(
    ({ content }) => content,
    ({ name, message, position }) => `${name}: ${message} at ${position}`,
  );

// These are named like a tag, a section or a filter of ours, or start like one.
const NAMESAKES = [
  ...[
    '{{ show.a }}',
    '{{ (show).a }}',
    '{{ shows }}',
    '{{ same(1) }}',
    '{{ more }}',
    '{{ shout }}',
    '{{ it.wrap }}',
  ],
  ...[
    '{{ set more = 2 }}',
    '{{ for wrap of 2 }}{{ it.wrap }}{{ /for }}',
    '{{ shows |> shouts }}',
    '{{ show2 }}',
  ],
  ...[
    '{{ function f(pass) }}{{ (pass) }}{{ /function }}{{ f(1) }}',
    '{{ await same(1) }}',
    '{{ await fail() }}',
  ],
  ...['{{ async function g }}{{ include "part" }}{{ /function }}{{ await g() }}', '{{ include "absent" }}'],
  ...[
    '{{ `${await same("`")}` }}',
    '{{ await same(4) / 2 }}',
    '{{ (await new Promise((ok) => ok([1])))[0] }}',
  ],
  ...['{{ layout "part" }}', '{{ Object.keys(it) }}', '{{ same().a }}', '.show { await: "', '/'],
];

/** Programs in which ‹ and › enclose a block. */
const program = fc.letrec<{ piece: string; run: string }>((tie) => ({
  run: fc.array(tie('piece'), { maxLength: 4 }).map((pieces) => pieces.join('')),
  piece: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      ...[
        '{{ a }}',
        '{{ b }}',
        '{{ it.a }}',
        '{{ set a = a + b }}',
        '{{ set a }}1{{ b }}{{ /set }}',
        '{{> a++ }}',
      ],
      ...[
        '{{ b += 2 }}',
        '{{ both() }}',
        '{{ next() }}',
        '{{ default c = a }}{{ c }}',
        '{{ set { a } = { a: b } }}',
      ],
      ...['{{ include "part" }}', '{{ await b }}'],
    ),
    tie('run').map((run) => `‹${run}›`),
    tie('run').map((run) => `‹${run}›`),
    tie('run').map((run) => `{{ for x of 2 }}${run}‹{{ if b % 2 }}{{ continue }}{{ /if }}›{{ x }}{{ /for }}`),
    tie('run').map((run) => `{{ if 1 }}{{ async function f }}${run}{{ /function }}{{ await f() }}{{ /if }}`),
    tie('run').map((run) => `{{ layout "part" }}${run}{{ /layout }}`),
  ),
})).run;

describe('any program on Vento', () => {
  for (const options of [{}, { strict: true }, { autoescape: true }]) {
    const setup = { ...options, templates: { part: '({{ it.a }}{{ it.content }})' } };
    const [env, plain] = [environment(setup), plainEnvironment(setup)];

    it(`runs a body as it runs an if, with ${JSON.stringify(options)}`, () =>
      fc.assert(
        fc.asyncProperty(program, async (text) => {
          const source = `{{ set a = 1 }}{{> let b = 1; const both = () => a + "/" + b, next = () => ++b }}${text}{{ both() }}`;
          const inTags = source.replaceAll('‹', '{{ pass }}').replaceAll('›', '{{ /pass }}');
          const inIfs = source.replaceAll('‹', '{{ if 1 }}').replaceAll('›', '{{ /if }}');
          expect(await outcome(env, inTags)).to.equal(await outcome(plain, inIfs));
        }),
        runs(100),
      ));

    it(`leaves alone what is named like our tags and filters, with ${JSON.stringify(options)}`, () => {
      env.filters.shouts = plain.filters.shouts = (value) => `${value}?`;
      const fail = () => Promise.reject(new Error('No'));
      const data = { show: { a: 1 }, shows: 2, show2: 3, same: (x) => x, more: 4, shout: 5, wrap: 6, fail };
      return fc.assert(
        fc.asyncProperty(textOf(NAMESAKES), async (source) => {
          expect(await outcome(env, source, data)).to.equal(await outcome(plain, source, data));
        }),
        runs(100),
      );
    });
  }
});

describe('any text on Vento', () => {
  const [env, plain] = [environment(), plainEnvironment()];

  it('has the same outcome as before, if it has none of our tags', () =>
    fc.assert(
      fc.asyncProperty(textOf(OWN), async (source) => {
        expect(await outcome(env, source)).to.equal(await outcome(plain, source));
      }),
      runs(300),
    ));

  it("compiles, or raises a syntax error of ours or of Vento's", () =>
    fc.assert(
      fc.property(textOf([...OWN, ...OURS, ...OURS]), (source) => {
        try {
          env.compile(source);
        } catch (error) {
          if (error instanceof TemplateSyntaxError) expect(error.line).to.be.a('number');
          // Vento's own trimming fails on an unclosed comment that ends with a hyphen.
          else if (!source.endsWith('-')) {
            expect((error as Error).name).to.be.oneOf(['SourceError', 'SyntaxError']);
          }
        }
      }),
      runs(300),
    ));
});
