/**
 * A function that splits a text as `split` does with a capturing group: the pieces at odd places are among `known`.
 * The longest wins. It reads the text once, however many it looks for.
 */
export function splitterOf(known: Iterable<string>): (text: string) => string[] {
  const sorted = [...new Set(known)].filter(Boolean).sort();
  const firsts = new Set(sorted.map((one) => one[0]));
  return (text) => {
    const pieces: string[] = [];
    let from = 0;
    for (let at = 0; at < text.length && sorted.length > 0;) {
      const found = firsts.has(text[at]) ? longestAt(text, at, sorted) : undefined;
      if (found) pieces.push(text.slice(from, at), found);
      at = found ? (from = at + found.length) : at + 1;
    }
    return [...pieces, text.slice(from)];
  };
}

/** Each character narrows the range of `sorted` that may stand at `at`. */
function longestAt(text: string, at: number, sorted: readonly string[]): string | undefined {
  let found: string | undefined;
  let [low, high] = [0, sorted.length];
  for (let depth = 0; high - low > 1; depth++) {
    if (sorted[low]!.length === depth) found = sorted[low++];
    const code = text.charCodeAt(at + depth);
    low = firstFrom(code, depth, sorted, low, high);
    high = firstFrom(code + 1, depth, sorted, low, high);
  }
  return low < high && text.startsWith(sorted[low]!, at) ? sorted[low] : found;
}

/** The first of a range whose character at `depth` is `code` or above. */
function firstFrom(
  code: number,
  depth: number,
  sorted: readonly string[],
  low: number,
  high: number,
): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]!.charCodeAt(depth) >= code) high = middle;
    else low = middle + 1;
  }
  return low;
}
