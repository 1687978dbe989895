import { readTagName } from '../../../adapter.js';
import type { BlockState, Token } from '../internals.js';
import { blockTokenClass } from './block-token.js';
import type { Page } from './page.js';
import { TagReader, type Language, type MarkdownTag, type ParsedBody } from './tags.js';

/** A tag that is alone on its lines. */
interface LineTag extends MarkdownTag {
  readonly line: number;
  readonly nextLine: number;
}

/** These HTML blocks hold code or a comment, and don't end at a blank line. */
const VERBATIM_HTML = /<(?:!--|(?:pre|script|style|textarea)\b)/iy;

/** Reads the tags that are alone on their lines. markdown-it reads their bodies, with all its rules. */
export class BlockReader extends TagReader<BlockState, LineTag> {
  protected readonly whereToClose = 'alone on its line, in the same list item or quotation';
  /** How far the file's offsets are ahead of markdown-it's. */
  private readonly shift: number;
  /** The line at which the list item, the quotation or the page ends at the latest. */
  private endLine = 0;
  /** A line with less indentation than this is outside the list item. */
  private floor = 0;
  /** The level of the tokens directly inside the innermost body. */
  private bodyLevel = -1;
  private htmlCheckedTo = 0;
  private readonly Token = blockTokenClass(this.state.Token);
  private readonly names: string[] = [];
  /** The tag that has just ended a paragraph. markdown-it asks for it three times. */
  private seen: LineTag | undefined;

  constructor(language: Language, page: Page, state: BlockState) {
    super(language, page, state, page.sourceOf(state.src));
    this.shift = this.source.text.length - state.src.length;
  }

  /** markdown-it's block rule. When it is `silent` it only asks whether this line ends a paragraph. */
  read(line: number, endLine: number, silent: boolean): boolean {
    const { state } = this;
    if (this.closer && !silent) return this.leaveBody();
    if (state.sCount[line]! - state.blkIndent >= 4) return false;
    const tag = this.seen?.line === line ? this.seen : this.tagAt(line, endLine);
    this.seen = silent ? tag : undefined;
    if (!tag) return !silent && this.readHtml(line, endLine);
    if (silent) return true;
    if (this.isAwaited(tag.name)) return (this.close(tag), this.leaveBody());

    const { endLine: outerEnd, floor, bodyLevel } = this;
    const first = state.tokens.length;
    if (state.level !== bodyLevel) this.floor = state.blkIndent;
    this.endLine = endLine;
    this.bodyLevel = state.level + 1;
    state.line = tag.nextLine;
    this.compile(this.language.installation.tags.get(tag.name)!, tag);
    state.tokens[first]!.map = [line, state.line];
    this.endLine = outerEnd;
    this.floor = floor;
    this.bodyLevel = bodyLevel;
    return true;
  }

  readRaw(endName: string, opening: LineTag): { text: string; closer: LineTag } | undefined {
    for (let line = opening.nextLine; this.isInside(line); line++) {
      const closer = this.tagAt(line, this.endLine, endName);
      if (!closer) continue;
      this.state.line = closer.nextLine;
      return { text: this.textBetween(opening, closer, this.state.sCount[opening.line]!), closer };
    }
    return undefined;
  }

  /** `tokenizeBody` has left the indentation out already. */
  rewriteText(body: ParsedBody): ParsedBody {
    return body;
  }

  protected push(type: string, nesting: 1 | -1): Token {
    const { state } = this;
    const token = new this.Token(type, nesting, nesting > 0 ? state.level++ : --state.level);
    state.tokens.push(token);
    return token;
  }

  protected tokenizeBody(after: LineTag): string | undefined {
    const { state } = this;
    const { blkIndent, tokens } = state;
    const first = tokens.length;
    const margin = this.marginAfter(after);
    // markdown-it stops at a line that is indented less than the margin, and the body may go on there.
    for (let line = after.nextLine; !this.closer && this.isInside(line);) {
      state.blkIndent = Math.min(margin, state.sCount[line]!);
      if (state.isEmpty(line)) state.line = line + 1;
      else state.md.block.tokenize(state, line, this.endLine);
      line = state.line;
    }
    state.blkIndent = blkIndent;

    const { closer } = this;
    if (!closer) return undefined;
    state.line = closer.nextLine;
    // The lists and quotations that the end tag has closed count their lines to the end of the page.
    for (let index = first; index < tokens.length; index++) {
      const { map } = tokens[index]!;
      if (map && map[1] > closer.line) map[1] = closer.line;
    }
    const startsLine = after.start === this.shift || this.source.text[after.start - 1] === '\n';
    if (startsLine) return undefined;
    return this.textBetween(after, closer, this.dedents ? margin : state.sCount[after.line]!);
  }

