// Finds what an editor's type checker would, and what running the code would report in confusing words.
import ts from 'typescript';
import { didYouMean, nearest } from '../../../lib/errors/nearest.js';
import type { Problem } from '../messages.js';
import { positionOf } from '../places.js';

/** The names that each importable module exports, filled in by the build. */
declare const EXPORTED: Record<string, string[]>;

const BASES = ['EasyTag', 'Component'];
/** `context.services`, or `services` in a pattern that takes a context apart. */
const READS_SERVICES = /\.services\b|[{,]\s*services\s*[,:}]/;

type Oversight = [at: ts.Node, message: string];

/** A wrong or missing import, a decorator with no parentheses, or a missing `extends` or `export`. */
export function findOversight(source: string): Problem | undefined {
  const file = ts.createSourceFile('tags.ts', source, ts.ScriptTarget.ES2022, true);
  const checker = checkerOf(file);
  const uses = valuesIn(file).map((name) => ({
    name,
    declaration: checker.getSymbolAtLocation(name)?.declarations?.[0],
  }));
  const isUsedOutside = (type: ts.ClassDeclaration) =>
    uses.some(({ name }) => name.text === type.name?.text && (name.pos < type.pos || name.pos >= type.end));
  const variables = file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations);
  const usesOf = ({ name: declared }: ts.VariableDeclaration) =>
    uses.map(({ name }) => name).filter((name) => name !== declared && name.text === declared.getText());

  const [oversight] = [
    ...uses.map(({ name, declaration }) =>
      declaration ? (checkImport(declaration) ?? checkDecorator(name, declaration)) : checkUndeclared(name),
    ),
    ...variables.map((one) => checkServices(one, usesOf(one)) ?? checkLibrary(one, usesOf(one))),
    ...file.statements.filter(ts.isClassDeclaration).map((type) => checkClass(type, isUsedOutside(type))),
  ].filter(Boolean);
  if (!oversight) return undefined;
  const [node, message] = oversight;
  return { message, pane: 'tags', at: { ...positionOf(node.getStart(), source), length: node.getWidth() } };
}

function checkImport(declaration: ts.Declaration): Oversight | undefined {
  const from = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  if (!from || !ts.isStringLiteral(from)) return undefined;
  const modules = Object.keys(EXPORTED);
  if (!modules.includes(from.text)) {
    return [from, `The playground can import only '${modules.join("', '")}', and not '${from.text}'.`];
  }
  if (ts.isImportClause(declaration)) {
    return [declaration, `'${from.text}' has no default export. Put the names that you import in braces.`];
  }
  if (!ts.isImportSpecifier(declaration)) return undefined;
  const name = declaration.propertyName ?? declaration.name;
  const names = EXPORTED[from.text]!;
  if (names.includes(name.text)) return undefined;
  const [other] = modulesWith(name.text);
  const hint = other ? ` Import it from '${other}'.` : didYouMean(name.text, names);
  return [name, `'${from.text}' has no export '${name.text}'.${hint}`];
}

function checkDecorator({ parent, text }: ts.Identifier, declaration: ts.Declaration): Oversight | undefined {
  if (!ts.isDecorator(parent) || !ts.isImportSpecifier(declaration)) return undefined;
  return [parent, `@${text} needs its parentheses: write @${text}(…).`];
}

function checkUndeclared(name: ts.Identifier): Oversight | undefined {
  const modules = modulesWith(name.text);
  // Two modules export most names, so the hint names one that is imported already.
  const from = modules.findLast((module) => name.getSourceFile().text.includes(module)) ?? modules[0];
  return from ? [name, `'${name.text}' is not imported. Add it to an import from '${from}'.`] : undefined;
}

function checkClass(type: ts.ClassDeclaration, isUsed: boolean): Oversight | undefined {
  if (!type.name) return undefined;
  const name = type.name.text;
  const base = type.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  const isNamed =
    ts.getDecorators(type)?.some((decorator) => decorator.getText().startsWith('@Tag(')) ||
    type.members.some((member) => member.name?.getText() === 'tagName' && hasFlag(member, 'Static'));
  if (isNamed && !base) {
    return [type.name, `${name} is no tag yet. Add \`extends ${BASES.join('` or `extends ')}\`.`];
  }
  const isTag = isNamed || BASES.includes(base?.getText() ?? '');
  if (!isTag || isUsed || hasFlag(type, 'Export')) return undefined;
  return [type.name, `${name} is not exported, so it is not installed. Write \`export class ${name}\`.`];
}

/** The tags get only an export named `services`. */
function checkServices(variable: ts.VariableDeclaration, uses: ts.Identifier[]): Oversight | undefined {
  const { text } = variable.getSourceFile();
  const name = variable.name.getText();
  if (!READS_SERVICES.test(text)) return undefined;
  if (hasFlag(variable, 'Export')) {
    if (!nearest(name, ['services']) || /\b(const|let|var|as) services\b/.test(text)) return undefined;
    return [variable.name, `The tags get only an export named 'services', and not '${name}'.`];
  }
  if (name !== 'services' || uses.some(({ parent }) => ts.isExportSpecifier(parent))) return undefined;
  return [
    variable.name,
    "services is not exported, so the tags don't get it. Write `export const services`.",
  ];
}

function checkLibrary(variable: ts.VariableDeclaration, uses: ts.Identifier[]): Oversight | undefined {
  const isLibrary = /^(new Library|componentsFrom)\(/.test(variable.initializer?.getText() ?? '');
  // A statement that starts with the library only adds to it.
  const isHandedOn = uses.some((use) => ts.findAncestor(use, ts.isExpressionStatement)?.pos !== use.pos);
  if (!isLibrary || isHandedOn || hasFlag(variable, 'Export')) return undefined;
  const name = variable.name.getText();
  return [variable.name, `${name} is not exported, so it is not installed. Write \`export const ${name}\`.`];
}

function hasFlag(declaration: ts.Declaration, flag: 'Static' | 'Export'): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags[flag]) !== 0;
}

function modulesWith(name: string): string[] {
  return Object.keys(EXPORTED).filter((module) => EXPORTED[module]!.includes(name));
}

/** The names under a node, apart from those of types, imports and properties. */
function valuesIn(node: ts.Node, found: ts.Identifier[] = []): ts.Identifier[] {
  if (ts.isPartOfTypeNode(node) || ts.isImportDeclaration(node)) return found;
  if (ts.isIdentifier(node)) {
    const { parent } = node;
    const isProperty =
      (ts.isPropertyAccessExpression(parent) && parent.name === node) ||
      (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === node);
    if (!isProperty) found.push(node);
  }
  node.forEachChild((child) => void valuesIn(child, found));
  return found;
}

/** A checker that knows this file alone, which is enough to tell where a name is declared. */
function checkerOf(file: ts.SourceFile): ts.TypeChecker {
  const host: ts.CompilerHost = {
    getSourceFile: (name) => (name === file.fileName ? file : undefined),
    fileExists: (name) => name === file.fileName,
    readFile: () => undefined,
    writeFile() {},
    getDefaultLibFileName: () => '',
    getCurrentDirectory: () => '',
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
  };
  return ts
    .createProgram([file.fileName], { noLib: true, noResolve: true, types: [] }, host)
    .getTypeChecker();
}
