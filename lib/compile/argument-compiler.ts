import { TemplateSyntaxError } from '../errors/errors.js';
import type { SectionDefinition, TagDefinition } from '../tag/definition.js';
import { bindArguments, wordsOf, type Binding } from './bind.js';
import { syntaxError, type Diagnosis } from './diagnosis.js';
import { currentFindings } from './findings.js';
import type { ArgumentToken, TagParser, TagToken } from './parser.js';
import type { HostProfile } from './profile.js';

// Arguments are spread into the handler's call, and many more would overflow the stack.
const MAX_ARGUMENTS = 10_000;
const NO_WORDS = /* @__PURE__ */ new Set<string>();

/** Reads, binds and compiles the arguments of one use of a tag: its opening tag's, and its sections'. */
export class ArgumentCompiler<Token extends TagToken, Expression> {
  readonly expressions: Expression[] = [];

  constructor(
    private readonly definition: TagDefinition,
    private readonly parser: Pick<
      TagParser<Token, Expression, never>,
      'source' | 'readArguments' | 'compileExpression'
    >,
    private readonly profile: HostProfile,
  ) {}

  opening(token: Token): { binding: Binding; closesItself: boolean } {
    const { name, opening, end } = this.definition;
    const given = this.read(token, wordsOf(opening));
    const last = given.at(-1);
    const closesItself = last?.text === '/' && last.key === undefined && !last.spread;
    if (closesItself && !end) {
      const reason = `'${name}' is not a block, so it needs no '/'.`;
      throw this.error(token, { reason, code: 'not-a-block', mark: valueMark(last) });
    }
    return { binding: this.bind(opening, token, closesItself ? given.slice(0, -1) : given), closesItself };
  }

  section(section: SectionDefinition, token: Token): Binding {
    return this.bind(section, token, this.read(token, wordsOf(section)));
  }

  end(token: Token): void {
    const surplus = this.read(token, NO_WORDS)[0];
    if (!surplus) return;
    const reason = `'${token.name}' takes no arguments.`;
    throw this.error(token, { reason, code: 'surplus-argument', mark: valueMark(surplus) });
  }

  private read(token: Token, words: ReadonlySet<string>): readonly ArgumentToken[] {
    try {
      return this.parser.readArguments(token, words);
    } catch (error) {
      if (!(error instanceof TemplateSyntaxError) || !error.mark) throw error;
      // The splitter doesn't know the tag, so its error gets the name and the usage line here.
      const { line, column, length } = error.mark;
      const mark = { start: this.parser.source.offsetOf(line, column), length };
      const reason = `'${token.name}' can't read its arguments. ${error.reason}`;
      throw this.error(token, { reason, code: error.code, mark });
    }
  }

  private bind(section: SectionDefinition, token: Token, given: readonly ArgumentToken[]): Binding {
    const { opening, as } = this.definition;
    const surplus = given.length > MAX_ARGUMENTS && given[MAX_ARGUMENTS];
    if (surplus) {
      const reason = `'${section.name}' is past the limit of ${MAX_ARGUMENTS} arguments. Pass a list in a variable.`;
      throw this.error(token, { reason, code: 'limit-exceeded', mark: valueMark(surplus) });
    }
    currentFindings()?.inspect(token.name, given, (diagnosis) => this.error(token, diagnosis));
    return bindArguments(section, section === opening ? as : undefined, given, {
      profile: this.profile,
      isComponent: this.definition.component !== undefined,
      compile: (argument) => this.expressions.push(this.compile(section, token, argument)) - 1,
      fail: (reason, code, argument, part) =>
        this.error(token, { reason, code, mark: argument && (part ? keyMark : valueMark)(argument) }),
    });
  }

  private compile({ name }: SectionDefinition, token: Token, argument: ArgumentToken): Expression {
    try {
      return this.parser.compileExpression(argument, token);
    } catch (cause) {
      const ours = cause instanceof TemplateSyntaxError ? cause : undefined;
      if (ours?.code === 'limit-exceeded' || !(cause instanceof Error)) throw cause;
      const reason = `'${name}' has a bad argument. ${ours?.reason ?? cause.message}`;
      throw this.error(token, {
        reason,
        code: ours?.code ?? 'bad-expression',
        mark: valueMark(argument),
        cause,
      });
    }
  }

  private error(token: Token, diagnosis: Diagnosis): TemplateSyntaxError {
    return syntaxError(
      { ...diagnosis, definition: this.definition },
      token,
      this.parser.source,
      this.profile,
    );
  }
}

function valueMark({ start, text }: ArgumentToken): Diagnosis['mark'] {
  return { start, length: text.length };
}

function keyMark(argument: ArgumentToken): Diagnosis['mark'] {
  const { key, keyStart = argument.start } = argument;
  return key === undefined ? valueMark(argument) : { start: keyStart, length: key.length };
}
