import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { PLAN_FORMAT, readPlan, storedPlan } from '../../lib/compile/plan.js';

describe('reading a stored plan', () => {
  const { page } = JSON.parse(
    readFileSync(new URL('../hosts/vento/stored-0.1.json', import.meta.url), 'utf8'),
  );
  const released = [...page.code.matchAll(/"\{\\"format(?:\\.|[^"\\])*"/g)].map(([literal]) =>
    JSON.parse(JSON.parse(literal)),
  );
  const [first] = released;
  const withSpan = (span) => ({
    ...first,
    format: 2,
    sections: [{ ...first.sections[0], source: 'body', span }],
  });

  it('brings format 1 up to date with all that it held', () => {
    expect(released.map(({ format }) => format))
      .to.have.length.above(5)
      .and.have.members(released.map(() => 1));
    expect(released.map((plan) => readPlan(plan))).to.deep.equal(
      released.map((plan) => ({ ...plan, format: PLAN_FORMAT })),
    );
  });

  it("takes a source from the template's body texts, and dedents it", () => {
    const stored = storedPlan(withSpan({ start: 1, end: 10, dedent: { startsLine: false } }));
    expect(JSON.stringify(stored)).not.to.include('"source":"body"');
    expect(readPlan(stored, '.\n  a\n   b.').sections[0].source).to.equal('\na\n b');
  });

  it('refuses a plan without its texts, and one of a later format', () => {
    const stored = storedPlan(withSpan({ start: 0, end: 4 }));
    for (const texts of [undefined, 'bod']) {
      expect(() => readPlan(stored, texts)).to.throw("without its bodies' text");
    }
    expect(() => readPlan({ ...first, format: PLAN_FORMAT + 1 })).to.throw('a newer release');
  });
});
