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
    const token = tokens[index]!;
    if (token.type === OPEN || hasTagsInside(token)) return true;
  }
  return false;
}

export function hasTagsInside(token: LinkToken): boolean {
  return Boolean((token.attrs && token.taggedAttrs) || (token.children && hasTags(token.children)));
}

/** The index of each opening and each closing token of the tag that starts at `start`. */
export function boundsOf(tokens: readonly Token[], start: number): number[] {
  const bounds = [start, closeOf(tokens, start)];
  for (let last = bounds[1]!; last + 1 < tokens.length && tokens[last + 1]!.meta === tokens[start]!.meta;) {
    bounds.push(last + 1, (last = closeOf(tokens, last + 1)));
  }
  return bounds;
}

function closeOf(tokens: readonly Token[], open: number): number {
  const { meta } = tokens[open]!;
  let index = open + 1;
  while (index < tokens.length && tokens[index]!.meta !== meta) index++;
  return index;
}

export function copyToken(token: Token, changes: Partial<Token>): Token {
  return Object.assign(Object.create(Object.getPrototypeOf(token) as object) as Token, token, changes);
}
