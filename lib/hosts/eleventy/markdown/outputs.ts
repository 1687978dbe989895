// Liquid or Nunjucks runs first, and leaves a stand-in for each tag's output. These rules put the output back.
import { randomBytes } from 'node:crypto';
import { fitsInParagraph, textOf } from '../../markdown-it/output.js';
import type { BlockState, InlineState, MarkdownIt, Token } from '../../markdown-it/internals.js';

export interface RenderedBody {
  readonly markdown: string;
  readonly isBlock: boolean;
  /** What the tag was given: the body as a document of its own. */
  readonly html: string;
}

export interface TagOutput {
  readonly html: string;
  /** The same output, cut at the bodies that the tag has printed unchanged. Those are read as a part of the page. */
  readonly parts: readonly (string | RenderedBody)[];
  readonly isBlock: boolean;
}

// markdown-it's rule for text stops at an `@`, and a URL keeps one. No page can guess the rest.
const PREFIX = `@easytag${/* @__PURE__ */ randomBytes(6).toString('hex')}x`;
const STAND_IN = `${PREFIX}\\d+@`;
const ANYWHERE = new RegExp(STAND_IN, 'g');
const HERE = new RegExp(STAND_IN, 'y');
const ALONE = new RegExp(`^(?:${STAND_IN}\\s*)+$`);

/** The outputs of the tags on the pages that are being rendered. */
export class Outputs {
  private readonly outputs = new Map<string, TagOutput>();
  private count = 0;
  /** A body that is rendered for its tag takes the outputs inside it whole, or each would be read once a level. */
  private readsBodies = true;

  add(output: TagOutput): string {
    const standIn = `${PREFIX}${this.count++}@`;
    this.outputs.set(standIn, output);
    return standIn;
  }

  forget(standIns: readonly string[]): void {
    for (const standIn of standIns) this.outputs.delete(standIn);
  }

  /** Puts the outputs where Markdown's rules don't run, as in HTML and in URLs. */
  restore(text: string): string {
    return text.replace(ANYWHERE, (standIn) => this.outputs.get(standIn)?.html ?? '');
  }

  renderBody(md: MarkdownIt, markdown: string, isBlock: boolean, data: object): RenderedBody {
    this.readsBodies = false;
    try {
      // Plugins write to `env`, and what they have left there belongs to the page.
      const html = md[isBlock ? 'render' : 'renderInline'](markdown, {
        ...data,
        footnotes: undefined,
        references: undefined,
      });
      return { markdown, isBlock, html: this.restore(html) };
    } finally {
      this.readsBodies = true;
    }
  }

  addRules(md: MarkdownIt): void {
    const alt = ['paragraph', 'reference', 'blockquote', 'list'];
    md.block.ruler.before(
      'table',
      'easytag_output',
      (state, line, _end, silent) => this.readLine(state, line, silent),
      { alt },
    );
    md.inline.ruler.after('text', 'easytag_output', (state, silent) => this.readInline(state, silent));
    md.core.ruler.after('inline', 'easytag_output', ({ tokens }) => this.restoreText(tokens, md));
  }

  /** A line of outputs alone is a block, unless it is text that a paragraph can hold. */
  private readLine(state: BlockState, line: number, silent: boolean): boolean {
    const start = state.bMarks[line]! + state.tShift[line]!;
    if (!state.src.startsWith(PREFIX, start)) return false;
    const text = state.src.slice(start, state.eMarks[line]);
    if (!ALONE.test(text)) return false;
    const outputs = text.match(ANYWHERE)!.flatMap((standIn) => this.outputs.get(standIn) ?? []);
    const html = outputs.map((output) => output.html).join('');
    if (!(outputs.length === 1 && outputs[0]!.isBlock) && fitsInParagraph(html) && html.trim()) return false;
    if (silent) return true;

    const pushHtml = (content: string) => Object.assign(state.push('html_block', '', 0), { content });
    for (const part of outputs.flatMap((output) => this.partsOf(output))) {
      if (typeof part === 'string') pushHtml(part);
      else if (part.isBlock) this.pushBlocks(state, part.markdown, line);
      else {
        Object.assign(state.push('inline', '', 0), {
          content: part.markdown,
          children: [],
          map: [line, line + 1],
        });
      }
    }
    if (html && !html.endsWith('\n')) pushHtml('\n');
    state.line = line + 1;
    return true;
  }

  private pushBlocks(state: BlockState, markdown: string, line: number): void {
    const tokens: Token[] = [];
    state.md.block.parse(markdown, state.md, state.env, tokens);
    for (const token of tokens) {
      // A tight list takes the `<p>` from the paragraphs directly inside its items, and these are not.
      token.level += state.level + 1;
      token.map &&= [line, line + 1];
      state.tokens.push(token);
    }
  }

  private readInline(state: InlineState, silent: boolean): boolean {
    HERE.lastIndex = state.pos;
    const output = state.src[state.pos] === '@' && this.outputs.get(HERE.exec(state.src)?.[0] ?? '');
    if (!output) return false;
    state.pos = HERE.lastIndex;
    for (const part of silent ? [] : this.partsOf(output)) {
      if (typeof part === 'string' || part.isBlock) {
        Object.assign(state.push('html_inline', '', 0), {
          content: typeof part === 'string' ? part : part.html,
          meta: output,
        });
        continue;
      }
      const tokens: Token[] = [];
      state.md.inline.parse(part.markdown, state.md, state.env, tokens);
      for (const token of tokens) Object.assign(state.push(token.type, '', token.nesting), token);
    }
    return true;
  }

  private partsOf({ parts, html }: TagOutput): TagOutput['parts'] {
    return this.readsBodies ? parts : [html];
  }

  /** A tag that the engine has run inside code shows its output as code, and one in an image's description as text. */
  private restoreText(tokens: readonly Token[], md: MarkdownIt, isInImage = false): void {
    for (const token of tokens) {
      if (token.children) this.restoreText(token.children, md, isInImage || token.type === 'image');
      else if (isInImage && token.type === 'html_inline' && token.meta) {
        Object.assign(token, { type: 'text', content: textOf(token.content, md) });
      } else if (token.content.includes(PREFIX)) token.content = this.restore(token.content);
    }
  }
}
