// Turns the user's TypeScript into a CommonJS module. It never runs the code, so it needs no sandbox.
import ts from 'typescript';
import type { Compiled, Problem } from '../messages.js';

onmessage = ({ data, ports }: MessageEvent<string>) => ports[0]!.postMessage(compile(data));

function compile(source: string): Compiled {
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(source, {
    fileName: 'tags.ts',
    reportDiagnostics: true,
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      // This dialect takes @Arg on a parameter as well as on a method.
      experimentalDecorators: true,
      sourceMap: true,
    },
  });
  // The parser's later complaints mostly follow from its first.
  if (diagnostics?.[0]) return { problems: [toProblem(diagnostics[0])] };
  return { code: outputText, map: sourceMapText! };
}

function toProblem({ file, start, length, messageText }: ts.Diagnostic): Problem {
  const place = file?.getLineAndCharacterOfPosition(start ?? 0);
  return {
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
    pane: 'tags',
    at: place && { line: place.line + 1, column: place.character + 1, length },
  };
}
