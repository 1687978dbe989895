import {
  BODY_OUTPUT,
  bodyCode,
  callCode,
  JAVASCRIPT_GRAMMAR,
  splitArguments,
  TagCompiler,
  type ArgumentToken,
  type TagDefinition,
  type TagParser,
  type TemplateSource,
  type TextRewrite,
} from '../../adapter.js';
import { TemplateSyntaxError } from '../../index.js';
import type { Buffer, Parser, Token } from './internals.js';
import { EDGE_TAGS, profile } from './profile.js';
import { STAND_IN, type EdgeTag } from './scanner.js';

/** A body's code, or its tokens while their text is yet to be rewritten. */
type Body = string | readonly Token[];

/** A block of ours that is being compiled, and the first of its children that has not been read. */
interface Reading {
  readonly opening: EdgeTag;
  readonly children: readonly Token[];
  readonly buffer: Buffer;
  next: number;
}

const QUOTED = /^(["'])(.*)\1$/;

/** Compiles our tags in one template. */
export class TemplateCompiler implements TagParser<EdgeTag, string, Body> {
  private readonly compiler = new TagCompiler(this, profile);
  private readonly readings: Reading[] = [];

  constructor(
    readonly source: TemplateSource,
    private readonly found: ReadonlyMap<number, EdgeTag>,
    private readonly tags: ReadonlyMap<string, TagDefinition>,
    private readonly parser: Parser,
  ) {}

  /** Writes the code for a stand-in. */
  compileTag(token: Token, buffer: Buffer): void {
    const { parser, readings } = this;
    const opening = this.tagAt(token)!;
    if (opening.role !== 'tag') throw this.explain(opening);
    readings.push({ opening, children: token.children!, buffer, next: 0 });
    const { plan, expressions, bodies } = this.compiler.compile(opening.definition!, opening);
    readings.pop();

    const call = callCode(
      { plan, expressions, bodies: bodies as string[] },
      {
        scope: readings.length > 0 ? '__scope' : 'template.easytag.enter(state)',
        locals: parser.stack.list(),
        run: `template.easytag.${opening.runsInBody ? 'run' : 'runInCaller'}`,
        canWait: parser.asyncMode,
        output: buffer.outputVariableName,
      },
    );
    buffer.writeStatement(call, token.filename, token.loc!.start.line);
  }

  readArguments(tag: EdgeTag, words: ReadonlySet<string>): ArgumentToken[] {
    const { as, opening, end } = tag.definition!;
    // A tag that can't assign may have its own use for the keyword, as in `as = "button"`.
    const hasKeyword = opening.parameters.some(({ kind, name }) => kind === 'keywords' || name === 'as');
    const assigns = tag.role === 'tag' && (as !== undefined || !hasKeyword);
    const tokens = splitArguments(this.source, tag, JAVASCRIPT_GRAMMAR, words).flatMap((token) => {
      if (token.key !== 'as' || !assigns) return token;
      const name = QUOTED.exec(token.text)?.[2];
      // Quotes keep the name from passing for a variable, so one without them is no name.
      const target = name === undefined ? [] : [{ text: name, start: token.start + 1 }];
      return [{ text: 'as', start: token.keyStart! }, ...target];
    });
    return tag.closesItself && end ? [...tokens, { text: '/', start: tag.start + 1 }] : tokens;
  }

  compileExpression({ text }: ArgumentToken): string {
    const { parser, source } = this;
    const { generateAST, transformAst, stringify } = parser.utils;
    const node = generateAST(`(${text}\n)`, { start: { line: 1, col: 0 } }, source.name);
    return `(${stringify(transformAst(node, source.name, parser))})`;
  }

  readBody(): { body: Body; closer: EdgeTag | undefined } {
    const reading = this.readings.at(-1)!;
    const { children, opening, next } = reading;
    let end = next;
    while (end < children.length && this.tagAt(children[end]!)?.role !== 'section') end++;
    reading.next = end + 1;
    const tokens = children.slice(next, end);
    const closer = end < children.length ? this.tagAt(children[end]!) : opening.closer;
    return { body: closer && opening.definition!.end!.dedent ? tokens : this.compileBody(tokens), closer };
  }

  readRaw(_endName: string, { rawBody, closer }: EdgeTag): { text: string; closer: EdgeTag } | undefined {
    return closer && { text: rawBody!, closer };
  }

  rewriteText(body: Body, rewrite: TextRewrite): Body {
    this.rewriteTokens(body as Token[], rewrite);
    return this.compileBody(body as Token[]);
  }

  private rewriteTokens(tokens: readonly Token[], rewrite: TextRewrite): void {
    tokens.forEach((token, index) => {
      if (token.type === 'raw') {
        token.value = rewrite(token.value!, tokens[index - 1]?.loc?.end.line !== token.line);
      } else if (token.children && !this.tagAt(token)?.definition?.end?.dedent) {
        // A nested tag that dedents does so by its own margin.
        this.rewriteTokens(token.children, rewrite);
      }
    });
  }

  private compileBody(tokens: readonly Token[]): string {
    const { parser } = this;
    const buffer = this.readings.at(-1)!.buffer.create(this.source.name, { outputVar: BODY_OUTPUT });
    buffer.disableFileAndLineVariables().disableOutVariable().disableReturnStatement().disableTryCatchBlock();
    parser.stack.defineScope();
    for (const token of tokens) parser.processToken(token, buffer);
    parser.stack.clearScope();
    const code = buffer.flush();
    const variables = [...new Set(parser.stack.list())].filter((name) => code.includes(name));
    return bodyCode('state', variables, code);
  }

  private tagAt(token: Token): EdgeTag | undefined {
    return token.properties?.name === STAND_IN ? this.found.get(token.loc!.start.line) : undefined;
  }

  private explain(tag: EdgeTag): Error {
    return (
      this.compiler.explainUnknown(tag, this.tags.values(), EDGE_TAGS) ??
      new TemplateSyntaxError(`There is no tag '${tag.name}'.`, {
        code: 'unknown-tag',
        place: this.source.place(tag.start, tag.end),
      })
    );
  }
}
