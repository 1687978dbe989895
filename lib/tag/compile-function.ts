// The hand-written tag API. Only the built-in engine has it, but a `Library` holds such tags for any host.
import type { Context, NodeList } from './context.js';
import type { Output } from '../markup/rendering.js';
import type { TagDefinition } from './definition.js';

export interface Token {
  readonly type: 'text' | 'variable' | 'block' | 'comment';
  /** What stands between the delimiters, trimmed. */
  readonly contents: string;
  readonly line: number;
  /** The contents, split at the spaces outside quotes. */
  splitContents(): string[];
}

export interface FilterExpression {
  resolve(context: Context): unknown;
}

export interface Parser {
  /** Parses up to a tag with one of these names, and leaves that tag as the next token. */
  parse(untilNames?: readonly string[]): NodeList;
  nextToken(): Token;
  deleteFirstToken(): void;
  /** Drops everything up to and with the named tag. */
  skipPast(endName: string): void;
  /** Compiles a variable or a literal with its filters. */
  compileFilter(text: string): FilterExpression;
}

export interface TemplateNode {
  render(context: Context): Output;
}

export type CompileFunction = (parser: Parser, token: Token) => TemplateNode;

/** What the built-in engine's parser adds, so that a declared tag's compile function can be called by hand. */
export interface DeclaredTagParser extends Parser {
  compileDeclared(definition: TagDefinition, token: Token): TemplateNode;
}

type Define = (name: string | undefined) => TagDefinition;
const DEFINE: unique symbol = Symbol.for('easytag.define');

/** A compile function that still knows its declarations, and so runs on every host. */
export function compileFunctionFor(define: Define): CompileFunction {
  const compile: CompileFunction = (parser, token) =>
    (parser as DeclaredTagParser).compileDeclared(define(token.splitContents()[0]), token);
  return Object.assign(compile, { [DEFINE]: define });
}

/** The definition behind a compile function, under `name`. A hand-written one has none. */
export function definitionBehind(
  compile: CompileFunction,
  name: string | undefined,
): TagDefinition | undefined {
  return (compile as { [DEFINE]?: Define })[DEFINE]?.(name);
}
