// A tag stands in markdown-it's tokens as one pair for each section, with the section's body between the two.
// The list stays flat, so other plugins find the headings, links and footnotes in a body.
import type { CallSite } from '../../adapter.js';
import type { Evaluate } from '../../engine/guest.js';
import type { Token } from './internals.js';

export const OPEN = 'easytag_open';
export const CLOSE = 'easytag_close';

/** The `meta` that the tokens of one tag share. It is filled in when the tag has been read to its end. */
export interface CompiledUse {
  site: CallSite<unknown>;
  expressions: readonly Evaluate[];
  pairs: number;
}

export function hasTags(tokens: readonly Token[]): boolean {
  for (let index = 0; index < tokens.length; index++) {
    const { type, children } = tokens[index]!;
    if (type === OPEN || (children && hasTags(children))) return true;
  }
  return false;
}

/** The index of each opening and each closing token of the tag that starts at `start`. */
export function boundsOf(tokens: readonly Token[], start: number): number[] {
  const use = tokens[start]!.meta as CompiledUse;
  const bounds = new Array<number>(2 * use.pairs);
  for (let index = start, found = 0; found < bounds.length && index < tokens.length; index++) {
    if (tokens[index]!.meta === use) bounds[found++] = index;
  }
  return bounds;
}
