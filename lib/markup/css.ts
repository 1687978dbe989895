/** A whole string or a grid's line names, or else a character that could end a value or start a comment. */
const UNSAFE = /"[^"]*"|'[^']*'|\[[\w -]*]|["';{}[\]<&@\\]|(?<=^|\/)\*|\/$/g;

/** Escapes text for the inside of a CSS string or of `url(…)`, where an escape means its character. */
export function escapeCssString(text: string): string {
  return text.replace(/[\s\0- \x7f-\x9f"'();{}[\]<&@*\\]/g, escapeCharacter);
}

/** The same within quotes, where a space is only a space. */
export function escapeCssWords(text: string): string {
  return text.replace(/[^ ]+/g, escapeCssString);
}

/** Keeps a CSS value within its declaration. Whole strings and matched parentheses keep their meaning. */
export function escapeCssValue(text: string): string {
  const escaped = text.replace(UNSAFE, (found) =>
    found.length === 1
      ? escapeCharacter(found)
      : found[0] + escapeCssWords(found.slice(1, -1)) + found.at(-1),
  );
  let depth = 0;
  for (const [bracket] of escaped.matchAll(/[()]/g)) if ((depth += bracket === '(' ? 1 : -1) < 0) break;
  return depth === 0 ? escaped : escaped.replace(/[()]/g, escapeCharacter);
}

function escapeCharacter(character: string): string {
  return `\\${character.charCodeAt(0).toString(16)} `;
}
