import { expect } from 'chai';
import { escapeText } from 'easytag/adapter';

describe('escapeText, called from JavaScript', () => {
  it('escapes the text of a value that is no string', () => {
    for (const value of [{ toString: () => '<b>' }, ['<b>']]) {
      expect(escapeText(value as never)).to.equal('&lt;b&gt;');
    }
  });

  it('returns a value that has nothing to escape as it is', () => {
    for (const value of [5, null, undefined]) expect(escapeText(value as never)).to.equal(value);
  });
});
