// The methods of Python's `str` that JavaScript lacks, or has with other results.
import { firstCharacters } from './characters.js';

export function splitWords(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

export function splitLines(text: string): string[] {
  const lines = text.split(/\r\n|[\n\v\f\r\x85\u2028\u2029]/);
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

export function capitalize(text: string): string {
  const first = firstCharacters(text, 1);
  // One letter may have two capitals: `ß` starts a word as `Ss`.
  const capitals = first.toUpperCase();
  const capital = firstCharacters(capitals, 1);
  return (
    capital +
    capitals.slice(capital.length).toLowerCase() +
    text.toLowerCase().slice(first.toLowerCase().length)
  );
}

export function titleCase(text: string): string {
  return text.replace(/\p{Cased}+/gu, capitalize);
}
