import { TemplateSource } from '../../errors/source.js';
import { TemplateSyntaxError } from '../../index.js';
import { pastLimit, type Limits } from '../limits.js';
import type { Settings } from '../settings.js';
import { Lexer } from './lexer.js';
import { isNative, type AnyTag } from './native-tag.js';
import type { SourceToken } from './token.js';

// Read as UTF-8, a UTF-16 file has a broken byte-order mark, and a NUL beside each delimiter.
const UTF_16 = /^(\ufffd\ufffd|\xff\xfe|\xfe\xff).?\0|\{\0[{%]\0/s;

/** Refuses a template that is too large or in the wrong encoding, before compiling it takes any memory. */
export function checkSource(source: TemplateSource, settings: Settings): void {
  const { text } = source;
  const { limits } = settings;
  if (text.length > limits.templateSize) {
    // To find the lines of all of it would take memory too.
    const place = new TemplateSource(text.slice(0, 200), source.name).place(0, 1);
    throw new TemplateSyntaxError(...pastLimit(limits, 'templateSize')).locate(place);
  }
  if (text.includes('\0') && UTF_16.test(text)) {
    const reason = 'This template is UTF-16. Save it as UTF-8.';
    throw new TemplateSyntaxError(reason, { code: 'bad-encoding', place: source.place(0, 1) });
  }
  if (text.length > limits.codeSize) checkCodeSize(source, limits);
  if (text.length > limits.compiledTags * '{{a}}'.length) checkTagCount(source, settings);
}

function checkCodeSize(source: TemplateSource, limits: Limits): void {
  const lexer = new Lexer(source);
  for (let size = 0, token; (token = lexer.next());) {
    if (token.type !== 'text' && (size += token.end - token.start) > limits.codeSize) {
      throw new TemplateSyntaxError(...pastLimit(limits, 'codeSize')).locate(token.place);
    }
  }
}

/** Counts only what the parser is sure to count too, which is many times faster than to compile it. */
function checkTagCount(source: TemplateSource, { limits, tags, libraries }: Settings): void {
  const tables = [...[...libraries.values()].map((library) => library.tags), tags];
  const variables = new Set<string>();
  const lexer = new Lexer(source);
  let count = 0;
  let skipsTo: string | undefined;
  for (let token; (token = lexer.next());) {
    if (skipsTo !== undefined) {
      if (token.name && token.contents === skipsTo) skipsTo = undefined;
      continue;
    }
    if (token.type === 'variable') variables.add(token.contents);
    const { name } = token;
    const tag = name && tables.find((table) => table.has(name))?.get(name);
    if (tag) {
      count++;
      skipsTo = endOfUncompiled(tag, token);
    }
    if (count + variables.size > limits.compiledTags) {
      throw new TemplateSyntaxError(...pastLimit(limits, 'compiledTags')).locate(token.place);
    }
  }
}

/** The end tag of a body that may not be compiled. A hand-written tag doesn't tell its own, so that is guessed. */
function endOfUncompiled(tag: AnyTag, { name, contents }: SourceToken): string | undefined {
  if (typeof tag === 'function') return `end${name}`;
  if (!isNative(tag)) return tag.end?.raw ? tag.end.name : undefined;
  return name === 'comment' ? 'endcomment' : name === 'verbatim' ? `end${contents}` : undefined;
}
