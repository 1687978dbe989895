// The mistakes that only Handlebars' spelling of a tag allows.
import type { TagDefinition, TemplateSource } from '../../../adapter.js';
import { findTypo } from '../../../contract/internal.js';
import { TemplateSyntaxError } from '../../../index.js';
import { closesItself, isInline, type Mustache } from './scanner.js';

export type Mistake = readonly [reason: string, code: string];

/** A string or a name in brackets, to be passed over, or else a brace or a character past ASCII. */
const SUSPECTS = /"(?:\\"|[^"])*"|'(?:\\'|[^'])*'|\[[^\]]*\]|([^\0-z])/g;

export function openingMistake({ name, end }: TagDefinition, mustache: Mustache): Mistake | undefined {
  if (isInline(mustache)) return undefined;
  const { sigil } = mustache;
  if (sigil === '^' || (sigil !== '#' && closesItself(mustache)) || (sigil === 'else' && end?.raw)) {
    return [`'${name}' can't open with {{${sigil}.`, 'unsupported'];
  }
  if (!end) {
    return [`'${name}' is not a block, so write {{${name} …}}. @EndTag() makes it one.`, 'not-a-block'];
  }
  if (sigil === '{{' && !end.raw) {
    return [`'${name}' has no raw body, so write {{#${name} …}}.`, 'unsupported'];
  }
  return undefined;
}

/** For a closing mustache that does not close the innermost of the `open` blocks. */
export function closingMistake({ name, end }: TagDefinition, open: readonly Mustache[]): Mistake {
  if (!end) {
    return [`'${name}' is not a block, so there is no {{/${name}}}. @EndTag() makes it one.`, 'not-a-block'];
  }
  return open.some((block) => block.name === name)
    ? [`'${name}' can't close yet, as '${open.at(-1)!.name}' inside it is still open.`, 'unclosed-block']
    : [`{{/${name}}} has no {{#${name}}} to close.`, 'stray-end-tag'];
}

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
