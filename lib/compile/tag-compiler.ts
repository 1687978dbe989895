import type { TemplateSyntaxError } from '../errors/errors.js';
import type { TagDefinition, TagUse } from '../tag/definition.js';
import { ArgumentCompiler } from './argument-compiler.js';
import type { Binding } from './bind.js';
import { BodyTexts } from './body-texts.js';
import { dedenter } from './dedent.js';
import { syntaxError, type Diagnosis } from './diagnosis.js';
import { report } from './findings.js';
import { OpenBlocks, type OpenBlock } from './open-blocks.js';
import type { TagParser, TagToken } from './parser.js';
import { PLAN_FORMAT } from './plan.js';
import type { BodySpan, CallPlan, SectionPlan } from '../tag/plan.js';
import type { HostProfile } from './profile.js';
import { SectionRules } from './section-rules.js';

/** A use of a tag: the plan, and the host's own expressions and bodies that it refers to by index. */
export interface CompiledTag<Expression, Body> {
  readonly plan: CallPlan;
  readonly expressions: Expression[];
  readonly bodies: Body[];
}

/** One use of a tag while it is being read. */
interface Draft<Token extends TagToken, Body> {
  readonly definition: TagDefinition;
  readonly arguments: ArgumentCompiler<Token, unknown>;
  readonly rules: SectionRules;
  readonly sections: SectionPlan[];
  readonly bodies: Body[];
}

/** An opening tag or a section's tag, with its arguments bound. */
interface Head<Token> {
  readonly name: string;
  readonly token: Token;
  readonly binding: Binding;
}

const DEFAULT_MAX_NESTING = 200;

/** Compiles the tags of one template. The host calls `compile` for each, the nested ones too. */
export class TagCompiler<Token extends TagToken, Expression, Body> {
  private readonly open: OpenBlocks;
  private texts: BodyTexts | undefined;

  constructor(
    private readonly parser: TagParser<Token, Expression, Body>,
    private readonly profile: HostProfile,
    /** The installed tags, for `explainStray`. */
    private readonly tags: ReadonlyMap<string, TagDefinition> = new Map(),
  ) {
    this.open = new OpenBlocks(profile);
  }

  /** The definition of the innermost block that is being compiled. */
  get innermost(): TagDefinition | undefined {
    return this.open.stack.at(-1)?.definition;
  }

  /** What the plans from `storedPlan` leave out. A host that stores them stores this once, after the last tag. */
  get bodyTexts(): string {
    return this.texts?.text ?? '';
  }

  /** Reads a tag from its opening token to its end tag: splits the sections and binds the arguments. */
  compile(definition: TagDefinition, token: Token): CompiledTag<Expression, Body> {
    const texts = (this.texts ??= new BodyTexts(this.parser.source.text));
    texts.enter(token.end);
    try {
      return this.readTag(definition.current?.(this.parser.source) ?? definition, token);
    } finally {
      texts.leave();
    }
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
    const diagnosis = this.open.diagnose(token.name, [...tags], [...hostTags]);
    return diagnosis && this.error(diagnosis, token);
  }

  /** `explainUnknown`, for the installed tags. */
  explainStray(token: TagToken, hostTags?: Iterable<string>): TemplateSyntaxError | undefined {
    return this.explainUnknown(token, this.tags.values(), hostTags);
  }

  private readTag(definition: TagDefinition, token: Token): CompiledTag<Expression, Body> {
    const args = new ArgumentCompiler(definition, this.parser, this.profile);
    const rules = new SectionRules(definition);
    const draft: Draft<Token, Body> = { definition, arguments: args, rules, sections: [], bodies: [] };
    const { binding, closesItself } = args.opening(token);
    const head = { name: definition.name, token, binding };

    if (!definition.end || closesItself) draft.sections.push(this.sectionPlan(head, ''));
    else if (definition.end.raw) this.readRaw(draft, head);
    else this.readSections(draft, head);
    this.check(rules.finish(), token);

    const sections = draft.sections as [SectionPlan, ...SectionPlan[]];
    const plan = { format: PLAN_FORMAT, tag: definition.name, sections, target: binding.target };
    if (definition.checkUse && !binding.failed) {
      this.check(definition.checkUse(this.useOf(plan, token)), token);
    }
    return { plan, expressions: args.expressions, bodies: draft.bodies };
  }

