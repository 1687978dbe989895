import {
  splitArguments,
  TemplateSource,
  type ArgumentToken,
  type Installation,
  type TagParser,
  type TagToken,
  type TextRewrite,
} from '../../../adapter.js';
import type { TagCompiler } from '../../../contract/internal.js';
import { grammarFor } from './grammar.js';
import {
  TAG_TOKEN,
  TEXT_TOKEN,
  type Internals,
  type Liquid,
  type LiquidParser,
  type LiquidTagToken,
  type LiquidToken,
  type Template,
  type Value,
} from '../internals.js';

const UNFINISHED = /([|:<>=]|\s(and|or|contains))$/;

/** A tag, with what it takes to read on from it. A `{% liquid %}` block has a list of tokens of its own. */
export interface StreamToken extends TagToken {
  readonly own: LiquidTagToken;
  readonly remaining: LiquidToken[];
  readonly parser: LiquidParser;
}

export function streamToken(
  own: LiquidTagToken,
  remaining: LiquidToken[],
  parser: LiquidParser,
): StreamToken {
  return { name: own.name, start: own.begin, end: own.end, own, remaining, parser };
}

/** The compile-time mechanics, for one template. */
export class TemplateParser implements TagParser<StreamToken, Value, Template[]> {
  readonly source: TemplateSource;
  readonly compiler: TagCompiler<StreamToken, Value, Template[]>;

  constructor(
    private readonly liquid: Liquid,
    private readonly internals: Internals,
    private readonly installation: Installation,
    text: string,
    readonly file?: string,
  ) {
    this.source = new TemplateSource(text, file);
    this.compiler = installation.compilerFor(this);
  }

  readArguments({ name, start, own }: StreamToken, words: ReadonlySet<string>): ArgumentToken[] {
    const { tags, filters } = this.installation;
    const section = this.compiler.innermost?.sections.get(name) ?? tags.get(name)?.opening;
    const grammar = grammarFor(
      this.liquid,
      { builtIn: this.internals.builtInFilters, installed: filters },
      own.args,
      words,
      (key) => section?.parameters.some(({ name, kind }) => name === key || kind === 'keywords') ?? false,
    );
    const argumentsEnd = own.contentRange[1];
    const range = { start, argumentsStart: argumentsEnd - own.args.length, argumentsEnd };
    return splitArguments(this.source, range, grammar, words);
  }

  compileExpression({ text, start }: ArgumentToken): Value {
    // Liquid would take the missing operand for nil.
    if (UNFINISHED.test(text)) throw new Error(`'${text}' is not finished.`);
    const { Tokenizer, Value } = this.internals;
    const { operators, groupedExpressions } = this.liquid.options;
    const range = [start, start + text.length];
    const tokenizer = new Tokenizer(this.source.text, operators, this.file, range, groupedExpressions);
    const value = new Value(tokenizer.readFilteredValue(), this.liquid);
    if (tokenizer.remaining()) throw new Error(`Liquid can't read '${tokenizer.remaining()}' here.`);
    return value;
  }

  readBody(names: readonly string[], { remaining, parser }: StreamToken) {
    const parseUpToCloser = () => {
      const nodes: Template[] = [];
      while (remaining[0] && !isTagNamed(remaining[0], names)) {
        nodes.push(inner.parseToken(remaining.shift()!, remaining));
      }
      return nodes;
    };
    // `layout` takes all the tokens that are left, and must stop where the body does.
    const inner = Object.create(parser) as LiquidParser;
    inner.parseTokens = (tokens) => (tokens === remaining ? parseUpToCloser() : parser.parseTokens(tokens));
    const body = parseUpToCloser();
    const closer = remaining.shift() as LiquidTagToken | undefined;
    return { body, closer: closer && streamToken(closer, remaining, parser) };
  }

  readRaw(endName: string, { end, remaining, parser }: StreamToken) {
    for (let token; (token = remaining.shift());) {
      if (!isTagNamed(token, [endName])) continue;
      return {
        text: this.source.text.slice(end, token.begin),
        closer: streamToken(token, remaining, parser),
      };
    }
    return undefined;
  }

  rewriteText(body: Template[], rewrite: TextRewrite): Template[] {
    rewriteText(body, rewrite);
    return body;
  }
}

function isTagNamed(token: LiquidToken, names: readonly string[]): token is LiquidTagToken {
  return token.kind === TAG_TOKEN && names.includes((token as LiquidTagToken).name);
}

/** A node of template text keeps it as `str`. */
interface Part extends Partial<LiquidToken> {
  token?: LiquidToken & { trimLeft: number };
  str?: string;
}

const rewritten = /* @__PURE__ */ new WeakSet<object>();

/**
 * Rewrites the template text in parsed nodes. Each of Liquid's tags, and each of a user's, keeps its bodies
 * under names of its own, so this looks through the arrays, plain objects and nodes that a node holds.
 */
function rewriteText(value: unknown, rewrite: TextRewrite): void {
  if (typeof value !== 'object' || value === null || rewritten.has(value)) return;
  rewritten.add(value);
  const part = value as Part;
  const { token } = part;
  if (token?.kind === TEXT_TOKEN && part.str !== undefined) {
    part.str = rewrite(part.str, token.input[token.begin + token.trimLeft - 1] === '\n');
  } else if (part.kind === TEXT_TOKEN) {
    // `raw` keeps its tokens.
    const text = rewrite(part.getText!(), false);
    part.getText = () => text;
  } else if (token || Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) {
    for (const child of Object.values(value)) rewriteText(child, rewrite);
  }
}
