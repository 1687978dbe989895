// Links and images with tags in them. A URL is checked when it is finished, as a written one is when it is read.
import type { MarkdownIt, Token } from '../internals.js';
import { after, textOf, type Output } from './output.js';
import type { Printer } from './printer.js';
import { copyToken, hasTags, type LinkToken } from './tokens.js';

/** The index of the token that closes the link which opens at `open`. */
export function endOfLink(tokens: readonly Token[], open: number): number {
  let index = open;
  for (let depth = 1; depth > 0 && index + 1 < tokens.length;) depth += tokens[++index]!.nesting;
  return index;
}

/** `link` is a copy of the tokens from its opening to its closing one. */
export function printLink(printer: Printer, link: LinkToken[], scope: unknown): Output {
  const open = link[0]!;
  const last = link.length - 1;
  return after(printer.print(link, 1, last, scope), (label) => {
    const print = (token: Token) => {
      link[0] = token;
      return printer.printToken(link, 0) + label + printer.printToken(link, last);
    };
    if (open.info !== 'auto') return withAttrs(printer, open, scope, `[${label}]`, print);
    // An autolink's text is its URL, and the tags in it run once.
    const finished = finish(open, new Map([['href', label]]), printer.md);
    if (finished) return print(finished);
    return open.markup === 'autolink' ? `&lt;${label}&gt;` : label;
  });
}

/** An image's description is plain text, from which markdown-it would leave out a token that it doesn't know. */
export function printImage(printer: Printer, image: LinkToken, scope: unknown): Output {
  return after(printer.printAll(image.children!, scope), (html) => {
    const text = { type: 'text', content: textOf(html, printer.md), attrs: null, children: null };
    const children = hasTags(image.children!) ? [copyToken(image, text)] : image.children;
    const print = (token: Token) => printer.printToken([copyToken(token, { children })], 0);
    return withAttrs(printer, image, scope, `![${html}]`, print);
  });
}

/** Runs the tags in a token's attributes. If the URL is refused, the link is text that starts with `label`. */
function withAttrs(
  printer: Printer,
  token: LinkToken,
  scope: unknown,
  label: string,
  print: (finished: Token) => string,
  values = new Map<string, string>(),
): Output {
  const next = token.taggedAttrs?.[values.size];
  if (next) {
    return after(printer.printAll(next[1], scope), (html) =>
      withAttrs(printer, token, scope, label, print, values.set(next[0], html)),
    );
  }
  const finished = finish(token, values, printer.md);
  if (finished) return print(finished);
  const written = token.attrs!.find(([name]) => name === 'title')?.[1] ?? '';
  const title = values.get('title') ?? printer.md.utils.escapeHtml(written);
  return `${label}(${values.get('href') ?? values.get('src')}${title && ` &quot;${title}&quot;`})`;
}

/** A copy of the token with the text of `values` in its attributes, unless its URL is refused. */
function finish(token: Token, values: ReadonlyMap<string, string>, md: MarkdownIt): Token | undefined {
  const attrs: Token['attrs'] = [];
  for (const [name, written] of token.attrs!) {
    const text = values.has(name) ? textOf(values.get(name)!, md) : undefined;
    if (text !== undefined && (name === 'href' || name === 'src')) {
      const url = md.normalizeLink(text.trim());
      if (!md.validateLink(url)) return undefined;
      attrs.push([name, url]);
    } else if (text !== '') attrs.push([name, text ?? written]);
  }
  return copyToken(token, { attrs });
}
