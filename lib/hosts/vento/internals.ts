// All that the adapter knows of Vento beyond its plugin API. Checked against ventojs 2.2.0 and 2.4.0.
//
// It replaces `tokenize`, `compileTokens` and `compileFilters` (parse/hooks.ts), and wraps what `adaptValues`
// and `passOnStatus` name. It relies on this much of Vento's generated code, and `holding` guards its edits:
// - `__env` and `__template` are in scope, and names that start with `__` are not taken from the data;
// - each tag's code follows a statement `__pos=…;`;
// - a template runs another through `__env.run(`, a filter through `filterCall`, and escapes by `ESCAPE_CALL`;
// - `compileFilters` gets a third argument only for a value that is printed, and the result is in `__exports`;
// - the inside of a `function` or a `layout` is the whole body of a function of JavaScript.
import {
  findTemplateError,
  isMarkup,
  recogniseSafeStrings,
  type Carrier,
  type Variables,
} from '../../adapter.js';
import { notePrintedData, shownByWrapper } from '../../contract/javascript/host.js';
import { TemplateSyntaxError } from '../../index.js';

export type Token = [type: string, code: string, position: number];
export type TagHandler = (
  env: Environment,
  token: Token,
  output: string,
  tokens: Token[],
) => string | undefined;
export type Result = Promise<{ content: string }>;
export type Template = ((data: Variables) => Result) & { path?: string };

export interface Environment {
  readonly options: {
    readonly loader: { resolve(from: string, file: string): string; load(path: string): unknown };
    dataVarname: string;
    autoescape: boolean;
    autoDataVarname: boolean;
    strict?: boolean;
  };
  readonly tags: TagHandler[];
  readonly tokenPreprocessors: ((env: Environment, tokens: Token[], path?: string) => Token[] | void)[];
  readonly filters: Record<string, (value: unknown, ...args: unknown[]) => unknown>;
  readonly utils: {
    easytag?: object;
    safeString(html: string): unknown;
    callMethod(position: unknown, value: unknown, ...rest: unknown[]): unknown;
    createError(error: unknown, ...rest: unknown[]): object;
  };
  load(file: string, from?: string): Promise<Template>;
  run(file: string, data: Variables, from?: string, position?: number): Result;
  tokenize(source: string, path?: string): Token[];
  compileTokens(tokens: Token[], output?: string, closeToken?: string, closeIsOptional?: boolean): string[];
  compileFilters(tokens: Token[], output: string, autoescape?: boolean): string;
}

/** Vento copies a template's data, with its symbols, into each include, layout and import. */
export const CARRIER = Symbol.for('easytag.vento.carrier');
export type Data = Variables & { [CARRIER]?: Carrier };

export const RUN_CALL = '__env.run(';
export const ESCAPE_CALL = '__env.filters.escape(';

/** How the call of a filter starts, up to the first property of its `this`. */
export const filterCall = (name: string) => `__env.filters.${name}.call({data:`;

/** Returns generated code that is about to be edited at `text`, and throws if Vento has not written that. */
export function holding(text: string, code: string): string {
  if (code.includes(text)) return code;
  throw new TemplateSyntaxError(`This release of Vento doesn't write '${text}', which EasyTag relies on.`, {
    code: 'unsupported',
  });
}

export function acceptEnvironment(given: object): Environment | undefined {
  const env = given as Environment;
  try {
    // Older releases have no safe strings, or no optional close token.
    env.utils.safeString('');
    env.compileTokens([], '', '/end', true);
    return env;
  } catch {
    return undefined;
  }
}

/** Vento's tokenizer alone. It is no export, and `tokenize` needs of its `this` only the preprocessors. */
export function bareTokenizer({ tokenize }: Environment): (text: string) => Token[] {
  return (text) => tokenize.call({ tokenPreprocessors: [] }, text);
}

const safeStringPrototypes = new WeakSet<object>();
const isSafeString = (value: object) =>
  value instanceof String && safeStringPrototypes.has(Object.getPrototypeOf(value));
const textOf = (value: unknown) => (isMarkup(value) ? value.html : value);

/** Makes Vento's safe strings count as `Markup`, and `Markup` act as one of them. */
export function adaptValues({ options, filters, utils }: Environment): void {
  // Vento makes a safe string only while autoescape is on.
  const { autoescape } = options;
  options.autoescape = true;
  safeStringPrototypes.add(Object.getPrototypeOf(utils.safeString('')));
  options.autoescape = autoescape;
  recogniseSafeStrings(isSafeString);

  const { escape, empty } = filters;
  const { callMethod } = utils;
  if (escape) {
    filters.escape = function (this: { data?: Data } | undefined, ...args) {
      const value = args[0];
      if (!isMarkup(value)) return escape.apply(this, args);
      // After `|> escape` the value is a plain string, which carries no assets.
      notePrintedData(value, this?.data?.[CARRIER]);
      return value.html;
    };
  }
  if (empty) {
    filters.empty = function (value, ...args) {
      return empty.call(this, textOf(value), ...args);
    };
  }
  // `markup |> trim` calls a method of strings. The value is the first parameter in 2.2, and the second later.
  utils.callMethod = (first, second, ...rest) => callMethod(textOf(first), textOf(second), ...rest);
}

/** Vento's `RuntimeError` would hide our error's status and stack. */
export function passOnStatus({ utils }: Environment): void {
  const { createError } = utils;
  utils.createError = (error, ...rest) => {
    const ours = findTemplateError(error);
    return Object.assign(createError(error, ...rest), ours && shownByWrapper(ours));
  };
}
