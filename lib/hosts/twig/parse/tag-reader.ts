import {
  splitArguments,
  storedPlan,
  type ArgumentGrammar,
  type ArgumentToken,
  type Installation,
  type TagDefinition,
  type TagParser,
  type TemplateSource,
  type TextRewrite,
} from '../../../adapter.js';
import type { TagCompiler } from '../../../contract/internal.js';
import { TemplateSyntaxError } from '../../../index.js';
import { asError } from '../failures.js';
import { TYPES, type Token, type Twig } from '../internals.js';
import { Lexer, type Tag } from './lexer.js';
import { TWIG_TAGS } from '../profile.js';

const GRAMMAR: ArgumentGrammar = {
  // `as` and `by` end the tests `same as` and `divisible by`.
  operatorWords: new Set('and or not in is matches starts ends with as by b-and b-or b-xor'.split(' ')),
  prefixWords: new Set(['not']),
  arithmetic: true,
};

/** Compiles our tags among a template's tokens, and leaves the nesting and whitespace control to Twig. */
export class TagReader implements TagParser<Tag, unknown, Token[]> {
  hasTags = false;
  private compiler: TagCompiler<Tag, unknown, Token[]>;
  private readonly lexer: Lexer;

  constructor(
    private readonly twig: Twig,
    readonly source: TemplateSource,
    private readonly installation: Installation,
  ) {
    this.compiler = installation.compilerFor(this);
    this.lexer = new Lexer(twig, source.text);
  }

  read(): Token[] {
    this.readUpTo([]);
    return this.lexer.tokens;
  }

  readArguments(tag: Tag, words: ReadonlySet<string>): ArgumentToken[] {
    if (tag.token.value !== undefined) return splitArguments(this.source, tag, GRAMMAR, words);
    const place = this.source.place(tag.start, tag.end);
    throw new TemplateSyntaxError('A quote or the tag itself is never closed.', {
      code: 'bad-argument-syntax',
      place,
    });
  }

  compileExpression({ text, start }: ArgumentToken): unknown {
    try {
      return this.twig.expression.compile({ value: text, position: { start } }).stack;
    } catch (error) {
      throw asError(error);
    }
  }

  readBody(names: readonly string[]): { body: Token[]; closer: Tag | undefined } {
    const { tokens } = this.lexer;
    const from = tokens.length;
    const closer = this.readUpTo(names);
    if (closer) closer.token.compiled = { type: closer.name === names.at(-1) ? TYPES.end : TYPES.section };
    return { body: tokens.slice(from), closer };
  }

  readRaw(endName: string, opening: Tag): { text: string; closer: Tag } | undefined {
    const closer = this.lexer.skipTo(endName);
    if (!closer) return undefined;
    closer.token.compiled = { type: TYPES.end };
    let text = this.source.text.slice(opening.end, closer.start);
    if (this.source.text[opening.end - 3] === '-') text = text.trimStart();
    if (this.source.text[closer.start + 2] === '-') text = text.trimEnd();
    return { text, closer };
  }

  rewriteText(body: Token[], rewrite: TextRewrite): Token[] {
    for (const token of body) {
      if (token.type !== 'raw') continue;
      token.value = rewrite(token.value!, this.source.text[token.position!.start - 1] === '\n', token);
    }
    return body;
  }

  private readUpTo(names: readonly string[]): Tag | undefined {
    // For each of Twig's own blocks that is open, the types of tag that may continue it.
    const blocks: string[][] = [];
    for (let tag; (tag = this.lexer.nextTag());) {
      if (blocks.length === 0 && names.includes(tag.name)) return tag;
      const definition = this.installation.tags.get(tag.name);
      if (definition) this.readTag(definition, tag);
      else this.readHostTag(tag, blocks);
    }
    return undefined;
  }

  private readTag(definition: TagDefinition, tag: Tag): void {
    this.hasTags = true;
    const { plan, expressions } = this.compiler.compile(definition, tag);
    const isBlock = this.lexer.tokens.at(-1) !== tag.token;
    tag.token.compiled = { type: isBlock ? TYPES.block : TYPES.inline, plan: storedPlan(plan), expressions };
    if (!isBlock || this.compiler.innermost) return;
    // A running token can't reach its template, so each outermost block has body texts of its own.
    tag.token.compiled.bodyTexts = this.compiler.bodyTexts;
    this.compiler = this.installation.compilerFor(this);
  }

  private readHostTag(tag: Tag, blocks: string[][]): void {
    const { logic } = this.twig;
    let handler;
    try {
      tag.token.value ??= this.twig.tokenize(this.source.text.slice(tag.start))[0]!.value!;
      handler = logic.handler[logic.tokenize(tag.token.value).type]!;
    } catch (error) {
      throw (!TWIG_TAGS.includes(tag.name) && this.explain(tag)) || error;
    }
    if (handler.open === false && !blocks.pop()?.includes(handler.type)) {
      const error = this.compiler.innermost && this.explain(tag);
      if (error) throw error;
    }
    if (handler.next?.length) blocks.push(handler.next);
  }

  private explain(tag: Tag): TemplateSyntaxError | undefined {
    return this.compiler.explainStray(tag, TWIG_TAGS);
  }
}
