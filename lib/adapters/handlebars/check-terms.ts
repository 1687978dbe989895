import { findTypo, type TemplateSource } from '../../adapter.js';
import { TemplateSyntaxError } from '../../index.js';
import type { Mustache } from './scanner.js';

/** A string or a name in brackets, to be passed over, or else a brace or a character past ASCII. */
const SUSPECTS = /"(?:\\"|[^"])*"|'(?:\\'|[^'])*'|\[[^\]]*\]|([^\0-z])/g;

/** Throws if a tag's arguments can't be read. Handlebars would take a word in curly quotes for a name. */
export function checkTerms(source: TemplateSource, mustache: Mustache): void {
  const { terms, start, innerEnd, broken, blockParams } = mustache;
  const fail = (reason: string, code: string, at: number, length = 1) =>
    new TemplateSyntaxError(reason, { code, place: source.place(start, at + length, at) });

  const from = terms[0]?.start ?? innerEnd;
  for (const { index, 1: suspect } of source.text.slice(from, innerEnd + 1).matchAll(SUSPECTS)) {
    const typo = suspect && findTypo(source.text, from + index);
    if (typo) throw fail(typo.reason, typo.code, from + index, typo.length);
  }
  if (broken) {
    const char = source.text[innerEnd];
    if (!char) throw fail('The braces are never closed.', 'bad-argument-syntax', start, 2);
    const problem = `"'([`.includes(char) ? 'is never closed' : 'has no place here';
    throw fail(`This ${char} ${problem}.`, 'bad-argument-syntax', innerEnd);
  }
  if (blockParams.length > 0) {
    throw fail('It has no block parameters: its body reads its variables by name.', 'unsupported', start, 2);
  }
}
