import { TemplateSyntaxError } from '../errors/errors.js';
import type { SectionDefinition, TagDefinition } from '../tag/definition.js';
import { bindArguments, wordsOf, type Binding } from './bind.js';
import { dedenter } from './dedent.js';
import { diagnose, unclosed, type Diagnosis, type OpenBlock } from './misplaced.js';
import type { ArgumentToken, TagParser, TagToken } from './parser.js';
import { PLAN_FORMAT, type CallPlan, type SectionPlan } from './plan.js';
import type { HostProfile } from './profile.js';
import { usageOf } from './usage.js';

/** A use of a tag: the plan, and the host's own expressions and bodies that it refers to by index. */
export interface CompiledTag<Expression, Body> {
  readonly plan: CallPlan;
  readonly expressions: Expression[];
  readonly bodies: Body[];
}

interface Draft<Expression, Body> {
  readonly definition: TagDefinition;
  readonly sections: SectionPlan[];
  readonly expressions: Expression[];
  readonly bodies: Body[];
}

const DEFAULT_MAX_NESTING = 200;
const NO_WORDS = new Set<string>();

/** Compiles the tags of one template. The host calls `compile` for each, the nested ones too. */
export class TagCompiler<Token extends TagToken, Expression, Body> {
  private readonly open: OpenBlock[] = [];

  constructor(
    private readonly parser: TagParser<Token, Expression, Body>,
    private readonly profile: HostProfile,
  ) {}

  /** The definition of the innermost block that is being compiled. */
  get innermost(): TagDefinition | undefined {
    return this.open.at(-1)?.definition;
  }

  /** Reads a tag from its opening token to its end tag: splits the sections and binds the arguments. */
  compile(definition: TagDefinition, opening: Token): CompiledTag<Expression, Body> {
    const draft: Draft<Expression, Body> = { definition, sections: [], expressions: [], bodies: [] };
    const tokens = this.readArguments(definition, opening, wordsOf(definition.opening));
    const last = tokens.at(-1);
    const closesItself = last?.text === '/' && last.key === undefined && !last.spread;
    if (closesItself && !definition.end) {
      const reason = `'${definition.name}' is not a block, so it needs no '/'.`;
      throw this.error({ reason, code: 'not-a-block', definition }, opening, last);
    }
    const binding = this.bind(
      draft,
      definition.opening,
      opening,
      closesItself ? tokens.slice(0, -1) : tokens,
    );

    if (!definition.end || closesItself)
      draft.sections.push(this.sectionPlan(definition.name, opening, binding, ''));
    else if (definition.end.raw) this.readRaw(draft, opening, binding);
    else this.readSections(draft, opening, binding);
    this.checkMinimums(draft, opening);

    const sections = draft.sections as [SectionPlan, ...SectionPlan[]];
    const plan = { format: PLAN_FORMAT, tag: definition.name, sections, target: binding.target };
    return { plan, expressions: draft.expressions, bodies: draft.bodies };
  }

  /**
   * The error for a tag that the host doesn't know here: a stray section or end tag, or a misspelt name.
   * `undefined` if it has nothing to do with `tags`, so that the host's own error stands.
   */
  explainUnknown(
    token: TagToken,
    tags: Iterable<TagDefinition>,
    hostTags: Iterable<string> = [],
  ): TemplateSyntaxError | undefined {
    const diagnosis = diagnose(token.name, this.open, [...tags], hostTags);
    return diagnosis && this.error(diagnosis, token);
  }

  private readRaw(draft: Draft<Expression, Body>, token: Token, binding: Binding): void {
    const { definition } = draft;
    const raw = this.parser.readRaw(definition.end!.name, token);
    if (!raw) throw this.error(unclosed({ definition, token }), token);
    this.checkEndTag(definition, raw.closer);
    const startsLine = this.startsLine(raw.closer.start - raw.text.length) || this.startsLine(token.end);
    const source = definition.end!.dedent ? dedenter(raw.text, startsLine)(raw.text, startsLine) : raw.text;
    draft.sections.push(this.sectionPlan(definition.name, token, binding, source));
  }

  private readSections(draft: Draft<Expression, Body>, opening: Token, openingBinding: Binding): void {
    const { definition } = draft;
    const names = [...definition.sections.keys(), definition.end!.name];
    const counts = new Map<SectionDefinition, number>();
    let [section, token, binding] = [definition.opening, opening, openingBinding];
    this.checkNesting(definition, opening);
    this.open.push({ definition, token });
    try {
      for (;;) {
        const { body, closer } = this.parser.readBody(names, token);
        if (!closer) throw this.error(unclosed({ definition, token: opening }), opening);
        this.addSection(draft, section.name, token, binding, body, closer);
        const next = definition.sections.get(closer.name);
        if (!next) return this.checkEndTag(definition, closer);
        counts.set(next, (counts.get(next) ?? 0) + 1);
        this.checkOrder(definition, section, next, counts.get(next)!, closer);
        [section, token] = [next, closer];
        binding = this.bind(draft, next, closer, this.readArguments(definition, closer, wordsOf(next)));
      }
    } finally {
      this.open.pop();
    }
  }

