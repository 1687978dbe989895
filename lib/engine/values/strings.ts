// The methods of Python's `str` that JavaScript lacks, or has with other results.
import { lazyPattern } from '../../markup/unicode-patterns.js';
import { firstCharacters } from './characters.js';

const casedWords = lazyPattern(String.raw`\p{Cased}+`, 'gu');

export function splitWords(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

export function splitLines(text: string): string[] {
  const lines = text.split(/\r\n|[\n\v\f\r\x85\u2028\u2029]/);
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

export function capitalize(text: string): string {
  if (text.charCodeAt(0) < 0x80) return text[0]!.toUpperCase() + text.toLowerCase().slice(1);
  const first = firstCharacters(text, 1);
  // The whole is lowered, since the form of a Greek sigma depends on what stands before it.
  return titleLetter(first) + text.toLowerCase().slice(first.toLowerCase().length);
}

/** Some letters are two in one, and only the first is raised: `ß` gives `Ss`, and `ǆ` gives `ǅ`. */
function titleLetter(letter: string): string {
  const upper = letter.toUpperCase();
  if (/[\u01c4-\u01cc\u01f1-\u01f3]/.test(letter)) return String.fromCharCode(upper.charCodeAt(0) + 1);
  const capital = firstCharacters(upper, 1);
  return capital + upper.slice(capital.length).toLowerCase();
}

export function titleCase(text: string): string {
  return text.replace(casedWords(), capitalize);
}
