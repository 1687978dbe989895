// A tag stands in markdown-it's tokens as one pair for each section, with the section's body between the two.
// The list stays flat, so other plugins find the headings, links and footnotes in a body.
import type { Token } from '../internals.js';
import type { Output } from './output.js';
import type { TagFrame } from './printer.js';

export const OPEN = 'easytag_open';
export const CLOSE = 'easytag_close';

/** One use of a tag: the `meta` that its tokens share. */
export interface Use {
  print(frame: TagFrame): Output;
  /** Whether a `{{` that it prints is hidden from Vue. */
  readonly vue: boolean;
  /** Whether it ran before Markdown read the page, as on Eleventy. */
  readonly hasRun?: boolean;
  /** For a tag in a heading, the text that plugins were shown. */
  readonly heading?: { readonly text: string; readonly vue: boolean };
}

/** A link or an image, with the tokens of each attribute that holds a tag. */
export interface LinkToken extends Token {
  taggedAttrs?: [name: string, tokens: Token[]][];
}

export function hasTags(tokens: readonly LinkToken[]): boolean {
  for (let index = 0; index < tokens.length; index++) {
    const { type, children, taggedAttrs } = tokens[index]!;
    if (type === OPEN || taggedAttrs || (children && hasTags(children))) return true;
  }
  return false;
}

/** The index of each opening and each closing token of the tag that starts at `start`. */
export function boundsOf(tokens: readonly Token[], start: number): number[] {
  const use = tokens[start]!.meta;
  const bounds = [start];
  for (let index = start + 1; index < tokens.length; index++) {
    if (tokens[index]!.meta !== use) continue;
    bounds.push(index);
    if (tokens[index]!.type === CLOSE && tokens[index + 1]?.meta !== use) break;
  }
  return bounds;
}

export function copyToken(token: Token, changes: Partial<Token>): Token {
  return Object.assign(Object.create(Object.getPrototypeOf(token) as object) as Token, token, changes);
}
