import {
  readTagName,
  splitArguments,
  TemplateSource,
  type ArgumentToken,
  type Installation,
  type Place,
  type TagDefinition,
  type TagParser,
  type TagToken,
  type TextRewrite,
} from '../../../adapter.js';
import type { TagCompiler } from '../../../contract/internal.js';
import { ARGUMENT_GRAMMAR, compileArgument, type Evaluate, type Expressions } from '../../../engine/lent.js';
import { TemplateSyntaxError } from '../../../index.js';
import { host, type CompiledUse } from '../host.js';
import type { MarkdownIt } from '../internals.js';
import { withoutTrust, withSources } from '../shared/plans.js';
import type { Body } from '../shared/stand-ins.js';
import { findMisspeltEnd } from './misspelt-end.js';
import type { Page } from './page.js';

/** What the parsers of one markdown-it instance compile with. */
export interface Language {
  readonly installation: Installation;
  readonly expressions: Expressions;
  readonly md: MarkdownIt;
  readonly vue: boolean;
  /** The text that is being rendered, as the caller gave it. */
  readonly given: string;
}

export interface MarkdownTag extends TagToken {
  /** The tag as Markdown reads it. The file may have more in it: the `>` of a quotation, or the `\` of a table. */
  readonly text: string;
}

export interface ParsedBody {
  /** Its text, where the file has the markers of a list or a quotation in between. */
  readonly source: string | undefined;
  /** Within a line: the bodies that were read while this one was, itself among them. */
  readonly texts?: readonly Body[];
}

/** Markdoc's end tag, up to its name. */
const SLASH = /-?\s*\/(?=\S)/y;

/** What reading tags that are blocks and tags within a line have in common. */
export abstract class TagReader<Tag extends MarkdownTag> implements TagParser<Tag, Evaluate, ParsedBody> {
  protected readonly compiler: TagCompiler<Tag, Evaluate, ParsedBody>;
  /** For each open block the names that end its body, the innermost last. */
  protected readonly closers: (readonly string[])[] = [];
  /** The tag that has ended the innermost body. markdown-it's loops stop while there is one. */
  protected closer: Tag | undefined;
  private use: CompiledUse | undefined;
  /** Ends the sentence "Add 'endtag' …". */
  protected abstract readonly whereToClose: string;

  constructor(
    protected readonly language: Language,
    protected readonly page: Page,
    readonly source: TemplateSource,
  ) {
    this.compiler = language.installation.compilerFor(this);
  }

  /** How deep the reader is, in what markdown-it counts against its limit. */
  protected abstract get level(): number;
  /** Reads on from `after` until `closer` is set, or there is no more to read. */
  protected abstract readSection(after: Tag, use: CompiledUse): ParsedBody;
  abstract readRaw(endName: string, opening: Tag): { text: string; closer: Tag } | undefined;
  abstract rewriteText(body: ParsedBody, rewrite: TextRewrite): ParsedBody;

  readArguments(tag: Tag, words: ReadonlySet<string>): ArgumentToken[] {
    const { text, name, start } = tag;
    // Such as an end tag: `{% name %}`.
    if (text.length === name.length + 6 && text[2] === ' ' && text[text.length - 3] === ' ') return [];
    const isSpeltOut = text.startsWith(name, 3);
    const from = isSpeltOut ? 3 + name.length : this.readName(text, 2).end;
    // The `-` that trims white space on other hosts has nothing to trim here.
    let to = text.length - (text[text.length - 3] === '-' ? 3 : 2);
    // Markdoc writes a `/` at the end of any tag that has no body. Only a block needs it.
    if (closesItself(tag) && (this.isAwaited(name) || !this.language.installation.tags.get(name)?.end)) {
      to = text.lastIndexOf('/');
    }
    if (to - from < 2 && text[from] !== '/') return [];
    if (this.source.text.slice(start, start + text.length) === text) {
      const range = { start, argumentsStart: start + from, argumentsEnd: start + to };
      return splitArguments(this.source, range, ARGUMENT_GRAMMAR, words);
    }
    const part = new SourcePart(text, this.source, start);
    const range = { start: 0, argumentsStart: from, argumentsEnd: to };
    return splitArguments(part, range, ARGUMENT_GRAMMAR, words).map((argument) => ({
      ...argument,
      start: part.offsetInFile(argument.start),
      keyStart: part.offsetInFile(argument.keyStart!),
    }));
  }

  compileExpression({ text }: ArgumentToken): Evaluate {
    return compileArgument(text, this.language.expressions);
  }

