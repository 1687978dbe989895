// Plugins make a heading's id, and its entry in a table of contents, from its text tokens.
import type { MarkdownIt, Token } from '../internals.js';
import { withPlainEscapes } from './inline-rules.js';
import { KnownTexts } from './known-texts.js';
import { textOf } from './output.js';
import type { StandIn } from './stand-ins.js';
import { boundsOf, copyToken, OPEN, type Use } from './tokens.js';
import { hideFromVue } from './vue.js';

const PUNCTUATION = /[!-/:-@[-`{-~]/;

/** The inline tokens of the headings that hold a tag. */
export function taggedHeadings(tokens: readonly Token[]): Token[] {
  return tokens.filter(
    ({ children }, index) =>
      tokens[index - 1]?.type === 'heading_open' && children?.some(({ type }) => type === OPEN),
  );
}

/**
 * Shows plugins the text that each tag in a heading prints, in the place of its bodies. `htmlOf` gets a tag's own
 * tokens, and has no answer for a tag that has not run.
 */
export function showHeadingText(
  tokens: readonly Token[],
  md: MarkdownIt,
  htmlOf: (tag: Token[]) => string | undefined,
): void {
  for (const heading of taggedHeadings(tokens)) {
    const children = heading.children!;
    const shown: Token[] = [];
    let [content, rest] = ['', heading.content];
    for (let index = 0; index < children.length;) {
      const end = children[index]!.type === OPEN ? boundsOf(children, index).at(-1)! + 1 : index + 1;
      const own = children.slice(index, (index = end));
      const html = own.length > 1 ? htmlOf(withPlainEscapes(own)) : undefined;
      if (html === undefined) {
        for (const token of own) shown.push(token);
        continue;
      }
      const text = textOf(html, md);
      shown.push(...standingFor(own, text));
      const { source } = own[0]!.meta as StandIn;
      const at = rest.indexOf(source);
      if (at >= 0) [content, rest] = [content + rest.slice(0, at) + text, rest.slice(at + source.length)];
    }
    Object.assign(heading, { children: shown, content: content + rest });
  }
}

/** A pair with `text` between, which prints as the tag's `own` tokens do. */
function standingFor(own: Token[], text: string): Token[] {
  const [open, close] = [own[0]!, own.at(-1)!];
  const meta: Use = {
    heading: { text, vue: (open.meta as Use).vue },
    // The tag itself hides its braces.
    vue: false,
    print: ({ printer, scope }) => printer.print(own, 0, own.length, scope),
  };
  const word = { type: 'text', nesting: 0, level: open.level + 1, content: text, info: '', meta: null };
  return [copyToken(open, { meta }), copyToken(open, word), copyToken(close, { meta })];
}

/**
 * Prints a table of contents. It repeats the text that tags have put in headings, which must stay text: some plugins
 * read it as Markdown, and Vue would run a `{{` in it.
 */
export function printContents(tokens: readonly Token[], md: MarkdownIt, print: () => string): string {
  const shown = taggedHeadings(tokens).flatMap(({ children }) =>
    children!.flatMap(({ type, meta }) => (type === OPEN && (meta as Use).heading) || []),
  );
  const texts = shown.map(({ text }) => text.trim()).filter((text) => PUNCTUATION.test(text));
  if (texts.length === 0) return print();
  const known = new KnownTexts(texts);
  const escape = (text: string) => text.replace(new RegExp(PUNCTUATION, 'g'), '\\$&');
  const { renderInline } = md;
  md.renderInline = (source, env) => renderInline.call(md, known.replace(source, escape), env);
  try {
    return shown.some(({ text, vue }) => vue && text.includes('{')) ? hideFromVue(print()) : print();
  } finally {
    md.renderInline = renderInline;
  }
}
