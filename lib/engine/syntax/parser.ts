import { placedFailure } from '../../errors/failure.js';
import type { TemplateSource } from '../../errors/source.js';
import type { FilterDefinition } from '../../library/filter.js';
import { TemplateError, TemplateSyntaxError } from '../../index.js';
import { VARIABLE } from '../../tag/names.js';
import type { Evaluate } from '../expressions/operand.js';
import { compileValue, type Use } from '../expressions/value.js';
import { compileHandWritten } from '../hand-written/parser.js';
import { pastLimit } from '../limits.js';
import { Body, type Node, type RenderPart } from '../render/body.js';
import { display, printing } from '../render/display.js';
import { Flow, type FlowKind } from '../render/flow.js';
import { checkPlaces, type Block, type Extension, type Program } from '../render/program.js';
import type { Settings } from '../settings.js';
import { printingSuper } from '../tags/block.js';
import { checkSource } from './check-source.js';
import { DeclaredTags } from './declared-tags.js';
import { Lexer } from './lexer.js';
import { isNative, type AnyTag } from './native-tag.js';
import type { SourceToken } from './token.js';
import { explainUnknown } from './unknown-tag.js';

/** A tag that is being compiled, and the names that may end the body that it is reading. */
export interface OpenTag {
  readonly token: SourceToken;
  readonly tag: AnyTag;
  readonly flow: Flow;
  until: readonly string[];
}

/** Also before the extension of a template language, as in `feed.xml.tpl`. */
const NOT_HTML = /\.(txt|md|xml|kml|json|js|css|csv)(\.(?!x?html?$|svg$)\w+)?$/i;

/** Declared tags that print a body as it is, whose HTML so goes on after them. */
const PRINTS_BODY: Record<string, FlowKind> = {
  spaceless: 'branch',
  language: 'branch',
  localize: 'branch',
  hoist: 'branch',
  ifchanged: 'branch or nothing',
};

/** Compiles one template. */
export class TemplateParser {
  readonly lexer: Lexer;
  readonly declared: DeclaredTags;
  readonly open: OpenTag[] = [];
  readonly blocks = new Map<string, Block>();
  /** The bodies that have not been dedented, in the order in which they start. */
  readonly bodies: Body[] = [];
  tags: ReadonlyMap<string, AnyTag>;
  filters: ReadonlyMap<string, FilterDefinition>;
  /** Where the first tag or variable starts. */
  firstStart: number | undefined;
  /** Whether this is no HTML, so that its values are all escaped as text. */
  readonly isPlain: boolean;
  extension: Extension | undefined;

  /** Compiled expressions know no place and hold no state, so equal ones are shared. */
  private readonly values = new Map<string, Evaluate>();
  private readonly outputs = new Map<string, [Evaluate, RenderPart]>();
  private compiled = 0;

  constructor(
    readonly source: TemplateSource,
    readonly name: string | undefined,
    readonly settings: Settings,
  ) {
    this.lexer = new Lexer(source);
    this.declared = new DeclaredTags(this);
    this.isPlain = settings.escapesAsText || NOT_HTML.test(name ?? '');
    this.tags = settings.tags;
    this.filters = settings.filters;
  }

  parseTemplate(): Program {
    return checkPlaces(this.parsePart());
  }

  /** The same, for a template that may be included anywhere, and so can't be read as a page. */
  parsePart(): Program {
    const { source, name, blocks, settings } = this;
    checkSource(source, settings);
    const { body } = this.parseUntil([]);
    return { name, body, blocks, extension: this.extension, settings };
  }

  /** Parses up to and with a tag that has one of `names`. There is no `closer` at the end of the template. */
  parseUntil(names: readonly string[]): { body: Body; closer: SourceToken | undefined } {
    const body = new Body(this.isPlain, this.settings.limits);
    this.bodies.push(body);
    const opening = this.open.at(-1);
    if (opening) opening.until = names;
    opening?.flow.bodies.push(body);
    const { limits } = this.settings;
    if (this.open.length > limits.nesting) throw new TemplateSyntaxError(...pastLimit(limits, 'nesting'));
    for (let token; (token = this.lexer.next());) {
      if (token.type === 'text') body.addText(token.contents);
      if (token.type === 'text' || token.type === 'comment') continue;
      token.checkTrimMarks();
      this.firstStart ??= token.start;

      if (token.type === 'block' && names.includes(token.name)) {
        if (token.name !== names.at(-1)) this.count(token);
        return { body, closer: token };
      }
      const node = this.compileToken(token);
      if (typeof node === 'string') body.addText(node);
      else body.nodes.push(node);
    }
    return { body, closer: undefined };
  }

  /** The same, for a body that must be closed. The end tag's name is last. */
  parseBlock(...names: string[]): [body: Body, closer: SourceToken] {
    const { body, closer } = this.parseUntil(names);
    if (!closer) throw this.unclosed(names.at(-1)!);
    return [body, closer];
  }

