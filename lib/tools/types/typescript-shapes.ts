import type TypeScript from 'typescript';
import type { Kind } from '../../contract/typing.js';
import { remember } from '../../tag/remember.js';
import { ANY, NOTHING, TEXT, union, type Explanation, type Member, type Shape, type Value } from './shape.js';

type Type = TypeScript.Type;

/** Markup is text to a template, and each host gives it the members of its own strings. */
const MARKUP = ['Markup', 'SafeString'];

/** A longer type with no name is shown by its first keys. */
const LONGEST_NAME = 50;

/** The shapes of one program's types. Each is worked out when it is first asked for. */
export class TypeScriptShapes {
  readonly checker: TypeScript.TypeChecker;
  private readonly values = new Map<Type, Value>();

  constructor(
    readonly ts: typeof TypeScript,
    readonly program: TypeScript.Program,
  ) {
    this.checker = program.getTypeChecker();
  }

  valueOf(type: Type): Value {
    return remember(this.values, type, () => this.read(type));
  }

  /** As a template's data, an object with no members has none. Elsewhere `{}` may be anything. */
  dataOf(type: Type): Value {
    return this.isEmptyObject(type) ? [new TypeShape(this, type, 'object')] : this.valueOf(type);
  }

  memberOf(symbol: TypeScript.Symbol): Member {
    const { ts, checker, program } = this;
    const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
    const type = () => checker.getTypeOfSymbol(symbol);
    const written = declaration && ts.isPropertySignature(declaration) ? declaration.type : undefined;
    const isMethod =
      (symbol.flags & ts.SymbolFlags.Method) !== 0 || (!!written && ts.isFunctionTypeNode(written));
    const modifiers = declaration ? ts.getCombinedModifierFlags(declaration) : 0;
    const isPrivate =
      (modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0 || /^(#|__@)/.test(symbol.name);
    const mayBeAbsent = (part: Type) =>
      part.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Any | ts.TypeFlags.Unknown);
    return {
      name: symbol.name,
      value: () => this.valueOf(type()),
      isPrivate,
      isNativeMethod:
        isMethod && !!declaration && program.isSourceFileDefaultLibrary(declaration.getSourceFile()),
      get isRequired() {
        return !isPrivate && !(symbol.flags & ts.SymbolFlags.Optional) && !partsOf(type()).some(mayBeAbsent);
      },
      explain(): Explanation {
        const file = declaration?.getSourceFile();
        const named = declaration && (ts.getNameOfDeclaration(declaration) ?? declaration);
        return {
          type: checker.typeToString(type()),
          description: ts.displayPartsToString(symbol.getDocumentationComment(checker)) || undefined,
          place: file && { path: file.fileName, text: file.text, offset: named!.getStart() },
        };
      },
    };
  }

  private read(type: Type): Value {
    const { TypeFlags } = this.ts;
    if (type.isUnion()) return union(type.types.map((part) => this.valueOf(part)));
    if (type.flags & (TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void | TypeFlags.Never)) {
      return NOTHING;
    }
    if (MARKUP.includes(type.symbol?.name)) return TEXT;
    const kind = this.kindOf(type);
    return kind ? [new TypeShape(this, type, kind)] : ANY;
  }

  private kindOf(type: Type): Kind | undefined {
    const { checker } = this;
    const { TypeFlags } = this.ts;
    // A branded string is an intersection.
    const flags = type.isIntersection() ? type.types.reduce((all, part) => all | part.flags, 0) : type.flags;
    if (flags & TypeFlags.StringLike) return 'text';
    if (flags & (TypeFlags.NumberLike | TypeFlags.BigIntLike)) return 'number';
    if (flags & TypeFlags.BooleanLike) return 'boolean';
    if (!(flags & TypeFlags.Object) || flags & TypeFlags.Instantiable || this.isEmptyObject(type)) {
      return undefined;
    }
    if (['Function', 'Object'].includes(type.symbol?.name)) return undefined;
    if (type.getCallSignatures().length > 0) return 'function';
    if (checker.isArrayLikeType(type)) return 'list';
    const has = (name: string) => checker.getPropertyOfType(type, name) !== undefined;
    if (has('then') && checker.getAwaitedType(type) !== type) return 'promise';
    if (has('getTimezoneOffset')) return 'date';
    if (!iteratorOf(type)) return 'object';
    return has('get') && has('has') && has('size') && !has('getAll') ? 'map' : 'iterable';
  }

  private isEmptyObject(type: Type): boolean {
    const { checker, ts } = this;
    const parts = [type.getProperties(), type.getCallSignatures(), checker.getIndexInfosOfType(type)];
    return (type.flags & ts.TypeFlags.Object) !== 0 && parts.every(({ length }) => length === 0);
  }
}

class TypeShape implements Shape {
  readonly literal: unknown;
  private readonly found = new Map<string, Member | undefined>();
  /** A string's members are those of `String`. */
  private readonly apparent: Type;

