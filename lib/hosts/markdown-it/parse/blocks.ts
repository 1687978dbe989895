import { CompiledUse } from '../host.js';
import type { BlockState, Env, Token } from '../internals.js';
import { blocksOf, HtmlBlocks, isCode, isUnderline, marginOf } from '../shared/lines.js';
import { CLOSE, OPEN } from '../shared/tokens.js';
import { blockTokenClass } from './block-token.js';
import { InlineReader } from './inlines.js';
import type { Page } from './page.js';
import { closesItself, TagReader, type Language, type MarkdownTag, type ParsedBody } from './tags.js';

/** A tag that is alone on its lines. */
interface LineTag extends MarkdownTag {
  readonly line: number;
  readonly nextLine: number;
}

/** A link's definition, with a title that stands on the next line. A footnote's label starts with `^`. */
const DEFINITION = /^(\[(?!\^)[^\]\n]+\]:.*)(?:\n[ \t]*["'(].*)?/;

const AS_IN_FILE: ParsedBody = { source: undefined };

/** Reads the tags that are alone on their lines. markdown-it reads their bodies, with all its rules. */
export class BlockReader extends TagReader<LineTag> {
  protected readonly whereToClose = 'alone on its line, in the same list item or quotation';
  /** How far the file's offsets are ahead of markdown-it's. */
  private readonly shift: number;
  /** The line at which the list item, the quotation or the page ends at the latest. */
  private endLine = 0;
  /** A line with less indentation than this is outside the list item. */
  private floor = 0;
  /** The level of the tokens directly inside the innermost body. */
  private bodyLevel = -1;
  private readonly html: HtmlBlocks;
  private readonly Token: ReturnType<typeof blockTokenClass>;
  private readonly names: string[] = [];
  /** The tag that has just ended a paragraph. markdown-it asks for it three times. */
  private seen: LineTag | undefined;

  constructor(
    language: Language,
    page: Page,
    readonly state: BlockState,
  ) {
    super(language, page, page.sourceOf(state.src));
    this.shift = this.source.text.length - state.src.length;
    this.Token = blockTokenClass(state.Token);
    this.html = new HtmlBlocks(state, (line, endLine) => {
      const name = this.tagAt(line, endLine)?.name;
      return name !== undefined && (this.isAwaited(name) || !!language.installation.tags.get(name)!.end);
    });
  }

  /** markdown-it's block rule. When it is `silent` it only asks whether this line ends a paragraph. */
  read(line: number, endLine: number, silent: boolean): boolean {
    const { state } = this;
    if (this.closer && !silent) return this.leaveBody();
    if (silent && this.seen?.line === line) return true;
    const tag = this.seen?.line === line ? this.seen : this.tagAt(line, endLine);
    if (!tag) return !silent && (this.html.readToTag(line, endLine) || this.readDefinition(line, endLine));
    if (isCode(state, line)) return false;
    const definition = this.isAwaited(tag.name) ? undefined : this.language.installation.tags.get(tag.name)!;
    const isWord = definition !== undefined && (!definition.end || closesItself(tag));
    if (isWord && isUnderline(state, tag.nextLine, endLine)) return false;
    this.seen = silent ? tag : undefined;
    if (silent) return true;
    if (!definition) return (this.close(tag), this.leaveBody());

    const { endLine: outerEnd, floor, bodyLevel } = this;
    if (state.level !== bodyLevel) this.floor = state.blkIndent;
    this.endLine = endLine;
    this.bodyLevel = state.level + 1;
    state.line = tag.nextLine;
    const use = new CompiledUse(this.language.vue);
    const open = this.push(OPEN, 1, use);
    this.compile(definition, tag, use);
    this.push(CLOSE, -1, use);
    open.map = [line, state.line];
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

  /** `readSection` has left the indentation out already. */
  rewriteText(body: ParsedBody): ParsedBody {
    return body;
  }

  protected get level(): number {
    return this.state.level;
  }

  private push(type: string, nesting: 1 | -1, use: CompiledUse): Token {
    const { state } = this;
    const token = new this.Token(type, nesting, nesting > 0 ? state.level++ : --state.level);
    token.meta = use;
    state.tokens.push(token);
    return token;
  }

  protected readSection(after: LineTag, use: CompiledUse): ParsedBody {
    const { state } = this;
    if (after.name !== this.compiler.innermost!.name) {
      this.push(CLOSE, -1, use);
      this.push(OPEN, 1, use);
    }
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
    if (!closer) return AS_IN_FILE;
    state.line = closer.nextLine;
    // The lists and quotations that the end tag has closed count their lines to the end of the page.
    for (let index = first; index < tokens.length; index++) {
      const { map } = tokens[index]!;
      if (map && map[1] > closer.line) map[1] = closer.line;
    }
    const startsLine = after.start === this.shift || this.source.text[after.start - 1] === '\n';
    if (startsLine) return AS_IN_FILE;
    return { source: this.textBetween(after, closer, this.dedents ? margin : state.sCount[after.line]!) };
  }

  private get dedents(): boolean {
    return this.compiler.innermost!.end!.dedent;
  }

  private marginAfter(tag: LineTag): number {
    const { state } = this;
    let line = tag.nextLine;
    while (line < this.endLine && state.isEmpty(line)) line++;
    const first = line < this.endLine ? state.sCount[line]! : 0;
    return marginOf(state.sCount[tag.line]!, first, line > tag.nextLine && !this.dedents, state.md);
  }

  private isInside(line: number): boolean {
    return line < this.endLine && (this.state.isEmpty(line) || this.state.sCount[line]! >= this.floor);
  }

  private textBetween(opening: LineTag, closer: LineTag, indent: number): string {
    return `\n${this.state.getLines(opening.nextLine, closer.line, indent, true)}`;
  }

  /**
   * A line past the last ends all of markdown-it's loops up to `readSection`. So an end tag also closes the
   * lists and quotations in its body, where a writer or a formatter has indented it as a part of them.
   */
  private leaveBody(): true {
    this.state.line = this.state.bMarks.length;
    return true;
  }

  /** markdown-it reads a link's definition as a block, before any stand-in could be in it. */
  private readDefinition(line: number, endLine: number): boolean {
    const { state } = this;
    const start = state.bMarks[line]! + state.tShift[line]!;
    if (state.src[start] !== '[' || isCode(state, line)) return false;
    const lines = DEFINITION.exec(
      state.getLines(line, Math.min(line + 2, endLine), state.sCount[line]!, false),
    );
    const defines = (text: string, env?: Env) =>
      blocksOf(text, state.md, env).every(({ children }) => !children);
    const text =
      lines?.[0].includes('{%') && lines.find((one) => defines(one.replace(/\{%.*?%\}|\{%.*/g, 'a')));
    if (!text) return false;
    const read = new InlineReader(this.language, this.page, text, this.source, start + this.shift).read();
    if (read.includes('{%') || !defines(read, state.env)) return false;
    state.line = line + text.split('\n').length;
    return true;
  }

  /** Most tags are written `{% name `, and most names stand many times on a page, so those are tried first. */
  private nameAt(from: number): string {
    const { src } = this.state;
    for (const name of src[from] === ' ' ? this.names : []) {
      const end = from + 1 + name.length;
      if (src[end] === ' ' && src.slice(from + 1, end) === name) return name;
    }
    const { name, end } = this.readName(src, from);
    if (name && src.slice(from + 1, end) === name && this.names.length < 8) this.names.push(name);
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

    // Most tags fill one line, with no space after them.
    const close = eMarks[line]!;
    if (src.startsWith('%}', close - 2) && src.indexOf('%}', start) === close - 2) {
      const { shift } = this;
      return {
        name,
        text: src.slice(start, close),
        start: start + shift,
        end: close + shift,
        line,
        nextLine: line + 1,
      };
    }
    let text = '';
    for (let last = line, from = start; last < endLine && from < eMarks[last]!;) {
      const piece = src.slice(from, eMarks[last]).trimEnd();
      const at = piece.indexOf('%}');
      if (last > line && piece.startsWith('{%')) break;
      text += piece;
      if (at >= 0) {
        if (at + 2 < piece.length) break;
        const end = from + piece.length + this.shift;
        return { name, text, start: start + this.shift, end, line, nextLine: last + 1 };
      }
      text += '\n';
      from = bMarks[++last]! + tShift[last]!;
    }
    return undefined;
  }
}
