import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type TypeScript from 'typescript';

type Compiler = typeof TypeScript;

/** The options of a tsconfig that change what a file is compiled to. */
export type Dialect = Pick<TypeScript.CompilerOptions, 'experimentalDecorators' | 'useDefineForClassFields'>;

/** It is slow to load, and tags in plain JavaScript never need it. */
const loadCompiler = () => createRequire(import.meta.url)('typescript') as Compiler;

/**
 * Takes the types and the decorators out of a file.
 * This is left to TypeScript itself: esbuild renames parameters, whose names are a handler's declaration,
 * and the Babel inside jiti knows one dialect, and no decorator on a default or a rest parameter.
 */
export function transpile(source: string, fileName: string, dialect: Dialect): string {
  const ts = loadCompiler();
  const { experimentalDecorators, useDefineForClassFields } = dialect;
  const tree = ts.createSourceFile(fileName, source, ts.ScriptTarget.Latest);
  const { outputText, diagnostics = [] } = ts.transpileModule(source, {
    fileName,
    reportDiagnostics: true,
    transformers: { after: [withShortImports(ts, dirname(fileName))] },
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Preserve,
      experimentalDecorators: experimentalDecorators || decoratesParameter(ts, tree),
      useDefineForClassFields,
    },
  });
  const fault = diagnostics.find(({ file }) => file);
  if (!fault) return outputText;
  const { line, character } = tree.getLineAndCharacterOfPosition(fault.start ?? 0);
  const message = ts.flattenDiagnosticMessageText(fault.messageText, '\n');
  throw new SyntaxError(`${fileName}:${line + 1}:${character + 1}: ${message}`);
}

export function dialectIn(folder: string): Dialect {
  const ts = loadCompiler();
  const config = ts.findConfigFile(folder, ts.sys.fileExists);
  if (config === undefined) return {};
  // Only the options are wanted, so it need not list the project's files.
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  const { experimentalDecorators, useDefineForClassFields } =
    ts.getParsedCommandLineOfConfigFile(config, {}, host)?.options ?? {};
  return { experimentalDecorators, useDefineForClassFields };
}

/** jiti tries some 150 paths before it takes `./card.js` for card.ts, and five for `./card`. */
function withShortImports(
  ts: Compiler,
  folder: string,
): TypeScript.TransformerFactory<TypeScript.SourceFile> {
  const isOnlyTypeScript = (stem: string) =>
    ['.ts', '', '.js', '.mjs', '.cjs'].every(
      (ending) => existsSync(join(folder, stem + ending)) === (ending === '.ts'),
    );
  const shorten = (node: TypeScript.Node) => {
    const stem = ts.isStringLiteral(node) && /^(\.\.?\/.+)\.js$/.exec(node.text)?.[1];
    return stem && isOnlyTypeScript(stem) ? ts.factory.createStringLiteral(stem) : node;
  };
  return (context) => (file) =>
    ts.visitEachChild(
      file,
      (node) =>
        ts.isImportDeclaration(node) || ts.isExportDeclaration(node)
          ? ts.visitEachChild(node, shorten, context)
          : node,
      context,
    );
}

/** Only `experimentalDecorators` has parameter decorators, so they settle the dialect. */
function decoratesParameter(ts: Compiler, node: TypeScript.Node): boolean {
  if (ts.isParameter(node) && ts.getDecorators(node)?.length) return true;
  return ts.forEachChild(node, (child) => decoratesParameter(ts, child)) ?? false;
}
