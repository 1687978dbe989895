import { expect } from 'chai';
import { markSafe } from 'easytag';
import { compare, contains, equals } from '../../../lib/engine/values/compare.js';
import { isTruthy } from '../../../lib/engine/values/truth.js';

describe('values in conditions', () => {
  it('are false when empty', () => {
    const empty = [
      [],
      {},
      Object.create(null),
      new Map(),
      new Set(),
      new Uint8Array(),
      markSafe(''),
      0n,
      NaN,
    ];
    expect(empty.filter(isTruthy)).to.deep.equal([]);
  });

  it('are true otherwise, also an instance with no fields', () => {
    const full = [[0], { a: undefined }, '0', markSafe(' '), new Date(0), new (class {})(), [].values()];
    expect(full.filter(isTruthy)).to.have.length(full.length);
  });

  it('are equal by content', () => {
    expect(equals([1, { a: markSafe('x') }], [true, new Map([['a', 'x']])])).to.equal(true);
    expect(equals(new Date(5), new Date(5))).to.equal(true);
    expect(equals(new Set([1, 2]), new Set([2, 1]))).to.equal(true);
    expect(equals(1n, 1)).to.equal(true);
  });

  it('are never converted to be equal', () => {
    expect([
      equals(1, '1'),
      equals(0, null),
      equals('', []),
      equals({ a: null }, { b: null }),
    ]).not.to.include(true);
  });

  it('are ordered within a type only', () => {
    expect(compare(2, 10n)).to.be.below(0);
    expect(compare('2', markSafe('10'))).to.be.above(0);
    expect(compare('\uffff', '😀')).to.be.below(0);
    expect(compare([1, 'b'], [1, 'a', 0])).to.be.above(0);
    expect(compare(new Date(1), new Date(1))).to.equal(0);
    for (const [a, b] of [
      [1, '2'],
      [null, 0],
      [{}, {}],
      [NaN, 1],
    ]) {
      expect(compare(a, b)).to.equal(undefined);
    }
  });

  it('hold substrings, items and own keys', () => {
    expect(contains(markSafe('abc'), 'bc')).to.equal(true);
    expect(contains([[1]], [1])).to.equal(true);
    expect(contains(new Set(['a']), markSafe('a'))).to.equal(true);
    expect(contains(new Set([new Date(1)]), new Date(1))).to.equal(true);
    expect(contains(new Map([[1, 'a']]), 'a')).to.equal(false);
    expect(contains({ 1: 'a' }, 1)).to.equal(true);
    expect(contains({}, 'toString')).to.equal(false);
    expect(contains('1', 1)).to.equal(undefined);
    expect(contains(null, 1)).to.equal(undefined);
  });

  it('stop at two collections that hold themselves', () => {
    const [a, b]: unknown[][] = [[], []];
    a!.push(a);
    b!.push(b);
    expect(equals(a, a)).to.equal(true);
    expect(() => equals(a, b)).to.throw('depth limit');
  });
});
