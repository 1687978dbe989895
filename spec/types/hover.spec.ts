import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';

const ENTRIES = ['index.ts', 'component/index.ts'].map((entry) =>
  join(import.meta.dirname, '../../lib', entry),
);

describe('what an editor shows', () => {
  it('has a whole example for each public class and decorator', () => {
    const program = ts.createProgram(ENTRIES, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
    const checker = program.getTypeChecker();
    const symbols = ENTRIES.flatMap((entry) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
    )
      .map((symbol) => checker.getAliasedSymbol(symbol))
      .filter(
        ({ name, flags }) => /^[A-Z]/.test(name) && flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Function),
      );
    // TypeScript reads a decorator outside inline backticks as a tag of the comment, which cuts the example off.
    const isWhole = ({ name, text }) =>
      name === 'example' && /```\w+\n[^]+\n```$/.test(ts.displayPartsToString(text));
    const lacking = symbols.filter((symbol) => {
      const tags = symbol.getJsDocTags(checker);
      return tags.length === 0 || !tags.every(isWhole);
    });
    expect(symbols.map(({ name }) => name)).to.include.members(['Arg', 'EasyTag']);
    expect(lacking.map(({ name }) => name)).to.deep.equal([]);
  }).timeout(60_000);
});
