// The engine gives a body as it stands in the file, with the indentation and the `>` of what is around its tag.
import type { CallPlan, TagDefinition } from '../../../adapter.js';
import type { MarkdownIt } from '../../markdown-it/internals.js';
import { blocksOf, marginOf } from '../../markdown-it/shared/lines.js';
import { withSources } from '../../markdown-it/shared/plans.js';
import { STAND_IN, type Body } from '../../markdown-it/shared/stand-ins.js';

/** The markers of lists and quotations. */
const MARKERS = /^[ \t>]*(?:(?:[-*+]|\d+[.)])[ \t][ \t>]*)*/;
/** Such as a loop's. */
const ONLY_TAGS = /^(?:\{%(?:(?!%\}).)*%\}[ \t]*)*$/;
const STAND_INS = /* @__PURE__ */ new RegExp(STAND_IN, 'g');

/** How one use of a tag stands in Markdown. */
export class Layout {
  /** Whether the tag starts its line, and its body the next. */
  readonly isBlock: boolean;
  private readonly quotes: RegExp;
  private readonly indent: number;

  constructor(
    private readonly definition: TagDefinition,
    private readonly plan: CallPlan,
    lineBefore: string,
  ) {
    const [markers] = MARKERS.exec(lineBefore)!;
    this.isBlock =
      startsWithBreak(plan.sections[0].source) && ONLY_TAGS.test(lineBefore.slice(markers.length));
    this.quotes = new RegExp(`\\n(?:[ \\t]*> ?){0,${markers.split('>').length - 1}}`, 'g');
    this.indent = widthOf(markers.replace(/^.*> ?/, ''));
  }

  get hasBody(): boolean {
    const [{ body, source }] = this.plan.sections;
    return body !== undefined || source !== '';
  }

  /** The plan, with each section's source as Markdown reads it. */
  get markdownPlan(): CallPlan {
    return withSources(this.plan, ({ source }) => {
      const text = this.withoutQuotes(source);
      return outdent(text, this.definition.end?.dedent ? firstIndent(text) : this.indent);
    });
  }

  /** `rendered` is what the engine has made of `bodies[index]`. */
  bodyOf(index: number, rendered: string, md: MarkdownIt): Body {
    const source = this.withoutQuotes(this.plan.sections.find(({ body }) => body === index)!.source);
    const text = this.withoutQuotes(rendered);
    if (!this.isBlock || !startsWithBreak(source)) {
      const markdown = outdent(text, this.indent);
      const isBlock = holdsBlocks(markdown, md);
      return { markdown: isBlock ? outdent(markdown, firstIndent(markdown)) : markdown, isBlock };
    }
    const { dedent } = this.definition.end!;
    // The engine may have trimmed the first line, or taken out the indentation of a `dedent` tag around this one.
    const first = firstIndent(startsWithBreak(text) ? text : source);
    const margin = dedent ? first : marginOf(this.indent, first, /^[ \t]*\n[ \t]*\n/.test(source), md);
    return { markdown: outdent(text, Math.min(margin, first)), isBlock: true };
  }

  private withoutQuotes(text: string): string {
    return text.replace(/\r\n?/g, '\n').replace(this.quotes, '\n');
  }
}

/** A tag may open in mid-line, and still have paragraphs or a list in its body. They must not run together. */
function holdsBlocks(markdown: string, md: MarkdownIt): boolean {
  if (!markdown.includes('\n')) return false;
  const blocks = blocksOf(`a${markdown.replace(STAND_INS, 'a')}`, md);
  return (
    blocks.filter(({ level, nesting, type }) => !level && nesting >= 0 && type !== 'html_block').length > 1
  );
}

function startsWithBreak(source: string): boolean {
  return /^[ \t]*[\r\n]/.test(source);
}

/** The indentation of the first line of text that starts after a line break. */
function firstIndent(text: string): number {
  return widthOf(/\n([ \t]*)\S/.exec(text)?.[1] ?? '');
}

function widthOf(text: string): number {
  return [...text].reduce((width, char) => width + (char === '\t' ? 4 - (width % 4) : 1), 0);
}

/** Takes up to `width` columns from the start of each line but the first. */
function outdent(text: string, width: number): string {
  if (width === 0) return text;
  return text.replace(/\n([ \t]+)/g, (_, space: string) => {
    let cut = 0;
    while (cut < space.length && widthOf(space.slice(0, cut)) < width) cut++;
    return `\n${' '.repeat(Math.max(0, widthOf(space.slice(0, cut)) - width))}${space.slice(cut)}`;
  });
}
