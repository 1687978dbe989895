// Everything of Nunjucks' internals that this adapter relies on. Its extension API shows a tag no loop
// variables, and can't wait in a `for`, a macro or a `set` block, so the adapter extends the parser
// and the compiler instead. Checked against nunjucks 3.2.0 to 3.2.4, and @11ty/nunjucks 3.3.0 and 4.0.0-alpha.4.

import type { Variables } from '../../adapter.js';
import { TagDefinitionError } from '../../index.js';

export type Callback<T = string> = (error?: unknown, value?: T) => void;

export interface Environment {
  opts: { tags?: Record<string, string | undefined>; throwOnUndefined?: boolean };
  globals: Variables;
  filters: Record<string, object | undefined>;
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
  /** The adapter's own. */
  hooks?: TemplateHooks;
  preprocess?(source: string): string;
  parse?(parser: Parser, nodes: Nodes, lexer: Lexer): object;
}

export interface Template {
  env: Environment;
  path: string | undefined;
  tmplStr?: string;
  tmplProps?: object;
  compiled: boolean;
  blocks?: object;
  /** Both properties are the adapter's: whether this code can wait, and what it calls. */
  rootRenderFunc: { easytag?: true; support?: object };
  init(source: unknown, env: Environment, path: string | undefined, eager: boolean): void;
  render(data?: object, parentFrame?: Frame | Callback, callback?: Callback): unknown;
  getExported(...args: unknown[]): unknown;
  /** Minified builds rename it. */
  _compile?(): void;
}

export interface Context {
  ctx: Variables;
  lookup(name: string): unknown;
  getVariables(): Variables;
  setVariable(name: string, value: unknown): void;
  addExport(name: string): void;
}

/** At render a frame holds values. At compile time it holds the names of JavaScript variables. */
export interface Frame<T = unknown> {
  variables: Record<string, T>;
  parent: Frame<T> | undefined;
  topLevel: boolean;
  set(name: string, value: T, resolveUp?: boolean): void;
  lookup(name: string): T | undefined;
  resolve(name: string, forWrite?: boolean): Frame<T> | undefined;
  push(isolateWrites?: boolean): Frame<T>;
}

export type Locals = Frame<string>;

export interface Runtime {
  Frame: new (parent?: Frame, isolateWrites?: boolean) => Frame;
  SafeString: new (html: string) => object;
  suppressValue(value: unknown, autoescape: boolean): unknown;
  handleError(this: void, error: unknown, lineno: number, colno: number): unknown;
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
  _emit(code: string): void;
  _tmpid(): string;
  _templateName(): string;

  // The adapter overrides all that follow, and `_emit` on version 4.
  getCode(): string;
  compile(node: Node, locals?: Locals): void;
  compileCallExtension(node: ExtensionNode, locals: Locals, async?: boolean): void;
  compileCapture(node: BodyNode, locals: Locals): void;
  compileFilter(node: CallNode, locals: Locals): void;
  compileFilterAsync(node: CallNode, locals: Locals): void;
  compileFor(node: LoopNode, locals: Locals): void;
  compileFunCall(node: CallNode, locals: Locals): void;
  _compileGetTemplate(node: Node, locals: Locals, eager: boolean, ignoreMissing: boolean): string;
  _compileMacro(node: MacroNode, locals?: Locals): string;
  _emitFuncBegin(node: Node, name: string): void;
  _emitLoopBindings(node: Node, list: string, index: string, length: string): void;
}

