// The adapter finds mustaches with a scanner of its own, which must agree with Handlebars' lexer.
import { expect } from 'chai';
import { TemplateSyntaxError } from 'easytag';
import fc from 'fast-check';
import Handlebars from 'handlebars';
import { runs } from '../../support/property-runs.js';
import { engineWith } from './engine.js';

const SCRAPS = [
  '{{',
  '}}',
  '{',
  '}',
  '\\',
  '"',
  "'",
  '[',
  ']',
  '(',
  ')',
  '~',
  '!',
  '--',
  ' ',
  '\n',
  'v',
  '=',
  '^',
  '/',
];
const HOST = [
  '{{v}}',
  '{{#if v}}',
  '{{else}}',
  '{{else if v}}',
  '{{/if}}',
  '{{^v}}',
  '{{/v}}',
  '{{! ',
  '{{!--',
  '{{{{v}}}}',
  '{{{{/v}}}}',
  '{{lookup . ',
];
const OURS = [
  '{{show ',
  '{{#pass}}',
  '{{else more}}',
  '{{/pass}}',
  '(same ',
  '{{{{listing}}}}',
  '{{{{/listing}}}}',
];

const texts = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((list) => list.join(''));

describe('Handlebars: any text', () => {
  const handlebars = engineWith();

  it('that Handlebars renders is the same before a tag', () => {
    const property = fc.property(texts([...SCRAPS, ...HOST]), (text) => {
      let output;
      try {
        output = Handlebars.compile(`${text}..{{v}}`)({ v: 'x' });
      } catch {
        return fc.pre(false);
      }
      fc.pre(output.endsWith('..x'));
      expect(handlebars.compile(`${text}..{{same v}}`)({ v: 'x' })).to.equal(output);
    });
    fc.assert(property, runs(300));
  });

  it("compiles, or raises our syntax error or Handlebars'", () => {
    const property = fc.property(texts([...SCRAPS, ...HOST, ...OURS, ...OURS]), (text) => {
      try {
        new Function(`return ${handlebars.precompile(text)}`);
      } catch (error) {
        const isHosts = error instanceof Handlebars.Exception || /^(Parse|Lexical) error/.test(error.message);
        if (!isHosts) expect(error).to.be.instanceOf(TemplateSyntaxError);
      }
    });
    fc.assert(property, runs(300));
  });
});
