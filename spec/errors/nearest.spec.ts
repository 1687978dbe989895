import { expect } from 'chai';
import { didYouMean } from 'easytag/adapter';

describe('the nearest name', () => {
  const names = ['footer', 'level', 'if', 'tab', 'tabs', 'title'];
  const slips = { footr: 'footer', fooeter: 'footer', levle: 'level', fi: 'if', TAB: 'tab', tabss: 'tabs' };
  for (const [slip, name] of Object.entries(slips)) {
    it(`is ${name} for ${slip}`, () => expect(didYouMean(slip, names)).to.equal(` Did you mean '${name}'?`));
  }

  it('is left out when nothing is near', () => {
    expect(['x', 'header', 'a'.repeat(1000)].map((name) => didYouMean(name, names))).to.deep.equal([
      '',
      '',
      '',
    ]);
  });
});