  skipPast(endName: string): void {
    for (let token; (token = this.lexer.next());) if (token.name && token.contents === endName) return;
    throw this.unclosed(endName);
  }

  compileValue(text: string, use: Use): Evaluate {
    const key = `${use} ${text}`;
    let value = this.values.get(key);
    if (!value) this.values.set(key, (value = compileValue(text, use, this)));
    return value;
  }

  /** Says what the tag that is being compiled prints. At the render, `spotIn(scope)` of the result tells where it stands. */
  prints(kind: FlowKind): Flow {
    return Object.assign(this.flow, { kind });
  }

  get flow(): Flow {
    return this.open.at(-1)!.flow;
  }

  /** Makes more tags and filters known, from here on. */
  add(tags: Iterable<[string, AnyTag]>, filters: Iterable<[string, FilterDefinition]>): void {
    this.tags = extended(this.tags, this.settings.tags, tags);
    this.filters = extended(this.filters, this.settings.filters, filters);
    this.values.clear();
    this.outputs.clear();
  }

  /** An error in the tag that is being compiled, with its usage line. */
  error(reason: string, code = 'bad-argument-syntax', at?: SourceToken): TemplateSyntaxError {
    const { token, tag } = this.open.at(-1)!;
    const usage = isNative(tag) ? tag.usage : undefined;
    return new TemplateSyntaxError(reason, { code, usage, place: (at ?? token).place });
  }

  /** Refuses arguments on a section or an end tag. */
  checkBare(token: SourceToken): undefined {
    if (token.contents === token.name) return;
    const hint = token.splitContents()[1] === 'if' ? " Write 'elif'." : '';
    throw this.error(`'${token.name}' takes no arguments.${hint}`, 'surplus-argument', token);
  }

  unclosed(endName: string, before?: string): TemplateSyntaxError {
    const { name } = this.open.at(-1)!.token;
    const reason = `'${name}' is never closed. Add '${endName}'${before ? ` before '${before}'` : ''}.`;
    return this.error(reason, 'unclosed-block');
  }

  private count(token: SourceToken): void {
    const { limits } = this.settings;
    if (++this.compiled <= limits.compiledTags) return;
    throw new TemplateSyntaxError(...pastLimit(limits, 'compiledTags')).locate(token.place);
  }

  private compileToken(token: SourceToken): Node | string {
    try {
      if (!token.contents) throw new TemplateSyntaxError('This tag is empty.', { code: 'empty-tag' });
      return token.type === 'variable' ? this.compileOutput(token) : this.compileTag(token);
    } catch (cause) {
      if (cause instanceof TemplateError) throw cause.locate(token.place);
      const { reason, code } = placedFailure(cause, `'${token.name}'`, token.place);
      throw new TemplateSyntaxError(reason, { code, cause, place: token.place });
    }
  }

  private compileOutput(token: SourceToken): Node {
    let output = this.outputs.get(token.contents);
    if (!output) {
      this.count(token);
      token.checkTypos();
      const evaluate = compileValue(token.contents, 'output', this);
      const name = VARIABLE.test(token.contents) ? token.contents : undefined;
      this.outputs.set(token.contents, (output = [evaluate, printing(evaluate, display, name)]));
    }
    const [evaluate, render] = output;
    if (token.contents !== 'block.super') return { render, token, evaluate, flow: undefined, text: '' };
    const flow = Object.assign(new Flow(), { kind: 'template' });
    return { render: printingSuper(evaluate, flow), token, evaluate: undefined, flow, text: '' };
  }

  private compileTag(token: SourceToken): Node | string {
    const tag = this.tags.get(token.name);
    if (!tag) throw explainUnknown(this, token);
    this.count(token);
    const flow = new Flow();
    this.open.push({ token, tag, flow, until: [] });
    try {
      const render = this.compileAny(tag, token);
      return typeof render === 'string' ? render : { render, token, evaluate: undefined, flow, text: '' };
    } finally {
      this.open.pop();
    }
  }

  private compileAny(tag: AnyTag, token: SourceToken): RenderPart | string {
    if (isNative(tag)) {
      if (token.name !== 'comment') token.checkTypos();
      return tag.compile(this, token.splitContents().slice(1), token);
    }
    // What `as` captures may be printed anywhere, as the HTML that it is.
    this.flow.isApart = /\sas\s+[^\s"']+$/.test(token.contents);
    if (typeof tag === 'function') return compileHandWritten(tag, this, token);
    if (Object.hasOwn(PRINTS_BODY, token.name) && !tag.component) this.prints(PRINTS_BODY[token.name]!);
    return this.declared.compile(tag, token);
  }
}

/** Adds entries to a template's table, which until then is the engine's own. */
function extended<T>(
  table: ReadonlyMap<string, T>,
  shared: object,
  entries: Iterable<[string, T]>,
): Map<string, T> {
  const own = table === shared ? new Map(table) : (table as Map<string, T>);
  for (const [name, entry] of entries) own.set(name, entry);
  return own;
}