/** The methods by which version 3 writes callbacks. The adapter overrides all but `compileIf`. */
export interface CallbackCompiler {
  compileAsyncAll(node: LoopNode, locals: Locals): void;
  compileAsyncEach(node: LoopNode, locals: Locals): void;
  compileFromImport(node: Node, locals: Locals): void;
  compileIf(node: Node, locals: Locals): void;
  compileIfAsync(node: Node, locals: Locals): void;
  compileInclude(node: Node & { ignoreMissing: boolean }, locals: Locals): void;
  _addScopeLevel(): void;
  _makeCallback(result?: string): string;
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

/** Takes the classes from the user's own copy of Nunjucks, by rendering an empty template. */
export function findInternals(env: Environment): Internals {
  const bare = Object.create(env, { loaders: { value: [] }, extensionsList: { value: [] } }) as Environment;
  const Template = bare.getTemplate('', false, undefined, true).constructor as TemplateClass;
  let internals: Internals | undefined;
  const root = (_env: unknown, _context: unknown, _frame: unknown, runtime: Runtime, callback?: unknown) => {
    if (callback || 'awaitTemplate' in runtime) internals = { Template, runtime, usesPromises: !callback };
  };
  if ('getExported' in Template.prototype && 'invalidateCache' in env) {
    new Template({ type: 'code', obj: { root } }, bare).render();
  }
  if (!internals) throw unknownVersion();
  if ('_compile' in Template.prototype || !hasCompiler(Template, bare)) return internals;
  throw new TagDefinitionError(
    "This minified build of Nunjucks has renamed its compiler's methods. " +
      'Use the build that is not minified, or precompiled templates with the slim one.',
    'unsupported',
  );
}

function hasCompiler(Template: TemplateClass, env: Environment): boolean {
  try {
    return new Template({ type: 'string', obj: '' }, env, undefined, true).compiled;
  } catch {
    return false;
  }
}

export function unknownVersion(): Error {
  return new TagDefinitionError(
    'This version of Nunjucks compiles templates differently. EasyTag needs nunjucks 3.2, or @11ty/nunjucks 3 or 4.',
    'unsupported',
  );
}

/** What stands in for the methods of an environment's templates. Each gets Nunjucks' own method. */
export interface TemplateHooks {
  /** Whether a template has a twin for the renders that can wait. */
  readonly makesTwins: boolean;
  render(template: Template, render: Template['render'], args: Parameters<Template['render']>): unknown;
  getExported(template: Template, getExported: Template['getExported'], args: unknown[]): unknown;
  _compile(template: Template, compile: () => void): void;
}

const HOOKED = Symbol.for('easytag.nunjucks.hooks');

/**
 * An environment is not told when its templates compile or render, nor whether a render has a callback.
 * So the hooks go on the prototype, once for each copy of Nunjucks. Other environments pass through them.
 */
export function hookTemplates({ prototype }: TemplateClass): boolean {
  if (HOOKED in prototype) return false;
  Object.defineProperty(prototype, HOOKED, { value: true });
  for (const name of ['render', 'getExported', '_compile'] as const) {
    const native = (prototype as Template)[name] as ((...args: unknown[]) => unknown) | undefined;
    if (!native) continue;
    (prototype as Template)[name] = function (this: Template, ...args: unknown[]) {
      const hooks = hooksOf(this);
      return hooks ? hooks[name](this, native, args as []) : native.apply(this, args);
    };
  }
  return true;
}

export function hooksOf({ env }: Template): TemplateHooks | undefined {
  return env.extensions?.easytag?.hooks;
}

/** A node that is given the compiler when its turn comes to be compiled. */
export function compilerVisitor(nodes: Nodes, visit: (compiler: Compiler) => void): Node {
  // Nodes and the compiler have one base class, and the compiler picks a method by a node's `typename`.
  const base = Object.getPrototypeOf(nodes.Node.prototype) as object;
  if (!('compileEasyTag' in base)) {
    Object.defineProperty(base, 'compileEasyTag', {
      value(this: Compiler, node: { visit: typeof visit }) {
        node.visit(this);
      },
    });
  }
  return { typename: 'EasyTag', lineno: 0, colno: 0, visit } as Node;
}

/** A node and all that is inside it. Nunjucks' own `findAll` misses `set` blocks, `case`s and more. */
export function descendants(root: Node, enters: (node: Node) => boolean = () => true): Node[] {
  const found = [root];
  for (const node of found) {
    for (const field of Object.values(node).flat() as (Partial<Node> | null | undefined)[]) {
      if (field?.typename && enters(field as Node)) found.push(field as Node);
    }
  }
  return found;
}
