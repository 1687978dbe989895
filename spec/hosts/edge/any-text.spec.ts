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

function outcome(edge, source: string): string {
  try {
    return edge.renderRawSync(source, { v: 1 });
  } catch (error) {
    return `${error}`;
  }
}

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