  readBody(names: readonly string[], after: Tag): { body: ParsedBody; closer: Tag | undefined } {
    const { maxNesting } = this.language.md.options;
    if (this.level >= maxNesting) {
      const reason = `'${after.name}' is past the depth limit of ${maxNesting} levels (markdown-it's maxNesting).`;
      throw this.error(reason, 'limit-exceeded', after);
    }
    this.closers.push(names);
    const body = this.readSection(after, this.use!);
    this.closers.pop();
    const { closer } = this;
    this.closer = undefined;
    return { body, closer };
  }

  /** Reads a tag to its end, and fills in `use`. */
  protected compile(definition: TagDefinition, tag: Tag, use: CompiledUse): void {
    const { installation, md } = this.language;
    const outer = this.use;
    this.use = use;
    this.page.used.add(definition);
    try {
      const { plan, expressions, bodies } = this.compiler.compile(definition, tag);
      const own = bodies.every(({ source }) => source === undefined)
        ? plan
        : withSources(plan, ({ body, source }) => bodies[body!]!.source ?? source);
      use.expressions = expressions;
      use.isAssigned = plan.target !== undefined;
      use.site = installation.link(
        md.options.html ? own : withoutTrust(own, (value) => expressions.push(() => value) - 1),
        host,
      );
    } catch (error) {
      throw this.withAdvice(error, definition, tag);
    }
    this.use = outer;
  }

  /** The name after a `{%`. Markdoc's `/note` has the name of the end tag of `note`. */
  protected readName(text: string, from: number): { name: string; end: number } {
    SLASH.lastIndex = from;
    if (!SLASH.test(text)) return readTagName(text, from);
    const { name, end } = readTagName(text, SLASH.lastIndex);
    const definition = this.language.installation.tags.get(name);
    return { name: definition ? (definition.end?.name ?? `end${name}`) : '', end };
  }

  /** Whether the name is that of a section or the end tag of an open block. */
  protected isAwaited(name: string): boolean {
    for (const names of this.closers) if (names.includes(name)) return true;
    return false;
  }

  /** Takes a section or an end tag of an open block. Only the innermost block's can stand here. */
  protected close(tag: Tag): void {
    if (!this.closers.at(-1)!.includes(tag.name)) throw this.compiler.explainStray(tag)!;
    this.closer = tag;
  }

  protected error(reason: string, code: string, { start, end }: Omit<TagToken, 'name'>): Error {
    return new TemplateSyntaxError(reason, { code, place: this.source.place(start, end) });
  }

  /** In Markdown an end tag may be there and still not count: it is misspelt, or stands in the wrong place. */
  private withAdvice(error: unknown, definition: TagDefinition, tag: Tag): unknown {
    const plain = `'${definition.name}' is never closed. Add '${definition.end?.name}'`;
    if (!(error instanceof TemplateSyntaxError) || !error.reason.startsWith(plain)) return error;
    const misspelt = findMisspeltEnd(this.source.text, tag.end, definition, this.language.installation.tags);
    if (misspelt) return this.error(misspelt.reason, 'unknown-tag', misspelt);
    if (error.reason !== `${plain}.`) return error;
    const { code, usage } = error;
    const place = this.source.place(tag.start, tag.end);
    return new TemplateSyntaxError(`${plain} ${this.whereToClose}.`, { code, usage, place });
  }
}

export function closesItself({ text }: MarkdownTag): boolean {
  let last = text.length - (text[text.length - 3] === '-' ? 4 : 3);
  while (text.charCodeAt(last) <= 32) last--;
  return text[last] === '/';
}

/** A tag's text, which the file holds with other characters in between. Its places are those in the file. */
class SourcePart extends TemplateSource {
  private offsets: number[] | undefined;

  constructor(
    text: string,
    private readonly file: TemplateSource,
    private readonly start: number,
  ) {
    super(text);
  }

  offsetInFile(index: number): number {
    let next = this.start;
    this.offsets ??= this.text.split('').map((char) => {
      // Markdown may have written a tab as spaces.
      if (char > ' ') next = Math.max(next, this.file.text.indexOf(char, next)) + 1;
      return next - 1;
    });
    return this.offsets[Math.min(index, this.text.length - 1)]!;
  }

  override place(start: number, markEnd: number, markStart = start): Place {
    const mark = this.offsetInFile(markStart);
    return this.file.place(this.offsetInFile(start), mark + markEnd - markStart, mark);
  }
}
