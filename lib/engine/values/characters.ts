// Python counts code points where JavaScript counts UTF-16 units.
import { checkListSize } from './limits.js';

const SURROGATE = /[\ud800-\udfff]/;

/** The text as something to index and slice by character. Most text can serve as it is. */
export function charactersOf(text: string): string | string[] {
  return SURROGATE.test(text) ? splitCharacters(text) : text;
}

export function splitCharacters(text: string): string[] {
  checkListSize(text.length);
  return [...text];
}

export function countCharacters(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let i = 0; i < text.length; i += text.codePointAt(i)! > 0xffff ? 2 : 1) count++;
  return count;
}

export function firstCharacters(text: string, count: number): string {
  let end = 0;
  for (; count > 0 && end < text.length; count--) end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  return text.slice(0, end);
}

/** Orders by code point, under which an emoji comes after every character of the basic plane. */
export function compareText(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}
