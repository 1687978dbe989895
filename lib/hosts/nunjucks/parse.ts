import {
  findTag,
  readTagName,
  splitArguments,
  type ArgumentGrammar,
  type ArgumentRange,
  type ArgumentToken,
  type CompiledTag,
  type Installation,
  type TagParser,
  type TagToken,
  type TemplateSource,
  type TextRewrite,
} from '../../adapter.js';
import type { TagCompiler } from '../../contract/internal.js';
import { TemplateSyntaxError } from '../../index.js';
import {
  descendants,
  type Environment,
  type Lexer,
  type ListNode,
  type Node,
  type Nodes,
  type Parser,
  type ParserClass,
} from './internals.js';
import { HOST_CLOSERS, HOST_TAGS } from './profile.js';

/** What Nunjucks hands to an extension's `parse`. */
export interface Syntax {
  readonly Parser: ParserClass;
  readonly nodes: Nodes;
  readonly lexer: Lexer;
}

export interface TagNode extends ListNode {
  readonly tag: CompiledTag<Node, Node>;
}

type Token = TagToken & ArgumentRange;

const GRAMMAR: ArgumentGrammar = {
  operatorWords: new Set(['and', 'or', 'not', 'in', 'is', 'if', 'else']),
  prefixWords: new Set(['not']),
  arithmetic: true,
};
const BEFORE_NAME = /[\s()[\]{}%*+~/#,:|<>=!-]/;
// Ends an argument for the lexer, which would otherwise take the `}}` of nested objects for a delimiter.
const ARGUMENT_END = '\0';

/** Parses one template with Nunjucks' parser, and takes over wherever one of our tags starts. */
export class TemplateParser implements TagParser<Token, Node, Node> {
  hasTags = false;
  readonly compiler: TagCompiler<Token, Node, Node>;
  private readonly parser: Parser;
  private tagStart = 0;

  constructor(
    readonly source: TemplateSource,
    private readonly env: Environment,
    private readonly installation: Installation,
    private readonly syntax: Syntax,
  ) {
    this.compiler = installation.compilerFor(this);
    const tokens = syntax.lexer.lex(source.text, env.opts);
    const parser = (this.parser = new syntax.Parser(tokens));
    const { nextToken } = tokens;
    const { parseStatement } = parser;
    parser.extensions = env.extensionsList.filter((other) => other !== env.extensions.easytag);
    parser.parseStatement = () => this.parseStatement(() => parseStatement.call(parser));
    tokens.nextToken = () => {
      const token = nextToken.call(tokens);
      if (token?.type === 'block-start') this.tagStart = tokens.index - token.value.length;
      return token;
    };
  }

  parse(): ListNode {
    return this.parser.parseAsRoot();
  }

  readArguments(token: Token, words: ReadonlySet<string>): ArgumentToken[] {
    const { source } = this;
    const masked = maskPatterns(source, token.argumentsStart, token.argumentsEnd);
    return splitArguments(masked, token, GRAMMAR, words).map((argument) => ({
      ...argument,
      text: source.text.slice(argument.start, argument.start + argument.text.length),
    }));
  }

  compileExpression({ text, start }: ArgumentToken): Node {
    const tags = { blockEnd: ARGUMENT_END, variableEnd: ARGUMENT_END };
    const tokens = this.syntax.lexer.lex(`${text} ${ARGUMENT_END}`, { tags });
    const { line, column } = this.source.place(start, start);
    Object.assign(tokens, { in_code: true, lineno: line - 1, colno: column - 1 });
    const parser = new this.syntax.Parser(tokens);
    try {
      const expression = parser.parseExpression();
      const next = parser.nextToken()?.value;
      if (next !== ARGUMENT_END) throw new Error(`unexpected token: ${next}`);
      return expression;
    } catch (error) {
      throw new Error((error as Error).message.replace(ARGUMENT_END, 'the end of the argument'), {
        cause: error,
      });
    }
  }

  readBody(names: readonly string[]): { body: Node; closer: Token | undefined } {
    const body = this.parser.parseUntilBlocks(...names);
    // The parser stops with the closer's name peeked, or with nothing left.
    return { body, closer: this.parser.peeked ? this.consumeTag() : undefined };
  }

  readRaw(endName: string): { text: string; closer: Token } | undefined {
    const { parser, source } = this;
    const { index, tags, lstripBlocks } = parser.tokens;
    this.tagStart = findTag(source.text, index, [endName], tags.BLOCK_START);
    if (this.tagStart < 0) return undefined;

    let text = source.text.slice(index, this.tagStart);
    const lineStart = source.text.lastIndexOf('\n', this.tagStart) + 1;
    if (lstripBlocks && !source.text.slice(lineStart, this.tagStart).trim()) {
      text = source.text.slice(index, lineStart);
    }
    if (parser.dropLeadingWhitespace) text = text.trimStart();
    if (source.text[this.tagStart + tags.BLOCK_START.length] === '-') text = text.trimEnd();
    return { text, closer: this.consumeTag() };
  }

  rewriteText(body: Node, rewrite: TextRewrite): Node {
    for (const node of descendants(body)) {
      if (node.typename === 'TemplateData') {
        node.value = rewrite(node.value as string, node.colno === 0, node);
      }
    }
    return body;
  }

  private parseStatement(parseNatively: () => Node | null): Node | null {
    const { parser, installation } = this;
    const token = this.readName();
    const word = parser.peekToken()?.value ?? '';
    if (parser.breakOnBlocks?.includes(token.name)) return null;
    const definition = installation.tags.get(token.name);
    if (definition) {
      this.hasTags = true;
      const { lineno, colno } = parser.tokens;
      const tag = this.compiler.compile(definition, this.consumeTag());
      // As a list, it shows Nunjucks the blocks inside it.
      const node = new this.syntax.nodes.NodeList(lineno, colno, [...tag.expressions, ...tag.bodies]);
      return Object.defineProperties(node, { typename: { value: 'Tag' }, tag: { value: tag } });
    }

    const knows = ({ tags }: { tags?: string[] }) => tags?.includes(word);
    const isHosts =
      HOST_TAGS.includes(word) ||
      parser.extensions.some(knows) ||
      (!this.compiler.innermost && (HOST_CLOSERS.test(word) || parser.breakOnBlocks?.includes(word)));
    if (isHosts || !token.name) return parseNatively();
    const hostTags = [...HOST_TAGS, ...parser.extensions.flatMap(({ tags }) => tags ?? [])];
    const error = this.compiler.explainStray(this.readTag() ?? token, hostTags);
    if (error) throw error;
    return parseNatively();
  }

  /** The tag at `tagStart`, up to the end of its name. The lexer would split a name at a hyphen. */
  private readName(): TagToken {
    const start = this.tagStart;
    return { start, ...readTagName(this.source.text, start + this.parser.tokens.tags.BLOCK_START.length) };
  }

  private readTag(): Token | undefined {
    const { text } = this.source;
    const { BLOCK_END } = this.parser.tokens.tags;
    const { name, start, end: argumentsStart } = this.readName();
    const close = findOutsideLiterals(text, BLOCK_END, argumentsStart);
    if (close < 0) return undefined;
    const argumentsEnd = text[close - 1] === '-' ? close - 1 : close;
    return { name, start, end: close + BLOCK_END.length, argumentsStart, argumentsEnd };
  }

  private consumeTag(): Token {
    const { parser } = this;
    const token = this.readTag();
    if (!token) {
      const { name, start, end } = this.readName();
      throw new TemplateSyntaxError(`'${name}' has no '${parser.tokens.tags.BLOCK_END}' to end it.`, {
        code: 'unclosed-tag',
        place: this.source.place(start, end),
      });
    }
    parser.peeked = null;
    parser.dropLeadingWhitespace = false;
    parser.tokens.in_code = true;
    parser.tokens.forwardN(token.argumentsEnd - parser.tokens.index);
    parser.advanceAfterBlockEnd(token.name);
    return token;
  }
}

/** If a quote is never closed, this finds the first `wanted` of all, so that the error is about the quote. */
function findOutsideLiterals(text: string, wanted: string, from: number): number {
  for (let i = from; i < text.length; i = skipToken(text, i)) {
    if (text.startsWith(wanted, i)) return i;
  }
  return text.indexOf(wanted, from);
}

/** The source with a plain name in place of each `r/…/`, whose quotes and brackets would mislead the splitter. */
function maskPatterns(source: TemplateSource, start: number, end: number): TemplateSource {
  const { text } = source;
  if (!/\br\//.test(text.slice(start, end))) return source;
  let masked = text.slice(0, start);
  for (let i = start; i < end; i = masked.length) {
    const next = Math.min(skipToken(text, i), end);
    masked += text[i] === 'r' ? 'r'.repeat(next - i) : text.slice(i, next);
  }
  return Object.assign(Object.create(source) as TemplateSource, {
    text: masked,
    place: source.place.bind(source),
  });
}

/** The index after the string, the regular expression or the single character at `start`. */
function skipToken(text: string, start: number): number {
  const isPattern = text.startsWith('r/', start) && BEFORE_NAME.test(text[start - 1]!);
  const closer = isPattern ? '/' : text[start]!;
  if (!isPattern && closer !== '"' && closer !== "'") return start + 1;
  let i = start + (isPattern ? 2 : 1);
  while (i < text.length && text[i] !== closer) i += text[i] === '\\' ? 2 : 1;
  return i + 1;
}
