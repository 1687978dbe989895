import type { TagDefinition, TagToken, TemplateSource } from '../../../adapter.js';
import { TemplateSyntaxError } from '../../../index.js';
import type { Token } from '../internals.js';

/** A tag with its filters, or a piece of text, in the source. */
interface Extent {
  readonly token: Token;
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
  private readonly rawTags: readonly TagDefinition[];
  private readonly extents: Extent[] = [];
  private index: Map<Token | number, Extent> | undefined;

  /** Each raw body becomes one piece of text. */
  constructor(
    readonly source: TemplateSource,
    private readonly tags: ReadonlyMap<string, TagDefinition>,
    readonly tokenize: (text: string) => Token[],
  ) {
    const { length } = source.text;
    this.rawTags = [...tags.values()].filter(({ end }) => end?.raw);
    // Vento misreads what follows a raw body, so it gets the text up to each end tag of one as a piece.
    for (let from: number | undefined = 0; from !== undefined;) {
      const count = this.tokens.length;
      let to = this.findEndTag(this.rawTags, from + 1);
      let next = this.readPiece(from, to);
      while (next === undefined && to < length) {
        // That end tag closes nothing: it stands in a comment, a string or an `echo`. Doubling keeps this linear.
        this.tokens.length = count;
        to = this.findEndTag(this.rawTags, to + (to - from));
        next = this.readPiece(from, to);
      }
      from = next;
    }
  }

  /** The tag that Vento has at this token, under `name`. `undefined` if it is not in the source. */
  tagAt(token: Token, name: string): VentoTag | undefined {
    const span = this.spans.get(token[2]);
    if (!span) return undefined;
    const { start, end } = span;
    const code = this.source.text.slice(start + 2, end - 2);
    const argumentsStart = start + 2 + (headOf(code.replace('|>', ' >'))?.length ?? code.length);
    return { name, start, end, argumentsStart, argumentsEnd: end - (code.endsWith('-') ? 3 : 2) };
  }

  /** Takes a piece of template text for rewriting, once, and says whether it starts a line. */
  claimText(token: Token): { startsLine: boolean } | undefined {
    const span = this.spans.get(token);
    if (!span || !this.spans.delete(token)) return undefined;
    // Whitespace control may have taken the line break before it.
    const { text } = this.source;
    return { startsLine: text[text.indexOf(token[1], span.start) - 1] === '\n' };
  }

  /**
   * Text by its token, and a tag by Vento's position, which survives a preprocessor that copies tokens.
   * A template with none of our tags never asks.
   */
  private get spans(): Map<Token | number, Extent> {
    return (this.index ??= new Map(
      this.extents.map((span) => [span.token[0] === 'tag' ? span.token[2] : span.token, span]),
    ));
  }

  /** Reads up to the end of the first raw body, and returns that offset if there is one. */
  private readPiece(from: number, to: number): number | undefined {
    const { text } = this.source;
    // A later piece starts at an end tag, with no text before it.
    const tokens = this.tokenize(text.slice(from, to)).slice(from === 0 ? 0 : 1);
    let tag: Extent = { token: ['tag', '', 0], start: 0, end: 0 };
    let offset = from;
    for (const token of tokens) {
      const [type] = token;
      const raw = type === 'string' && offset === tag.end && this.rawTagAt(tag);
      if (raw) {
        const end = this.findEndTag([raw], offset);
        this.tokens.push(['string', text.slice(offset, end), offset]);
        return end;
      }
      const span = { token, start: offset, end: (offset += token[1].length + DELIMITERS_LENGTH[type]!) };
      token[2] += from;
      this.tokens.push(token);
      if (type === 'string') this.extents.push(span);
      else if (type === 'filter') tag.end = offset;
      else if (type === 'tag') this.extents.push((tag = span));
    }
    if (to === text.length && tag.end > to) this.refuseUnclosed(tag);
    return undefined;
  }

  private refuseUnclosed({ token, start }: Extent): void {
    const name = headOf(token[1])?.word ?? '';
    if (!this.tags.has(name)) return;
    throw new TemplateSyntaxError(`'${name}' has no '}}', or a string or bracket in it is never closed.`, {
      code: 'bad-argument-syntax',
      place: this.source.place(start, start + 2),
    });
  }

  /** The tag's definition, if it opens a raw body. */
  private rawTagAt({ token, start, end }: Extent): TagDefinition | undefined {
    const head = this.rawTags.length > 0 ? headOf(token[1]) : undefined;
    const definition = head && !head.closes ? this.tags.get(head.word) : undefined;
    const opensRaw = definition?.end?.raw && !/\/\s*-?\}\}$/.test(this.source.text.slice(start, end));
    return opensRaw ? definition : undefined;
  }

  /** Where the next end tag of one of these tags starts, or else the template's end. */
  private findEndTag(definitions: readonly TagDefinition[], from: number): number {
    const { text } = this.source;
    if (definitions.length === 0) return text.length;
    const names = definitions.map(({ name, end }) => `/${name}|${end!.name}`).join('|');
    const endTag = new RegExp(`\\{\\{-?\\s*(${names.replaceAll('$', '\\$')})\\s*-?\\}\\}`, 'g');
    endTag.lastIndex = from;
    return endTag.exec(text)?.index ?? text.length;
  }
}
