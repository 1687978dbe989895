import { parametersOf } from './complete-arguments.js';
import { outlineOf, partAt } from './outline.js';
import { argumentSummary } from './reference.js';
import type { KnownTag, Vocabulary } from './vocabulary.js';

export interface Hover {
  readonly from: number;
  readonly to: number;
  readonly markdown: string;
  readonly tag: KnownTag;
}

/** What there is to say about the tag, the section or the argument's name at `offset`. */
export function hover(text: string, offset: number, vocabulary: Vocabulary): Hover | undefined {
  const part = partAt(outlineOf(text, vocabulary), offset);
  const tag = part?.use.tag;
  if (!tag || part.use.parts[0]!.name !== tag.name) return undefined;
  const nameEnd = part.nameStart + part.name.length;
  if (offset <= nameEnd) return { from: part.nameStart, to: nameEnd, markdown: tag.reference, tag };

  const words = text
    .slice(nameEnd, part.argumentsEnd)
    .matchAll(/"[^"]*"|'[^']*'|([\p{L}\p{N}_$-]+)(\s*[=:])?/gu);
  for (const { index, 1: word = '', 2: sign } of words) {
    const from = nameEnd + index;
    if (offset < from || offset > from + word.length) continue;
    const parameter = parametersOf(part)?.find(({ name, kind, after }) =>
      sign || kind === 'flag' ? name === word : after === word,
    );
    if (!parameter) return undefined;
    const markdown = `\`${parameter.name}\`: ${argumentSummary(parameter)}\n\n${parameter.description ?? ''}`;
    return { from, to: from + word.length, markdown: markdown.trimEnd(), tag };
  }
  return undefined;
}
