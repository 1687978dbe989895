/** Texts to look for. It reads a text once, however many they are. */
export class KnownTexts {
  private readonly sorted: string[];
  private readonly firsts: Set<string | undefined>;

  constructor(texts: Iterable<string> = []) {
    this.sorted = [...new Set(texts)].filter(Boolean).sort();
    this.firsts = new Set(this.sorted.map((text) => text[0]));
  }

  /** `text` is not empty, and not known yet. */
  add(text: string): void {
    this.sorted.splice(
      this.firstWhere((other) => other > text),
      0,
      text,
    );
    this.firsts.add(text[0]);
  }

  /** As `String.split` with a capturing group: the pieces at odd places are known ones. The longest wins. */
  split(text: string): string[] {
    const pieces: string[] = [];
    let from = 0;
    for (let at = 0; at < text.length && this.sorted.length > 0;) {
      const found = this.firsts.has(text[at]) ? this.longestAt(text, at) : undefined;
      if (found) pieces.push(text.slice(from, at), found);
      at = found ? (from = at + found.length) : at + 1;
    }
    return [...pieces, text.slice(from)];
  }

  replace(text: string, by: (known: string, at: number) => string): string {
    let end = 0;
    return this.split(text)
      .map((piece, index) => ((end += piece.length), index % 2 ? by(piece, end - piece.length) : piece))
      .join('');
  }

  /** Each character narrows the range of those that may stand at `at`. */
  private longestAt(text: string, at: number): string | undefined {
    const { sorted } = this;
    let found: string | undefined;
    let [low, high] = [0, sorted.length];
    for (let depth = 0; high - low > 1; depth++) {
      if (sorted[low]!.length === depth) found = sorted[low++];
      const code = text.charCodeAt(at + depth);
      low = this.firstWhere((known) => known.charCodeAt(depth) >= code, low, high);
      high = this.firstWhere((known) => known.charCodeAt(depth) > code, low, high);
    }
    return low < high && text.startsWith(sorted[low]!, at) ? sorted[low] : found;
  }

  private firstWhere(isPast: (known: string) => boolean, low = 0, high = this.sorted.length): number {
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isPast(this.sorted[middle]!)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
