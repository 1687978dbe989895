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
const outcome = (env, source: string) =>
  env.runString(source, { v: 1 }).then(
    ({ content }) => content,
    ({ name, message }) => `${name}: ${message}`,
  );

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
