// What a component's file says about its inputs. Other templates can't be compiled until this is known.
import { Lexer } from '../engine/syntax/lexer.js';
import type { TemplateSource } from '../errors/source.js';
import { readHeader, type Header } from './header.js';

export interface ComponentFile extends Header {
  readonly source: TemplateSource;
  /** Each of these three is false if an input has that name. */
  readonly usesBody: boolean;
  readonly usesAttributes: boolean;
  readonly usesUid: boolean;
  /** Whether it does nothing with its body and its slots but print them. */
  readonly onlyPrints: boolean;
}

/** A string, a spread's dots, or a word with the signs that show it to be no variable. */
const WORD =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\.\.\.|(?:\|\s*|\.)?[\p{L}\p{M}\p{N}_$-]+(?:\s*(?::|=(?!=)))?/gsu;

/** Reads a file's text as it is, so that offsets hold for an editor. It compiles nothing, and needs no tags. */
export function readComponentFile(source: TemplateSource): ComponentFile {
  const header = readHeader(source);
  const lexer = new Lexer(source);
  lexer.skipTo(header.start);
  const [tags, printed, read] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (let token; (token = lexer.next());) {
    const { type, name, contents } = token;
    if (name) tags.add(name);
    if (name === 'comment') lexer.readRaw(token, ['endcomment']);
    else if (name === 'verbatim') lexer.readRaw(token, ['endverbatim', ...token.splitContents().slice(1)]);
    else if (type === 'variable' || (name && name !== 'block' && name !== 'endblock')) {
      for (const [word] of contents.slice(name.length).matchAll(WORD))
        (word === contents ? printed : read).add(word);
    }
  }
  const inputs = [...header.args, ...header.slots].map(({ variable }) => variable);
  const uses = (name: string) => (printed.has(name) || read.has(name)) && !inputs.includes(name);
  // Another template sees the same variables.
  const hasPartials = tags.has('include') || tags.has('extends');
  return {
    ...header,
    source,
    usesBody: uses('body'),
    usesAttributes: uses('attributes'),
    usesUid: uses('uid') || (hasPartials && !inputs.includes('uid')),
    onlyPrints: !hasPartials && !read.has('body') && !header.slots.some(({ variable }) => read.has(variable)),
  };
}
