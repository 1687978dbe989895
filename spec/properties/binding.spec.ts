import { expect } from 'chai';
import { Library } from 'easytag';
import fc from 'fast-check';
import { runs } from '../support/property-runs.js';
import { compile } from '../support/render.js';

const NAMES = ['a', 'b', 'c', 'd'];
const signature = fc.record({
  required: fc.nat(2),
  optional: fc.nat(2),
  keywords: fc.boolean(),
  rest: fc.boolean(),
});
const argument = fc.record({
  key: fc.option(fc.constantFrom(...NAMES, 'other', 'kwargs', 'rest'), { nil: undefined, freq: 2 }),
  value: fc.nat(9),
  literal: fc.boolean(),
});

/** Python's rules, written as plainly as they can be. */
function model({ required, optional, keywords, rest }, given) {
  const names = NAMES.slice(0, required + optional);
  const [bound, kwargs, surplus] = [{}, {}, [] as number[]];
  for (const [index, { key, value }] of given.entries()) {
    const name = key ?? names[index];
    if (key === undefined && given.slice(0, index).some((earlier) => earlier.key)) {
      return 'positional-after-keyword';
    }
    if (name === undefined && !rest) return 'surplus-argument';
    if (key !== undefined && !names.includes(key) && !keywords) return 'unknown-argument';
    if (name in bound || name in kwargs) return 'repeated-argument';
    if (name === undefined) surplus.push(value);
    else (names.includes(name) ? bound : kwargs)[name] = value;
  }
  if (names.slice(0, required).some((name) => !(name in bound))) return 'missing-argument';
  return JSON.stringify([
    ...names.map((name) => bound[name] ?? -1),
    ...(keywords ? [kwargs] : []),
    ...surplus,
  ]);
}

function bind({ required, optional, keywords, rest }, given) {
  const args = [
    ...NAMES.slice(0, required + optional).map((name, i) =>
      i < required ? { name } : { name, default: -1 },
    ),
    ...(keywords ? [{ name: 'kwargs', keywords }] : []),
    ...(rest ? [{ name: 'rest', rest }] : []),
  ];
  const library = new Library().simpleTag((...values) => JSON.stringify(values), { name: 't', args });
  const written = given.map(
    ({ key, value, literal }) => (key ? `${key}=` : '') + (literal ? value : `digits.${value}`),
  );
  let template;
  try {
    template = compile([library], `{% t ${written.join(' ')} %}`, { autoescape: false });
  } catch (error) {
    return error.code;
  }
  return template.render({ digits: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] });
}

describe('binding', () => {
  it('agrees with a simple model', () => {
    fc.assert(
      fc.property(signature, fc.array(argument, { maxLength: 5 }), (parameters, given) => {
        expect(bind(parameters, given)).to.equal(model(parameters, given));
      }),
      runs(1000),
    );
  });
});
