// For hosts that write a tag between delimiters, as in `{% name arguments %}`.

// A name may hold hyphens, but one at its end is the `-` that trims white space.
const NAME = /[-~+]?\s*([\p{L}_$](?:-*[\p{L}\p{M}\p{N}_$])*)/uy;

/** The name that follows an opening delimiter which ends at `from`, and the offset after that name. */
export function readTagName(text: string, from: number): { name: string; end: number } {
  NAME.lastIndex = from;
  const name = NAME.exec(text)?.[1];
  return name === undefined ? { name: '', end: from } : { name, end: NAME.lastIndex };
}

/** The offset of the next tag with one of `names`, or -1. It reads nothing else, so it finds a raw body's end. */
export function findTag(text: string, from: number, names: readonly string[], delimiter = '{%'): number {
  for (let start = text.indexOf(delimiter, from); start >= 0; start = text.indexOf(delimiter, start + 1)) {
    if (names.includes(readTagName(text, start + delimiter.length).name)) return start;
  }
  return -1;
}
