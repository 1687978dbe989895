// What the adapter knows of Edge, and what it wraps on one instance. Checked against edge.js 6.0.0 and 6.5.1.
//
// Besides the hooks here, it replaces `escape` and `reThrow` on each render's template (render.ts). Its code uses
// the variables `template`, `state` and `$context` of Edge's, and a slot takes its `$context` from its `this`.
// A render ends in `processor.executeOutput`, and a mustache needs only `outputExpression` of its buffer.
import { recogniseSafeStrings, type Variables } from '../../adapter.js';
import { plainName } from '../../contract/javascript/host.js';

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
  readonly properties?: { name?: string; readonly jsArg: string };
  readonly children?: Token[];
}

export interface Buffer {
  readonly outputVariableName: string;
  create(filename: string, options: { outputVar: string }): Buffer;
  outputExpression(code: string, filename: string, line: number, isInLiteral: boolean): void;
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
  tags: Record<string, TagShape | undefined>;
  readonly options: {
    claimTag?(name: string): TagShape | null;
    localVariables: readonly string[];
    statePropertyName: string;
  };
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
  context: object,
  ...locals: unknown[]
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
  compile(name: string, locals?: unknown): CompiledTemplate;
  compileRaw(text: string, name?: unknown): CompiledTemplate;
}

export interface Edge {
  readonly compiler: Compiler;
  readonly asyncCompiler: Compiler;
  readonly loader: { makePath(name: string): string; resolve(path: string): unknown };
  readonly globals: Variables & { readonly html: { safe(html: string): object } };
  readonly processor: {
    executeOutput(event: { output: string; template: Template; state: Variables }): string;
  };
  configure(options: object): void;
}

export function acceptEdge(given: object): Edge | false {
  const edge = given as Partial<Edge>;
  const methods = [edge.asyncCompiler?.tokenizeRaw, edge.globals?.html?.safe];
  return methods.every((method) => typeof method === 'function') && (edge as Edge);
}

export interface Hooks {
  /** Returns a template's tokens. `lex` is Edge's lexer. */
  tokenize(text: string, filename: string, parser: Parser, lex: (text: string) => Token[]): Token[];
  /** Runs before each template of a render. */
  beforeRunning(
    template: Template,
    state: Variables,
    context: object,
    isAsync: boolean,
    isPartial: boolean,
    name: unknown,
  ): void;
  /** Gives the output of a template that was rendered by name or from its text, once its stacks are filled. */
  afterRendering(template: Template, state: Variables, output: string): string;
}

/** Edge's processors are given neither the parser, which knows the components, nor the render. */
export function hookCompilers(edge: Edge, hooks: Hooks): void {
  const configure = edge.configure?.bind(edge);
  const hookBoth = () =>
    [edge.compiler, edge.asyncCompiler].forEach((compiler) => hookCompiler(compiler, hooks));
  hookBoth();
  // Handlers of the event `output`, such as a minifier, must get the page with its assets.
  const { processor } = edge;
  const executeOutput = processor.executeOutput.bind(processor);
  processor.executeOutput = (event) =>
    executeOutput({ ...event, output: hooks.afterRendering(event.template, event.state, event.output) });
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
      notingRawOutput(parser);
      parser.tokenize = (text, options) =>
        hooks.tokenize(text, options.filename, parser, (lexed) => tokenize.call(parser, lexed, options));
    }
    return tokenizeRaw(source, path, parser);
  };
  for (const method of ['compile', 'compileRaw'] as const) {
    const compile = compiler[method].bind(compiler);
    compiler[method] = (first, second) => {
      const run = compile(plainName(first), second);
      const isPartial = Array.isArray(second);
      return (template, state, context, ...locals) => {
        hooks.beforeRunning(
          template,
          state,
          context,
          compiler.async,
          isPartial,
          method === 'compile' ? first : second,
        );
        return run(template, state, context, ...locals);
      };
    };
  }
}

/** Makes the value of each `{{{ … }}}` pass through `template.easytag.printed`, as others do through `escape`. */
function notingRawOutput(parser: Parser): void {
  const processToken = parser.processToken.bind(parser);
  parser.processToken = (token, buffer) => {
    if (token.type !== 's__mustache') return processToken(token, buffer);
    const outputExpression: Buffer['outputExpression'] = (code, ...rest) =>
      buffer.outputExpression(`template.easytag.printed((${code}))`, ...rest);
    processToken(token, { outputExpression } as Buffer);
  };
}

/** Makes one parser's lexer know a block tag more, and hands each of its tokens to `compile`. */
export function hookParser(
  parser: Parser,
  tagName: string,
  compile: (token: Token, buffer: Buffer, byEdge: () => void) => void,
): void {
  const processToken = parser.processToken.bind(parser);
  parser.tags = { ...parser.tags, [tagName]: { block: true, seekable: true } };
  parser.processToken = (token, buffer) => compile(token, buffer, () => processToken(token, buffer));
}

/** How the name starts of a variable that holds the state with some filters. */
export const WITH_FILTERS = '__filters';

/**
 * While `compile` runs, a name that is no local is read from the variable `state`, and `$slots` may be a local.
 * Unlike a local on the stack, it is not handed to includes.
 */
export function withVariables(
  { options }: Parser,
  state: string,
  hasSlots: boolean,
  compile: () => void,
): void {
  const { localVariables, statePropertyName } = options;
  options.statePropertyName = state;
  options.localVariables = [
    ...localVariables.filter((name) => name !== '$slots'),
    ...(hasSlots ? ['$slots'] : []),
  ];
  compile();
  Object.assign(options, { localVariables, statePropertyName });
}

const safeValuePrototypes = new WeakSet<object>();
const isSafeValue = (value: object) => safeValuePrototypes.has(Object.getPrototypeOf(value));

/** Makes the results of `html.safe` count as `Markup`. */
export function recogniseSafeValues(edge: Edge): void {
  safeValuePrototypes.add(Object.getPrototypeOf(edge.globals.html.safe('')));
  recogniseSafeStrings(isSafeValue, (safe) => String((safe as { value: unknown }).value));
}
