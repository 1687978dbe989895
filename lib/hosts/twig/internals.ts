// What the adapter relies on inside Twig.js, which `twig.extend` hands out. Checked against 1.15.4 to 3.0.0.
// The adapter wraps `prepare`, `output`, `filter`, `lib.is`, `Promise.resolve`, `async.forEach`, `logic.compile`,
// `expression.compile`, the handler of filter tokens, `Template.render`, `Template.importFile`,
// `ParseState.parse`, `Templates.loadRemote` and `Templates.parsers.twig`.
import type { CallPlan, Place, Variables } from '../../adapter.js';

/** The types of our logic tokens. People store precompiled templates, so these names must stay. */
export const TYPES = {
  inline: 'easytag.inline',
  block: 'easytag.block',
  /** Stands among a block's tokens, between two bodies. */
  section: 'easytag.section',
  end: 'easytag.end',
  /** The whole of a template that failed to compile while a render was loading it. */
  failure: 'easytag.failure',
};

export const FULFILLED = 1;
const REJECTED = 2;

/** Twig's own thenable runs its callbacks at once if it has settled. Any other promise may stand in for it. */
export interface Thenable<T = unknown> {
  then<U>(onValue?: ((value: T) => U | Thenable<U>) | null, onError?: (error: unknown) => U): Thenable<U>;
  catch(onError: (error: unknown) => unknown): Thenable;
  _state?: 0 | typeof FULFILLED | typeof REJECTED;
  _value?: unknown;
}

export interface Token {
  type: string;
  value?: string;
  position?: { start: number; end: number };
  /** What a `logic` token is compiled to. */
  token?: LogicToken;
  /** The adapter's own: what this token is to be compiled to. */
  compiled?: LogicToken;
}

/** Precompiled templates hold these as JSON. */
export interface LogicToken {
  type: string;
  /** A block's tokens. */
  output?: Token[];
  plan?: CallPlan;
  /** An outermost block holds the source of its own bodies, and of those inside. */
  bodyTexts?: string;
  expressions?: unknown[];
  error?: unknown;
}

export interface LogicHandler {
  type: string;
  regex: RegExp;
  /** Whether it may stand without an earlier tag. */
  open?: boolean;
  /** The types that may continue or close it. */
  next?: string[];
  parse?(this: ParseState, token: LogicToken, context: Variables, chain: boolean): unknown;
}

export interface FilterToken {
  value: string;
  /** The adapter's own: where a library's filter stands. */
  place?: Place;
}

export interface FilterHandler {
  compile(this: void, token: FilterToken, ...rest: unknown[]): void;
  parse(this: ParseState, token: FilterToken, stack: unknown[], context: Variables): Thenable;
}

export interface Template {
  id?: string;
  path?: string;
  name?: string;
  options?: { rethrow?: boolean; autoescape?: unknown };
  tokens?: Token[];
  blocks: { defined: object; imported: object };
  parentTemplate: unknown;
  importFile(name: string): Template;
  render(
    context?: Variables,
    params?: { isInclude?: boolean; blocks?: object },
    allowAsync?: boolean,
  ): unknown;
}

/** One run through one template. Twig changes `context` and `template` as it goes. */
export interface ParseState {
  template: Template;
  context: Variables;
  overrideBlocks: object;
  macros: object;
  nestingStack: LogicToken[];
  parse(tokens: Token[], context: Variables | undefined, allowAsync?: boolean): Thenable;
}

export interface LoadParameters {
  async?: boolean;
}

export interface Twig {
  prepare(this: Template, text: string): Token[] | undefined;
  tokenize(text: string): Token[];
  compile(this: Template, tokens: Token[]): Token[];
  output(this: Template, parts: unknown[]): unknown;
  Markup(html: string): object;
  Error: new (message: string) => { message: string };
  Template: { new (params: object): Template; prototype: Template };
  ParseState: {
    new (template: Template, blocks: object, context: Variables): ParseState;
    prototype: ParseState;
  };
  Promise: { resolve(value?: unknown): Thenable; reject(error: unknown): Thenable };
  Templates: {
    parsers: { twig(params: LoadParameters): unknown };
    loadRemote(
      location: string,
      params: LoadParameters,
      onLoad?: (template: unknown) => void,
      onError?: (error: unknown) => void,
    ): unknown;
  };
  lib: { is(this: void, type: string, value: unknown): boolean };
  async: { forEach(list: unknown, each: unknown): Thenable };
  filter: {
    (this: ParseState, name: string, value: unknown, args: unknown): unknown;
    extend(name: string, filter: (value: unknown, args: unknown[] | false) => unknown): void;
  };
  logic: {
    handler: Record<string, LogicHandler>;
    tokenize(text: string): { type: string };
    compile(this: Template, token: Token): LogicToken;
  };
  expression: {
    handler: Record<string, FilterHandler>;
    compile(token: { value: string; position?: { start: number } }): { stack: unknown };
    parseAsync(this: ParseState, stack: unknown, context: Variables): Thenable;
  };
}

export function internalsOf(engine: { extend?: unknown }): Twig | undefined {
  let twig: Partial<Twig> | undefined;
  if (typeof engine.extend === 'function' && 'extendTag' in engine) {
    engine.extend((inner: Twig) => (twig = inner));
  }
  const parts = [
    twig?.prepare,
    twig?.ParseState?.prototype.parse,
    twig?.async?.forEach,
    twig?.logic?.tokenize,
  ];
  return parts.every((part) => typeof part === 'function') ? (twig as Twig) : undefined;
}

/** The value of one of Twig's thenables, or a promise of it if it has to wait. */
export function settle<T>(result: Thenable<T>): T | Promise<T> {
  if (result._state === FULFILLED) return result._value as T;
  if (result._state === REJECTED) throw result._value;
  return new Promise((resolve, reject) => result.then(resolve, reject));
}

/** The logic tokens among `tokens`, at any depth. */
export function logicTokens(tokens: Token[] = []): LogicToken[] {
  const found = tokens.flatMap(({ token }) => token ?? []);
  for (const { output = [] } of found) for (const { token } of output) if (token) found.push(token);
  return found;
}
