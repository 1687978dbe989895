// What the Markdown host and the Eleventy plugin both add to a markdown-it instance. They differ in who reads a
// tag and when it runs. How it fits into a page is settled in this folder, so the two print the same HTML.
import type { Env, MarkdownIt, Options, Token } from '../internals.js';
import { showHeadingText } from './headings.js';
import { clearContent, InlineRules } from './inline-rules.js';
import type { Output } from './output.js';
import { Printer } from './printer.js';
import { draftEnv } from './replay.js';
import { StandIns } from './stand-ins.js';
import { hasTags, type Use } from './tokens.js';

const MARKDOWN: unique symbol = Symbol.for('easytag.markdown');
/** The last of the shared core rules. Other plugins' rules for ids come after it. */
export const HEADINGS_RULE = 'easytag_headings';
const PAGE = 'easytag_page';
const PRINTED = { type: 'easytag_printed', children: null } as Token;

export class Markdown {
  readonly standIns = new StandIns();
  /** The host puts a render around this. Eleventy's tags have run in a render of their own. */
  printPage = (printer: Printer, tokens: Token[], _env: Env | undefined, _canWait: boolean): Output =>
    printer.printAll(tokens, undefined);
  private checked: Token[] | undefined;
  /** Whether a plugin had wrapped the renderer's loop before. */
  private readonly isWrapped: boolean;
  private readonly render: MarkdownIt['renderer']['render'];

  private constructor(readonly md: MarkdownIt) {
    const { renderer } = md;
    this.isWrapped = Object.hasOwn(renderer, 'render');
    this.render = renderer.render.bind(renderer);
    this.addRules();
    this.wrapRenderer();
  }

  /** A site's own markdown-it outlives a reading of its config, and must get the rules once. */
  static of(md: MarkdownIt): Markdown {
    if (!(MARKDOWN in md)) Object.defineProperty(md, MARKDOWN, { value: new Markdown(md) });
    return (md as MarkdownIt & { [MARKDOWN]: Markdown })[MARKDOWN];
  }

  /** The renderer's `renderInline`, for tokens that are known to hold no tag. */
  renderPlainInline(tokens: Token[], options: Options, env: Env | undefined): string {
    return this.md.renderer.renderInline((this.checked = tokens), options, env);
  }

  async renderAsync(tokens: Token[], env: Env): Promise<string> {
    const { options, renderer } = this.md;
    if (!hasTags(tokens)) return renderer.render(tokens, options, env);
    const html = await this.printPage(new Printer(this, options, env), tokens, env, true);
    return this.renderAs(() => html, tokens, options, env);
  }

  private addRules(): void {
    const { md, standIns } = this;
    const { core } = md;
    const inline = new InlineRules(md, standIns);
    md.inline.ruler.after(
      'text',
      'easytag',
      (state, silent) => !silent && !standIns.isEmpty && inline.read(state),
    );
    core.ruler.before('linkify', 'easytag', (state) => inline.readOthers(state));
    core.ruler.after('smartquotes', HEADINGS_RULE, ({ tokens, env }) => {
      if (standIns.isEmpty) return;
      if (md.options.typographer) clearContent(tokens);
      showHeadingText(tokens, md, (tag) =>
        (tag[0]!.meta as Use).hasRun
          ? (new Printer(this, md.options, draftEnv(env)).printAll(tag, undefined) as string)
          : undefined,
      );
    });

    const { process } = core;
    core.process = (state) =>
      standIns.isEmpty && !state.src.includes('{%')
        ? process.call(core, state)
        : this.withUnfinishedUrls(() => process.call(core, state));
  }

  /** Runs `parse` with no check of a URL that holds a stand-in. The printer checks it when it is finished. */
  private withUnfinishedUrls(parse: () => void): void {
    const { md, standIns } = this;
    const { normalizeLink, validateLink } = md;
    md.normalizeLink = (url) => (standIns.areIn(url) ? url : normalizeLink.call(md, url));
    md.validateLink = (url) => standIns.areIn(url) || validateLink.call(md, url);
    try {
      parse();
    } finally {
      Object.assign(md, { normalizeLink, validateLink });
    }
  }

  private wrapRenderer(): void {
    const { renderer } = this.md;
    const renderInline = renderer.renderInline.bind(renderer);
    const print = (tokens: Token[], options: Options, env: Env | undefined) =>
      this.printPage(new Printer(this, options, env), tokens, env, false) as string;
    renderer.render = (tokens, options, env) =>
      hasTags(tokens)
        ? this.renderAs((shown) => print(shown, options, env), tokens, options, env)
        : this.render(tokens, options, env);
    renderer.renderInline = (tokens, options, env) =>
      (tokens !== this.checked && hasTags(tokens) ? print : renderInline)(tokens, options, env);
    renderer.rules[PRINTED.type] = () => '';
    renderer.rules[PAGE] = (tokens, index) => {
      const html = (tokens[index]!.meta as (tokens: Token[]) => string)(tokens.slice(index + 1));
      tokens.fill(PRINTED, index + 1);
      return html;
    };
  }

  /**
   * markdown-it's own loop can't skip a body. But other plugins wrap that loop, and must see the page's tokens once.
   * So it gets them behind one token that prints them all, and then blanks them in this copy of the list.
   */
  private renderAs(
    print: (tokens: Token[]) => string,
    tokens: Token[],
    options: Options,
    env: Env | undefined,
  ) {
    if (!this.isWrapped) return print(tokens);
    const page = { ...PRINTED, type: PAGE, tag: '', content: '', nesting: 0, meta: print };
    return this.render([page, ...tokens], options, env);
  }
}
