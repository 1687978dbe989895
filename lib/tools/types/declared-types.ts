// The types that templates name: in `@data`, in a component's `args`, and in `Globals`.
import { dirname, relative, resolve } from 'node:path';
import type TypeScript from 'typescript';
import type { ComponentFile } from '../../component-files/reader.js';
import { remember } from '../../tag/remember.js';
import { faultAt, type DataComment, type Fault, type Written } from './declaration.js';
import { globalsOf } from './globals.js';
import type { Programs } from './program.js';
import { ANY, type Member, type Value } from './shape.js';
import type { TypeScriptShapes } from './typescript-shapes.js';

/** What a template's declarations come to. */
export interface Declared<Result> {
  readonly result: Result;
  readonly faults: readonly Fault[];
  readonly globals: readonly Member[];
}

/** Reads the types. Their modules have been added to the program, so a run can add all before it is built. */
export type Declaring<Result> = () => Declared<Result>;

const CODE = 'unknown-type';

export function declareData(programs: Programs, path: string, comment: DataComment): Declaring<Value> {
  const { module, type } = comment;
  const failed = (fault: Fault) => () => ({ result: ANY, faults: [fault], globals: [] });
  if (!type || !module.text) {
    const message = 'This needs a module and one of its types, as in: @data ../src/pages.ts#Home';
    return failed(faultAt(comment, 'bad-declaration', message));
  }
  const found = programs.add(module.text, path);
  if (!found || found.program.fault) {
    return failed(missingModule(module, (found?.program ?? programs.at(path)).fault));
  }
  return () => {
    const { shapes } = found.program;
    const types = typesOf(shapes, found.path);
    const symbol = types.get(type.text);
    if (!symbol) {
      return failed(faultAt(type, CODE, `'${module.text}' exports no type '${type.text}'.`, types.keys()))();
    }
    const result = shapes.dataOf(shapes.checker.getDeclaredTypeOfSymbol(symbol));
    const faults = result === ANY ? [faultAt(type, CODE, anyMessage(type))] : [];
    return { result, faults, globals: globalsOf(shapes) };
  };
}

function anyMessage({ text }: Written): string {
  return `'${text}' is 'any' or 'unknown' to TypeScript, so nothing can be checked. Does an import in its module fail?`;
}

/**
 * The types of a component's arguments, by the arguments' names. They are declared to TypeScript in a file that
 * exists only in the program. Each name there is looked for in the modules of `types`, and then among the globals.
 */
export function declareArguments(
  programs: Programs,
  path: string,
  file: ComponentFile,
): Declaring<Map<string, Value>> {
  const modules = file.types.map(({ specifier, start }) => ({
    written: { text: specifier, start: start + 1 },
    found: programs.add(specifier, path),
  }));
  const paths = modules.flatMap(({ found }) => found?.path ?? []);
  const program = modules[0]?.found?.program ?? programs.at(path);
  for (const path of paths) program.addRoot(path);
  const typed = file.args.flatMap(({ name, type }) => (type ? { name, type } : []));
  const own = `${resolve(path).replaceAll('\\', '/')}.types.ts`;
  const names = new Set(typed.flatMap(({ type }) => type.text.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu) ?? []));

  program.write(own, (shapesOfModules) => {
    const imports = [...names].flatMap((name) => {
      const module = paths.find((path) => typesOf(shapesOfModules(), path).has(name));
      if (module === undefined) return name === 'Markup' ? 'interface Markup { html: string }' : [];
      const from = relative(dirname(own), module)
        .replaceAll('\\', '/')
        .replace(/(?:\.d)?\.([cm]?)ts$/, '.$1js');
      return `import type { ${name} } from ${JSON.stringify(`./${from}`)};`;
    });
    const lines = typed.map(({ type }, index) => `export declare const $${index}: ${type.text}\n;`);
    return [...imports, ...lines, 'export {};'].join('\n');
  });
  return () => {
    const { shapes } = program;
    const known = () => paths.flatMap((path) => [...typesOf(shapes, path).keys()]);
    const { result, faults } = readArguments(shapes, own, typed, known);
    const missing = modules.filter(({ found }) => !found || found.program.fault);
    const ofModules = missing.map(({ written, found }) => missingModule(written, found?.program.fault));
    return { result, faults: missing.length > 0 ? ofModules : faults, globals: globalsOf(shapes) };
  };
}

function readArguments(
  shapes: TypeScriptShapes,
  path: string,
  typed: { name: string; type: Written }[],
  known: () => string[],
) {
  const { ts, program, checker } = shapes;
  const file = program.getSourceFile(path)!;
  const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  const nodes = file.statements
    .filter(ts.isVariableStatement)
    .map(({ declarationList }) => declarationList.declarations[0]);
  const faults: Fault[] = [];
  const entries = typed.map(({ name, type }, index): [string, Value] => {
    const head = `const $${index}: `;
    const from = file.text.indexOf(head) + head.length;
    const error = errors.find(({ start = -1 }) => start >= from && start <= from + type.text.length + 1);
    const node = nodes.find((each) => each?.name.getText(file) === `$${index}`);
    if (!error) return [name, node ? shapes.valueOf(checker.getTypeAtLocation(node.name)) : ANY];
    const offset = Math.min(error.start! - from, type.text.length - 1);
    const at = { text: type.text.slice(offset, offset + (error.length || 1)), start: type.start + offset };
    const message = ts.flattenDiagnosticMessageText(error.messageText, ' ');
    const advice = known().length > 0 ? '' : ' Name its module: {% types "../src/model.ts" %}';
    const isUnknown = message.startsWith('Cannot find name');
    faults.push(
      faultAt(
        at,
        CODE,
        isUnknown ? `There is no type '${at.text}'.${advice}` : message,
        isUnknown ? known() : [],
      ),
    );
    return [name, ANY];
  });
  return { result: new Map(entries), faults };
}

function missingModule(module: Written, configFault: string | undefined): Fault {
  return faultAt(
    module,
    CODE,
    configFault ? `Can't read ${configFault}` : `There is no module '${module.text}'.`,
  );
}

type Types = Map<string, TypeScript.Symbol>;

const exportedTypes = new WeakMap<object, Map<string, Types>>();

/** The types and the namespaces that a module exports. */
function typesOf(shapes: TypeScriptShapes, path: string): Types {
  const known = remember(exportedTypes, shapes, () => new Map<string, Types>());
  return remember(known, path, () => readTypes(shapes, path));
}

function readTypes({ ts, checker, program }: TypeScriptShapes, path: string): Types {
  const file = program.getSourceFile(path);
  // A CommonJS file in JavaScript is a module too, and only its own field tells.
  const module =
    file && (checker.getSymbolAtLocation(file) ?? (file as { symbol?: TypeScript.Symbol }).symbol);
  const entries = (module ? checker.getExportsOfModule(module) : []).map(
    (symbol) =>
      [symbol.name, symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol] as const,
  );
  const types = entries.filter(([, { flags }]) => flags & (ts.SymbolFlags.Type | ts.SymbolFlags.Namespace));
  return new Map(types);
}
