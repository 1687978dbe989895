// What the text of a Markdown page, or of a file that it includes, says about the tags in it.
import { TemplateSource, type Place, type TagDefinition } from '../../../adapter.js';
import type { Env, MarkdownIt } from '../../markdown-it/internals.js';
import { blocksOf } from '../../markdown-it/shared/lines.js';

const TAG = /\{%-?\s*([\w-]+)((?:(?!\{%)[^])*?)%\}/g;
/** The blocks of Liquid and Nunjucks that print their bodies as they are. */
const TRANSPARENT = ['for', 'if', 'unless', 'case', 'tablerow', 'asyncEach', 'asyncAll', 'ifAsync', 'switch'];
const UNREAD = ['raw', 'verbatim', 'comment'];
const INCLUDES = ['include', 'render'];

interface Captures {
  /** The offsets of our tags whose output the engine captures, and the lines of `liquid` tags that may do so. */
  readonly offsets: Set<number>;
  readonly lines: Set<number>;
  hasInclude: boolean;
}

export class MarkdownSource {
  private readonly source: TemplateSource;
  private found: Captures | undefined;
  private links: Env | undefined;

  /** `tags` are those that take their bodies for Markdown. */
  constructor(
    readonly text: string,
    private readonly path: string | undefined,
    private readonly tags: ReadonlyMap<string, TagDefinition>,
  ) {
    this.source = new TemplateSource(text);
  }

  /** Whether a tag stands in this text. The Render plugin's templates have no path. */
  holds({ templateName, line, column, excerpt }: Place): boolean {
    if (this.path !== 'md' && templateName !== this.path) return false;
    const offset = this.source.offsetOf(line, column);
    return this.source.place(offset, offset).excerpt === excerpt;
  }

  /** The tag's line, up to the tag. */
  lineBefore({ line, column }: Place): string {
    return this.text.slice(this.source.offsetOf(line, 1), this.source.offsetOf(line, column));
  }

  /** Whether the engine may filter or compare the tag's output: in a `capture`, a macro or a paired shortcode. */
  isCaptured({ line, column }: Place): boolean {
    return this.captures.offsets.has(this.source.offsetOf(line, column)) || this.captures.lines.has(line);
  }

  /** Whether it may do so with an included file. */
  get capturesInclude(): boolean {
    return this.captures.hasInclude;
  }

  /** The links that the text defines, as far as Markdown can tell before the engine has run. */
  references(md: MarkdownIt): unknown {
    if (!this.links) blocksOf(this.text.includes(']:') ? this.text : '', md, (this.links = {}));
    return this.links.references;
  }

  private get captures(): Captures {
    return (this.found ??= this.findCaptures());
  }

  private findCaptures(): Captures {
    const found = [...this.text.matchAll(TAG)];
    const names = new Set(found.map(([, name]) => name));
    const captures: Captures = { offsets: new Set(), lines: new Set(), hasInclude: false };
    const open: { end: string; captures: boolean; isUnread?: boolean }[] = [];
    for (const { 0: whole, 1: name = '', 2: rest = '', index } of found) {
      const around = open.at(-1);
      const tag = this.tags.get(name);
      if (name === around?.end) open.pop();
      else if (around?.isUnread) continue;
      else if (tag) {
        if (around?.captures) captures.offsets.add(index);
        if (!tag.end || /\/\s*-?$/.test(rest)) continue;
        open.push({ end: tag.end.name, captures: false, isUnread: tag.end.raw });
      } else if (INCLUDES.includes(name)) captures.hasInclude ||= around?.captures === true;
      else if (name === 'liquid' && (around?.captures || /\bcapture\b/.test(rest))) {
        const { line } = this.source.place(index, index);
        whole.split('\n').forEach((_, count) => captures.lines.add(line + count));
        captures.hasInclude ||= INCLUDES.some((word) => rest.includes(word));
      } else if (
        names.has(`end${name}`) &&
        !TRANSPARENT.includes(name) &&
        !(name === 'set' && rest.includes('='))
      ) {
        open.push({ end: `end${name}`, captures: true, isUnread: UNREAD.includes(name) });
      }
    }
    return captures;
  }
}
