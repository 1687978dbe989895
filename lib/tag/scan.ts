// Finds where strings and brackets end, in JavaScript and in the expressions of template languages.
// A JavaScript tokenizer can't read the latter, where `//` divides and a string may span lines.
import { NamePattern } from '../markup/unicode-patterns.js';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const WORD = new NamePattern(String.raw`\d[\w.]*|[\p{ID_Continue}$]+`, 'y');
const BEFORE_VALUE = /^(return|typeof|case|do|else|in|instanceof|new|of|throw|void|delete|yield|await)$/;
const BEFORE_CONDITION = /^(if|while|for|with)$/;
/** On the stack: the `)` after which a statement starts, so that a `/` opens a regular expression. */
const CONDITION = 'condition';

export const UNCLOSED = -1;

/**
 * The index after the string or the brackets that open at `from`, or -1. With `javascript`,
 * it knows comments, template literals and regular expressions, and one of those may open at `from`.
 */
export function skipEnclosed(text: string, from: number, end: number, javascript: boolean): number {
  if (text[from] === '"' || text[from] === "'") return skipQuoted(text, from, end);
  const open: string[] = [];
  let expectsValue = true;
  let word = '';
  let i = from;
  do {
    if (i < 0 || i >= end) return UNCLOSED;
    const char = text[i]!;
    const start = i++;
    if (open.at(-1) === '`') {
      if (char === '\\') i++;
      else if (char === '`') open.pop();
      else if (char === '$' && text[i] === '{') open.push(CLOSERS[text[i++]!]!);
      expectsValue = char === '$';
      continue;
    }
    if (/\s/.test(char)) continue;
    if (javascript && (i = skipComment(text, start)) !== start) continue;
    i = start + 1;
    const previousWord = word;
    word = '';
    if (char === '"' || char === "'" || (javascript && char === '/' && expectsValue)) {
      i = skipQuoted(text, start, end);
      expectsValue = false;
    } else if (char in CLOSERS || (javascript && char === '`')) {
      open.push(char === '(' && BEFORE_CONDITION.test(previousWord) ? CONDITION : (CLOSERS[char] ?? char));
      expectsValue = true;
    } else if (')]}'.includes(char)) {
      const expected = open.pop();
      if (char !== (expected === CONDITION ? ')' : expected)) return UNCLOSED;
      expectsValue = expected === CONDITION;
    } else if (((WORD.lastIndex = start), WORD.test(text))) {
      i = WORD.lastIndex;
      word = text[start - 1] === '.' && text[start - 2] !== '.' ? '' : text.slice(start, i);
      expectsValue = BEFORE_VALUE.test(word);
    } else if ((char === '+' || char === '-') && text[i] === char) i++;
    else expectsValue = true;
  } while (open.length > 0);
  return i > end ? UNCLOSED : i;
}

/** The index after the JavaScript comment at `from`, or `from` if none is there. */
export function skipComment(text: string, from: number): number {
  if (text[from] !== '/' || (text[from + 1] !== '/' && text[from + 1] !== '*')) return from;
  const closer = text[from + 1] === '*' ? '*/' : '\n';
  const at = text.indexOf(closer, from + 2);
  return at < 0 ? text.length : at + closer.length;
}

function skipQuoted(text: string, from: number, end: number): number {
  const quote = text[from];
  let inClass = false;
  for (let i = from + 1; i < end; i++) {
    const char = text[i];
    if (char === '\\') i++;
    else if (char === quote && !inClass) return i + 1;
    else if (quote === '/' && (char === '[' || char === ']')) inClass = char === '[';
  }
  return UNCLOSED;
}
