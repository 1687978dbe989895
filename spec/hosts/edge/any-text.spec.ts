import { expect } from 'chai';
import { TemplateSyntaxError } from 'easytag';
import fc from 'fast-check';
import { runs } from '../../support/property-runs.js';
import { edgeWith, lines, plainEdge } from './instance.js';

const OWN = [
  ...[
    '@if(v)¶',
    '@else¶',
    '@end¶',
    '@end~¶',
    '@endif¶',
    '@each(x in [1, 2])¶',
    '@!box()¶',
    '@box()¶',
    '@@if(v)¶',
  ],
  ...['{{ v }}', '{{', '}}', '{{--', '--}}', '@if(', ')', '¶', '\r\n', ' ', 'a', '"', '@'],
];
const OURS = [
  ...[
    '@pass()¶',
    '@more¶',
    '@endpass¶',
    '@end¶',
    '@code()¶',
    '@endcode¶',
    '@flush()¶',
    '@show(',
    '@show(1)¶',
  ],
  ...['@@pass()¶', '@show.a'],
];
const textOf = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((list) => lines(list.join('')));
const setup = { templates: { box: '({{{ $slots.main() }}})' } };

function outcome(edge, source: string, data = {}): string {
  try {
    return edge.renderRawSync(source, { v: 1, ...data });
  } catch (error) {
    return `${error} at ${(error as { line?: number }).line}`;
  }
}

// These are named like a tag, a section or a filter of ours, or start like one.
const NAMESAKES = [
  ...[
    '@show-face {¶',
    '@show2 a¶',
    '@wrap.a¶',
    '@@wrapped¶',
    '@more¶',
    '@shows¶',
    '@media (show) {¶',
    '@@show-a¶',
  ],
  ...[
    '{{ show }}',
    '{{ shout }}',
    '{{ shout(1) }}',
    '{{ shout(absent()) }}',
    '¶@let(shout = 2)¶',
    '¶@assign(shout = 3)¶',
    '{{ $slots.a }}',
  ],
  ...[
    '¶@each(wrap in [1])¶{{ wrap }}¶@end¶',
    '¶@if(0)¶@elseif(shout)¶a¶@end¶',
    '¶@box()¶{{-- a --}}¶{{ shout }}¶@end¶',
  ],
  ...['¶@!slots()¶', '¶@slots()¶{{ $slots }}¶@end¶', '{{ Object.keys($context) }}', 'shout $slots'],
];

/** Programs in which ‹ and › enclose a block. */
const program = fc.letrec<{ piece: string; run: string }>((tie) => ({
  run: fc.array(tie('piece'), { maxLength: 4 }).map((pieces) => pieces.join('')),
  piece: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      ...['{{ a }}¶', '{{ v }}¶', '@assign(a = a + v)¶', '@eval(a++)¶', '{{ v += 2 }}¶', '{{ both() }}¶'],
      ...['{{ next() + a }}¶', '@include("part")¶', '@each(a in [7])¶‹{{ a++ }}¶›{{ a }}¶@end¶'],
    ),
    tie('run').map((run) => `‹${run}›`),
    tie('run').map((run) => `‹${run}›`),
    tie('run').map((run) => `@each(x in [1, 2])¶${run}‹{{ x }}¶›@end¶`),
    tie('run').map((run) => `@box()¶${run}@end¶`),
  ),
})).run;

describe('any program on Edge', () => {
  const slots = '@if($slots.a)¶a¶@elseif($slots.main)¶{{{ $slots.main() }}}{{ Object.keys($slots) }}¶@end';
  const templates = { ...setup.templates, slots, part: '({{ a }}{{ v }})' };
  const [edge, plain] = [edgeWith({ templates }), plainEdge({ templates })];

  it('runs a body as it runs an if', () => {
    fc.assert(
      fc.property(program, (text) => {
        const source = `@let(a = 1)¶@let(both = () => a + "/" + v)¶@let(next = () => ++a)¶${text}{{ both() }}`;
        const opened = (start: string) => lines(source.replaceAll('‹', start).replaceAll('›', '@end¶'));
        expect(outcome(edge, opened('@pass()¶'))).to.equal(outcome(plain, opened('@if(1)¶')));
      }),
      runs(100),
    );
  });

  for (const source of [
    '{{ shout }}',
    '@if(shout)¶a¶@end',
    '{{ shout || `${shout}` }}',
    '{{ shout?.name }}',
    '@!component("part", { shout })',
  ]) {
    it(`finds no filter in ${source}, where the data lacks that name`, () => {
      expect(outcome(edge, lines(source))).to.equal(outcome(plain, lines(source)));
    });
  }

  it('leaves alone what is named like our tags and filters', () => {
    const data = { show: 1, shout: (value) => `${value}?` };
    fc.assert(
      fc.property(textOf(NAMESAKES), (source) => {
        expect(outcome(edge, source, data)).to.equal(outcome(plain, source, data));
      }),
      runs(200),
    );
  });
});

describe('any text on Edge', () => {
  it('has the same outcome as before, if it has none of our tags', () => {
    const [edge, plain] = [edgeWith(setup), plainEdge(setup)];
    fc.assert(
      fc.property(textOf(OWN), (source) => {
        expect(outcome(edge, source)).to.equal(outcome(plain, source));
      }),
      runs(300),
    );
  });

  it('shows no stand-in, and raises no error of ours but a placed syntax error', () => {
    const edge = edgeWith(setup);
    fc.assert(
      fc.property(textOf([...OWN, ...OURS, ...OURS]), (source) => {
        expect(outcome(edge, source)).not.to.match(/easytag/);
        try {
          edge.compiler.compileRaw(source);
        } catch (error) {
          if (error instanceof TemplateSyntaxError) expect(error.line).to.be.a('number');
          else expect((error as Error).stack).not.to.match(/^.*\n.*\/lib\/hosts\//);
        }
      }),
      runs(300),
    );
  });
});
