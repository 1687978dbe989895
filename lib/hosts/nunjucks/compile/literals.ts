import type { TemplateSource } from '../../../adapter.js';

const BEFORE_NAME = /[\s()[\]{}%*+~/#,:|<>=!-]/;

/** After a quote that is never closed it finds the first one, so that the quote gets the blame. */
export function findOutsideLiterals(text: string, wanted: string, from: number): number {
  for (let i = from; i < text.length; i = skipToken(text, i)) {
    if (text.startsWith(wanted, i)) return i;
  }
  return text.indexOf(wanted, from);
}

/** The source with a plain name in place of each `r/…/`, whose quotes and brackets would mislead the splitter. */
export function maskPatterns(source: TemplateSource, start: number, end: number): TemplateSource {
  const { text } = source;
  if (!text.slice(start, end).includes('r/')) return source;
  let masked = text.slice(0, start);
  for (let i = start; i < end; i = masked.length) {
    const next = Math.min(skipToken(text, i), end);
    masked += text[i] === 'r' ? 'r'.repeat(next - i) : text.slice(i, next);
  }
  return Object.assign(Object.create(source) as TemplateSource, {
    text: masked,
    place: source.place.bind(source),
  });
}

/** The index after the string, the regular expression or the single character at `start`. */
function skipToken(text: string, start: number): number {
  const isPattern = text.startsWith('r/', start) && BEFORE_NAME.test(text[start - 1]!);
  const closer = isPattern ? '/' : text[start]!;
  if (!isPattern && closer !== '"' && closer !== "'") return start + 1;
  let i = start + (isPattern ? 2 : 1);
  while (i < text.length && text[i] !== closer) i += text[i] === '\\' ? 2 : 1;
  return i + 1;
}
