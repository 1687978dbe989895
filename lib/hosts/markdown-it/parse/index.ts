import { TemplateSource } from '../../../adapter.js';
import type { BlockState } from '../internals.js';
import { addLineRule } from '../shared/lines.js';
import { Markdown } from '../shared/markdown.js';
import { BlockReader } from './blocks.js';
import { InlineReader } from './inlines.js';
import { Page } from './page.js';
import type { Language } from './tags.js';

/** The readers of one page. */
class Readers {
  /** A reader holds its state, so in a `WeakMap` all tokens of past pages would last until a full garbage collection. */
  private readonly blocks = new Map<BlockState, BlockReader>();
  private last: BlockReader | undefined;

  constructor(
    private readonly language: Language,
    readonly page: Page,
  ) {}

  ofBlocks(state: BlockState): BlockReader {
    if (this.last?.state === state) return this.last;
    const { blocks, language, page } = this;
    if (!blocks.has(state)) blocks.set(state, new BlockReader(language, page, state));
    return (this.last = blocks.get(state)!);
  }

  /** `text` with a stand-in for each tag. `holder` is as for `Page.firstTagIn`. */
  withStandIns(text: string, holder: object, isHtml: boolean): string {
    if (!text.includes('{%')) return text;
    const { language, page } = this;
    const offset = page.firstTagIn(text, holder);
    const source = offset < 0 ? new TemplateSource(text) : page.source;
    return new InlineReader(language, page, text, source, offset, isHtml).read();
  }
}

/** Adds the rules that read tags. On a page with no `{%` each of them returns at once. */
export function addRules(language: Language): void {
  const { md } = language;
  const { core, inline } = md;
  const { standIns } = Markdown.of(md);
  let readers: Readers | undefined;

  // A plugin may parse another text in the middle of a page, so the page is restored afterwards.
  const { process } = core;
  core.process = function (state) {
    const outer = readers;
    readers = state.src.includes('{%') ? new Readers(language, new Page(state, language.given)) : undefined;
    try {
      process.call(this, state);
    } finally {
      if (readers) standIns.forget(readers.page.words);
      readers = outer;
    }
  };

  addLineRule(
    md,
    'easytag',
    (state, line, endLine, silent) => readers?.ofBlocks(state).read(line, endLine, silent) ?? false,
  );

  const { parse } = inline;
  inline.parse = function (text, md, env, tokens) {
    parse.call(this, readers ? readers.withStandIns(text, tokens, false) : text, md, env, tokens);
  };

  core.ruler.before('easytag', 'easytag_html', ({ tokens }) => {
    if (!readers || !md.options.html) return;
    for (const token of tokens) {
      if (token.type === 'html_block') token.content = readers.withStandIns(token.content, token, true);
    }
  });
}
