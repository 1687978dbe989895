import { TemplateSource, type TagDefinition } from '../../../adapter.js';
import type { CoreState, Token } from '../internals.js';

/** One parse of a Markdown text. It knows where in the file each tag stands. */
export class Page {
  /** The tags that have been met so far. */
  readonly used = new Set<TagDefinition>();
  /** The stand-ins for its tags. */
  readonly words: string[] = [];
  private file: TemplateSource | undefined;
  private firstTags: Map<object, number> | undefined;
  private lastFound = 0;

  constructor(
    private readonly state: CoreState,
    /** What `md.render` was given, from which a plugin may have cut front matter. */
    private readonly given: string,
  ) {}

  get source(): TemplateSource {
    if (this.file) return this.file;
    const { src, env } = this.state;
    const whole = this.given.length > src.length ? this.given.replace(/\r\n?/g, '\n') : src;
    const name = typeof env?.path === 'string' ? env.path : undefined;
    return (this.file = new TemplateSource(whole.endsWith(src) ? whole : src, name));
  }

  /** The source that holds `text`, which ends it. A plugin may parse a text that is no part of the page. */
  sourceOf(text: string): TemplateSource {
    return text === this.state.src ? this.source : new TemplateSource(text);
  }

  /**
   * The offset in the file of the first `{%` in `content`, or -1. `holder` is the token of an HTML block,
   * or the list that an inline token's children go to.
   */
  firstTagIn(content: string, holder: object): number {
    const known = (this.firstTags ??= this.findFirstTags()).get(holder);
    if (known !== undefined) return (this.lastFound = known);
    // A plugin may parse a text that has no token with lines.
    const [firstLine] = /\{%.*/.exec(content)!;
    const { text } = this.source;
    const ahead = text.indexOf(firstLine, this.lastFound);
    return ahead < 0 ? text.indexOf(firstLine) : (this.lastFound = ahead);
  }

  /** A token's content lacks markers and indentation. Those hold no `{%`, so the two texts are matched by counting it. */
  private findFirstTags(): Map<object, number> {
    const { source } = this;
    const { src, tokens } = this.state;
    const linesBefore = source.place(source.text.length - src.length, 0).line - 1;
    const firstTags = new Map<object, number>();
    let [line, offset] = [-1, 0];
    for (const token of tokens) {
      if (token.map && token.map[0] !== line) {
        line = token.map[0];
        offset = source.offsetOf(linesBefore + line + 1, 1);
      }
      const holder = holderOf(token);
      for (let at = holder ? token.content.indexOf('{%') : -1; at >= 0 && offset >= 0;) {
        offset = source.text.indexOf('{%', offset);
        if (offset >= 0 && !firstTags.has(holder!)) firstTags.set(holder!, offset);
        if (offset >= 0) offset += 2;
        at = token.content.indexOf('{%', at + 2);
      }
    }
    return firstTags;
  }
}

function holderOf(token: Token): object | null {
  return token.type === 'html_block' ? token : token.children;
}
