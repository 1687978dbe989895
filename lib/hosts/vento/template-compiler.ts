import {
  BODY_OUTPUT,
  JAVASCRIPT_GRAMMAR,
  splitArguments,
  TagCompiler,
  type ArgumentToken,
  type CallPlan,
  type TagDefinition,
  type TagParser,
  type TemplateSource,
  type TextRewrite,
} from '../../adapter.js';
import { TemplateSyntaxError } from '../../index.js';
import { Block, namesIn } from './block.js';
import { assignmentCode, blockCode, jumpCode, tagCode, templateCode, type Body } from './generate.js';
import type { Environment, TagHandler, Token } from './internals.js';
import { profile, VENTO_TAGS } from './profile.js';
import { headOf, type TokenMap, type VentoTag } from './tokens.js';

interface ReadBody extends Body {
  /** The tokens that it was made from, if its text may be rewritten. */
  readonly tokens?: readonly Token[];
}

/** A body that is being read: the names that end it, and the tag that has done so. */
interface Reading {
  readonly names: readonly string[];
  closer?: VentoTag;
}

/** Vento reads a block up to one fixed tag, so this one is put in the place of whichever tag ends a body. */
const END_OF_BODY = '/easytag body';
const PATH = /^[a-z]\w*(\.[a-z]\w*)*$/i;
/** A word and then a value, which is no JavaScript. */
const WORD_THEN_VALUE =
  /^(?!(await|new|typeof|void|delete|async)\s)\S+\s+(?!in\s|instanceof\s)["'\p{L}\p{N}_${]/u;

/** Compiles our tags in one template, and follows Vento through the blocks around them. */
export class TemplateCompiler implements TagParser<VentoTag, string, ReadBody> {
  readonly source: TemplateSource;
  private readonly compiler = new TagCompiler(this, profile);
  private readonly readings: Reading[] = [];
  private block = new Block(undefined, undefined);
  /** The tokens that Vento has yet to compile, and the code of the tag that it is at. */
  private tokens: Token[] = [];
  private code = '';

  constructor(
    private readonly env: Environment,
    private readonly tags: ReadonlyMap<string, TagDefinition>,
    private readonly map: TokenMap,
    private readonly compileTokens: Environment['compileTokens'],
  ) {
    this.source = map.source;
  }

  compileTemplate(...args: Parameters<Environment['compileTokens']>): string[] {
    return templateCode(this.compileTokens(...args), this.block, this.env.options);
  }

  /** Compiles the inside of a block of Vento or of another plugin. */
  compileBlock(...args: Parameters<Environment['compileTokens']>): string[] {
    const [, , closeToken, closeIsOptional] = args;
    const block = new Block(this.block, this.code, closeIsOptional ? closeToken : undefined);
    return blockCode(this.compileIn(block, args), block);
  }

  /** The code for a tag, or `undefined` to leave it to Vento. `others` are the rest of Vento's handlers. */
  compileTag(token: Token, output: string, tokens: Token[], others: TagHandler): string | undefined {
    const { block } = this;
    const code = (this.code = token[1]);
    const head = headOf(code);
    const name = head?.closes
      ? (this.tags.get(head.word)?.end?.name ?? `end${head.word}`)
      : (head?.word ?? '');
    const definition = this.tags.get(name);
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
      const compiled = this.compiler.compile(definition, this.takeTag(token, name));
      this.checkTarget(compiled.plan);
      return tagCode(compiled, block, output, this.env.options);
    }
    if (code === 'break' || code === 'continue') return jumpCode(code, block);

    const assigned = block.read(code);
    for (let i = 0; tokens[i]?.[0] === 'filter'; i++) block.mention(tokens[i]![1].replace(/^[^(]*/, ''));
    if (assigned.length > 0 && block.closure.kind === 'body') {
      const assignment = others(this.env, token, output, tokens);
      return assignment && assignmentCode(assignment, assigned);
    }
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
    if (!PATH.test(text) || namesIn(text).length === 0) this.env.compile(`{{> ${code} }}`);
    this.block.mention(text);
    return code;
  }

  readBody(names: readonly string[]): { body: ReadBody; closer: VentoTag | undefined } {
    const { tokens } = this;
    const before = this.compiler.innermost!.end!.dedent ? tokens.slice() : undefined;
    const reading: Reading = { names };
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
    let changed = false;
    for (const token of body.tokens!) {
      const text = this.map.claimText(token);
      if (text) token[1] = rewrite(token[1], text.startsLine);
      changed ||= text !== undefined;
    }
    return changed ? this.compileBody([...body.tokens!], { names: [] }) : body;
  }

  private compileBody(tokens: Token[], reading: Reading): Body {
    const block = new Block(this.block, undefined);
    this.readings.push(reading);
    const statements = this.compileIn(block, [tokens, BODY_OUTPUT, END_OF_BODY, true]);
    this.readings.pop();
    return { block, code: statements.join('\n') };
  }

  private compileIn(block: Block, args: Parameters<Environment['compileTokens']>): string[] {
    const { block: outer, tokens, code } = this;
    this.block = block;
    try {
      return this.compileTokens(...args);
    } finally {
      Object.assign(this, { block: outer, tokens, code });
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
    const error = tag && this.compiler.explainUnknown(tag, this.tags.values(), VENTO_TAGS);
    if (error) throw error;
  }
}
