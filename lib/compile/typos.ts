export interface Typo {
  readonly reason: string;
  readonly code: string;
  readonly length: number;
}

const CURLY_QUOTES = '“”„‘’‚«»';
const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff]/;
const BRACES = /\{\{-?([^{}]{0,200}?)-?\}\}/y;

/** Explains a curly quote, an unusual space or `{{ }}` at `index`, which must be outside any string. */
export function findTypo(text: string, index: number): Typo | undefined {
  const char = text[index]!;
  if (char === '{') {
    BRACES.lastIndex = index;
    const braces = BRACES.exec(text);
    if (!braces) return undefined;
    const reason = `An argument is an expression already. Write \`${braces[1]!.trim()}\`, with no braces.`;
    return { reason, code: 'braces-in-argument', length: braces[0].length };
  }
  if (char < '\u0080') return undefined;
  if (CURLY_QUOTES.includes(char)) {
    return {
      reason: `${char} is a curly quote. Write a straight one: " or '.`,
      code: 'curly-quote',
      length: 1,
    };
  }
  if (!ODD_SPACE.test(char)) return undefined;
  const point = `U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  const what = '\u00a0\u202f'.includes(char) ? 'a no-break space' : 'an unusual space';
  return {
    reason: `There is ${what} (${point}) here. Write an ordinary space.`,
    code: 'odd-space',
    length: 1,
  };
}
