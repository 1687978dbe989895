import type { TagDefinition, TemplateSource, TextRewrite } from '../../../adapter.js';
import { CompiledUse } from '../host.js';
import { VERBATIM_HTML } from '../shared/inline-rules.js';
import { Markdown } from '../shared/markdown.js';
import type { Body } from '../shared/stand-ins.js';
import type { Page } from './page.js';
import { TagReader, type Language, type MarkdownTag, type ParsedBody } from './tags.js';

interface InlineTag extends MarkdownTag {
  /** Its offsets in the text that is being read. */
  readonly from: number;
  readonly to: number;
}

/** What is no `{%` is matched only so that it is passed over. */
const IN_MARKDOWN = /\{%|\\[^]|`+|<!--/g;
const IN_HTML = /* @__PURE__ */ new RegExp(`\\{%|${VERBATIM_HTML}`, 'gi');

/** Reads the tags in a paragraph, a heading, a table's cell or an HTML block, and leaves a stand-in for each. */
export class InlineReader extends TagReader<InlineTag> {
  protected readonly whereToClose =
    'in the same paragraph, or put each of the two tags alone on its line, for a body of blocks';
  /** The offset in the file of each `{%` in the text. */
  private readonly offsets = new Map<number, number>();
  private readonly bodies: Body[] = [];
  /** The marks that were searched for to the end of the text, so that no search is made twice. */
  private readonly missing = new Set<string>();
  private position = 0;

  /** `text` stands in `source` from `offset` on, perhaps with the markers of lists and quotations in between. */
  constructor(
    language: Language,
    page: Page,
    private readonly text: string,
    source: TemplateSource,
    offset: number,
    private readonly isHtml = false,
  ) {
    super(language, page, source);
    for (let at = text.indexOf('{%'); at >= 0; at = text.indexOf('{%', at + 2)) {
      offset = source.text.indexOf('{%', offset);
      this.offsets.set(at, Math.max(offset, 0));
      offset += 2;
    }
  }

  /** The text from here to its end, or to the end of the open body, with stand-ins. */
  read(): string {
    const { text } = this;
    let read = '';
    for (let from = this.position; ;) {
      const at = this.nextBrace();
      if (at < 0) return read + text.slice(from);
      const { name } = this.readName(text, at + 2);
      const isAwaited = this.isAwaited(name);
      const definition = isAwaited ? undefined : this.language.installation.tags.get(name);
      if (!isAwaited && !definition && !this.isStray(name)) continue;
      const tag = this.tagAt(at, name);
      read += text.slice(from, at);
      this.position = tag.to;
      if (isAwaited) return (this.close(tag), read);
      if (!definition) throw this.compiler.explainStray(tag)!;
      read += this.standInFor(definition, tag);
      from = this.position;
    }
  }

  readRaw(endName: string, opening: InlineTag): { text: string; closer: InlineTag } | undefined {
    const { text } = this;
    for (let at = text.indexOf('{%', opening.to); at >= 0; at = text.indexOf('{%', at + 2)) {
      if (this.readName(text, at + 2).name !== endName) continue;
      const closer = this.tagAt(at, endName);
      this.position = closer.to;
      return { text: text.slice(opening.to, at), closer };
    }
    return undefined;
  }

  rewriteText(body: ParsedBody, rewrite: TextRewrite): ParsedBody {
    for (const inner of body.texts!) inner.markdown = rewrite(inner.markdown, false, inner);
    return body;
  }

  protected get level(): number {
    return this.closers.length + 1;
  }

  protected readSection(after: InlineTag, use: CompiledUse): ParsedBody {
    const first = this.bodies.length;
    const body = { markdown: this.read() };
    this.bodies.push(body);
    (use.bodies ??= []).push(body);
    const { closer = after } = this;
    const isAsInFile = closer.start - after.end === closer.from - after.to;
    return {
      source: isAsInFile ? undefined : this.text.slice(after.to, closer.from),
      texts: this.bodies.slice(first),
    };
  }

  private standInFor(definition: TagDefinition, tag: InlineTag): string {
    const use = new CompiledUse(this.language.vue);
    this.compile(definition, tag, use);
    const source = this.text.slice(tag.from, this.position);
    const standIn = Object.assign(use, { bodies: use.bodies ?? [], source, literal: source });
    const word = Markdown.of(this.language.md).standIns.add(standIn);
    this.page.words.push(word);
    return word;
  }

  /** Moves past the next `{%` outside code and comments, and returns its offset, or -1. */
  private nextBrace(): number {
    const { text } = this;
    const pattern = this.isHtml ? IN_HTML : IN_MARKDOWN;
    for (;;) {
      pattern.lastIndex = this.position;
      const match = pattern.exec(text);
      if (!match) return -1;
      const [found] = match;
      this.position = pattern.lastIndex;
      if (found === '{%') return match.index;
      if (found[0] === '`') this.skipTo(found, /`+/g);
      else if (found === '<!--' && this.language.md.options.html) this.skipTo('-->', /-->/g);
    }
  }

  /** Moves past the next match that is `mark`. If there is none, what it would close is plain text. */
  private skipTo(mark: string, pattern: RegExp): void {
    if (this.missing.has(mark)) return;
    pattern.lastIndex = this.position;
    for (let match; (match = pattern.exec(this.text));) {
      if (match[0] === mark) return void (this.position = pattern.lastIndex);
    }
    this.missing.add(mark);
  }

  /** An end tag can only be ours. A word such as `else` is, only on a page that uses its tag. */
  private isStray(name: string): boolean {
    for (const tag of this.language.installation.tags.values()) {
      if (tag.end?.name === name) return true;
      if ((tag.sections.has(name) || name === `end${tag.name}`) && this.page.used.has(tag)) return true;
    }
    return false;
  }

  private tagAt(from: number, name: string): InlineTag {
    const start = this.offsets.get(from)!;
    const to = this.text.indexOf('%}', from + 2) + 2;
    if (to < 2) {
      const reason = `'${name}' lacks its '%}'. In a table, write '\\|' for a '|' within a tag.`;
      throw this.error(reason, 'unclosed-tag', { start, end: start + 2 });
    }
    const end = Math.max(this.source.text.indexOf('%}', start + 2) + 2, start + 2);
    return { name, text: this.text.slice(from, to), start, end, from, to };
  }
}
