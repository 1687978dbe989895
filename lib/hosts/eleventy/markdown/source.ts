// What the text of a Markdown page, or of a file that it includes, says about the tags in it.
import { parse } from 'node:path';
import { TemplateSource, type Place, type TagDefinition } from '../../../adapter.js';
import type { Env, MarkdownIt } from '../../markdown-it/internals.js';
import { blocksOf } from '../../markdown-it/shared/lines.js';

const TAG = /\{%-?\s*([\w-]+)((?:(?!\{%)[^])*?)%\}/g;
/** The blocks of Liquid and Nunjucks that print their bodies as they are. */
const TRANSPARENT = ['for', 'if', 'unless', 'case', 'tablerow', 'asyncEach', 'asyncAll', 'ifAsync', 'switch'];
const UNREAD = ['raw', 'verbatim', 'comment'];
const INCLUDES = ['include', 'render'];

interface Captures {
  /** The offsets of our tags whose output is sure to be printed as it is. */
  readonly printed: Set<number>;
  /** The arguments of the includes of which that is so, and whether there is any other. */
  readonly includes: string[];
  capturesInclude: boolean;
}

export class MarkdownSource {
  private readonly source: TemplateSource;
  private found: Captures | undefined;
  private prose: string | undefined;
  private links: Env | undefined;

  /** `tags` are those that take their bodies for Markdown. */
  constructor(
    private readonly text: string,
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
    return !this.captures.printed.has(this.source.offsetOf(line, column));
  }

  /** Whether it may do so with an included file. */
  get capturesInclude(): boolean {
    return this.captures.capturesInclude;
  }

  /** Whether it includes that file by name. */
  includes({ path = '' }: MarkdownSource): boolean {
    const { name } = parse(path);
    return this.captures.includes.some((written) => written.includes(name));
  }

  /** Whether the author has written this, outside any tag. */
  says(text: string): boolean {
    return (this.prose ??= this.text.replace(TAG, '\0')).includes(text);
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
    const captures: Captures = { printed: new Set(), includes: [], capturesInclude: false };
    const open: { end: string; captures: boolean; isUnread?: boolean }[] = [];
    for (const { 1: name = '', 2: rest = '', index } of found) {
      const around = open.at(-1);
      const tag = this.tags.get(name);
      if (name === around?.end) open.pop();
      else if (around?.isUnread) continue;
      else if (tag) {
        if (!around?.captures) captures.printed.add(index);
        if (!tag.end || /\/\s*-?$/.test(rest)) continue;
        open.push({ end: tag.end.name, captures: false, isUnread: tag.end.raw });
      } else if (INCLUDES.includes(name)) {
        if (around?.captures) captures.capturesInclude = true;
        else captures.includes.push(rest);
      } else if (name === 'liquid') captures.capturesInclude ||= INCLUDES.some((word) => rest.includes(word));
      else if (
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
