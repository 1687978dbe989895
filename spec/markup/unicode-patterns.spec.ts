import { expect } from 'chai';
import fc from 'fast-check';
import { NamePattern } from '../../lib/markup/unicode-patterns.js';
import { runs } from '../support/property-runs.js';

const SOURCES = [
  [String.raw`^[\p{L}_$][\p{L}\p{M}\p{N}_$-]*$`, ''],
  [String.raw`([\p{L}][\p{L}\p{M}\p{N}]{0,3})\s*=(?!=)`, 'y'],
  [String.raw`\d[\w.]*|[\p{ID_Start}][\p{ID_Continue}]*|[^]`, 'g'],
];
const text = fc.string({ unit: fc.constantFrom(...'aZ_$-9= .é\u0301٣“→\u00a0𝒜😀') });

describe('a pattern for names', () => {
  for (const [source, flags] of SOURCES) {
    it(`matches what /${source}/ does`, () => {
      const [ours, plain] = [new NamePattern(source, flags), new RegExp(source, `${flags}u`)];
      const found = (pattern, text, from) => (
        (pattern.lastIndex = from),
        [pattern.exec(text), pattern.lastIndex]
      );
      const property = fc.property(text, fc.nat(3), (text, from) => {
        expect(found(ours, text, from)).to.deep.equal(found(plain, text, from));
      });
      fc.assert(property, runs(500));
    });
  }
});
