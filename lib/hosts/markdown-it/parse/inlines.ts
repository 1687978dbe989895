import { findTag, readTagName, TemplateSource, type TextRewrite } from '../../../adapter.js';
import type { InlineState, Token } from '../internals.js';
import type { Page } from './page.js';
import { TagReader, type Language, type MarkdownTag, type ParsedBody } from './tags.js';

interface InlineTag extends MarkdownTag {
  /** Its offsets in the text that markdown-it is reading. */
  readonly from: number;
  readonly to: number;
}

/** Comments and code are matched only so that they are passed over. */
const IN_HTML = /<!--[^]*?(?:-->|$)|<(pre|code|script|style|textarea)\b[^]*?(?:<\/\1>|$)|\{%/gi;

/** Reads the tags in a paragraph, a heading or a table's cell. */
export class InlineReader extends TagReader<InlineState, InlineTag> {
  protected readonly whereToClose =
    'in the same paragraph, or put each of the two tags alone on its line, for a body of blocks';
  /** The offset in the file of each `{%` in the text. */
  private readonly offsets = new Map<number, number>();
  private bodyLevel = -1;

  constructor(language: Language, page: Page, state: InlineState, holder: object = state.tokens) {
    const { src } = state;
    let offset = page.firstTagIn(src, holder);
    super(language, page, state, offset < 0 ? new TemplateSource(src) : page.source);
    for (let at = src.indexOf('{%'); at >= 0; at = src.indexOf('{%', at + 2)) {
      offset = this.source.text.indexOf('{%', offset);
      this.offsets.set(at, Math.max(offset, 0));
      offset += 2;
    }
  }

  /** markdown-it's inline rule, at a `{%`. When it is `silent` it only skips, in search of a link's `]`. */
  read(silent: boolean): boolean {
    const { state } = this;
    const { name } = readTagName(state.src, state.pos + 2);
    const isAwaited = this.isAwaited(name);
    const definition = isAwaited ? undefined : this.language.installation.tags.get(name);
    if (!isAwaited && !definition && (silent || !this.isStray(name))) return false;
    const tag = this.tagAt(state.pos, name);
    state.pos = tag.to;
    if (silent) {
      if (definition?.end?.raw && !/\/\s*-?%\}$/.test(tag.text)) this.readRaw(definition.end.name, tag);
    } else if (definition) this.compile(definition, tag);
    else if (!isAwaited) throw this.compiler.explainStray(tag)!;
    else if (state.level > this.bodyLevel) {
      throw this.error(`'${name}' stands in a link, and its block starts outside it.`, 'unclosed-block', tag);
    } else {
      this.close(tag);
      state.pos = state.posMax;
    }
    return true;
  }

  readRaw(endName: string, opening: InlineTag): { text: string; closer: InlineTag } | undefined {
    const { state } = this;
    const from = findTag(state.src, opening.to, [endName]);
    if (from < 0 || from >= state.posMax) return undefined;
    const closer = this.tagAt(from, endName);
    state.pos = closer.to;
    return { text: state.src.slice(opening.to, from), closer };
  }

  rewriteText(body: ParsedBody, rewrite: TextRewrite): ParsedBody {
    for (const token of this.state.tokens.slice(body.from)) {
      if (token.type === 'text' || token.type === 'html_inline') {
        token.content = rewrite(token.content, false, token);
      }
    }
    return body;
  }

  protected push(type: string, nesting: 1 | -1): Token {
    return this.state.push(type, '', nesting);
  }

  protected tokenize(): void {
    this.state.md.inline.tokenize(this.state);
  }

  protected tokenizeBody(after: InlineTag): string | undefined {
    const { state, bodyLevel } = this;
    this.bodyLevel = state.level;
    this.tokenize();
    this.bodyLevel = bodyLevel;
    const { closer } = this;
    if (!closer) return undefined;
    state.pos = closer.to;
    const isAsInFile = closer.start - after.end === closer.from - after.to;
    return isAsInFile ? undefined : state.src.slice(after.to, closer.from);
  }

  /** An end tag can only be ours. A word such as `else` is, only on a page that uses its tag. */
  private isStray(name: string): boolean {
    for (const tag of this.language.installation.tags.values()) {
      if (tag.end?.name === name) return true;
      if ((tag.sections.has(name) || name === `end${tag.name}`) && this.page.used.has(tag)) return true;
    }
    return false;
  }

  private tagAt(from: number, name: string): InlineTag {
    const { src, posMax } = this.state;
    const start = this.offsets.get(from)!;
    const to = src.indexOf('%}', from + 2) + 2;
    if (to < 2 || to > posMax) {
      const reason = `'${name}' lacks its '%}'. In a table, write '\\|' for a '|' within a tag.`;
      throw this.error(reason, 'unclosed-tag', { name, start, end: start + 2 });
    }
    const end = Math.max(this.source.text.indexOf('%}', start + 2) + 2, start + 2);
    return { name, text: src.slice(from, to), start, end, from, to };
  }
}

/** Reads the tags in an HTML block or in an HTML tag. What is around and inside them is HTML too. */
export class HtmlReader extends InlineReader {
  override tokenize(): void {
    const { state } = this;
    let textStart = state.pos;
    const pushText = (end: number) => {
      if (end > textStart) state.push('html_inline', '', 0).content = state.src.slice(textStart, end);
    };
    while (!this.closer) {
      IN_HTML.lastIndex = state.pos;
      const match = IN_HTML.exec(state.src);
      if (!match) return pushText(state.posMax);
      state.pos = IN_HTML.lastIndex;
      if (match[0] !== '{%') continue;
      pushText((state.pos = match.index));
      textStart = match.index;
      if (this.read(false)) textStart = state.pos;
      else state.pos += 2;
    }
  }
}