  private readRaw(draft: Draft<Token, Body>, head: Head<Token>): void {
    const { definition } = draft;
    const { token } = head;
    const raw = this.parser.readRaw(definition.end!.name, token);
    if (!raw) throw this.error(this.open.unclosed({ definition, token }), token);
    draft.arguments.end(raw.closer);
    const startsLine = this.startsLine(raw.closer.start - raw.text.length) || this.startsLine(token.end);
    const { dedent } = definition.end!;
    const source = dedent ? dedenter(raw.text, startsLine)(raw.text, startsLine) : raw.text;
    // The host may have trimmed the text, or changed its line ends.
    const offset = this.parser.source.text.slice(token.end, raw.closer.start).indexOf(raw.text);
    const start = token.end + offset;
    const span = offset < 0 ? undefined : this.span(start, start + raw.text.length, dedent, startsLine);
    draft.sections.push(this.sectionPlan(head, source, span));
  }

  private readSections(draft: Draft<Token, Body>, opening: Head<Token>): void {
    const { definition } = draft;
    const { sections, end } = definition;
    const names = sections.size === 0 ? [end!.name] : [...sections.keys(), end!.name];
    const block = { definition, token: opening.token };
    this.checkNesting(block);
    this.open.stack.push(block);
    try {
      for (let head = opening; ;) {
        const { body, closer } = this.parser.readBody(names, head.token);
        if (!closer) throw this.error(this.open.unclosed(block), block.token);
        this.addSection(draft, head, body, closer);
        const next = definition.sections.get(closer.name);
        if (!next) return draft.arguments.end(closer);
        this.check(draft.rules.add(next), closer);
        head = { name: next.name, token: closer, binding: draft.arguments.section(next, closer) };
      }
    } finally {
      this.open.stack.pop();
    }
  }

  private addSection(draft: Draft<Token, Body>, head: Head<Token>, body: Body, closer: Token): void {
    const text = this.parser.source.text.slice(head.token.end, closer.start);
    const startsLine = this.startsLine(head.token.end);
    const dedent = draft.definition.end!.dedent ? dedenter(text, startsLine) : undefined;
    const index = draft.bodies.push(dedent ? this.parser.rewriteText!(body, dedent) : body) - 1;
    const span = this.span(head.token.end, closer.start, dedent !== undefined, startsLine);
    draft.sections.push(this.sectionPlan(head, dedent ? dedent(text, startsLine) : text, span, index));
  }

  private sectionPlan(
    { name, token, binding }: Head<Token>,
    source: string,
    span?: BodySpan,
    body?: number,
  ): SectionPlan {
    const place = this.parser.source.place(token.start, token.end);
    return { name, place, source, span: source ? span : undefined, body, arguments: binding.arguments };
  }

  private span(start: number, end: number, dedents: boolean, startsLine: boolean): BodySpan | undefined {
    const span = this.texts!.span(start, end);
    return span && dedents ? { ...span, dedent: { startsLine } } : span;
  }

  private useOf(plan: CallPlan, { start, end }: Token): TagUse {
    const around = this.open.stack.map(({ definition }) => definition);
    return {
      plan,
      around,
      installed: this.tags,
      opening: this.parser.source.text.slice(start, end),
      bodyStart: end,
    };
  }

  private startsLine(offset: number): boolean {
    const before = this.parser.source.text[offset - 1];
    return before === '\n' || before === '\r';
  }

  private checkNesting({ definition, token }: OpenBlock): void {
    const { name, maxNesting = DEFAULT_MAX_NESTING } = this.profile;
    if (this.open.stack.length < maxNesting) return;
    const reason = `'${definition.name}' is past the depth limit of ${maxNesting} blocks inside one another on ${name}.`;
    throw this.error({ reason, code: 'limit-exceeded' }, token);
  }

  private check(diagnosis: Diagnosis | undefined, token: Token): void {
    if (diagnosis) report(this.error(diagnosis, token));
  }

  private error(diagnosis: Diagnosis, token: TagToken): TemplateSyntaxError {
    return syntaxError(diagnosis, token, this.parser.source, this.profile);
  }
}