  private get dedents(): boolean {
    return this.compiler.innermost!.end!.dedent;
  }

  /**
   * The indentation that a body's blocks are counted from. Markdown alone would not read the line straight
   * after a tag as code, so that line may set it. After a blank line only `dedent` keeps a body from being code.
   */
  private marginAfter(tag: LineTag): number {
    const { state } = this;
    let line = tag.nextLine;
    while (this.dedents && line < this.endLine && state.isEmpty(line)) line++;
    const own = state.sCount[tag.line]!;
    return line < this.endLine && !state.isEmpty(line) ? Math.max(own, state.sCount[line]!) : own;
  }

  private isInside(line: number): boolean {
    return line < this.endLine && (this.state.isEmpty(line) || this.state.sCount[line]! >= this.floor);
  }

  private textBetween(opening: LineTag, closer: LineTag, indent: number): string {
    return `\n${this.state.getLines(opening.nextLine, closer.line, indent, true)}`;
  }

  /**
   * A line past the last ends all of markdown-it's loops up to `tokenizeBody`. So an end tag also closes the
   * lists and quotations in its body, where a writer or a formatter has indented it as a part of them.
   */
  private leaveBody(): true {
    this.state.line = this.state.bMarks.length;
    return true;
  }

  /** An HTML block runs to the next blank line, and would swallow the tags of a block on the way. */
  private readHtml(line: number, endLine: number): boolean {
    const { state } = this;
    VERBATIM_HTML.lastIndex = state.bMarks[line]! + state.tShift[line]!;
    if (state.src[VERBATIM_HTML.lastIndex] !== '<' || !state.md.options.html) return false;
    if (line < this.htmlCheckedTo || VERBATIM_HTML.test(state.src)) return false;
    for (let next = line + 1; next < endLine && !state.isEmpty(next); next++) {
      this.htmlCheckedTo = next;
      const name = this.tagAt(next, endLine)?.name;
      if (name === undefined || !(this.isAwaited(name) || this.language.installation.tags.get(name)!.end)) {
        continue;
      }
      state.md.block.tokenize(state, line, next);
      return true;
    }
    return false;
  }

  /** Most tags are written `{% name `, and most names stand many times on a page, so those are tried first. */
  private nameAt(from: number): string {
    const { src } = this.state;
    for (const name of src[from] === ' ' ? this.names : []) {
      const end = from + 1 + name.length;
      if (src[end] === ' ' && src.slice(from + 1, end) === name) return name;
    }
    const { name } = readTagName(src, from);
    if (name && this.names.length < 8) this.names.push(name);
    return name;
  }

  /** The tag of ours that starts this line and ends a line. */
  private tagAt(line: number, endLine: number, wanted?: string): LineTag | undefined {
    const { src, bMarks, eMarks, tShift } = this.state;
    let start = bMarks[line]! + tShift[line]!;
    // markdown-it takes a byte-order mark for text.
    if (start === 0 && src[0] === '\ufeff') start++;
    if (src[start] !== '{' || src[start + 1] !== '%') return undefined;
    const name = this.nameAt(start + 2);
    const isOurs = wanted
      ? name === wanted
      : this.isAwaited(name) || this.language.installation.tags.has(name);
    if (!isOurs) return undefined;

    let text = '';
    for (let last = line, from = start; last < endLine && from < eMarks[last]!;) {
      const piece = src.slice(from, eMarks[last]).trimEnd();
      const close = piece.indexOf('%}');
      if (last > line && piece.startsWith('{%')) break;
      text += piece;
      if (close >= 0) {
        if (close + 2 < piece.length) break;
        const end = from + piece.length + this.shift;
        return { name, text, start: start + this.shift, end, line, nextLine: last + 1 };
      }
      text += '\n';
      from = bMarks[++last]! + tShift[last]!;
    }
    return undefined;
  }
}
