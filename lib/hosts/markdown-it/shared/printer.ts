import type { Env, MarkdownIt, Options, Token } from '../internals.js';
import { printContents } from './headings.js';
import { endOfLink, printImage, printLink } from './links.js';
import type { Markdown } from './markdown.js';
import { after, asBlock, fitsInParagraph, type Output } from './output.js';
import { Revisions } from './replay.js';
import { boundsOf, hasTagsInside, OPEN, type LinkToken, type Use } from './tokens.js';
import { hideFromVue } from './vue.js';

/** One tag's place among the tokens. */
export interface TagFrame<Scope = unknown> {
  readonly printer: Printer;
  readonly tokens: Token[];
  readonly bounds: readonly number[];
  readonly use: Use;
  /** What the tags at this place run with. The printer only hands it on. */
  readonly scope: Scope;
}

/** Goes through the tokens of one render as markdown-it's renderer does, but lets each tag print its own bodies. */
export class Printer {
  readonly revisions = new Revisions();
  readonly md: MarkdownIt;
  /** The bodies that have been printed. A `{{` in one is the author's own. */
  private readonly bodies: string[] = [];

  constructor(
    private readonly markdown: Markdown,
    private readonly options: Options,
    private readonly env: Env | undefined,
  ) {
    this.md = markdown.md;
  }

  print(tokens: Token[], from: number, to: number, scope: unknown, html = ''): Output {
    for (let index = from; index < to; index++) {
      const token: LinkToken = tokens[index]!;
      let part: Output;
      const { type } = token;
      if (type === OPEN) {
        const bounds = boundsOf(tokens, index);
        part = this.printTag({ printer: this, tokens, bounds, use: token.meta as Use, scope }, html);
        index = bounds.at(-1)!;
      } else if (type === 'paragraph_open' && holdsOnlyTags(tokens, index)) {
        part = this.printParagraph(tokens, index, scope);
        index += 2;
      } else if (type === 'link_open' && token.taggedAttrs) {
        const link = tokens.slice(index, (index = endOfLink(tokens, index)) + 1);
        part = printLink(this, link, scope);
      } else if (hasTagsInside(token)) {
        part = type === 'image' ? printImage(this, token, scope) : this.printAll(token.children!, scope);
      } else part = this.printToken(tokens, index);

      if (typeof part !== 'string') return this.printLater(part, tokens, index + 1, to, scope, html);
      html += part;
    }
    return html;
  }

  printAll(tokens: Token[], scope: unknown): Output {
    return this.print(tokens, 0, tokens.length, scope);
  }

  printBody({ tokens, bounds }: TagFrame, index: number, scope: unknown): Output {
    const html = this.print(tokens, bounds[2 * index]! + 1, bounds[2 * index + 1]!, scope);
    return typeof html === 'string' ? this.keepBody(html) : html.then((body) => this.keepBody(body));
  }

  /** Takes note of a body that a tag was given. */
  keepBody(html: string): string {
    this.bodies.push(html);
    return html;
  }

  private printLater(
    part: Promise<string>,
    ...[tokens, from, to, scope, html]: Parameters<Printer['print']>
  ) {
    return part.then((settled) => this.print(tokens, from, to, scope, html + settled));
  }

  printToken(tokens: Token[], index: number): string {
    const { options, env } = this;
    const { renderer } = this.md;
    const { type, children } = tokens[index]!;
    if (type === 'inline') return this.markdown.renderPlainInline(children!, options, env);
    const rule = renderer.rules[type];
    if (!rule) return renderer.renderToken(tokens, index, options, env, renderer);
    if (type.startsWith('toc')) {
      return printContents(tokens, this.md, () => rule(tokens, index, options, env, renderer));
    }
    return rule(tokens, index, options, env, renderer);
  }

  private printTag(frame: TagFrame, before: string): Output {
    const first = this.bodies.length;
    const html = frame.use.print(frame);
    return typeof html === 'string'
      ? this.fit(html, frame, first, before)
      : html.then((settled) => this.fit(settled, frame, first, before));
  }

  private fit(html: string, { use, tokens, bounds }: TagFrame, firstBody: number, before: string): string {
    const safe =
      use.vue && html.includes('{') ? hideFromVue(html, this.bodies.slice(firstBody), before) : html;
    return tokens[bounds[0]!]!.block ? asBlock(safe) : safe;
  }

  /** It gets no `<p>` if its tags print nothing, as a component's children do, or print what a `<p>` can't hold. */
  private printParagraph(tokens: Token[], index: number, scope: unknown): Output {
    const blank = this.options.breaks ? /^(?:\s|<br ?\/?>\n)*$/ : /^\s*$/;
    return after(this.printAll(tokens[index + 1]!.children!, scope), (content) => {
      if (blank.test(content)) return '';
      if (!fitsInParagraph(content)) return asBlock(content);
      return this.printToken(tokens, index) + content + this.printToken(tokens, index + 2);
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
