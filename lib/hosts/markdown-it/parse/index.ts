import type { BlockState, CoreState, InlineState, MarkdownIt, Token } from '../internals.js';
import { hasTags } from '../tokens.js';
import { BlockReader } from './blocks.js';
import { HtmlReader, InlineReader } from './inlines.js';
import { Page } from './page.js';
import type { Language } from './tags.js';

export type { Language };

const BRACE = 0x7b;
const PERCENT = 0x25;

/** Adds the rules that read tags. On a page with no `{%` each of them returns at once. */
export function addRules(md: MarkdownIt, language: Language): void {
  let given = '';
  let page: Page | undefined;
  let blocks: { state: BlockState; reader: BlockReader } | undefined;
  const blockReaders = new WeakMap<BlockState, BlockReader>();
  const inlineReaders = new WeakMap<InlineState, InlineReader>();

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
    const outer = page;
    page = state.src.includes('{%') ? new Page(state, given) : undefined;
    try {
      process.call(this, state);
    } finally {
      page = outer;
      blocks = undefined;
    }
  };

  const readBlock = (state: BlockState, line: number, endLine: number, silent: boolean) => {
    if (!page) return false;
    if (blocks?.state !== state) {
      blocks = { state, reader: blockReaders.get(state) ?? new BlockReader(language, page, state) };
      blockReaders.set(state, blocks.reader);
    }
    return blocks.reader.read(line, endLine, silent);
  };
  md.block.ruler.before('table', 'easytag', readBlock, {
    alt: ['paragraph', 'reference', 'blockquote', 'list'],
  });

  md.inline.ruler.after('text', 'easytag', (state, silent) => {
    const { src, pos } = state;
    if (!page || src.charCodeAt(pos) !== BRACE || src.charCodeAt(pos + 1) !== PERCENT) return false;
    if (!inlineReaders.has(state)) inlineReaders.set(state, new InlineReader(language, page, state));
    return inlineReaders.get(state)!.read(silent);
  });

  core.ruler.after('inline', 'easytag', (state) => {
    if (page && md.options.html) readTagsInHtml(md, language, page, state);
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
