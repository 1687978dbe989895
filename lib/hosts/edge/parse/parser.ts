import {
  JAVASCRIPT_GRAMMAR,
  splitArguments,
  stringLiteral,
  type ArgumentToken,
  type Installation,
  type TagParser,
  type TemplateSource,
  type TextRewrite,
} from '../../../adapter.js';
import { BODY_OUTPUT, localsCode, tagCode, type ScriptBody } from '../../../contract/javascript/code.js';
import type { TagCompiler } from '../../../contract/internal.js';
import { changedNames, hasWord, withoutKeywords } from '../../../contract/javascript/names.js';
import { TemplateSyntaxError } from '../../../index.js';
import type { Buffer, Parser, Token } from '../internals.js';
import { EDGE_TAGS } from '../profile.js';
import { STAND_IN, type EdgeTag, type Scanner } from './scanner.js';

/** A body's code, or its tokens while their text is yet to be rewritten. */
type EdgeBody = ScriptBody | readonly Token[];

/** A block of ours that is being compiled, and the first of its children that has not been read. */
interface Reading {
  readonly opening: EdgeTag;
  readonly children: readonly Token[];
  readonly buffer: Buffer;
  /** The locals that were in sight at the tag. */
  readonly locals: readonly string[];
  next: number;
}

const QUOTED = /^(["'])(.*)\1$/;

/** Compiles our tags in one template. */
export class EdgeParser implements TagParser<EdgeTag, string, EdgeBody> {
  private compiler: TagCompiler<EdgeTag, string, EdgeBody> | undefined;
  private readonly readings: Reading[] = [];
  /** The names that the template may assign to. */
  private readonly changing = new Set<string>();
  private usesThis = false;

  constructor(
    readonly source: TemplateSource,
    private readonly scanner: Scanner,
    private readonly installation: Installation,
    readonly parser: Parser,
    tokens: readonly Token[],
  ) {
    if (scanner.found.size > 0) this.survey(tokens);
  }

  /** The tag that a token stands in for. */
  tagAt({ type, properties, loc }: Token): EdgeTag | undefined {
    return type === 'tag' && properties!.name === STAND_IN
      ? this.scanner.found.get(loc!.start.line)
      : undefined;
  }

  /** Gives an escaped tag its name back, for Edge to print. */
  restoreName({ type, properties, loc }: Token): void {
    if (type !== 'e__tag' || properties!.name !== STAND_IN) return;
    properties!.name = this.scanner.escaped.get(loc!.start.line);
  }

  /** The text of a token's JavaScript. For one of our tags that includes its sections'. */
  expressionsOf(token: Token): string {
    const tag = this.tagAt(token);
    if (!tag) return token.properties!.jsArg;
    const sections = token
      .children!.map((child) => this.tagAt(child))
      .filter((child) => child?.role === 'section');
    return [tag, ...sections]
      .map((head) => this.source.text.slice(head!.argumentsStart, head!.argumentsEnd))
      .join('\n');
  }

  /** Writes the code for a stand-in. */
  compileTag(token: Token, opening: EdgeTag, buffer: Buffer): void {
    const { parser, readings } = this;
    const around = readings.at(-1);
    // Edge's code has no start at which the body texts could stand, so each outermost tag has its own.
    const compiler = around ? this.compiler! : (this.compiler = this.installation.compilerFor(this));
    if (opening.role !== 'tag') throw this.explain(opening);
    const locals = parser.stack.list();
    readings.push({ opening, children: token.children!, buffer, locals, next: 0 });
    const { plan, expressions, bodies } = compiler.compile(opening.definition!, opening);
    readings.pop();

    const inBody = opening.runsInBody ? '__scope.inner(' : 'template.easytag.inSlot(__scope, $context, ';
    const open = around
      ? inBody
      : `template.easytag.open(state, $context, ${stringLiteral(compiler.bodyTexts)}, `;
    const call = tagCode(
      { plan, expressions, bodies: bodies as ScriptBody[] },
      {
        data: 'state',
        scope: (closure) => `${open}${closure})`,
        locals: around ? without(locals, around.locals) : locals,
        run: 'template.easytag.call',
        keepsThis: this.usesThis,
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

  readBody(): { body: EdgeBody; closer: EdgeTag | undefined } {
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

  rewriteText(body: EdgeBody, rewrite: TextRewrite): EdgeBody {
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

  private compileBody(tokens: readonly Token[]): ScriptBody {
    const { parser } = this;
    const buffer = this.readings.at(-1)!.buffer.create(this.source.name, { outputVar: BODY_OUTPUT });
    buffer.disableFileAndLineVariables().disableOutVariable().disableReturnStatement().disableTryCatchBlock();
    parser.stack.defineScope();
    for (const token of tokens) parser.processToken(token, buffer);
    parser.stack.clearScope();
    return this.bodyOf(buffer.flush());
  }

  /**
   * A body takes copies of the locals that it names, so that a scope can hide them. A local that the template
   * assigns to is reached through `with` instead, which is slower, and never out of date.
   */
  private bodyOf(code: string): ScriptBody {
    const named = [...new Set(this.readings.at(-1)!.locals)].filter((name) => hasWord(code, name));
    const isChanging = (name: string) => this.changing.has(name);
    const copies = named.filter((name) => !isChanging(name));
    const live = named.filter(isChanging).map((name) => `__name === "${name}"`);
    let statements = `{\n${code}\n}`;
    if (live.length > 0) statements = `with (__scope.view((__name) => ${live.join(' || ')})) ${statements}`;
    if (code.includes('$context')) {
      statements = `const __context = template.easytag.carrying($context, __scope.carrier);
{ const $context = __context; ${statements} }`;
    }
    if (code.includes('__frame')) statements = `__scope.locals = ${localsCode(copies)};\n${statements}`;
    return { copies, statements, usesScope: statements.includes('__scope') };
  }

  /** Reads ahead in the template's JavaScript. */
  private survey(tokens: readonly Token[]): void {
    const waiting = [...tokens];
    for (const token of waiting) {
      if (!token.properties) continue;
      let code = this.expressionsOf(token);
      if (this.tagAt(token)) code = withoutKeywords(code);
      else if (token.properties.name === 'let') code = code.slice(code.indexOf('=') + 1);
      this.usesThis ||= /\bthis\b/.test(code);
      for (const name of changedNames(code)) this.changing.add(name);
      for (const child of token.children ?? []) waiting.push(child);
    }
  }

  private explain(tag: EdgeTag): Error {
    return (
      this.compiler!.explainStray(tag, EDGE_TAGS) ??
      new TemplateSyntaxError(`There is no tag '${tag.name}'.`, {
        code: 'unknown-tag',
        place: this.source.place(tag.start, tag.end),
      })
    );
  }
}

/** The names of `all` that are left when each of `taken` is removed once. */
function without(all: readonly string[], taken: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of all) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const name of taken) counts.set(name, counts.get(name)! - 1);
  return [...counts.keys()].filter((name) => counts.get(name)! > 0);
}
