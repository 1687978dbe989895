import { nearest } from '../../errors/nearest.js';
import { DIALECTS, HOST_SECTIONS, HOST_WORDS, type Dialect } from './dialects.js';
import { Scanner, type Mark } from './scanner.js';
import { INTO } from './snippets.js';
import type { KnownTag, Vocabulary } from './vocabulary.js';

/** The marks that belong together: an opening tag with its sections and its end tag, or a mark alone. */
export interface Use {
  /** Our tag that it is, or that its name is a misspelling of. */
  readonly tag: KnownTag | undefined;
  readonly parts: Part[];
  /** Whether it has to do with our tags. A section out of place has, and no `tag`. */
  readonly ours: boolean;
  readonly raw: boolean;
  /** Whether it is a block whose end tag is missing, or comes after that of a block around it. */
  unclosed: boolean;
  /** The blocks that were open where its end tag, or it as a section, needed them closed. */
  readonly blockedBy: Use[];
}

export interface Part extends Mark {
  readonly use: Use;
  readonly role: 'opening' | 'section' | 'end';
  /** The innermost block that is open before this mark. */
  readonly inside: Use | undefined;
}

// No host compiles deeper blocks, and the limit keeps the search for an end tag's block short.
const MAX_DEPTH = 250;

/**
 * The marks of a template in their order, each with its use, up to the first that starts after `until`.
 * It guesses what was meant where the text is wrong.
 */
export function outlineOf(text: string, vocabulary: Vocabulary, until = Infinity): Part[] {
  return new Outliner(text, vocabulary).read(until);
}

/** The mark that `offset` is in. Its first character counts, and the place after its last does not. */
export function partAt(parts: readonly Part[], offset: number): Part | undefined {
  let [low, high] = [0, parts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (parts[middle]!.start <= offset) low = middle + 1;
    else high = middle;
  }
  const part = parts[low - 1];
  return part && offset < part.end ? part : undefined;
}

/** The component that takes a child or a slot's content from this mark. */
export function componentAround({ inside }: Part): KnownTag | undefined {
  if (!inside || inside.tag?.name === INTO) return undefined;
  return inside.tag?.component ? inside.tag : componentAround(inside.parts[0]!);
}

/** A section's name. Handlebars writes the section `else` with no name. */
export function sectionName({ name, sigil }: Mark): string {
  return name || (sigil === 'else' || sigil === '^' ? 'else' : '');
}

class Outliner {
  private readonly dialect: Dialect;
  private readonly scanner: Scanner;
  private readonly tags: ReadonlyMap<string, KnownTag>;
  /** The names of all sections, and of the end tags that our tags and sections have or might be given. */
  private readonly innerNames: ReadonlySet<string>;
  /** The names that follow `end` or `/` anywhere in the text. */
  private readonly ended: ReadonlySet<string>;
  private readonly misspellings = new Map<string, KnownTag | undefined>();
  private readonly parts: Part[] = [];
  private readonly open: Use[] = [];
  /** The blocks that the latest end tag left open. Their own end tags may yet come. */
  private overtaken: Use[] = [];

