// Turns the user's TypeScript into a CommonJS module. It never runs the code, so it needs no sandbox.
import { parse } from 'acorn';
import ts from 'typescript';
import type { Compiled, Problem } from '../messages.js';
import { placeInSource, positionOf } from '../places.js';
import { guardLoops } from './guard-loops.js';
import { findLeftOpen } from './left-open.js';
import { findOversight } from './oversights.js';

onmessage = ({ data, ports }: MessageEvent<string>) => ports[0]!.postMessage(compile(data));

function compile(source: string): Compiled {
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(source, {
    fileName: 'tags.ts',
    reportDiagnostics: true,
    transformers: { before: [guardLoops] },
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      // This dialect takes @Arg on a parameter as well as on a method.
      experimentalDecorators: true,
      sourceMap: true,
    },
  });
  // The parser's later complaints mostly follow from its first.
  const problem = diagnostics?.[0]
    ? (findLeftOpen(source, diagnostics[0]) ?? toProblem(diagnostics[0], source))
    : (findOversight(source) ?? findEarlyError(outputText, sourceMapText!));
  return problem ? { problems: [problem] } : { code: outputText, map: sourceMapText! };
}

/** TypeScript's parser passes some syntax errors, such as a name declared twice, and Firefox wouldn't say where. */
function findEarlyError(code: string, map: string): Problem | undefined {
  try {
    parse(code, { ecmaVersion: 'latest' });
  } catch (error) {
    const { message, pos } = error as SyntaxError & { pos: number };
    const at = positionOf(pos, code);
    return placeInSource({ message: message.replace(/ \(\d+:\d+\)$/, '.'), pane: 'tags', at }, map);
  }
}

function toProblem({ start = 0, length, messageText }: ts.Diagnostic, source: string): Problem {
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  return { message, pane: 'tags', at: { ...positionOf(start, source), length } };
}
