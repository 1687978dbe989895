import { beginRender, type Carrier, type Host, type Variables } from '../../adapter.js';
import { renderForCall, withoutLiteral, type Expressions, type Scope } from '../../engine/guest.js';
import { TemplateDoesNotExist } from '../../index.js';
import type { Env, MarkdownIt, Options, Token } from './internals.js';
import { fitsInParagraph, textOf } from './output.js';
import { boundsOf, hasTags, OPEN, type CompiledUse } from './tokens.js';
import { VueGuard } from './vue.js';

type HostOutput = string | Promise<string>;
type Template = Parameters<typeof renderForCall>[0];

/** What the renders of one markdown-it instance read from its installs. */
export interface RenderSettings {
  readonly expressions: Expressions;
  readonly engine: { getTemplate(name: string): object } | undefined;
  readonly vue: boolean;
  /** The renderer's `renderInline`, for tokens that are known to hold no tag. */
  renderPlainInline(tokens: Token[], options: Options, env: Env | undefined): string;
}

/** One call's place among the tokens. */
export interface TokenFrame {
  readonly printer: Printer;
  readonly tokens: Token[];
  readonly bounds: readonly number[];
  readonly use: CompiledUse;
  readonly scope: Scope;
}

export const host: Host<TokenFrame> = {
  evaluate: ({ use, scope }, index, carrier) => withoutLiteral(use.expressions[index]!(scope, carrier)),
  renderBody({ printer, tokens, bounds, scope }, index, variables, carrier) {
    const inner = variables ? scope.child(variables) : scope;
    const html = printer.print(tokens, bounds[2 * index]! + 1, bounds[2 * index + 1]!, inner, carrier);
    return printer.vue ? after(html, (body) => printer.vue!.allow(body)) : html;
  },
  findTemplate({ printer }, name) {
    const { engine } = printer.settings;
    if (!engine) {
      return new Error("Markdown has no loader. Give install a built-in Engine, as the option 'engine'.");
    }
    try {
      return engine.getTemplate(name);
    } catch (error) {
      if (error instanceof TemplateDoesNotExist) return new Error(error.reason.replace(/^.*?'\. ?/, ''));
      throw error;
    }
  },
  renderTemplate: (_frame, template, data: Variables, carrier) =>
    renderForCall(template as Template, data, carrier),
  get: ({ scope }, name) => withoutLiteral(scope.get(name)),
  set: ({ scope }, name, value) => scope.set(name, value),
};

/** Goes through the tokens of one render as markdown-it's renderer does, but lets each tag print its own bodies. */
export class Printer {
  readonly vue: VueGuard | undefined;

  constructor(
    private readonly md: MarkdownIt,
    readonly settings: RenderSettings,
    private readonly options: Options,
    private readonly env: Env | undefined,
  ) {
    this.vue = settings.vue ? new VueGuard() : undefined;
  }

  printAll(tokens: Token[], cannotWait?: string): HostOutput {
    const { carrier, data } = beginRender(this.env, cannotWait);
    return this.print(tokens, 0, tokens.length, this.settings.expressions.scopeFor(data), carrier);
  }

  print(tokens: Token[], from: number, to: number, scope: Scope, carrier: Carrier, html = ''): HostOutput {
    for (let index = from; index < to; index++) {
      const token = tokens[index]!;
      let part: HostOutput;
      if (token.type === OPEN) {
        const bounds = boundsOf(tokens, index);
        part = this.printTag(
          { printer: this, tokens, bounds, use: token.meta as CompiledUse, scope },
          carrier,
        );
        index = bounds.at(-1)!;
      } else if (token.type === 'paragraph_open' && holdsOnlyTags(tokens, index)) {
        part = this.printParagraph(tokens, index, scope, carrier);
        index += 2;
      } else if (token.children && hasTags(token.children)) {
        part = this.print(token.children, 0, token.children.length, scope, carrier);
        if (token.type !== 'inline') part = this.printImage(token, part);
      } else part = this.printToken(tokens, index);

      if (typeof part !== 'string') return this.printLater(part, tokens, index + 1, to, scope, carrier, html);
      html += part;
    }
    return html;
  }

  private printLater(
    part: Promise<string>,
    ...[tokens, from, to, scope, carrier, html]: Parameters<Printer['print']>
  ) {
    return part.then((settled) => this.print(tokens, from, to, scope, carrier, html + settled));
  }

  private printToken(tokens: Token[], index: number): string {
    const { options, env } = this;
    const { renderer } = this.md;
    const { type, children } = tokens[index]!;
    if (type === 'inline') return this.settings.renderPlainInline(children!, options, env);
    const rule = renderer.rules[type];
    return rule
      ? rule(tokens, index, options, env, renderer)
      : renderer.renderToken(tokens, index, options, env, renderer);
  }

  private printTag(frame: TokenFrame, carrier: Carrier): HostOutput {
    const html = this.vue
      ? this.vue.guard(() => frame.use.site.run(frame, carrier))
      : frame.use.site.run(frame, carrier);
    return frame.tokens[frame.bounds[0]!]!.block ? after(html, asBlock) : html;
  }

  /** It gets no `<p>` if its tags print nothing, as a component's children do, or print what a `<p>` can't hold. */
  private printParagraph(tokens: Token[], index: number, scope: Scope, carrier: Carrier): HostOutput {
    const children = tokens[index + 1]!.children!;
    const blank = this.options.breaks ? /^(?:\s|<br ?\/?>\n)*$/ : /^\s*$/;
    return after(this.print(children, 0, children.length, scope, carrier), (content) => {
      if (blank.test(content)) return '';
      if (!fitsInParagraph(content)) return asBlock(content);
      return this.printToken(tokens, index) + content + this.printToken(tokens, index + 2);
    });
  }

  /** An image's description is plain text, from which markdown-it would leave out a token that it doesn't know. */
  private printImage(token: Token, content: HostOutput): HostOutput {
    return after(content, (html) => {
      const children = [{ ...token, type: 'text', content: textOf(html, this.md), children: null }];
      return this.printToken([Object.assign(Object.create(token) as Token, { children })], 0);
    });
  }
}

function holdsOnlyTags(tokens: readonly Token[], paragraph: number): boolean {
  const children = tokens[paragraph + 1]?.children;
  if (children?.[0]?.type !== OPEN || tokens[paragraph + 2]?.type !== 'paragraph_close') return false;
  for (let index = 0; index < children.length; index++) {
    const { type, content } = children[index]!;
    if (type === OPEN) index = boundsOf(children, index).at(-1)!;
    else if (type !== 'softbreak' && (type !== 'text' || content.trim())) return false;
  }
  return true;
}

function asBlock(html: string): string {
  return html === '' || html.endsWith('\n') ? html : `${html}\n`;
}

function after(html: HostOutput, next: (html: string) => string): HostOutput {
  return typeof html === 'string' ? next(html) : html.then(next);
}
