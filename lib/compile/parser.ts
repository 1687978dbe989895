import type { TemplateSource } from '../errors/source.js';

/** A tag as it stands in a template. A host's own tokens may hold more. */
export interface TagToken {
  /** For an end tag the definition's end name, however the host spells it. */
  readonly name: string;
  /** Offsets in the source, delimiters included. */
  readonly start: number;
  readonly end: number;
}

export interface ArgumentToken {
  /** The keyword, if it has one. */
  readonly key?: string;
  readonly spread?: boolean;
  /** The value as written, and its offset. A block that closes itself has a last argument `/`. */
  readonly text: string;
  readonly start: number;
  /** The offset of the keyword, or of a spread's dots. */
  readonly keyStart?: number;
  /** Whether the tag needs a value here, so that a strict host can refuse a missing variable. */
  readonly required?: boolean;
}

/**
 * Removes indentation from a piece of template text, which may begin at the start of a line. Given the host's
 * own node as `piece`, it leaves alone a piece that a block inside this one has rewritten.
 */
export type TextRewrite = (text: string, startsLine: boolean, piece?: object) => string;

/** What a host does at compile time, for one template. */
export interface TagParser<Token extends TagToken, Expression, Body> {
  readonly source: TemplateSource;
  /** The tag's arguments. Each of `words` is an argument by itself. Most hosts call `splitArguments`. */
  readArguments(token: Token, words: ReadonlySet<string>): readonly ArgumentToken[];
  compileExpression(argument: ArgumentToken, token: Token): Expression;
  /**
   * Parses from `after` up to a tag with one of `names` (the end tag's is last), and consumes that tag.
   * Tags inside a nested block don't count. There is no `closer` at the end of the template.
   */
  readBody(names: readonly string[], after: Token): { body: Body; closer: Token | undefined };
  /** Consumes the text up to the end tag, unparsed, and the end tag. `undefined` if there is none. */
  readRaw(endName: string, opening: Token): { text: string; closer: Token } | undefined;
  /** Applies `rewrite` to the template text in a body and its nested blocks. A host with the gap `dedent` needs none. */
  rewriteText?(body: Body, rewrite: TextRewrite): Body;
}