  constructor(
    private readonly shapes: TypeScriptShapes,
    private readonly type: Type,
    readonly kind: Kind,
  ) {
    const isBoolean = type.flags & shapes.ts.TypeFlags.BooleanLiteral;
    if (isBoolean) this.literal = this.name() === 'true';
    else if (type.isStringLiteral() || type.isNumberLiteral()) this.literal = type.value;
    this.apparent = shapes.checker.getApparentType(type);
  }

  name(): string {
    const whole = this.shapes.checker.typeToString(this.type);
    if (whole.length <= LONGEST_NAME || this.kind !== 'object' || !whole.startsWith('{')) return whole;
    const keys = this.members().map(({ name }) => name);
    return `{ ${[...keys.slice(0, 5), ...(keys.length > 5 || keys.length === 0 ? ['…'] : [])].join(', ')} }`;
  }

  member(name: string): Member | undefined {
    return remember(this.found, name, () => this.find(name));
  }

  members(): Member[] {
    return this.apparent
      .getProperties()
      .flatMap(({ name }) => (/^(#|__@)/.test(name) ? [] : (this.member(name) ?? [])));
  }

  items(): Value {
    const { shapes, type, kind } = this;
    if (kind === 'text') return TEXT;
    if (kind === 'map') return this.partOfEntries('1');
    if (kind === 'iterable') return this.yielded();
    const indexed = shapes.checker.getIndexInfosOfType(type).map((info) => shapes.valueOf(info.type));
    const members = kind === 'list' ? [] : this.members().filter(({ isNativeMethod }) => !isNativeMethod);
    return union([...indexed, ...members.map((member) => member.value())]);
  }

  keys(): Value {
    return this.partOfEntries('0');
  }

  result(): Value {
    const { shapes, type } = this;
    if (this.kind === 'function') return union(returnsOf(type).map((result) => shapes.valueOf(result)));
    const awaited = shapes.checker.getAwaitedType(type);
    return awaited ? shapes.valueOf(awaited) : ANY;
  }

  private find(name: string): Member | undefined {
    const { shapes, apparent } = this;
    const { checker, ts } = shapes;
    const symbol = checker.getPropertyOfType(apparent, name);
    if (symbol) return shapes.memberOf(symbol);
    const fits = ({ keyType }: TypeScript.IndexInfo) =>
      keyType.flags & ts.TypeFlags.Number
        ? /^-?\d+(\.\d+)?$/.test(name)
        : checker.isTypeAssignableTo(checker.getStringLiteralType(name), keyType) || keyType.isIntersection();
    const types = checker.getIndexInfosOfType(apparent).filter(fits);
    const value = () => union(types.map(({ type }) => shapes.valueOf(type)));
    return types.length > 0 ? { name, value, isIndexed: true } : undefined;
  }

  private partOfEntries(index: string): Value {
    return union(this.yielded().map((entry) => entry.member(index)?.value() ?? ANY));
  }

  /** The `value` of those results of the iterator's `next` that are not its end. */
  private yielded(): Value {
    const { shapes } = this;
    const { checker } = shapes;
    const typeOf = (symbol: TypeScript.Symbol | undefined) =>
      symbol ? [checker.getTypeOfSymbol(symbol)] : [];
    const results = typeOf(iteratorOf(this.type))
      .flatMap(returnsOf)
      .flatMap((iterator) => typeOf(iterator.getProperty('next')).flatMap(returnsOf))
      .flatMap((result) => partsOf(checker.getAwaitedType(result) ?? result))
      .filter((result) =>
        typeOf(result.getProperty('done')).every((done) => checker.typeToString(done) !== 'true'),
      );
    const types = results.flatMap((result) => typeOf(result.getProperty('value')));
    return types.length > 0 ? union(types.map((type) => shapes.valueOf(type))) : ANY;
  }
}

function iteratorOf(type: Type): TypeScript.Symbol | undefined {
  return type.getProperties().find(({ name }) => /^__@(iterator|asyncIterator)@/.test(name));
}

function returnsOf(type: Type): Type[] {
  return type.getCallSignatures().map((signature) => signature.getReturnType());
}

function partsOf(type: Type): readonly Type[] {
  return type.isUnion() ? type.types : [type];
}
