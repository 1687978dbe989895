const LONGEST_NAME = 64;

/** " Did you mean 'level'?" if one of `names` is a likely spelling of `name`, and otherwise "". */
export function didYouMean(name: string, names: Iterable<string>): string {
  const meant = nearest(name, names);
  return meant === undefined ? '' : ` Did you mean '${meant}'?`;
}

/** The one of `names` that `name` is a likely misspelling of. */
export function nearest(name: string, names: Iterable<string>): string | undefined {
  let meant: string | undefined;
  let least = name.length > LONGEST_NAME ? 0 : Math.min(3, Math.max(1, Math.floor(name.length / 3))) + 1;
  for (const candidate of names) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= least) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least && distance < name.length) [meant, least] = [candidate, distance];
  }
  return meant;
}

/** Counts insertions, deletions, replacements and swaps of neighbours, the commonest typing slip. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(last[j]! + 1, row[j - 1]! + 1, replaced, swapped ? beforeLast[j - 2]! + 1 : Infinity);
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length]!;
}
