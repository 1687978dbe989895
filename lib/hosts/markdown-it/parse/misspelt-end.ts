import { didYouMean, type TagDefinition } from '../../../adapter.js';

/** Code and escapes are matched only so that they are passed over. */
const TAG =
  /(`{3,}|~{3,})[^]*?(?:\1|$)|(`{1,2})[^`\n]*\2|\\[^]|\{%-?\s*(\/?[\p{L}_$](?:-*[\p{L}\p{M}\p{N}_$])*)(?:[^%{\n]*%\})?/gu;

/**
 * Markdown takes a `{% … %}` that names no tag for text, so a misspelt end tag leaves its block open. This finds
 * the one that was meant to close `block`, whose opening tag ends at `from`.
 */
export function findMisspeltEnd(
  text: string,
  from: number,
  block: TagDefinition,
  tags: ReadonlyMap<string, TagDefinition>,
): { reason: string; start: number; end: number } | undefined {
  const endNames = [block.end!.name, `/${block.name}`];
  const known = new Set(
    [...tags.values()].flatMap((tag) => [tag.end?.name, `/${tag.name}`, ...tag.sections.keys()]),
  );
  const seen = new Set<string>();
  let depth = 0;
  for (const { 0: written, 3: name, index: start } of text.matchAll(TAG)) {
    if (name === undefined) continue;
    seen.add(name);
    if (start < from) continue;
    if (name === block.name && !written.endsWith('/%}')) depth++;
    if (endNames.includes(name) && --depth < 0) return undefined;
    if (known.has(name) || tags.has(name)) continue;

    // Another program's pair of tags is no mistake.
    const closed = /^(?:end|\/)(.*)/.exec(name)?.[1];
    const hint = didYouMean(name, endNames);
    if (closed === undefined ? !hint : seen.has(closed) && !tags.has(closed)) continue;
    const advice = hint || ` It ends with '${endNames[name[0] === '/' ? 1 : 0]}'.`;
    const reason = `There is no tag '${name}' in '${block.name}'.${advice}`;
    return { reason, start, end: start + written.length };
  }
  return undefined;
}
