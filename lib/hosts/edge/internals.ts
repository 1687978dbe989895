// What the adapter knows of Edge, and what it wraps on one instance. Checked against edge.js 6.0.0 and 6.5.1.
import { recogniseSafeStrings, type Variables } from '../../adapter.js';
import { TagDefinitionError } from '../../index.js';

interface Location {
  readonly start: { readonly line: number; readonly col: number };
  readonly end: { readonly line: number };
}

export interface Token {
  readonly type: string;
  readonly filename: string;
  /** Of text. */
  value?: string;
  readonly line?: number;
  /** Of tags, mustaches and comments. */
  readonly loc?: Location;
  readonly properties?: { readonly name?: string };
  readonly children?: Token[];
}

export interface Buffer {
  readonly outputVariableName: string;
  create(filename: string, options: { outputVar: string }): Buffer;
  writeStatement(code: string, filename: string, line: number): void;
  disableFileAndLineVariables(): Buffer;
  disableOutVariable(): Buffer;
  disableReturnStatement(): Buffer;
  disableTryCatchBlock(): Buffer;
  flush(): string;
}

/** What Edge's lexer knows about a tag. A seekable one has arguments. */
export interface TagShape {
  readonly block: boolean;
  readonly seekable: boolean;
}

export interface Parser {
  readonly asyncMode: boolean;
  readonly tags: Record<string, TagShape | undefined>;
  readonly options: { claimTag?(name: string): TagShape | null };
  readonly stack: { list(): string[]; defineScope(): void; clearScope(): void };
  readonly utils: {
    generateAST(code: string, loc: Pick<Location, 'start'>, filename: string): object;
    transformAst(node: object, filename: string, parser: Parser): object;
    stringify(node: object): string;
  };
  tokenize(text: string, options: { filename: string }): Token[];
  processToken(token: Token, buffer: Buffer): void;
}

export type CompiledTemplate = (
  template: Template,
  state: Variables,
  ...rest: unknown[]
) => string | Promise<string>;

/** Edge makes one for each render, and hands it to every include and component. */
export interface Template {
  easytag?: object;
  escape(value: unknown): string;
  reThrow(error: unknown, filename: string, line: number): never;
  compileComponent(name: string): CompiledTemplate;
  getComponentState(props: Variables, slots: object, caller: object): Variables;
}

interface Compiler {
  readonly async: boolean;
  tokenizeRaw(text: string, path?: string, parser?: Parser): Token[];
  compile(...args: unknown[]): CompiledTemplate;
  compileRaw(...args: unknown[]): CompiledTemplate;
}

export interface Edge {
  readonly compiler: Compiler;
  readonly asyncCompiler: Compiler;
  readonly globals: { readonly html: { safe(html: string): object } };
  configure(options: object): void;
  global(name: string, value: unknown): void;
  registerTag(
    tag: TagShape & { tagName: string; compile(parser: Parser, buffer: Buffer, token: Token): void },
  ): void;
}

export function checkEdge(engine: unknown): Edge {
  const edge = engine as Partial<Edge> | undefined;
  const methods = [edge?.registerTag, edge?.asyncCompiler?.tokenizeRaw, edge?.globals?.html?.safe];
  if (methods.every((method) => typeof method === 'function')) return edge as Edge;
  throw new TagDefinitionError(
    'install takes an instance of Edge 6 first, such as the result of Edge.create().',
    'unsupported',
  );
}

export interface Hooks {
  /** Returns the text that Edge's lexer gets in the place of a template's. */
  beforeLexing(text: string, filename: string, parser: Parser): string;
  /** Runs before each template of a render. */
  beforeRunning(template: Template, isAsync: boolean): void;
}

/** Edge's processors are given neither the parser, which knows the components, nor the render. */
export function hookCompilers(edge: Edge, hooks: Hooks): void {
  const configure = edge.configure?.bind(edge);
  const hookBoth = () =>
    [edge.compiler, edge.asyncCompiler].forEach((compiler) => hookCompiler(compiler, hooks));
  hookBoth();
  // It replaces both compilers.
  edge.configure = (options) => {
    configure(options);
    hookBoth();
  };
}

function hookCompiler(compiler: Compiler, hooks: Hooks): void {
  const tokenizeRaw = compiler.tokenizeRaw.bind(compiler);
  compiler.tokenizeRaw = (source, path, parser) => {
    if (parser) {
      const { tokenize } = Object.getPrototypeOf(parser) as Parser;
      parser.tokenize = (text, options) =>
        tokenize.call(parser, hooks.beforeLexing(text, options.filename, parser), options);
    }
    return tokenizeRaw(source, path, parser);
  };
  for (const method of ['compile', 'compileRaw'] as const) {
    const compile = compiler[method].bind(compiler);
    compiler[method] = (...args) => {
      const run = compile(...args);
      return (template, ...rest) => {
        hooks.beforeRunning(template, compiler.async);
        return run(template, ...rest);
      };
    };
  }
}

const safeValuePrototypes = new WeakSet<object>();
const isSafeValue = (value: object) => safeValuePrototypes.has(Object.getPrototypeOf(value));

/** Makes the results of `html.safe` count as `Markup`. */
export function recogniseSafeValues(edge: Edge): void {
  safeValuePrototypes.add(Object.getPrototypeOf(edge.globals.html.safe('')));
  recogniseSafeStrings(isSafeValue, (safe) => String((safe as { value: unknown }).value));
}
