// markdown-it as the adapter and the Eleventy plugin see it. All of it is the API that plugins use.
// Checked against markdown-it 14.0.0 to 15.0.3.

export interface Token {
  type: string;
  tag: string;
  attrs: [name: string, value: string][] | null;
  readonly nesting: number;
  level: number;
  /** The first line, and the one after the last, both from 0. */
  map: [number, number] | null;
  children: Token[] | null;
  content: string;
  markup: string;
  info: string;
  meta: unknown;
  block: boolean;
}

export interface CoreState {
  /** After the rule `normalize` its line ends are `\n`. */
  readonly src: string;
  env: Env | undefined;
  tokens: Token[];
}

export type Env = Record<string, unknown>;

/** What the states of the block and the inline parser share. */
export interface ParserState {
  readonly src: string;
  readonly md: MarkdownIt;
  readonly env: Env | undefined;
  readonly tokens: Token[];
  level: number;
  readonly Token: { prototype: object };
  push(type: string, tag: string, nesting: number): Token;
}

export interface BlockState extends ParserState {
  line: number;
  /** The indentation of the list item that is being read. */
  blkIndent: number;
  /** For each line: where it starts after any `>`, where it ends, and its indentation in characters and columns. */
  readonly bMarks: readonly number[];
  readonly eMarks: readonly number[];
  readonly tShift: readonly number[];
  readonly sCount: readonly number[];
  isEmpty(line: number): boolean;
  getLines(from: number, to: number, indent: number, keepLastBreak: boolean): string;
}

export interface InlineState extends ParserState {
  pos: number;

  /** The text that has been read, and is no token yet. */
  pending: string;
  /** Above 0 inside a link. */
  linkLevel: number;
}

export interface Options {
  readonly html?: boolean;
  readonly breaks?: boolean;
  readonly typographer?: boolean;
  /** markdown-it drops what is nested deeper, with no error. */
  readonly maxNesting: number;
}

type RenderTokens = (tokens: Token[], options: Options, env: Env | undefined) => string;
type RenderToken = (
  tokens: Token[],
  index: number,
  options: Options,
  env: Env | undefined,
  renderer: Renderer,
) => string;

export interface Renderer {
  readonly rules: Record<string, RenderToken | undefined>;
  render: RenderTokens;
  renderInline: RenderTokens;
  renderToken: RenderToken;
}

interface Ruler<Rule> {
  before(other: string, name: string, rule: Rule, options?: { alt: string[] }): void;
  after(other: string, name: string, rule: Rule): void;
  getRules(chain: ''): Rule[];
}

export interface MarkdownIt {
  readonly options: Options;
  readonly renderer: Renderer;
  readonly utils: { unescapeAll(text: string): string; escapeHtml(text: string): string };
  readonly core: { readonly ruler: Ruler<(state: CoreState) => void>; process(state: CoreState): void };
  readonly block: {
    readonly ruler: Ruler<(state: BlockState, line: number, endLine: number, silent: boolean) => boolean>;
    parse(src: string, md: MarkdownIt, env: Env | undefined, tokens: Token[]): void;
    tokenize(state: BlockState, line: number, endLine: number): void;
  };
  readonly inline: {
    readonly ruler: Ruler<(state: InlineState, silent: boolean) => boolean>;
    /** The rules that pair the marks of emphasis, when a text has been read. */
    readonly ruler2: Ruler<(state: InlineState) => void>;
    readonly State: new (src: string, md: MarkdownIt, env: Env | undefined, tokens: Token[]) => InlineState;
    parse(src: string, md: MarkdownIt, env: Env | undefined, tokens: Token[]): void;
    tokenize(state: InlineState): void;
  };
  normalizeLink(url: string): string;
  validateLink(url: string): boolean;
  parse(source: string, env: Env): Token[];
  render(source: string, env?: Env): string;
  renderInline(source: string, env?: Env): string;
}

export function isMarkdownIt(given: object): given is MarkdownIt {
  const { block, inline, renderer } = given as Partial<MarkdownIt>;
  return Boolean(block?.ruler && inline?.ruler && renderer?.rules);
}
