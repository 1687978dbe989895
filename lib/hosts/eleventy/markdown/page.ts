// Liquid or Nunjucks runs first, and leaves a stand-in for each tag's output. Markdown then puts the outputs back.
import type { Place } from '../../../adapter.js';
import type { Env, MarkdownIt } from '../../markdown-it/internals.js';
import { UNREAD } from '../../markdown-it/shared/inline-rules.js';
import { KnownTexts } from '../../markdown-it/shared/known-texts.js';
import { Markdown } from '../../markdown-it/shared/markdown.js';
import type { TagFrame } from '../../markdown-it/shared/printer.js';
import { draftEnv } from '../../markdown-it/shared/replay.js';
import type { Body, StandIn, StandIns } from '../../markdown-it/shared/stand-ins.js';
import type { MarkdownSource } from './source.js';

/** A body, with the HTML that its tag was given. */
export interface DraftBody extends Body {
  readonly draft: string;
}

/** What a tag has printed. */
export interface TagOutput {
  readonly name: string;
  readonly html: string;
  readonly bodies: readonly DraftBody[];
  /** What it is when it is alone on its line: a block with a body, one with none, or still a word. */
  readonly kind: 'block' | 'bare' | 'inline';
  readonly isAssigned: boolean;
  readonly vue: boolean;
}

/** A stand-in of this plugin's. */
export interface OutputStandIn extends StandIn {
  readonly kind: TagOutput['kind'];
}

/** Something in a text that Markdown, or Vue, would read. */
const MARKUP = /[*[<`~\\\n#|]|\b_|_\b|:\/\/|\{\{|^(?:[-+]|\d+[.)]) /;

/** One rendering of a Markdown template. */
export class MarkdownPage {
  private readonly standIns: StandIns;
  private readonly words: string[] = [];
  /** The texts with tags that have been met, and whether each is sure to be printed as it is. */
  private readonly sources = new Map<MarkdownSource, boolean>();
  private readonly captured = new Map<string, TagOutput>();
  private readonly capturedTexts = new KnownTexts();
  /** A draft takes the outputs inside it whole, or each body would be read once for each tag around it. */
  private isDrafting = false;

  constructor(
    readonly md: MarkdownIt,
    private readonly data: object,
    private readonly source: MarkdownSource | undefined,
    private readonly readFile: (path: string) => MarkdownSource,
  ) {
    this.standIns = Markdown.of(md).standIns;
    if (source) this.sources.set(source, true);
  }

  /** The text in which a tag stands, if that can be found. */
  sourceOf(place: Place): MarkdownSource | undefined {
    const source = this.source?.holds(place) ? this.source : this.readFile(place.templateName);
    if (!source.holds(place)) return undefined;
    if (!this.sources.has(source)) {
      const known = [...this.sources];
      // The first file of a tag's own template is that template.
      const isIncluded =
        known.length === 0 || known.some(([other, isPrinted]) => isPrinted && other.includes(source));
      this.sources.set(source, isIncluded && !known.some(([other]) => other.capturesInclude));
    }
    return source;
  }

  /** What the engine gets in place of a tag's output. Where it may look at that text, it gets the output itself. */
  print(output: TagOutput, place: Place, source: MarkdownSource | undefined): string {
    if (source && this.sources.get(source) && !source.isCaptured(place)) {
      return this.add(this.standInFor(output));
    }
    this.keepCaptured(output);
    return output.html;
  }

  /** If the engine prints this output later, and unchanged, it is final too. */
  keepCaptured(output: TagOutput): void {
    const html = output.html.trim();
    if (!MARKUP.test(html) || !/\p{L}/u.test(html) || this.captured.has(html)) return;
    // What the author has written as well can't be told from the output.
    if ([...this.sources.keys()].some((source) => source.says(html))) return;
    this.captured.set(html, { ...output, html });
    this.capturedTexts.add(html);
  }

  /** What the engine has printed, with stand-ins for the captured outputs in it. */
  withCaptured(text: string): string {
    return this.capturedTexts.replace(text, (html) => this.add(this.standInFor(this.captured.get(html)!)));
  }

  /** Renders a body before the rest of its page is known. */
  draft(body: Body, source: MarkdownSource | undefined): DraftBody {
    let draft = '';
    const print = (frame: TagFrame) => {
      draft = frame.printer.printBody(frame, 0, frame.scope) as string;
      return '';
    };
    const kind = body.isBlock ? 'block' : 'inline';
    const alone: OutputStandIn = {
      bodies: [body],
      kind,
      source: body.markdown,
      literal: '',
      vue: false,
      print,
    };
    const env = draftEnv({ ...this.data, footnotes: undefined, references: source?.references(this.md) });
    this.isDrafting = true;
    try {
      this.md.render(this.add(alone), env);
    } finally {
      this.isDrafting = false;
    }
    return { ...body, draft: this.standIns.replace(draft, 'literal') };
  }

  /** Waits for the page's HTML, and puts the outputs where a plugin has kept a stand-in from Markdown's rules. */
  finish<Html extends string | Promise<string>>(render: () => Html): Html {
    const end = (html: string) => (typeof html === 'string' ? this.standIns.replace(html, 'literal') : html);
    const forget = () => this.standIns.forget(this.words);
    let isWaiting = false;
    try {
      const html = render();
      isWaiting = typeof html !== 'string';
      return (typeof html === 'string' ? end(html) : html.then(end).finally(forget)) as Html;
    } finally {
      if (!isWaiting) forget();
    }
  }

  /** Renders as Markdown what an engine has printed. */
  render(text: string): string {
    return this.md.render(this.withCaptured(text), this.data as Env);
  }

  private add(standIn: StandIn): string {
    const word = this.standIns.add(standIn);
    this.words.push(word);
    return word;
  }

  private standInFor({ name, html, bodies, kind, isAssigned, vue }: TagOutput): OutputStandIn {
    const isDrafting = () => this.isDrafting;
    // markdown-it's typographer passes over a paragraph whose `content` has nothing for it to do.
    const texts =
      kind === 'block' ? [] : bodies.map(({ markdown }) => this.standIns.replace(markdown, 'source'));
    return {
      kind,
      vue,
      hasRun: true,
      literal: html,
      source: `{% ${name} %}${texts.join(' ')}`,
      get bodies() {
        return isDrafting() ? [] : bodies;
      },
      print(frame) {
        const { printer, tokens, bounds, scope } = frame;
        const isRead = tokens[bounds[0]!]!.info !== UNREAD;
        return printer.revisions.apply(html, isAssigned, () =>
          bodies.map(({ draft }, index) => ({
            draft,
            finished: isRead ? (printer.printBody(frame, index, scope) as string) : printer.keepBody(draft),
          })),
        );
      },
    };
  }
}