  private addSection(
    { definition, sections, bodies }: Draft<Expression, Body>,
    name: string,
    token: Token,
    binding: Binding,
    body: Body,
    closer: Token,
  ): void {
    const text = this.parser.source.text.slice(token.end, closer.start);
    const startsLine = this.startsLine(token.end);
    const dedent = definition.end!.dedent ? dedenter(text, startsLine) : undefined;
    const index = bodies.push(dedent ? this.parser.rewriteText(body, dedent) : body) - 1;
    sections.push(this.sectionPlan(name, token, binding, dedent ? dedent(text, startsLine) : text, index));
  }

  private sectionPlan(
    name: string,
    token: Token,
    binding: Binding,
    source: string,
    body?: number,
  ): SectionPlan {
    const place = this.parser.source.place(token.start, token.end);
    return { name, place, source, body, arguments: binding.arguments };
  }

  private startsLine(offset: number): boolean {
    return this.parser.source.text[offset - 1] === '\n';
  }

  private readArguments(definition: TagDefinition, token: Token, words: ReadonlySet<string>) {
    try {
      return this.parser.readArguments(token, words);
    } catch (error) {
      if (!(error instanceof TemplateSyntaxError) || !error.mark) throw error;
      // The splitter doesn't know the tag, so its error gets the name and the usage line here.
      const start = this.parser.source.offsetOf(error.mark.line, error.mark.column);
      const reason = `'${token.name}' can't read its arguments. ${error.reason}`;
      const text = ' '.repeat(error.mark.length);
      throw this.error({ reason, code: error.code, definition }, token, { start, text });
    }
  }

  private bind(
    { definition, expressions }: Draft<Expression, Body>,
    section: SectionDefinition,
    token: Token,
    tokens: readonly ArgumentToken[],
  ): Binding {
    return bindArguments(section, section === definition.opening ? definition.as : undefined, tokens, {
      profile: this.profile,
      compile: (argument) => {
        try {
          return expressions.push(this.parser.compileExpression(argument, token)) - 1;
        } catch (cause) {
          const ours = cause instanceof TemplateSyntaxError ? cause : undefined;
          if (ours?.code === 'limit-exceeded' || !(cause instanceof Error)) throw cause;
          const reason = `'${section.name}' has a bad argument. ${ours?.reason ?? cause.message}`;
          throw this.error(
            { reason, code: ours?.code ?? 'bad-expression', definition },
            token,
            argument,
            cause,
          );
        }
      },
      fail: (reason, code, argument, part) => {
        const key = part &&
          argument?.key !== undefined && { text: argument.key, start: argument.keyStart ?? argument.start };
        return this.error({ reason, code, definition }, token, key || argument);
      },
    });
  }

  private checkNesting({ name }: TagDefinition, token: Token): void {
    const { maxNesting = DEFAULT_MAX_NESTING } = this.profile;
    if (this.open.length < maxNesting) return;
    const reason = `'${name}' is past the depth limit of ${maxNesting} blocks inside one another on ${this.profile.name}.`;
    throw this.error({ reason, code: 'limit-exceeded' }, token);
  }

  private checkOrder(
    definition: TagDefinition,
    previous: SectionDefinition,
    next: SectionDefinition,
    count: number,
    token: Token,
  ): void {
    if (count > next.max) {
      const reason = `'${definition.name}' may have '${next.name}' at most ${times(next.max)}.`;
      throw this.error({ reason, code: 'too-many-sections', definition }, token);
    }
    if (previous.last && previous !== next) {
      const reason = `'${next.name}' can't follow '${previous.name}', which must be last in '${definition.name}'.`;
      throw this.error({ reason, code: 'misplaced-section', definition }, token);
    }
  }

  private checkMinimums({ definition, sections }: Draft<Expression, Body>, token: Token): void {
    for (const { name, min } of definition.sections.values()) {
      if (min === 0 || sections.filter((section) => section.name === name).length >= min) continue;
      const reason = `'${definition.name}' needs the section '${name}' at least ${times(min)}.`;
      throw this.error({ reason, code: 'missing-section', definition }, token);
    }
  }

  private checkEndTag(definition: TagDefinition, closer: Token): void {
    const [surplus] = this.readArguments(definition, closer, NO_WORDS);
    if (!surplus) return;
    throw this.error(
      { reason: `'${closer.name}' takes no arguments.`, code: 'surplus-argument', definition },
      closer,
      surplus,
    );
  }

  private error(
    diagnosis: Diagnosis,
    token: TagToken,
    marked?: ArgumentToken,
    cause?: Error,
  ): TemplateSyntaxError {
    const { reason, code, definition, at = token } = diagnosis;
    const { source } = this.parser;
    return new TemplateSyntaxError(reason, {
      code,
      place: marked
        ? source.place(at.start, marked.start + marked.text.length, marked.start)
        : source.place(at.start, at.end),
      usage: definition && usageOf(definition, this.profile),
      ...(cause && { cause }),
    });
  }
}

function times(count: number): string {
  return count === 1 ? 'once' : `${count} times`;
}
