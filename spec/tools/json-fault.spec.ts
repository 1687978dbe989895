import fc from 'fast-check';
import { findJsonFault } from '../../lib/tools/json-fault.js';

describe('findJsonFault', () => {
  it('finds a fault in exactly the texts that JSON.parse refuses', () => {
    const piece = fc.constantFrom('', ...'{}[],:"\\ \n\t-+.0e', 'true', '\\u12');
    const damaged = fc
      .tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(2), piece)
      .map(
        ([text, at, cut, added]) =>
          text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut),
      );
    const parses = (text: string) => {
      try {
        JSON.parse(text);
        return true;
      } catch {
        return false;
      }
    };
    const agrees = (text: string) => (findJsonFault(text) === undefined) === parses(text);
    fc.assert(fc.property(damaged, agrees), { seed: 8, numRuns: 2000 });
  });
});
