// Everything of Nunjucks' internals that this adapter relies on. Its extension API shows a tag no loop
// variables, and can't wait in a `for`, a macro or a `set` block, so the adapter extends the parser
// and the compiler instead. Checked against nunjucks 3.2.0 to 3.2.4, and @11ty/nunjucks 3.3.0 and 4.0.0-alpha.4.

import type { FilterDefinition } from '../../adapter.js';

export type Callback<T = string> = (error?: unknown, value?: T) => void;
export type Variables = Record<string, unknown>;

export interface Environment {
  opts: { tags?: Record<string, string | undefined>; throwOnUndefined?: boolean };
  globals: Variables;
  filters: Record<string, { easytag?: FilterDefinition } | undefined>;
  asyncFilters: string[];
  extensions: Record<string, Extension | undefined>;
  extensionsList: Extension[];
  addExtension(name: string, extension: Extension): unknown;
  addFilter(name: string, filter: (value: unknown, ...args: unknown[]) => unknown): unknown;
  getFilter(name: string): (...args: unknown[]) => unknown;
  invalidateCache(): void;
  getTemplate(
    name: string | object,
    eager: boolean,
    parentName: string | undefined,
    ignoreMissing: boolean,
    callback?: Callback<Template>,
  ): Template;
}

export interface Extension {
  tags?: string[];
  preprocess?(source: string): string;
  parse?(parser: Parser, nodes: Nodes, lexer: Lexer): object;
}

export interface Template {
  env: Environment;
  path: string | undefined;
  tmplStr?: string;
  tmplProps?: object;
  compiled: boolean;
  rootRenderFunc: { easytag?: true };
  init(source: unknown, env: Environment, path: string | undefined, eager: boolean): void;
  render(data?: object, parentFrame?: Frame | Callback, callback?: Callback): unknown;
}

export interface Context {
  ctx: Variables;
  setVariable(name: string, value: unknown): void;
  addExport(name: string): void;
}

/** At render a frame holds values. At compile time it holds the names of JavaScript variables. */
export interface Frame<T = unknown> {
  variables: Record<string, T>;
  parent: Frame<T> | undefined;
  topLevel: boolean;
  set(name: string, value: T): void;
  lookup(name: string): T | undefined;
  resolve(name: string, forWrite?: boolean): Frame<T> | undefined;
  push(isolateWrites?: boolean): Frame<T>;
}

export type Locals = Frame<string>;

export interface Runtime {
  Frame: new () => Frame;
  SafeString: new (html: string) => object;
  suppressValue(value: unknown, autoescape: boolean): unknown;
  contextOrFrameLookup(context: Context, frame: Frame, name: string): unknown;
  handleError(error: unknown, lineno: number, colno: number): unknown;
}

export interface Node {
  readonly typename: string;
  lineno: number;
  colno: number;
  value?: unknown;
}

export interface ListNode extends Node {
  children: Node[];
}

export interface NameNode extends Node {
  value: string;
}

export interface CallNode extends Node {
  name: NameNode;
  args: ListNode;
}

export interface BodyNode extends Node {
  body: Node;
}

export interface MacroNode extends CallNode, BodyNode {}

export interface LoopNode extends BodyNode {
  name: NameNode | ListNode;
}

export interface ExtensionNode extends Node {
  args: ListNode;
  contentArgs: (Node | null)[];
}

export interface Nodes {
  Node: new () => Node;
  NodeList: new (lineno: number, colno: number, children?: Node[]) => ListNode;
}

export interface Token {
  type: string;
  value: string;
}

export interface Tokenizer {
  index: number;
  lineno: number;
  colno: number;
  in_code: boolean;
  lstripBlocks: boolean;
  tags: { BLOCK_START: string; BLOCK_END: string };
  nextToken(): Token | null;
  forwardN(count: number): void;
}

export interface Lexer {
  lex(source: string, options: Environment['opts']): Tokenizer;
}

export interface Parser {
  tokens: Tokenizer;
  peeked: Token | null;
  extensions: Extension[];
  breakOnBlocks: readonly string[] | null;
  dropLeadingWhitespace: boolean;
  nextToken(): Token | null;
  peekToken(): Token | null;
  advanceAfterBlockEnd(name?: string): Token;
  parseStatement(): Node | null;
  parseExpression(): Node;
  parseUntilBlocks(...names: string[]): ListNode;
  parseAsRoot(): ListNode;
}

export interface Compiler {
  templateName: string | undefined;
  codebuf: string[];
  /** The variable that output is added to. */
  buffer: string;
  getCode(): string;
  compile(node: Node, locals?: Locals): void;
  compileIf(node: Node, locals: Locals): void;
  compileFor(node: LoopNode, locals: Locals): void;
  compileFunCall(node: CallNode, locals: Locals): void;
  compileFromImport(node: Node, locals: Locals): void;
  compileCallExtension(node: ExtensionNode, locals: Locals, async?: boolean): void;
  _emit(code: string): void;
  _tmpid(): string;
  _templateName(): string;
  _compileMacro(node: MacroNode, locals?: Locals): string;
  _compileGetTemplate(node: Node, locals: Locals, eager: boolean, ignoreMissing: boolean): string;
}

export type ParserClass = new (tokens: Tokenizer) => Parser;
export type CompilerClass = new (templateName: string | undefined, throwOnUndefined?: boolean) => Compiler;
export type TemplateClass = { prototype: Template } & (new (
  source: object,
  env: Environment,
  path?: string,
  eager?: boolean,
) => Template);

/** What an environment's copy of Nunjucks is made of. */
export interface Internals {
  readonly Template: TemplateClass;
  readonly runtime: Runtime;
  /** Version 4 renders to promises, and has no sync render. */
  readonly usesPromises: boolean;
}
