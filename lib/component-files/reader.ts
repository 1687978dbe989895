// What a component's file says about its inputs. Other templates can't be compiled until this is known.
import { NamePattern } from '../markup/unicode-patterns.js';
import { Lexer } from '../engine/syntax/lexer.js';
import type { TemplateSource } from '../errors/source.js';
import { readHeader, type Header } from './header.js';

export interface ComponentFile extends Header {
  readonly source: TemplateSource;
  /** Each of these three is false if an input has that name. */
  readonly usesBody: boolean;
  readonly usesAttributes: boolean;
  readonly usesUid: boolean;
}

/** A string, a spread's dots, or a word with the signs that show it to be no variable. */
const WORD = new NamePattern(
  String.raw`"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|\.\.\.|(?:\|\s*|\.)?[\p{L}\p{M}\p{N}_$-]+(?:\s*(?::|=(?!=)))?`,
  'gs',
);

/** Reads a file's text as it is, so that offsets hold for an editor. It compiles nothing, and needs no tags. */
export function readComponentFile(source: TemplateSource): ComponentFile {
  const header = readHeader(source);
  const lexer = new Lexer(source);
  lexer.skipTo(header.start);
  const words = new Set<string>();
  // Another template sees the same variables.
  let hasPartials = false;
  for (let token; (token = lexer.next());) {
    const { type, name, contents } = token;
    hasPartials ||= name === 'include' || name === 'extends';
    if (name === 'comment') lexer.readRaw(token, ['endcomment']);
    else if (name === 'verbatim') lexer.readRaw(token, ['endverbatim', ...token.splitContents().slice(1)]);
    else if (type === 'variable' || (name && name !== 'block' && name !== 'endblock')) {
      for (const [word] of WORD.all(contents.slice(name.length))) words.add(word);
    }
  }
  const inputs = [...header.args, ...header.slots].map(({ variable }) => variable);
  const uses = (name: string) => words.has(name) && !inputs.includes(name);
  return {
    ...header,
    source,
    usesBody: uses('body'),
    usesAttributes: uses('attributes'),
    usesUid: uses('uid') || (hasPartials && !inputs.includes('uid')),
  };
}
