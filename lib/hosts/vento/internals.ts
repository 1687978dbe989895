// All that the adapter knows of Vento beyond its plugin API. Checked against ventojs 2.2.0 and 2.4.0.
import { isMarkup, recogniseSafeStrings, type Variables } from '../../adapter.js';
import { TagDefinitionError } from '../../index.js';

export type Token = [type: string, code: string, position: number];
export type TagHandler = (
  env: Environment,
  token: Token,
  output: string,
  tokens: Token[],
) => string | undefined;
export type Template = ((data: Variables) => Promise<{ content: string }>) & { path?: string };

export interface Environment {
  readonly options: { dataVarname: string; autoescape: boolean; autoDataVarname: boolean; strict?: boolean };
  readonly tags: TagHandler[];
  readonly tokenPreprocessors: ((env: Environment, tokens: Token[], path?: string) => Token[] | void)[];
  readonly filters: Record<string, (value: unknown, ...args: unknown[]) => unknown>;
  readonly utils: {
    easytag?: object;
    safeString(html: string): unknown;
    callMethod(...args: unknown[]): unknown;
  };
  run(file: string, data: Variables, from?: string): Promise<{ content: string }>;
  compile(source: string): Template;
  tokenize(source: string, path?: string): Token[];
  compileTokens(tokens: Token[], output?: string, closeToken?: string, closeIsOptional?: boolean): string[];
  compileFilters(tokens: Token[], output: string): string;
}

export function checkEnvironment(engine: unknown): Environment {
  const env = engine as Environment;
  try {
    // Older releases have no safe strings, or no optional close token.
    env.utils.safeString('');
    env.compileTokens([], '', '/end', true);
    return env;
  } catch {
    throw new TagDefinitionError(
      'install takes an environment of Vento 2.2 or later first, such as the result of vento().',
      'unsupported',
    );
  }
}

/** Vento's tokenizer alone. It is no export, and `tokenize` needs of its `this` only the preprocessors. */
export function bareTokenizer({ tokenize }: Environment): (text: string) => Token[] {
  return (text) => tokenize.call({ tokenPreprocessors: [] }, text);
}

const safeStringPrototypes = new WeakSet<object>();
const isSafeString = (value: object) =>
  value instanceof String && safeStringPrototypes.has(Object.getPrototypeOf(value));

/** Makes Vento's safe strings count as `Markup`, and `Markup` act as one of them. */
export function shareSafeStrings({ options, filters, utils }: Environment): void {
  // Vento makes a safe string only while autoescape is on.
  const { autoescape } = options;
  options.autoescape = true;
  safeStringPrototypes.add(Object.getPrototypeOf(utils.safeString('')));
  options.autoescape = autoescape;
  recogniseSafeStrings(isSafeString);

  const { escape, empty } = filters;
  const { callMethod } = utils;
  if (escape) filters.escape = (value) => (isMarkup(value) ? value.html : escape(value));
  if (empty) filters.empty = (value) => empty(isMarkup(value) ? value.html : value);
  // `markup |> trim` calls a method of strings.
  utils.callMethod = (...args) =>
    callMethod(...args.map((arg, i) => (i < 2 && isMarkup(arg) ? arg.html : arg)));
}
