import {
  splitArguments,
  TemplateSource,
  type ArgumentToken,
  type CallPlan,
  type Host,
  type Installation,
  type Place,
  type TagDefinition,
  type TagParser,
  type TagToken,
  type TextRewrite,
} from '../../../adapter.js';
import type { TagCompiler } from '../../../contract/internal.js';
import { ARGUMENT_GRAMMAR, compileArgument, type Evaluate, type Expressions } from '../../../engine/guest.js';
import { TemplateSyntaxError } from '../../../index.js';
import type { ParserState, Token } from '../internals.js';
import { CLOSE, OPEN, type CompiledUse } from '../tokens.js';
import type { Page } from './page.js';

/** What the parsers of one markdown-it instance compile with. */
export interface Language {
  readonly installation: Installation;
  readonly expressions: Expressions;
  readonly host: Host<never>;
}

export interface MarkdownTag extends TagToken {
  /** The tag as Markdown reads it. The file may have more in it: the `>` of a quotation, or the `\` of a table. */
  readonly text: string;
}

export interface ParsedBody {
  /** The index of its first token. */
  readonly from: number;
  /** Its text, where the file has the markers of a list or a quotation in between. */
  readonly source: string | undefined;
}

/** What reading tags that are blocks and tags within a line have in common. */
export abstract class TagReader<State extends ParserState, Tag extends MarkdownTag> implements TagParser<
  Tag,
  Evaluate,
  ParsedBody
> {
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
    protected readonly state: State,
    readonly source: TemplateSource,
  ) {
    this.compiler = language.installation.compilerFor(this);
  }

  /** Lets markdown-it read on from `after` until `closer` is set, and returns the body's `source`. */
  protected abstract tokenizeBody(after: Tag): string | undefined;
  protected abstract push(type: string, nesting: 1 | -1): Token;
  abstract readRaw(endName: string, opening: Tag): { text: string; closer: Tag } | undefined;
  abstract rewriteText(body: ParsedBody, rewrite: TextRewrite): ParsedBody;

  readArguments(tag: Tag, words: ReadonlySet<string>): ArgumentToken[] {
    const { text, name, start } = tag;
    const from = text.indexOf(name) + name.length;
    // The `-` that trims white space on other hosts has nothing to trim here.
    const to = text.length - (text[text.length - 3] === '-' ? 3 : 2);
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
    const { state } = this;
    if (after.name !== this.compiler.innermost!.name) {
      this.push(CLOSE, -1).meta = this.use;
      this.push(OPEN, 1).meta = this.use;
      this.use!.pairs++;
    }
    const { maxNesting } = state.md.options;
    if (state.level >= maxNesting) {
      const reason = `'${after.name}' is past the depth limit of ${maxNesting} levels (markdown-it's maxNesting).`;
      throw this.error(reason, 'limit-exceeded', after);
    }
    const from = state.tokens.length;
    this.closers.push(names);
    const source = this.tokenizeBody(after);
    this.closers.pop();
    const { closer } = this;
    this.closer = undefined;
    return { body: { from, source }, closer };
  }

  protected compile(definition: TagDefinition, tag: Tag): void {
    const { language } = this;
    const outer = this.use;
    const use = (this.use = { site: undefined!, expressions: [], pairs: 1 } as CompiledUse);
    this.page.used.add(definition);
    this.push(OPEN, 1).meta = use;
    try {
      const { plan, expressions, bodies } = this.compiler.compile(definition, tag);
      use.expressions = expressions;
      use.site = language.installation.link(withSources(plan, bodies), language.host);
    } catch (error) {
      throw this.withAdvice(error, definition, tag);
    }
    this.push(CLOSE, -1).meta = use;
    this.use = outer;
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

  protected error(reason: string, code: string, { start, end }: TagToken): Error {
    return new TemplateSyntaxError(reason, { code, place: this.source.place(start, end) });
  }

  /** In Markdown an end tag may be there and still not count, so the message says where it must stand. */
  private withAdvice(error: unknown, { name, end }: TagDefinition, tag: Tag): unknown {
    const plain = `'${name}' is never closed. Add '${end?.name}'`;
    if (!(error instanceof TemplateSyntaxError) || error.reason !== `${plain}.`) return error;
    const { code, usage } = error;
    const place = this.source.place(tag.start, tag.end);
    return new TemplateSyntaxError(`${plain} ${this.whereToClose}.`, { code, usage, place });
  }
}

function withSources(plan: CallPlan, bodies: readonly ParsedBody[]): CallPlan {
  if (bodies.every(({ source }) => source === undefined)) return plan;
  const sections = plan.sections.map((section) => {
    const source = bodies[section.body!]!.source ?? section.source;
    return { ...section, source, span: undefined };
  });
  return { ...plan, sections: sections as unknown as CallPlan['sections'] };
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
