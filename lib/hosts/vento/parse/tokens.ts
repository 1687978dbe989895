import type { TagDefinition, TagToken, TemplateSource } from '../../../adapter.js';
import { TemplateSyntaxError } from '../../../index.js';
import type { Token } from '../internals.js';

/** A tag with its filters, or a piece of text, in the source. */
interface Extent {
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
  private readonly tagSpans = new Map<number, Extent>();
  private readonly textSpans = new Map<Token, Extent>();

  /** Each raw body becomes one piece of text. */
  constructor(
    readonly source: TemplateSource,
    private readonly tags: ReadonlyMap<string, TagDefinition>,
    readonly tokenize: (text: string) => Token[],
  ) {
    const { length } = source.text;
    const rawTags = [...tags.values()].filter(({ end }) => end?.raw);
    // Vento misreads what follows a raw body, so it gets the text up to each end tag of one as a piece.
    for (let from: number | undefined = 0; from !== undefined;) {
      const count = this.tokens.length;
      let to = this.findEndTag(rawTags, from + 1);
      let next = this.readPiece(from, to);
      while (next === undefined && to < length) {
        // That end tag closes nothing: it stands in a comment, a string or an `echo`. Doubling keeps this linear.
        this.tokens.length = count;
        to = this.findEndTag(rawTags, to + (to - from));
        next = this.readPiece(from, to);
      }
      from = next;
    }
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

  /** Reads up to the end of the first raw body, and returns that offset if there is one. */
  private readPiece(from: number, to: number): number | undefined {
    const { text } = this.source;
    // A later piece starts at an end tag, with no text before it.
    const tokens = this.tokenize(text.slice(from, to)).slice(from === 0 ? 0 : 1);
    let tag: Extent = { start: 0, end: 0 };
    let code = '';
    let offset = from;
    for (const token of tokens) {
      const [type] = token;
      const raw = type === 'string' && offset === tag.end && this.rawTagAt(code, tag);
      if (raw) {
        const end = this.findEndTag([raw], offset);
        this.tokens.push(['string', text.slice(offset, end), offset]);
        return end;
      }
      const span = { start: offset, end: (offset += token[1].length + DELIMITERS_LENGTH[type]!) };
      token[2] += from;
      this.tokens.push(token);
      if (type === 'string') this.textSpans.set(token, span);
      else if (type === 'filter') tag.end = offset;
      else if (type === 'tag') {
        this.tagSpans.set(token[2], (tag = span));
        code = token[1];
      }
    }
    if (to === text.length && tag.end > to) this.refuseUnclosed(code, tag);
    return undefined;
  }

  private refuseUnclosed(code: string, { start }: Extent): void {
    const name = headOf(code)?.word ?? '';
    if (!this.tags.has(name)) return;
    throw new TemplateSyntaxError(`'${name}' has no '}}', or a string or bracket in it is never closed.`, {
      code: 'bad-argument-syntax',
      place: this.source.place(start, start + 2),
    });
  }

  /** The tag's definition, if it opens a raw body. */
  private rawTagAt(code: string, { start, end }: Extent): TagDefinition | undefined {
    const head = headOf(code);
    const definition = head && !head.closes ? this.tags.get(head.word) : undefined;
    const opensRaw = definition?.end?.raw && !/\/\s*-?\}\}$/.test(this.source.text.slice(start, end));
    return opensRaw ? definition : undefined;
  }

  /** Where the next end tag of one of these tags starts, or else the template's end. */
  private findEndTag(definitions: readonly TagDefinition[], from: number): number {
    const { text } = this.source;
    const names = definitions.map(({ name, end }) => `/${name}|${end!.name}`).join('|');
    const endTag = new RegExp(`\\{\\{-?\\s*(${names.replaceAll('$', '\\$')})\\s*-?\\}\\}`, 'g');
    endTag.lastIndex = from;
    return endTag.exec(text)?.index ?? text.length;
  }
}
