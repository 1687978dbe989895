// The types of a tag's arguments. A class doesn't know its source file, so its declaration is found by name.
import type TypeScript from 'typescript';
import type { Parameter, SectionDefinition, TagDefinition } from '../../tag/definition.js';
import { union, type Value } from './shape.js';
import type { TypeScriptShapes } from './typescript-shapes.js';

const FUNCTION_FORMS = /^(simple|simpleBlock|inclusion|assignment)Tag$/;

/** The tags that one program declares. Where two have one name, a value may fit either. */
export class TagTypes {
  private readonly classes = new Map<string, TypeScript.Node[]>();
  private readonly functions = new Map<string, TypeScript.Node[]>();

  constructor(private readonly shapes: TypeScriptShapes) {
    const { program } = shapes;
    for (const file of program.getSourceFiles()) {
      if (!program.isSourceFileDefaultLibrary(file) && /\b(extends|\w+Tag)\b/.test(file.text)) {
        this.index(file);
      }
    }
  }

  /** The declared type of the field or of the function's parameter. `undefined` if the program doesn't have it. */
  ofParameter(tag: TagDefinition, section: SectionDefinition, parameter: Parameter): Value | undefined {
    const { checker } = this.shapes;
    if (parameter.field !== undefined) return this.ofMember(tag, parameter.field);
    if (tag.fn) {
      // A function may leave out parameters at both ends, so only their names tell which is which.
      const own = this.functions.get(tag.name)?.map((node) => checker.getTypeAtLocation(node));
      const signatures = (own ?? this.membersOf(tag, tag.fn.name)).flatMap((type) =>
        type.getCallSignatures(),
      );
      return this.valueOf(
        signatures.flatMap(({ parameters }) =>
          this.typesOf(parameters.find(({ name }) => name === parameter.name)),
        ),
      );
    }
    // A handler takes the context and the nodelist first.
    const index = 2 + section.parameters.filter(({ field }) => field === undefined).indexOf(parameter);
    const signatures = this.membersOf(tag, section.handler.name).flatMap((type) => type.getCallSignatures());
    const { ts } = this.shapes;
    const isRest = ({ valueDeclaration: node }: TypeScript.Symbol) =>
      !!node && ts.isParameter(node) && !!node.dotDotDotToken;
    const found = signatures.map(({ parameters }) => parameters[index]);
    return this.valueOf(
      found.flatMap((symbol) =>
        symbol && isRest(symbol) === (parameter.kind === 'rest') ? this.typesOf(symbol) : [],
      ),
    );
  }

  /** The type of a field or a getter of the tag's class. */
  ofMember(tag: TagDefinition, name: string): Value | undefined {
    return this.valueOf(this.membersOf(tag, name));
  }

  /** What a component's `scope` returns. */
  ofScope(tag: TagDefinition): Value | undefined {
    const signatures = this.membersOf(tag, 'scope').flatMap((type) =>
      type.getNonNullableType().getCallSignatures(),
    );
    return this.valueOf(signatures.map((signature) => signature.getReturnType()));
  }

  private valueOf(types: readonly TypeScript.Type[]): Value | undefined {
    return types.length > 0 ? union(types.map((type) => this.shapes.valueOf(type))) : undefined;
  }

  private membersOf({ tagClass }: TagDefinition, name: string): TypeScript.Type[] {
    const { checker } = this.shapes;
    const instances = (this.classes.get(tagClass.name) ?? []).map((node) => {
      const declared = checker.getTypeAtLocation(node);
      return declared.getConstructSignatures()[0]?.getReturnType() ?? declared;
    });
    // A model may have a tag's name. Only where easytag is installed does a tag show what it extends.
    const tags = instances.filter((type) => type.getProperty('skipRest'));
    return (tags.length > 0 ? tags : instances).flatMap((type) => this.typesOf(type.getProperty(name)));
  }

  private typesOf(symbol: TypeScript.Symbol | undefined): TypeScript.Type[] {
    return symbol ? [this.shapes.checker.getTypeOfSymbol(symbol)] : [];
  }

  private index(node: TypeScript.Node): void {
    const { ts } = this.shapes;
    const add = (map: Map<string, TypeScript.Node[]>, name: string | undefined, found: TypeScript.Node) => {
      if (name !== undefined) map.set(name, [...(map.get(name) ?? []), found]);
    };
    if (ts.isInterfaceDeclaration(node) || ts.isTypeNode(node)) return;
    if (ts.isClassLike(node) && node.heritageClauses) add(this.classes, node.name?.text, node);
    const method =
      ts.isCallExpression(node) &&
      ts.isPropertyAccessExpression(node.expression) &&
      node.expression.name.text;
    if (method && FUNCTION_FORMS.test(method)) {
      const [fn, options] = node.arguments.slice(method === 'inclusionTag' ? 1 : 0);
      const properties = options && ts.isObjectLiteralExpression(options) ? options.properties : [];
      const name = properties.find((property) => property.name?.getText() === 'name');
      const given =
        name && ts.isPropertyAssignment(name) && ts.isStringLiteralLike(name.initializer)
          ? name.initializer
          : undefined;
      const own = fn && (ts.isIdentifier(fn) ? fn : ts.isFunctionExpression(fn) ? fn.name : undefined);
      if (fn) add(this.functions, (name ? given : own)?.text, fn);
    }
    ts.forEachChild(node, (child) => this.index(child));
  }
}
