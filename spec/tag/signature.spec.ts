import { parseExpressionAt } from 'acorn';
import { expect } from 'chai';
import fc from 'fast-check';
import { readSignature } from '../../lib/tag/signature.js';
import { runs } from '../support/property-runs.js';

const gap = fc.constantFrom('', ' ', '\n', '/* ), = */', '// a, b) {\n', '/**/', "/* ' */");
const atom = fc.constantFrom(
  ...[
    '1',
    '1.',
    '1e3',
    '1. / 2',
    'x',
    'é',
    'x.in',
    'x.typeof',
    'x++',
    'null',
    '"a, b)"',
    `'it\\'s, ('`,
    '"\\\\"',
    '"/*"',
    "'`'",
  ],
  ...['/[,)/]/g', '/\\/,\\)/', '/"/', '/=/', '`a,)`', '`\\`,`', '`$`', '`\\${`', '{}', '[]'],
);
const { expression } = fc.letrec((tie) => {
  const inner = tie('expression');
  const two = (write) => fc.tuple(inner, gap, inner).map(([a, space, b]) => write(a, ` ${space}`, b));
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      atom,
      two((a, space, b) => `(${a})${space}/ (${b})`),
      two((a, space, b) => `x${space}/ (${a}) / (${b})`),
      two((a, space, b) => `x.return / (${a})${space}/ (${b})`),
      two((a, space, b) => `[${a},${space}${b}]`),
      two((a, space, b) => `{ k: ${a},${space}'),': ${b} }`),
      two((a, space, b) => `f(${a},${space}${b})`),
      two((a, space, b) => `\`,\${${a}${space}})\${${b}}\``),
      two((a, space, b) => `x ? ${a}${space}: ${b}`),
      two((a, space, b) => `(p, q = ${a}) =>${space}(${b})`),
      two((a, space, b) => `function (p) { if (${a})${space}/[)}]/.test(p); return ${b}; }`),
      fc.constant('typeof /,/'),
    ),
  };
});
const parameter = fc.record({
  before: gap,
  after: gap,
  shape: fc.constantFrom('p#', '$é#', '_#', 'async#', '{ k#, l: m# = 1 }', '[i#, , j#]'),
  value: fc.option(expression, { nil: undefined }),
});
const list = fc
  .tuple(fc.array(parameter, { maxLength: 4 }), fc.constantFrom('', ',', '...rest'))
  .map(([all, last]) => {
    const written = all.map(({ before, after, shape, value }, i) =>
      [before, shape.replaceAll('#', String(i)), after, value ? `= ${value} ${after}` : ''].join(''),
    );
    return last === ','
      ? written.map((text) => `${text},`).join('')
      : [...written, last].filter(Boolean).join(',');
  });
const source = fc
  .tuple(list, gap)
  .chain(([params, space]) =>
    fc.constantFrom(
      `function${space}(${params}) { return (a, b) => 1 }`,
      `async function* named ${space}(${params}) {}`,
      `(${params}) => f(a, b)`,
      `async (${params}) => {}`,
      `only => f(a, b)`,
      `async only => (a, b)`,
      `{ method${space}(${params}) {} }`,
      `{ async 'a(b'(${params}) {} }`,
      `{ class(${params}) {} }`,
      `{ [f(1, 2)](${params}) {} }`,
    ),
  );

function byAcorn(text) {
  const node = parseExpressionAt(text, 0, { ecmaVersion: 'latest', preserveParens: true });
  return (node.properties?.[0].value ?? node).params.map((param) => ({
    name: (param.left ?? param.argument ?? param).name,
    rest: param.type === 'RestElement',
    defaultSource: param.right && text.slice(param.right.start, param.right.end),
  }));
}

describe('reading a signature', () => {
  it('agrees with a JavaScript parser', () => {
    fc.assert(
      fc.property(source, (text) => {
        const value = new Function('f', `return (${text})`)(() => 'key');
        expect(readSignature(typeof value === 'function' ? value : Object.values(value)[0])).to.deep.equal(
          byAcorn(text),
        );
      }),
      runs(1000),
    );
  });

  it('reads nothing from a bound or native function', () => {
    expect([readSignature(Math.max), readSignature(((a) => a).bind(null))]).to.deep.equal([
      undefined,
      undefined,
    ]);
  });
});
