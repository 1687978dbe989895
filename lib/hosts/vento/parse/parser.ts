import {
  JAVASCRIPT_GRAMMAR,
  splitArguments,
  stringLiteral,
  type ArgumentToken,
  type CallPlan,
  type Installation,
  type TagParser,
  type TemplateSource,
  type TextRewrite,
} from '../../../adapter.js';
import { BODY_OUTPUT } from '../../../contract/javascript/code.js';
import type { TagCompiler } from '../../../contract/internal.js';
import { TemplateSyntaxError } from '../../../index.js';
import { namesIn } from '../../../contract/javascript/names.js';
import { Block } from './block.js';
import { CodeWriter, syntaxErrorIn, type CompiledBody } from './generate.js';
import { holding, filterCall, type Environment, type TagHandler, type Token } from '../internals.js';
import { VENTO_TAGS } from '../profile.js';
import { headOf, type TokenMap, type VentoTag } from './tokens.js';

interface ReadBody extends CompiledBody {
  /** The tokens that it was made from, if its text may be rewritten. */
  readonly tokens?: readonly Token[];
}

/** A body that is being read: the names that end it, and the tag that has done so. */
interface Reading {
  readonly names: readonly string[];
  readonly dedents?: boolean;
  closer?: VentoTag;
}

/** Vento reads a block up to one fixed tag, so this one is put in the place of whichever tag ends a body. */
const END_OF_BODY = '/easytag body';
const FILTER_NAME = /^!?(?:await\s+)?([\w.]*)/;
const PATH = /^[a-z]\w*(\.[a-z]\w*)*$/i;
/** A word and then a value, which is no JavaScript. */
const WORD_THEN_VALUE =
  /^(?!(await|new|typeof|void|delete|async)\s)\S+\s+(?!in\s|instanceof\s)["'\p{L}\p{N}_${]/u;

/** Compiles our tags in one template, and follows Vento through the blocks around them. */
export class VentoParser implements TagParser<VentoTag, string, ReadBody> {
  readonly source: TemplateSource;
  private readonly compiler: TagCompiler<VentoTag, string, ReadBody>;
  readonly writer: CodeWriter;
  private readonly readings: Reading[] = [];
  /** Whether some text has been dedented since its code was written. */
  private hasNewText = false;
  private block = new Block(undefined, undefined);
  /** The tokens that Vento has yet to compile, and the tag that it is at. */
  private tokens: Token[] = [];
  private token: Token = ['tag', '', 0];
  /** Only our tags need to know the names in Vento's, so those are read when one of ours comes, if ever. */
  private unread: (() => void)[] | undefined = [];

  constructor(
    private readonly env: Environment,
    private readonly installation: Installation,
    private readonly map: TokenMap,
    tokens: readonly Token[],
    private readonly compileTokens: Environment['compileTokens'],
  ) {
    this.source = map.source;
    this.compiler = installation.compilerFor(this);
    this.writer = new CodeWriter(env.options, tokens, (code) =>
      installation.tags.has(headOf(code)?.word ?? ''),
    );
  }

  compileTemplate(...args: Parameters<Environment['compileTokens']>): string[] {
    const statements = this.writer.statements(this.compileTokens(...args), this.block);
    return this.writer.template(statements, this.block, this.compiler.bodyTexts);
  }

  /** Compiles the inside of a block of Vento or of another plugin. */
  compileBlock(...args: Parameters<Environment['compileTokens']>): string[] {
    const [, , closeToken, closeIsOptional] = args;
    const opener = this.token[1];
    const block = new Block(this.block, opener, closeIsOptional ? closeToken : undefined);
    return this.writer.block(this.compileIn(block, args), block, opener);
  }

  /** Gives each of a library's filters at the start of `tokens` the scope and the place of its tag. */
  compileFilters(tokens: readonly Token[], compile: () => string): string {
    if (tokens[0]?.[0] !== 'filter') return compile();
    const names = new Set(filtersAt(tokens).map((filter) => FILTER_NAME.exec(filter)![1]!));
    let code = compile();
    for (const name of names) {
      if (!this.installation.filters.has(name)) continue;
      const tag = this.map.tagAt(this.token, name);
      const place = stringLiteral(JSON.stringify(tag ? this.source.place(tag.start, tag.end) : null));
      const call = filterCall(name);
      code = holding(call, code).replaceAll(call, () =>
        call.replace('{', () => `{__scope, __place: ${place}, `),
      );
    }
    return code;
  }

  /** The code for a tag, or `undefined` to leave it to Vento. `others` are the rest of Vento's handlers. */
  compileTag(token: Token, output: string, tokens: Token[], others: TagHandler): string | undefined {
    const { block } = this;
    const { tags } = this.installation;
    const [, code] = (this.token = token);
    const head = headOf(code);
    const name = head?.closes ? (tags.get(head.word)?.end?.name ?? `end${head.word}`) : (head?.word ?? '');
    const definition = tags.get(name);
    const reading = this.readings.at(-1);
    this.tokens = tokens;

    if (reading?.names.includes(name) && block.kind === 'body') {
      reading.closer = this.takeTag(token, name);
      tokens.unshift(['tag', END_OF_BODY, token[2]]);
      return '';
    }
    if (reading?.names.includes(name) && block.optionalCloser) {
      tokens.unshift(['tag', block.optionalCloser, token[2]], token);
      return '';
    }
    if (definition) {
      for (const read of this.unread ?? []) read();
      this.unread = undefined;
      const compiled = this.compiler.compile(definition, this.takeTag(token, name));
      this.checkTarget(compiled.plan);
      return this.writer.tag(compiled, block, output);
    }

    const filters = filtersAt(tokens);
    const read = () => block.read(code, filters);
    if (this.unread) this.unread.push(read);
    else read();
    if (name === 'else' && block.kind === 'body') this.explain(token, name);
    if (!head || !(head.closes || WORD_THEN_VALUE.test(code) || this.isMisplaced(code))) return undefined;
    return others(this.env, token, output, tokens) ?? this.explain(token, name);
  }

  readArguments(tag: VentoTag, words: ReadonlySet<string>): ArgumentToken[] {
    return splitArguments(this.source, tag, JAVASCRIPT_GRAMMAR, words);
  }

  compileExpression({ text }: ArgumentToken): string {
    const [, value, ...rest] = this.map.tokenize(`{{ ${text}\n}}`);
    const filters = rest.map(([type, code, position]): Token => [type, code.trim(), position]);
    const code = this.env.compileFilters(filters, `(${value![1]})`);
    // Vento would report bad JavaScript for the whole template, with no place.
    const error = PATH.test(text) && namesIn(text).length > 0 ? undefined : syntaxErrorIn(code);
    if (error) throw error;
    this.block.mention(text);
    return code;
  }

  readBody(names: readonly string[]): { body: ReadBody; closer: VentoTag | undefined } {
    const { tokens } = this;
    const before = this.compiler.innermost!.end!.dedent ? tokens.slice() : undefined;
    const reading: Reading = { names, dedents: before !== undefined };
    const body = this.compileBody(tokens, reading);
    if (!before || !reading.closer) return { body, closer: reading.closer };
    const consumed = before.slice(0, before.length - tokens.length);
    const closerIndex = consumed.findLastIndex(([type]) => type === 'tag');
    return { body: { ...body, tokens: consumed.slice(0, closerIndex) }, closer: reading.closer };
  }

  readRaw(endName: string): { text: string; closer: VentoTag } | undefined {
    const [body, end] = this.tokens;
    if (body?.[0] !== 'string' || end?.[0] !== 'tag') return undefined;
    this.tokens.shift();
    return { text: body[1], closer: this.takeTag(this.tokens.shift()!, endName) };
  }

  rewriteText(body: ReadBody, rewrite: TextRewrite): ReadBody {
    for (const token of body.tokens!) {
      const text = this.map.claimText(token);
      if (text) token[1] = rewrite(token[1], text.startsLine);
      this.hasNewText ||= text !== undefined;
    }
    // A body around this one that dedents is compiled again, and this one with it.
    if (!this.hasNewText || this.readings.some(({ dedents }) => dedents)) return body;
    this.hasNewText = false;
    return this.compileBody([...body.tokens!], { names: [] });
  }

  private compileBody(tokens: Token[], reading: Reading): CompiledBody {
    const block = new Block(this.block, undefined);
    this.readings.push(reading);
    const statements = this.compileIn(block, [tokens, BODY_OUTPUT, END_OF_BODY, true]);
    this.readings.pop();
    return { block, code: this.writer.statements(statements, block).join('\n') };
  }

  private compileIn(block: Block, args: Parameters<Environment['compileTokens']>): string[] {
    const { block: outer, tokens, token } = this;
    this.block = block;
    try {
      return this.compileTokens(...args);
    } finally {
      this.block = outer;
      this.tokens = tokens;
      this.token = token;
    }
  }

  /** Consumes the tag's filters, which are part of its arguments. */
  private takeTag(token: Token, name: string): VentoTag {
    while (this.tokens[0]?.[0] === 'filter') this.tokens.shift();
    const tag = this.map.tagAt(token, name);
    if (tag) return tag;
    const reason = `'${name}' must stand in the template's source, and not come from a plugin.`;
    throw new TemplateSyntaxError(reason, { code: 'unsupported' });
  }

  /** The name after `as` becomes a variable of JavaScript. */
  private checkTarget({ tag, target, sections }: CallPlan): void {
    if (target === undefined) return;
    if (namesIn(target)[0] === target && target !== this.env.options.dataVarname) return;
    const reason = `'${tag}' can't assign to '${target}', which Vento reserves. Use another name.`;
    throw new TemplateSyntaxError(reason, { code: 'bad-as-name', place: sections[0].place });
  }

  /** Whether a bare word is a section or end tag of an open tag. Anywhere else it is a variable. */
  private isMisplaced(word: string): boolean {
    return this.readings.some(({ names }) => names.includes(word)) && !this.block.declares(word);
  }

  private explain(token: Token, name: string): undefined {
    const tag = this.map.tagAt(token, name);
    const error = tag && this.compiler.explainStray(tag, VENTO_TAGS);
    if (error) throw error;
  }
}

/** The code of each filter at the start of `tokens`. */
function filtersAt(tokens: readonly Token[]): string[] {
  const filters: string[] = [];
  while (tokens[filters.length]?.[0] === 'filter') filters.push(tokens[filters.length]![1]);
  return filters;
}
