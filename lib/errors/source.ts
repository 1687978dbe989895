/** Where a tag or expression stands. Plain data, so a precompiled template can hold it. */
export interface Place {
  readonly templateName: string;
  readonly line: number;
  readonly column: number;
  /** The part that a code frame underlines. */
  readonly mark: { readonly line: number; readonly column: number; readonly length: number };
  /** The text around the mark, and the column at which that text starts. */
  readonly excerpt: string;
  readonly excerptColumn: number;
}

// A minified template is one long line, and every tag in it keeps an excerpt.
const EXCERPT_REACH = 80;

/** A template's text, which turns offsets into lines and columns. */
export class TemplateSource {
  private lineStarts: number[] | undefined;

  constructor(
    readonly text: string,
    readonly name = '<string>',
  ) {}

  /** The place of what starts at `start`, with `markStart` to `markEnd` underlined. */
  place(start: number, markEnd: number, markStart = start): Place {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    const line = lineAt(starts, start);
    const markLine = markStart === start ? line : lineAt(starts, markStart);
    const lineStart = starts[markLine - 1]!;
    const from = Math.max(lineStart, markStart - EXCERPT_REACH);
    let to = Math.min(starts[markLine] ?? this.text.length, markStart + 2 * EXCERPT_REACH);
    while (to > from && (this.text[to - 1] === '\n' || this.text[to - 1] === '\r')) to--;
    return {
      templateName: this.name,
      line,
      column: Math.max(1, start - starts[line - 1]! + 1),
      mark: {
        line: markLine,
        column: Math.max(1, markStart - lineStart + 1),
        length: Math.max(1, Math.min(markEnd, to) - markStart),
      },
      excerpt: this.text.slice(from, to),
      excerptColumn: from - lineStart + 1,
    };
  }

  /** The offset of a line and column, both from 1, for hosts that report no offsets. */
  offsetOf(line: number, column: number): number {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    return (starts[line - 1] ?? this.text.length) + column - 1;
  }
}

function findLineStarts(text: string): number[] {
  // An editor gives a byte-order mark no column.
  const starts = [text.startsWith('\ufeff') ? 1 : 0];
  const lines = text.replace(/\r(?!\n)/g, '\n');
  for (let at = 0; (at = lines.indexOf('\n', at) + 1) > 0;) starts.push(at);
  return starts;
}

function lineAt(starts: readonly number[], offset: number): number {
  let low = 1;
  let high = starts.length;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle - 1]! <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function codeFrame({ mark, excerpt, excerptColumn }: Place): string {
  // Tabs stay tabs, so that the carets line up at any tab width.
  const indent = excerpt.slice(0, mark.column - excerptColumn).replace(/[^\t]/g, ' ');
  const gutter = ' '.repeat(String(mark.line).length);
  return `  ${mark.line} | ${excerpt}\n  ${gutter} | ${indent}${'^'.repeat(mark.length)}`;
}
