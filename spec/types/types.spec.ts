import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';

const root = join(import.meta.dirname, '../..');
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const file = join(import.meta.dirname, 'inference.ts');

describe('types', () => {
  let oldProgram;
  for (const experimentalDecorators of [true, false]) {
    it(`infer parameters and refuse mismatches, with experimentalDecorators ${experimentalDecorators}`, () => {
      oldProgram = ts.createProgram({
        rootNames: [file],
        options: { ...options, experimentalDecorators },
        oldProgram,
      });
      const errors = oldProgram.getSemanticDiagnostics(oldProgram.getSourceFile(file));
      expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).to.equal('');
    }).timeout(120_000);
  }
});
