import type { BlockState, CoreState, InlineState, MarkdownIt, Token } from '../internals.js';
import { hasTags } from '../tokens.js';
import { BlockReader } from './blocks.js';
import { HtmlReader, InlineReader } from './inlines.js';
import { Page } from './page.js';
import type { Language } from './tags.js';

export type { Language };

const BRACE = 0x7b;
const PERCENT = 0x25;

/**
 * The reader of each of markdown-it's states on one page. A reader holds its state, so in a `WeakMap` all tokens
 * of past pages would last until a full garbage collection.
 */
class Readers {
  private readonly blocks = new Map<BlockState, BlockReader>();
  private readonly inlines = new Map<InlineState, InlineReader>();

  constructor(
    private readonly language: Language,
    readonly page: Page,
  ) {}

  ofBlocks(state: BlockState): BlockReader {
    const { blocks, language, page } = this;
    return blocks.get(state) ?? blocks.set(state, new BlockReader(language, page, state)).get(state)!;
  }

  ofInline(state: InlineState): InlineReader {
    const { inlines, language, page } = this;
    return inlines.get(state) ?? inlines.set(state, new InlineReader(language, page, state)).get(state)!;
  }
}

/** Adds the rules that read tags. On a page with no `{%` each of them returns at once. */
export function addRules(md: MarkdownIt, language: Language): void {
  let given = '';
  let readers: Readers | undefined;

  const { render, core } = md;
  md.render = function (source, env) {
    given = source;
    try {
      return render.call(this, source, env);
    } finally {
      given = '';
    }
  };

  // A plugin may parse another text in the middle of a page, so the page is restored afterwards.
  const { process } = core;
  core.process = function (state) {
    const outer = readers;
    readers = state.src.includes('{%') ? new Readers(language, new Page(state, given)) : undefined;
    try {
      process.call(this, state);
    } finally {
      readers = outer;
    }
  };

  const readBlock = (state: BlockState, line: number, endLine: number, silent: boolean) =>
    readers?.ofBlocks(state).read(line, endLine, silent) ?? false;
  md.block.ruler.before('table', 'easytag', readBlock, {
    alt: ['paragraph', 'reference', 'blockquote', 'list'],
  });

  md.inline.ruler.after('text', 'easytag', (state, silent) => {
    const { src, pos } = state;
    if (!readers || src.charCodeAt(pos) !== BRACE || src.charCodeAt(pos + 1) !== PERCENT) return false;
    return readers.ofInline(state).read(silent);
  });

  core.ruler.after('inline', 'easytag', (state) => {
    if (readers && md.options.html) readTagsInHtml(md, language, readers.page, state);
  });
}

/** markdown-it's inline rules don't run inside HTML. */
function readTagsInHtml(md: MarkdownIt, language: Language, page: Page, { tokens, env }: CoreState): void {
  const split = (token: Token): Token[] | undefined => {
    if (!token.type.startsWith('html_') || !token.content.includes('{%')) return undefined;
    const state = new md.inline.State(token.content, md, env, []);
    new HtmlReader(language, page, state, token).tokenize();
    return hasTags(state.tokens) ? state.tokens : undefined;
  };
  for (const token of tokens) {
    if (!token.content.includes('{%')) continue;
    const parts = split(token);
    if (parts) token.type = 'inline';
    token.children = parts ?? token.children?.flatMap((child) => split(child) ?? child) ?? null;
  }
}
