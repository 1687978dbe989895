import type { Installation } from '../../adapter.js';
import { Expressions } from '../../engine/guest.js';
import type { InstallOptions } from '../../index.js';
import type { Env, MarkdownIt, Options, Token } from './internals.js';
import { addRules, type Language } from './parse/index.js';
import { host, Printer, type RenderSettings } from './render.js';
import { hasTags } from './tokens.js';

const ADAPTER: unique symbol = Symbol.for('easytag.markdown-it');
const CANNOT_WAIT = "Use renderAsync(md, source, env), from 'easytag/markdown-it'.";
const PAGE = 'easytag_page';
const PRINTED = { type: 'easytag_printed', children: null } as Token;

/** What `install` adds to one markdown-it instance. */
export class Adapter implements Language, RenderSettings {
  readonly host = host;
  expressions: Expressions;
  engine: RenderSettings['engine'];
  vue = false;
  private checked: Token[] | undefined;
  /** Whether a plugin had wrapped the renderer's loop before. */
  private readonly isWrapped: boolean;
  private readonly render: MarkdownIt['renderer']['render'];

  constructor(
    private readonly md: MarkdownIt,
    readonly installation: Installation,
  ) {
    this.expressions = new Expressions(installation.filters, {});
    addRules(md, this);
    const { renderer } = md;
    const renderInline = renderer.renderInline.bind(renderer);
    const printAll = (tokens: Token[], options: Options, env: Env | undefined) =>
      new Printer(md, this, options, env).printAll(tokens, CANNOT_WAIT) as string;

    this.isWrapped = Object.hasOwn(renderer, 'render');
    this.render = renderer.render.bind(renderer);
    renderer.render = (tokens, options, env) =>
      hasTags(tokens)
        ? this.renderAs((shown) => printAll(shown, options, env), tokens, options, env)
        : this.render(tokens, options, env);
    renderer.renderInline = (tokens, options, env) =>
      (tokens !== this.checked && hasTags(tokens) ? printAll : renderInline)(tokens, options, env);
    renderer.rules[PRINTED.type] = () => '';
    renderer.rules[PAGE] = (tokens, index) => {
      const html = (tokens[index]!.meta as (tokens: Token[]) => string)(tokens.slice(index + 1));
      tokens.fill(PRINTED, index + 1);
      return html;
    };
    Object.defineProperty(md, ADAPTER, { value: this });
  }

  static of(md: object): Adapter | undefined {
    return (md as { [ADAPTER]?: Adapter })[ADAPTER];
  }

  /** Filters see the options of the last install that brought any. */
  setFilterOptions(options: InstallOptions): void {
    this.expressions = new Expressions(this.installation.filters, options);
  }

  renderPlainInline(tokens: Token[], options: Options, env: Env | undefined): string {
    return this.md.renderer.renderInline((this.checked = tokens), options, env);
  }

  async renderAsync(tokens: Token[], env: Env): Promise<string> {
    const { md } = this;
    if (!hasTags(tokens)) return md.renderer.render(tokens, md.options, env);
    const html = await new Printer(md, this, md.options, env).printAll(tokens);
    return this.renderAs(() => html, tokens, md.options, env);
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
