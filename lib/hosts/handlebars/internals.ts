// What the adapter relies on inside Handlebars, checked against 4.7.2 to 4.7.10. A helper can't take lazy
// arguments or add variables, so the adapter extends the two compilers and calls a template's container.

export type Template = (context: unknown, options?: RunOptions) => string;

export interface CompileOptions {
  srcName?: string;
  compat?: boolean;
  data?: boolean;
  useDepths?: boolean;
}

export interface RunOptions {
  partial?: boolean;
  name?: string;
  hash?: object;
  data?: object;
  helpers?: Helpers;
  partials?: object;
  decorators?: object;
}

/** Each top-level render gets a copy of the instance's helpers, and hands it to its partials. */
export type Helpers = Record<string, unknown>;

export type Helper = (this: unknown, ...args: unknown[]) => unknown;

/** The last argument of a helper. Columns count from 0. */
export interface HelperOptions extends Pick<Container, 'lookupProperty'> {
  name: string;
  hash: object;
  /** Only a block has it. */
  fn?: Template;
  loc: Record<'start' | 'end', { line: number; column: number }>;
}

/** What the programs of one compiled template share. */
export interface Container {
  helpers: Helpers;
  partials: Record<string, unknown>;
  decorators: object;
  invokePartial(partial: unknown, context: unknown, options: RunOptions): string;
  lookupProperty(parent: unknown, name: string): unknown;
  program(index: number, data: unknown, declared: number, blockParams: unknown, depths: unknown): Template;
  fn(index: number): Program;
  /** The adapter's own. */
  easytag?: {
    /** The helpers of each render that is inside this template. */
    readonly running: Helpers[];
    /** What `fn` has returned. */
    readonly programs: Program[];
    readonly parsedNames: Map<string, (string[] | null)[]>;
    readonly bodyTexts: string | undefined;
  };
}

/** The generated function for one block. */
export interface Program {
  (
    container: Container,
    context: unknown,
    helpers: Helpers,
    partials: object,
    data: unknown,
    blockParams: unknown,
    depths: unknown,
  ): unknown;
  decorator?: unknown;
}

/** Any node of the syntax tree. */
export interface SyntaxNode {
  type: string;
  loc?: object;
  body?: SyntaxNode[];
  blockParams?: string[];
  program?: SyntaxNode;
  inverse?: SyntaxNode;
  name?: SyntaxNode;
  path?: SyntaxNode;
  params?: SyntaxNode[];
  hash?: { pairs: { value: SyntaxNode }[] };
  value?: string;
  original?: string;
  indent?: string;
  /** Whether whitespace control took the start of this text. */
  rightStripped?: boolean;
  /** The adapter's own: the tag that this node stands for. */
  tag?: TagNode;
  /** The adapter's own: whether what is assigned in this program ends with it. */
  isScope?: boolean;
  /** The adapter's own: as JSON, the error for a block that is named like a section, if no data has its name. */
  ifNoData?: string;
  /** The adapter's own, on the root: what the plans leave out. */
  bodyTexts?: string;
}

export interface TagNode {
  readonly json: string;
  readonly expressions: readonly SyntaxNode[];
  readonly bodies: readonly SyntaxNode[];
  readonly unescaped: boolean;
}

/** Turns a syntax tree into opcodes. */
export interface Compiler {
  options: { blockParams: (string[] | undefined)[] };
  sourceNode: SyntaxNode[];
  usePartial: boolean;
  compile(program: SyntaxNode, options: object): Compiler;
  compileProgram(program: SyntaxNode): number;
  accept(node: SyntaxNode): unknown;
  opcode(name: string, ...args: unknown[]): void;
}

/** Pieces of generated code. */
export type Code = string | number | object;

/** Turns opcodes into code. It has a method for each opcode. */
export interface JavaScriptCompiler {
  environment: { children: { index: number }[] };
  options: CompileOptions;
  source: { wrap(code: Code): Code };
  isChild: boolean;
  lastContext: number;
  useBlockParams: boolean;
  useDepths: boolean;
  lookupPropertyFunctionIsUsed: boolean;
  compile(compiled: Compiler, options: object, context?: object, asObject?: boolean): unknown;
  push(code: Code): void;
  pushSource(code: Code): void;
  nameLookup(parent: Code, name: string, type: string): Code;
  invokeAmbiguous(name: string, isBlock: boolean): void;
  popStack(): Code;
  mergeSource(declarations: string): Code;
  lookupPropertyFunctionVarDeclaration(): string;
  lookupOnContext(parts: string[], falsy: boolean, strict: boolean, scoped: boolean): void;
  resolvePath(type: string, parts: string[], from: number, falsy?: boolean, strict?: boolean): void;
}

/** `handlebars/runtime` has these. */
export interface Runtime {
  helpers: Helpers;
  registerHelper(name: string, helper: unknown): void;
  /** Every template comes from here, compiled or precompiled. */
  template(this: void, specification: unknown): Template;
}

/** The whole of `handlebars` has these too. */
export interface Environment extends Runtime {
  compile(input: unknown, options?: CompileOptions, partialOf?: object): Template;
  precompile(input: unknown, options?: CompileOptions): unknown;
  parse(input: unknown, options?: CompileOptions): SyntaxNode;
  Compiler: new () => Compiler;
  JavaScriptCompiler: new () => JavaScriptCompiler;
}

/** The methods that the adapter's subclasses override. Without one of them, generated code would be wrong. */
const OVERRIDDEN = {
  Compiler: ['accept', 'opcode'],
  JavaScriptCompiler: [
    'invokeAmbiguous',
    'lookupBlockParam',
    'lookupOnContext',
    'lookupPropertyFunctionVarDeclaration',
    'mergeSource',
    'nameLookup',
  ],
};

export function fits(engine: Partial<Environment & { VERSION: string }>): engine is Runtime {
  if (typeof engine.template !== 'function' || !/^4\.7\.(?![01]$)/.test(`${engine.VERSION}`)) return false;
  const isWhole = (type: keyof typeof OVERRIDDEN) =>
    OVERRIDDEN[type].every((method) => engine[type]?.prototype[method]);
  return !engine.compile || (isWhole('Compiler') && isWhole('JavaScriptCompiler'));
}
