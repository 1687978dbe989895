import type { Part } from './outline.js';

/**
 * One of the engine's own marks or blocks that lacks its other end. Engines often report that with no place, or at
 * the end of the text. The outline only guesses, so ask it only about a template that doesn't compile.
 */
export function findUnmatched(parts: readonly Part[]): { part: Part; message: string } | undefined {
  const own = parts.filter(({ use, role }) => !use.ours && role === 'opening');
  const unfinished = own.find(({ finished }) => !finished);
  if (unfinished) return { part: unfinished, message: 'This is never closed.' };
  const unclosed = own.findLast(({ use }) => use.unclosed);
  if (unclosed) return { part: unclosed, message: `'${unclosed.name}' is never closed. Add its end tag.` };
  const stray = own.find(({ name }) => /^end(for|if)$/.test(name));
  return stray && { part: stray, message: `'${stray.name}' has no '${stray.name.slice(3)}' to close.` };
}
