import { NamePattern } from '../../markup/unicode-patterns.js';
import type { TemplateSource } from '../../errors/source.js';
import type { Token } from '../../tag/compile-function.js';
import { SourceToken } from './token.js';

const KINDS: Record<string, [opener: string, closer: string, type: Token['type']]> = {
  '%': ['{%', '%}', 'block'],
  '{': ['{{', '}}', 'variable'],
  '#': ['{#', '#}', 'comment'],
};

// Django takes anything over several lines for text, and scripts and styles rely on that.
// So only what starts like a tag or a variable may span lines. A comment always may, or it would be published.
const MULTILINE: Partial<Record<Token['type'], RegExp | NamePattern>> = {
  comment: /^/,
  block: new NamePattern(String.raw`^-?\s*[\p{L}_$][\p{L}\p{M}\p{N}_$-]*(\s|$)`),
  variable: new NamePattern(
    String.raw`^-?\s*([\p{L}\p{M}\p{N}_$.]+(\[[^]*\][\w.]*)?|"[^"]*"|'[^']*')\s*(\|(?!\|)|-?$)`,
  ),
};

/** Cuts a template into tokens, one at a time, so that a tag can take its body as raw text. */
export class Lexer {
  private position: number;
  private ahead: SourceToken[] = [];
  /** Where each delimiter comes next. With it no stretch of text is searched twice. */
  private readonly upcoming = new Map<string, number>();

  constructor(private readonly source: TemplateSource) {
    this.position = source.text.startsWith('\ufeff') ? 1 : 0;
  }

  next(): SourceToken | undefined {
    if (this.ahead.length > 0) return this.ahead.pop();
    const { source, position } = this;
    if (position >= source.text.length) return undefined;
    const tag = this.findTag();
    this.position = tag?.end ?? source.text.length;
    if (tag?.start === position) return tag;
    if (tag) this.ahead.push(tag);
    return new SourceToken('text', source, position, tag?.start ?? this.position);
  }

  /** Leaves out the text before `offset`. */
  skipTo(offset: number): void {
    this.position = offset;
  }

  putBack(token: SourceToken): void {
    this.ahead.push(token);
  }

  /** Takes the text from `opening` to the tag whose contents are `words`, and that tag. */
  readRaw(opening: SourceToken, words: readonly string[]): { text: string; closer: SourceToken } | undefined {
    const { source } = this;
    const wanted = words.join(' ');
    const tag = /\{%(?:(?!\{%).)*?%\}/gs;
    tag.lastIndex = opening.end;
    for (let match; (match = tag.exec(source.text));) {
      const closer = new SourceToken('block', source, match.index, tag.lastIndex);
      if (closer.name !== words[0] || closer.splitContents().join(' ') !== wanted) continue;
      this.position = closer.end;
      this.ahead = [];
      return { text: source.text.slice(opening.end, closer.start), closer };
    }
    return undefined;
  }

  private findTag(): SourceToken | undefined {
    const { text } = this.source;
    for (let start = text.indexOf('{', this.position); start >= 0; start = text.indexOf('{', start + 1)) {
      const kind = KINDS[text[start + 1]!];
      if (!kind) continue;
      const [opener, closer, type] = kind;
      const close = this.find(closer, start + 2);
      const isTag =
        close < this.find('\n', start) ||
        (close < this.find(opener, start + 2) && MULTILINE[type]?.test(text.slice(start + 2, close)));
      if (isTag) return new SourceToken(type, this.source, start, close + 2);
    }
    return undefined;
  }

  private find(delimiter: string, from: number): number {
    let index = this.upcoming.get(delimiter) ?? -1;
    if (index < from) {
      index = this.source.text.indexOf(delimiter, from);
      if (index < 0) index = this.source.text.length;
      this.upcoming.set(delimiter, index);
    }
    return index;
  }
}
