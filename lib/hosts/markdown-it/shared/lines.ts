// What Markdown makes of a tag that is alone on its line.
import type { BlockState, Env, MarkdownIt, Token } from '../internals.js';

const UNDERLINE = /(?:=+|-+)[ \t]*(?:\n|$)/y;
/** These HTML blocks hold code or a comment, and don't end at a blank line. */
const VERBATIM_START = /<(?:!--|(?:pre|script|style|textarea)\b)/iy;

/** Adds a block rule that comes before all others, and whose line ends a paragraph. */
export function addLineRule(
  md: MarkdownIt,
  name: string,
  rule: (state: BlockState, line: number, endLine: number, silent: boolean) => boolean,
): void {
  md.block.ruler.before('table', name, rule, { alt: ['paragraph', 'reference', 'blockquote', 'list'] });
}

/** The blocks of a text, with what is inside them not yet read. */
export function blocksOf(markdown: string, md: MarkdownIt, env: Env | undefined = {}): Token[] {
  const tokens: Token[] = [];
  md.block.parse(markdown, md, env, tokens);
  return tokens;
}

/** Eleventy and many sites turn indented code off. */
function hasIndentedCode(md: MarkdownIt): boolean {
  return blocksOf('    a', md)[0]?.type === 'code_block';
}

export function isCode(state: BlockState, line: number): boolean {
  return state.sCount[line]! - state.blkIndent >= 4 && hasIndentedCode(state.md);
}

/**
 * The indentation that a body's blocks are counted from, given that of its tag and of its first line. Markdown alone
 * would not read the line straight after a tag as code, so that line may set it.
 */
export function marginOf(tag: number, first: number, followsBlankLine: boolean, md: MarkdownIt): number {
  return first <= tag || (followsBlankLine && hasIndentedCode(md)) ? tag : first;
}

/** Whether this line makes a heading of the one above it. */
export function isUnderline(state: BlockState, line: number, endLine: number): boolean {
  const indent = state.sCount[line]! - state.blkIndent;
  UNDERLINE.lastIndex = state.bMarks[line]! + state.tShift[line]!;
  return line < endLine && indent >= 0 && indent < 4 && UNDERLINE.test(state.src);
}

/** An HTML block runs to the next blank line, and would swallow the tags of a block on the way. */
export class HtmlBlocks {
  private checkedTo = 0;

  constructor(
    private readonly state: BlockState,
    private readonly isPartOfBlock: (line: number, endLine: number) => boolean,
  ) {}

  /** If HTML starts at `line` and such a tag follows, this reads the HTML up to that tag. */
  readToTag(line: number, endLine: number): boolean {
    const { state } = this;
    VERBATIM_START.lastIndex = state.bMarks[line]! + state.tShift[line]!;
    if (state.src[VERBATIM_START.lastIndex] !== '<' || !state.md.options.html) return false;
    if (line < this.checkedTo || VERBATIM_START.test(state.src)) return false;
    for (let next = line + 1; next < endLine && !state.isEmpty(next); next++) {
      this.checkedTo = next;
      if (!this.isPartOfBlock(next, endLine)) continue;
      state.md.block.tokenize(state, line, next);
      return true;
    }
    return false;
  }
}
