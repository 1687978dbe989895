// A heading's id needs the text of the tags in it, and plugins make ids while the page is parsed. But tags run in the
// order of the page, each within the tags around it. So a page with a tag in a heading is finished twice: a copy is
// printed first, which runs each tag, and the page itself then prints what they gave.
import type { Surroundings } from './host.js';
import type { CoreState, Env, Token } from './internals.js';
import { showHeadingText } from './shared/headings.js';
import type { Markdown } from './shared/markdown.js';
import { after, type Output } from './shared/output.js';
import { Printer } from './shared/printer.js';
import { draftEnv } from './shared/replay.js';
import { CLOSE, copyToken, OPEN, type Use } from './shared/tokens.js';

export class Draft {
  private readonly tokens: Token[];
  private readonly env: Env | undefined;

  /** Puts the copy in the page's place, for the core rules that are still to run. */
  constructor(
    private readonly markdown: Markdown,
    private readonly state: CoreState,
    private readonly laterRules: readonly ((state: CoreState) => void)[],
    readonly scope: Surroundings,
  ) {
    ({ tokens: this.tokens, env: this.env } = state);
    state.tokens = withoutHeadings(copyOf(this.tokens));
    state.env = draftEnv(this.env);
    // Numbers keep the copy's ids apart. A plugin takes long to make many equal ones unique.
    let count = 0;
    showHeadingText(state.tokens, markdown.md, () => `${++count}`);
  }

  /** Runs the tags, and then those rules on the page itself. */
  finish(): Output {
    const { markdown, state } = this;
    const { md } = markdown;
    return after(new Printer(markdown, md.options, state.env).printAll(state.tokens, this.scope), () => {
      const outputs = firstOutputs(this.scope, new Map());
      showHeadingText(this.tokens, md, ([open]) => outputs.get(open!.meta as Use));
      Object.assign(state, { tokens: this.tokens, env: this.env });
      for (const rule of this.laterRules) rule(state);
      return '';
    });
  }

  get page(): Token[] {
    return this.state.tokens;
  }
}

function copyOf(tokens: readonly Token[]): Token[] {
  return tokens.map((token) =>
    copyToken(token, {
      attrs: token.attrs?.map(([name, value]) => [name, value]) ?? null,
      children: token.children && copyOf(token.children),
    }),
  );
}

/** A plugin may report each heading to a callback. It need not see those of the copy, unless a tag gets one in a body. */
function withoutHeadings(tokens: Token[]): Token[] {
  let depth = 0;
  for (const { type } of tokens) {
    if (type === 'heading_open' && depth > 0) return tokens;
    depth += type === OPEN ? 1 : type === CLOSE ? -1 : 0;
  }
  for (const token of tokens) token.type = token.type.replace(/^heading_/, 'paragraph_');
  return tokens;
}

/** A tag in a body that is rendered several times has one heading, and so one text. */
function firstOutputs({ runs }: Surroundings, outputs: Map<Use, string | undefined>) {
  for (const [use, { html, bodies }] of runs!) {
    if (!outputs.has(use)) outputs.set(use, html);
    for (const { scope } of bodies) firstOutputs(scope, outputs);
  }
  return outputs;
}