  constructor(
    private readonly text: string,
    private readonly vocabulary: Vocabulary,
  ) {
    const { tags, dialect } = vocabulary;
    this.dialect = DIALECTS[dialect];
    this.scanner = new Scanner(text, dialect);
    this.tags = new Map(tags.map((tag) => [tag.name, tag]));
    const sections = tags.flatMap((tag) => tag.sections.map(({ name }) => name));
    const ends = [...this.tags.keys(), ...sections].map((name) => `end${name}`);
    this.innerNames = new Set([...sections, ...ends, ...tags.flatMap(({ end }) => end?.name ?? [])]);
    const endTags = text.matchAll(/(?:\{%[-~]?\s*end|\{\{[-~]?\s*\/\s*|@end)([\p{L}\p{N}_$-]+)/gu);
    this.ended = new Set(Array.from(endTags, ([, name]) => name!));
  }

  read(until: number): Part[] {
    for (let mark; (mark = this.scanner.next());) {
      if (mark.kind === 'tag') this.place(mark);
      else this.start(mark);
      if (mark.start > until) break;
    }
    return this.parts;
  }

  private place(mark: Mark): void {
    const innermost = this.open.at(-1);
    const name = endNameOf(mark);
    const closed = this.open.findLast((use) => this.closes(name, use));
    if (closed) return this.close(closed, mark);
    if (innermost && this.continues(mark, innermost)) return this.join(innermost, mark, 'section');
    const tag = /^[>/*]|\/$/.test(mark.sigil) ? undefined : this.tags.get(name);
    if (tag) return void this.start(mark, tag);
    const late = this.overtaken.findLast((use) => this.closes(name, use));
    if (late) return this.join(late, mark, 'end');
    if (!this.mayBeMistake(mark)) return void this.start(mark);
    if (this.innerNames.has(name)) return this.addStray(mark);

    const { sections = [], end } = innermost?.tag ?? {};
    const meant = end && nearest(name, [end.name, ...sections.map((section) => section.name)]);
    if (meant === undefined) this.start(mark, this.misspeltTag(name));
    else if (meant === end!.name) this.close(innermost!, mark);
    else this.join(innermost!, mark, 'section');
  }

  private closes(name: string, { tag, parts }: Use): boolean {
    if (name === 'end') return this.vocabulary.dialect === 'edge';
    return (
      name === `end${parts[0]!.name}` || (!!tag && (name === tag.end?.name || name === `end${tag.name}`))
    );
  }

  private continues(mark: Mark, { tag }: Use): boolean {
    const name = sectionName(mark);
    const isElse = mark.sigil === 'else' || name === 'else';
    if (this.vocabulary.dialect === 'handlebars' ? !isElse : mark.sigil !== '') return false;
    if (tag) return tag.sections.some((section) => section.name === name);
    return HOST_SECTIONS.includes(name) || (isElse && !this.innerNames.has(name));
  }

  /** Whether a name that is none of our tags could be meant for one of them, or for a section or an end tag. */
  private mayBeMistake(mark: Mark): boolean {
    const { name, sigil } = mark;
    if (!name || sigil.includes('>') || HOST_WORDS.includes(name.replace(/^end(?=.)/, ''))) return false;
    if (!this.dialect.bareNamesAreVariables || sigil) return true;
    return /^\s+["'\p{L}\p{N}]/u.test(this.argumentsOf(mark));
  }

  private misspeltTag(name: string): KnownTag | undefined {
    if (!this.misspellings.has(name)) {
      const meant = name.startsWith('end') ? undefined : nearest(name, this.tags.keys());
      this.misspellings.set(name, meant === undefined ? undefined : this.tags.get(meant));
    }
    return this.misspellings.get(name);
  }

  private addStray(mark: Mark): void {
    const holder = this.open.findLastIndex(({ tag }) => tag?.sections.some(({ name }) => name === mark.name));
    const between = holder < 0 ? [] : this.open.slice(holder + 1);
    this.start(mark, undefined, true).blockedBy.push(...between);
  }

  private start(mark: Mark, tag?: KnownTag, ours = tag !== undefined): Use {
    const isBlock = mark.kind === 'tag' && this.opensBlock(mark, tag);
    const raw =
      isBlock && (tag?.end?.raw ?? (this.dialect.rawBlocks.includes(mark.name) || mark.sigil === '{{'));
    const use: Use = { tag, parts: [], ours, raw, unclosed: isBlock, blockedBy: [] };
    this.join(use, mark, 'opening');
    if (isBlock && this.open.length < MAX_DEPTH) this.open.push(use);
    if (raw) this.skipBody(use, mark.name);
    return use;
  }

  private skipBody(use: Use, block: string): void {
    // On Edge a raw body may hold a bare `@end`, unless the tag has no other.
    const takesBareEnd = !this.ended.has(block);
    this.scanner.skipRaw(
      block,
      (name, sigil) => (name !== 'end' || takesBareEnd) && this.closes(endNameOf({ name, sigil }), use),
    );
  }

  private opensBlock(mark: Mark, tag: KnownTag | undefined): boolean {
    const { name, sigil } = mark;
    const rest = this.argumentsOf(mark);
    const { dialect } = this.vocabulary;
    if (sigil.endsWith('/') || (mark.finished && rest.trimEnd().endsWith('/'))) return false;
    const byHost = this.dialect.opensBlock(name, sigil, rest);
    if (tag) {
      if (dialect === 'handlebars') return byHost!;
      const hasEnd =
        name === tag.name || dialect === 'edge' || this.ended.has(name) || this.ended.has(tag.name);
      return tag.end !== undefined && sigil !== '!' && hasEnd;
    }
    return byHost ?? (this.ended.has(name) || (dialect === 'edge' && this.isIndentedBlock(mark)));
  }

  /** Edge closes every block with `@end`, so only the indentation tells whether an unknown tag is one. */
  private isIndentedBlock({ start, end, argumentsEnd }: Mark): boolean {
    if (argumentsEnd === end) return false;
    const indent = start - this.text.lastIndexOf('\n', start) - 1;
    const nextLine = /.*\r?\n(?:[ \t]*\r?\n)*([ \t]*)(@end\b)?/y;
    nextLine.lastIndex = end;
    const [, spaces = '', closer] = nextLine.exec(this.text) ?? [];
    return closer
      ? spaces.length === indent && this.indentOf(this.open.at(-1)) < indent
      : spaces.length > indent;
  }

  private indentOf(use: Use | undefined): number {
    const start = use?.parts[0]!.start;
    return start === undefined ? -1 : start - this.text.lastIndexOf('\n', start) - 1;
  }

  private close(use: Use, mark: Mark): void {
    this.join(use, mark, 'end');
    use.unclosed = false;
    const [, ...overtaken] = this.open.splice(this.open.lastIndexOf(use));
    use.blockedBy.push(...overtaken);
    if (overtaken.length > 0) this.overtaken = overtaken;
  }

  private join(use: Use, mark: Mark, role: Part['role']): void {
    const part = Object.assign(mark, { use, role, inside: this.open.at(-1) });
    use.parts.push(part);
    this.parts.push(part);
  }

  private argumentsOf({ argumentsStart, argumentsEnd }: Mark): string {
    return this.text.slice(argumentsStart, argumentsEnd);
  }
}

/** A mark's name, with `/panel` read as `endpanel`. */
function endNameOf({ name, sigil }: Pick<Mark, 'name' | 'sigil'>): string {
  return sigil.endsWith('/') ? `end${name}` : name;
}
