import { expect } from 'chai';
import { splitArguments, TemplateSource } from 'easytag/adapter';

const GRAMMARS = {
  plain: { operatorWords: new Set(['and', 'not', 'in']), prefixWords: new Set(['not']) },
  colons: { operatorWords: new Set(['contains']), colonKeywords: true },
  arithmetic: {
    operatorWords: new Set(['and', 'not', 'in', 'b-and']),
    prefixWords: new Set(['not']),
    arithmetic: true,
  },
  javascript: {
    operatorWords: new Set(['typeof']),
    prefixWords: new Set(['typeof']),
    arithmetic: true,
    javascript: true,
  },
};

function split(text, grammar, words = ['as']) {
  const range = { start: 0, argumentsStart: 0, argumentsEnd: text.length };
  return splitArguments(new TemplateSource(text), range, GRAMMARS[grammar], new Set(words)).map(
    ({ key, spread, text }) => (key ? `${key}=` : spread ? '...' : '') + text,
  );
}

describe('splitting arguments', () => {
  const cases = [
    ['plain', 'a -1 b|f:"x y" c', ['a', '-1', 'b|f:"x y"', 'c']],
    ['plain', 'a and not b c not in d not e', ['a and not b', 'c not in d', 'not e']],
    ['plain', 'a == b k = c != d in=1', ['a == b', 'k=c != d', 'in=1']],
    ['plain', 'a.in b|and c', ['a.in', 'b|and', 'c']],
    ['plain', '"a""b"', ['"a"', '"b"']],
    ['plain', 'a as n/', ['a', 'as', 'n', '/']],
    ['colons', 'a | append: "b" level: 3 (1..2)', ['a | append: "b"', 'level=3', '(1..2)']],
    ['colons', 'a.empty? b', ['a.empty?', 'b']],
    ['arithmetic', 'a - 1 b [0], -1 f(1, 2) {x: 1}', ['a - 1', 'b [0]', '-1', 'f(1, 2)', '{x: 1}']],
    ['arithmetic', 'a / 2 b b-and c ...d /', ['a / 2', 'b b-and c', '...d', '/']],
    ['javascript', 'a ? b : c typeof d !e x => x', ['a ? b : c', 'typeof d', '!e', 'x => x']],
    ['javascript', '/[,"]/.test(a), `${b, "}"}`, c?.d ?? e', ['/[,"]/.test(a)', '`${b, "}"}`', 'c?.d ?? e']],
  ];
  for (const [grammar, text, parts] of cases) {
    it(`splits ${text} (${grammar})`, () => expect(split(text, grammar)).to.deep.equal(parts));
  }

  it('ends an expression at a word of the tag', () => {
    expect(split('x in [1] + ys', 'arithmetic', ['in'])).to.deep.equal(['x', 'in', '[1] + ys']);
  });
});
