// Turns stand-ins into the tokens of their tags, wherever markdown-it has put them.
import type { CoreState, Env, InlineState, MarkdownIt, Token } from '../internals.js';
import { STAND_IN_START, type StandIn, type StandIns } from './stand-ins.js';
import { CLOSE, hasTags, OPEN, type LinkToken } from './tokens.js';

/** Comments and code. Markdown reads no tag in them. */
export const VERBATIM_HTML = '<!--[^]*?(?:-->|$)|<(pre|code|script|style|textarea)\\b[^]*?(?:</\\1>|$)';
const VERBATIM = /* @__PURE__ */ new RegExp(VERBATIM_HTML, 'gi');

/** The `info` of a tag's tokens where its bodies are not between them. */
export const UNREAD = 'unread';

const HYPHEN = 0x2d;
const BACKSLASH = 0x5c;

export class InlineRules {
  constructor(
    private readonly md: MarkdownIt,
    private readonly standIns: StandIns,
  ) {}

  /** The inline rule. It reads a body in its turn, so that footnotes are numbered in the order of the page. */
  read(state: InlineState): boolean {
    const { src, pos } = state;
    const code = src.charCodeAt(pos);
    if (code !== HYPHEN && code !== BACKSLASH) return false;
    // The rule for escapes would take a stand-in's first character, which the rule for text has taken by its hyphen.
    const found = this.standIns.at(src, code === HYPHEN ? pos - 1 : pos + 1);
    if (!found || (code === HYPHEN && !state.pending.endsWith(STAND_IN_START[0]!))) return false;
    state.pending = code === HYPHEN ? state.pending.slice(0, -1) : `${state.pending}\\`;
    state.pos = found.end;
    this.pushTag(state, found.tag, (markdown) => this.pushMarkdown(state, markdown));
    return true;
  }

  /** The core rule, for the stand-ins that the inline rule doesn't meet: in HTML, URLs, code and plugins' tokens. */
  readOthers({ tokens, env }: CoreState): void {
    if (this.standIns.isEmpty) return;
    for (const token of tokens) {
      const parts = this.resolve(token, env);
      if (parts) Object.assign(token, { type: 'inline', children: parts });
    }
    // A caller may use `env` for another page, where these stand-ins mean nothing.
    const references = (env?.references ?? {}) as Record<string, object>;
    for (const [label, link] of Object.entries(references)) {
      if (Object.values(link).some((value) => this.standIns.areIn(value))) delete references[label];
    }
  }

  /** Rids a token of stand-ins. If it is text or HTML with tags in it, this returns the tokens to take its place. */
  private resolve(token: LinkToken, env: Env | undefined): Token[] | undefined {
    const { standIns } = this;
    const { type, content, children, attrs, meta } = token;
    if (type === OPEN || type === CLOSE) return undefined;
    token.children = children && this.resolveAll(children, env);
    for (const attr of attrs ?? []) {
      if (!standIns.areIn(attr[1])) continue;
      const isLink = type === 'link_open' || type === 'image';
      if (isLink) (token.taggedAttrs ??= []).push([attr[0], this.tokensOfText(attr[1], env)]);
      attr[1] = standIns.replace(attr[1], isLink ? 'source' : 'literal');
    }
    this.restore(token, ['info', 'markup']);
    if (meta && typeof meta === 'object') this.restore(meta, Object.keys(meta));
    if (!standIns.areIn(content)) return undefined;
    if (type === 'text') return this.tokensOfText(content, env);
    const parts = type.startsWith('html_') ? this.tokensOfHtml(content, env) : [];
    token.content = standIns.replace(content, children || hasTags(parts) ? 'source' : 'literal');
    return hasTags(parts) ? parts : undefined;
  }

  private restore(holder: object, keys: readonly string[]): void {
    for (const key of keys) {
      const value: unknown = Reflect.get(holder, key);
      if (this.standIns.areIn(value)) {
        Reflect.set(holder, key, this.standIns.replace(value as string, 'literal'));
      }
    }
  }

  private resolveAll(tokens: Token[], env: Env | undefined): Token[] {
    return tokens.flatMap((token) => deeper(this.resolve(token, env), token.level) ?? token);
  }

  private tokensOfText(text: string, env: Env | undefined): Token[] {
    const state = new this.md.inline.State('', this.md, env, []);
    state.linkLevel = 1;
    for (const piece of this.standIns.split(text)) {
      if (typeof piece === 'string') state.push('text', '', 0).content = piece;
      else this.pushTag(state, piece, (markdown) => this.pushMarkdown(state, markdown));
    }
    return withPlainEscapes(this.resolveAll(state.tokens, env));
  }

  /** In HTML a tag's body is HTML too. */
  private tokensOfHtml(html: string, env: Env | undefined): Token[] {
    const state = new this.md.inline.State('', this.md, env, []);
    const push = (text: string) => {
      const rest = text.replace(VERBATIM, (verbatim) => this.standIns.replace(verbatim, 'literal'));
      for (const piece of this.standIns.split(rest)) {
        if (typeof piece === 'string') state.push('html_inline', '', 0).content = piece;
        else this.pushTag(state, piece, push);
      }
    };
    push(html);
    return state.tokens;
  }

  private pushTag(state: InlineState, tag: StandIn, pushBody: (markdown: string) => void): void {
    const isRead = tag.bodies.length > 0 && !tag.bodies.some(({ isBlock }) => isBlock);
    // The typographer looks at the content of the tokens beside a quote. Outside is a word, and inside a line's end.
    const [before, after] = this.md.options.typographer ? ['a ', ' a'] : ['', ''];
    for (const body of isRead ? tag.bodies : [undefined]) {
      Object.assign(state.push(OPEN, '', 1), { meta: tag, content: before, info: isRead ? '' : UNREAD });
      if (body) pushBody(body.markdown);
      Object.assign(state.push(CLOSE, '', -1), { meta: tag, content: after });
    }
  }

  /** As `md.inline.parse` does, but a body in a link knows that it is. */
  private pushMarkdown(outer: InlineState, markdown: string): void {
    const { inline } = this.md;
    const state = new inline.State(markdown, this.md, outer.env, []);
    state.linkLevel = outer.linkLevel;
    inline.tokenize(state);
    for (const rule of inline.ruler2.getRules('')) rule(state);
    for (const token of deeper(state.tokens, outer.level)) outer.tokens.push(token);
  }
}

function deeper<Tokens extends Token[] | undefined>(tokens: Tokens, levels: number): Tokens {
  for (const token of tokens ?? []) token.level += levels;
  return tokens;
}

/** Takes back what the typographer was shown. */
export function clearContent(tokens: readonly Token[]): void {
  for (const token of tokens) {
    if (token.type === OPEN || token.type === CLOSE) token.content = '';
    else if (token.children) clearContent(token.children);
  }
}

/** What markdown-it's last rule does to escapes and entities, for tokens that are kept out of the page's list. */
export function withPlainEscapes(tokens: Token[]): Token[] {
  for (const token of tokens) if (token.type === 'text_special') token.type = 'text';
  return tokens;
}
