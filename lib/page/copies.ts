// Finds assets by their text, in what another render or a cache of strings has made.

/** What a copy may have gained: indentation, as Handlebars gives to a partial's lines, and a nonce. */
const ADDED = /(?<=\n)[ \t]+| nonce="[^"]*"/g;
const ADDED_HERE = /* @__PURE__ */ new RegExp(`(?:${ADDED.source})+`, 'y');
/** What stands in these is text, or serves only the element around it. */
const INERT = /<!--[^]*?(?:-->|$)|<(script|style|textarea|template|noscript)[\s>][^]*?(?:<\/\1|$)/iy;
const INERT_START = '<!--|<(?:script|style|textarea|template|noscript)';

export interface Copy<Value> {
  readonly start: number;
  readonly end: number;
  readonly value: Value;
}

/** Searches a page for any number of assets in one go. */
export class CopyFinder<Value> {
  private readonly values = new Map<string, Value>();
  private readonly sorted: string[];
  private readonly starts: RegExp;

  constructor(assets: Iterable<readonly [html: string, value: Value]>) {
    for (const [html, value] of assets) {
      const text = plainForm(html);
      if (!this.values.has(text)) this.values.set(text, value);
    }
    this.sorted = [...this.values.keys()].sort();
    const starts = new Set(this.sorted.map((text) => /^.\w{0,7}/s.exec(text)![0].replace(/\W/, '\\$&')));
    this.starts = new RegExp([...starts, INERT_START].join('|'), 'gi');
  }

  find(page: string): Copy<Value>[] {
    const copies: Copy<Value>[] = [];
    const { starts } = this;
    starts.lastIndex = 0;
    for (let match; this.sorted.length > 0 && (match = starts.exec(page));) {
      const copy = this.longestAt(page, (INERT.lastIndex = match.index));
      if (copy) copies.push(copy);
      starts.lastIndex = copy?.end ?? (INERT.test(page) ? INERT.lastIndex : match.index + 1);
    }
    return copies;
  }

  /** Narrows the sorted texts down by one character after another. */
  private longestAt(page: string, start: number): Copy<Value> | undefined {
    const { sorted } = this;
    let copy;
    for (let low = 0, high = sorted.length, length = 0, at = start; low < high; length++, at++) {
      if (sorted[low]!.length === length) copy = { start, end: at, value: this.values.get(sorted[low++]!)! };
      if (page[at] === ' ' || page[at] === '\t') {
        ADDED_HERE.lastIndex = at;
        if (ADDED_HERE.test(page)) at = ADDED_HERE.lastIndex;
      }
      if (at >= page.length) break;
      const code = page.charCodeAt(at);
      low = this.firstFrom(code, length, low, high);
      high = this.firstFrom(code + 1, length, low, high);
    }
    return copy;
  }

  /** The first text in a range whose character at `index` has at least this code. */
  private firstFrom(code: number, index: number, low: number, high: number): number {
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.sorted[middle]!.charCodeAt(index) < code) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function plainForm(html: string): string {
  return html.trim().replace(ADDED, '');
}
