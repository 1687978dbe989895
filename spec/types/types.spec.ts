import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';

const root = join(import.meta.dirname, '../..');
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const [inference, ...declarations] = ['inference.ts', 'fields.ts', 'components.ts', 'library.ts'].map(
  (name) => join(import.meta.dirname, name),
);

/** The text of each `// error:` comment, by the number of the line after it. */
function expectedErrors(source) {
  const comments = source.text.split('\n').map((line) => /^\s*\/\/ error: (.*)/.exec(line)?.[1]);
  return new Map(comments.flatMap((text, index) => (text ? [[index + 2, text]] : [])));
}

let program;
for (const experimentalDecorators of [true, false]) {
  describe(`types, with experimentalDecorators ${experimentalDecorators}`, function () {
    this.timeout(120_000);

    before(() => {
      program = ts.createProgram({
        rootNames: [inference, ...declarations],
        options: { ...options, experimentalDecorators },
        oldProgram: program,
      });
    });

    it('infer parameters and refuse mismatches', () => {
      const errors = program.getSemanticDiagnostics(program.getSourceFile(inference));
      expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).to.equal('');
    });

    it('hold options to fields and to the parameters of sections, and name the trouble', () => {
      for (const file of declarations) {
        const source = program.getSourceFile(file);
        const expected = expectedErrors(source);
        const errors = program.getSemanticDiagnostics(source).map(({ start, messageText }) => {
          const line = source.getLineAndCharacterOfPosition(start).line + 1;
          const message = ts.flattenDiagnosticMessageText(messageText, '\n');
          return [line, message.includes(expected.get(line) ?? '\0') ? expected.get(line) : message];
        });
        expect(Object.fromEntries(errors)).to.deep.equal(Object.fromEntries(expected));
      }
    });
  });
}
