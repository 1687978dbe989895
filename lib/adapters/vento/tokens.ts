import type { TagDefinition, TagToken, TemplateSource } from '../../adapter.js';
import { TemplateSyntaxError } from '../../index.js';
import type { Token } from './internals.js';

/** A tag with its filters, or a piece of text, in the source. */
export interface Span {
  readonly start: number;
  end: number;
}

export interface VentoTag extends TagToken {
  readonly argumentsStart: number;
  readonly argumentsEnd: number;
}

const DELIMITERS_LENGTH: Readonly<Record<string, number>> = { string: 0, filter: 2, tag: 4, comment: 6 };
const HEAD = /^-?\s*(\/?)([\p{L}_$](?:[\p{L}\p{M}\p{N}_$]|-(?!$))*)(?=\s|\/?-?$)/u;

/** The word that a tag's code starts with, if that word stands alone, and whether a `/` is before it. */
export function headOf(code: string): { word: string; closes: boolean; length: number } | undefined {
  const head = HEAD.exec(code);
  return head ? { word: head[2]!, closes: head[1] === '/', length: head[0].length } : undefined;
}

/** A template's tokens with their true places. Vento's own positions drift after each comment. */
export class TokenMap {
  readonly tokens: Token[] = [];
  /** By Vento's position, which survives a preprocessor that copies tokens. */
  private readonly tagSpans = new Map<number, Span>();
  private readonly textSpans = new Map<Token, Span>();

  /** Each raw body becomes one piece of text. */
  constructor(
    readonly source: TemplateSource,
    private readonly tags: ReadonlyMap<string, TagDefinition>,
    readonly tokenize: (text: string) => Token[],
  ) {
    const { text } = source;
    let tokens = tokenize(text);
    let tag: Span = { start: 0, end: 0 };
    let code = '';
    for (let i = 0, offset = 0; i < tokens.length; i++) {
      const token = tokens[i]!;
      const span = { start: offset, end: (offset += lengthOf(token)) };
      this.tokens.push(token);
      if (token[0] === 'string') this.textSpans.set(token, span);
      else if (token[0] === 'filter') tag.end = offset;
      else if (token[0] === 'tag') {
        this.tagSpans.set(token[2], (tag = span));
        code = token[1];
      }
      const endsTag = offset === tag.end && token[0] !== 'string' && tokens[i + 1]?.[0] === 'string';
      const rawEnd = endsTag ? this.findRawEnd(code, tag) : undefined;
      if (rawEnd === undefined) continue;

      this.tokens.push(['string', text.slice(offset, rawEnd), offset]);
      while (offset < rawEnd && i + 1 < tokens.length) offset += lengthOf(tokens[++i]!);
      if (offset === rawEnd && tokens[i + 1]?.[0] === 'tag') continue;
      // Something in the raw body ran on past its end, so the rest is read again.
      tokens = tokenize(text.slice(rawEnd)).map(([type, code, at]): Token => [type, code, at + rawEnd]);
      [i, offset] = [0, rawEnd];
      if (rawEnd === text.length) this.tokens.push(['string', '', rawEnd]);
    }
    if (this.tokens.at(-1)![0] !== 'string' && tag.end > text.length) this.refuseUnclosed(code, tag);
  }

  /** The tag that Vento has at this token, under `name`. `undefined` if it is not in the source. */
  tagAt(token: Token, name: string): VentoTag | undefined {
    const span = this.tagSpans.get(token[2]);
    if (!span) return undefined;
    const { start, end } = span;
    const code = this.source.text.slice(start + 2, end - 2);
    const argumentsStart = start + 2 + (headOf(code.replace('|>', ' >'))?.length ?? code.length);
    return { name, start, end, argumentsStart, argumentsEnd: end - (code.endsWith('-') ? 3 : 2) };
  }

  /** Takes a piece of template text for rewriting, once, and says whether it starts a line. */
  claimText(token: Token): { startsLine: boolean } | undefined {
    const span = this.textSpans.get(token);
    if (!span || !this.textSpans.delete(token)) return undefined;
    // Whitespace control may have taken the line break before it.
    const { text } = this.source;
    return { startsLine: text[text.indexOf(token[1], span.start) - 1] === '\n' };
  }

  private refuseUnclosed(code: string, { start }: Span): void {
    const name = headOf(code)?.word ?? '';
    if (!this.tags.has(name)) return;
    throw new TemplateSyntaxError(`'${name}' has no '}}', or a string or bracket in it is never closed.`, {
      code: 'bad-argument-syntax',
      place: this.source.place(start, start + 2),
    });
  }

  /** Where the end tag starts, if this tag opens a raw body. */
  private findRawEnd(code: string, { start, end }: Span): number | undefined {
    const head = headOf(code);
    const definition = head && !head.closes ? this.tags.get(head.word) : undefined;
    const { text } = this.source;
    if (!definition?.end?.raw || /\/\s*-?\}\}$/.test(text.slice(start, end))) return undefined;
    const names = `/${definition.name}|${definition.end.name}`.replaceAll('$', '\\$');
    const endTag = new RegExp(`\\{\\{-?\\s*(${names})\\s*-?\\}\\}`, 'g');
    endTag.lastIndex = end;
    return endTag.exec(text)?.index ?? text.length;
  }
}

function lengthOf([type, code]: Token): number {
  return code.length + DELIMITERS_LENGTH[type]!;
}
