import { didYouMean } from '../errors/nearest.js';
import { convertArgument } from '../tag/convert.js';
import type { AsOptions } from '../tag/declarations.js';
import { isNamed, isPositional, type Parameter, type SectionDefinition } from '../tag/definition.js';
import { VARIABLE, WORD } from '../tag/names.js';
import type { ArgumentToken } from './parser.js';
import { findNearMiss } from './near-miss.js';
import { report } from './findings.js';
import type { ArgumentPlan } from '../tag/plan.js';
import type { HostProfile } from './profile.js';

export interface BindingSite {
  readonly profile: HostProfile;
  readonly isComponent: boolean;
  /** Compiles an argument's expression, and returns its index. */
  compile(argument: ArgumentToken): number;
  fail(reason: string, code: string, argument?: ArgumentToken, part?: 'key'): Error;
}

export interface Binding {
  readonly arguments: ArgumentPlan[];
  readonly target: string | undefined;
  /** Whether an error was collected. The binding then serves only to let the compiler go on. */
  readonly failed: boolean;
}

type DraftPlan = { -readonly [Key in keyof ArgumentPlan]: ArgumentPlan[Key] };

// Escapes and interpolation differ between hosts, so a string that has them is left to the host.
const PLAIN_STRING = /^(?:"[^"\\]*"|'[^'\\]*')$/;
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d{1,15})?$/;

const WORDS = /* @__PURE__ */ new WeakMap<SectionDefinition, ReadonlySet<string>>();

/** Binds a tag's arguments to a section's parameters as Python would: positional ones, then keywords. */
export function bindArguments(
  section: SectionDefinition,
  as: AsOptions | undefined,
  tokens: readonly ArgumentToken[],
  site: BindingSite,
): Binding {
  return new Binder(section, as, site).bind(tokens);
}

/** The words that stand alone among a section's arguments. */
export function wordsOf(section: SectionDefinition): ReadonlySet<string> {
  const known = WORDS.get(section);
  if (known) return known;
  const own = section.parameters.flatMap(({ kind, name, after }) => (kind === 'flag' ? name : (after ?? [])));
  return WORDS.set(section, new Set(['as', ...own])).get(section)!;
}

class Binder {
  private readonly plans: ArgumentPlan[] = [];
  private readonly given = new Set<string>();
  /** The index from which to look for the next positional parameter. */
  private position = 0;
  private target: string | undefined;
  /** The latest argument that found its parameter. */
  private claimed: ArgumentToken | undefined;
  private failed = false;
  private sawKeyword = false;
  private sawSpread = false;

  constructor(
    private readonly section: SectionDefinition,
    private readonly as: AsOptions | undefined,
    private readonly site: BindingSite,
  ) {}

  bind(tokens: readonly ArgumentToken[]): Binding {
    if (this.bindAll(tokens) && this.checkAttributes(tokens)) this.checkComplete();
    const { plans, failed } = this;
    // Some hosts link a plan as they compile it, and a spread stands in for whatever arguments a tag needs.
    return { arguments: failed ? [{ value: {} }] : plans, target: this.target ?? this.as?.default, failed };
  }

  /** Returns whether each argument found its parameter. If one didn't, it may be the one that seems missing. */
  private bindAll(tokens: readonly ArgumentToken[]): boolean {
    const { parameters } = this.section;
    let allFound = true;
    for (let i = 0; i < tokens.length; i++) {
      const token = tokens[i]!;
      try {
        if (token.spread) this.bindSpread(token);
        else if (token.key !== undefined) this.bindKeyword(token, token.key);
        else {
          const introduced = parameters.find(({ after }) => after === token.text);
          const flag = parameters.find(
            (parameter) => parameter.kind === 'flag' && parameter.name === token.text,
          );
          if (introduced) this.bindValue(introduced, this.valueAfter(token, tokens[++i]));
          else if (token.text === 'as') this.bindTarget(token, tokens[++i]);
          else if (flag) this.bindLiteral(flag, token, true);
          else this.bindPositional(token);
        }
      } catch (error) {
        this.report(error);
        if (this.claimed === token || this.claimed === tokens[i]) continue;
        // After a stray value, no one can tell what the next ones were meant for.
        if (token.key === undefined) return false;
        allFound = false;
      }
    }
    return allFound;
  }

  /** Returns whether no keyword of a component is a misspelt argument. That one would seem missing too. */
  private checkAttributes(tokens: readonly ArgumentToken[]): boolean {
    const { name, parameters } = this.section;
    const omitted = () =>
      parameters
        .filter(isNamed)
        .map(({ name }) => name)
        .filter((name) => !this.given.has(name));
    let areSound = true;
    for (const { key } of this.site.isComponent ? this.plans : []) {
      const reason = key && findNearMiss(name, key, omitted);
      if (!reason) continue;
      this.report(
        this.site.fail(
          reason,
          'unknown-argument',
          tokens.find((token) => token.key === key),
          'key',
        ),
      );
      areSound = false;
    }
    return areSound;
  }

  private checkComplete(): void {
    const { name, parameters } = this.section;
    for (const missing of this.sawSpread ? [] : parameters) {
      if (!missing.required || this.given.has(missing.name)) continue;
      const asKeyword = missing.named ? `, as the keyword ${missing.name}=…` : '';
      const where = missing.after ? `, after the word '${missing.after}'` : asKeyword;
      this.report(
        this.site.fail(`'${name}' needs the argument '${missing.name}'${where}.`, 'missing-argument'),
      );
    }
    if (this.as?.required && this.target === undefined) {
      this.report(
        this.site.fail(`'${name}' assigns its result. Add 'as' and a variable's name.`, 'as-required'),
      );
    }
  }

  private report(error: unknown): void {
    report(error);
    this.failed = true;
  }

  private bindPositional(token: ArgumentToken): void {
    const { name, parameters } = this.section;
    while (this.position < parameters.length && !isPositional(parameters[this.position]!)) this.position++;
    const parameter = parameters[this.position++] ?? parameters.find(({ kind }) => kind === 'rest');
    if (parameter && !this.sawKeyword && this.target === undefined) return this.bindValue(parameter, token);

    const hint = didYouMean(token.text, wordsOf(this.section));
    if (this.sawKeyword || (parameter && this.target !== undefined)) {
      const reason = `'${name}' has a positional argument after ${this.sawKeyword ? 'a keyword' : "'as'"}.`;
      throw this.site.fail(
        reason + (hint || ' Put it first, or name it.'),
        'positional-after-keyword',
        token,
      );
    }
    const most = parameters.filter(isPositional).length;
    const takes =
      most === 0 ? 'no positional arguments' : `at most ${most} positional argument${most > 1 ? 's' : ''}`;
    const named = parameters.find((candidate) => candidate.named && !this.given.has(candidate.name));
    const wayOut = hint || (named ? ` Give '${named.name}' as a keyword.` : '');
    throw this.site.fail(
      `'${name}' takes ${takes}, so this one is too many.${wayOut}`,
      'surplus-argument',
      token,
    );
  }

  private bindKeyword(token: ArgumentToken, key: string): void {
    const { name, parameters } = this.section;
    this.sawKeyword = true;
    if (key.includes('-')) this.checkFeature('hyphenatedKeys', 'a key with a hyphen', token);
    const parameter =
      parameters.find((candidate) => candidate.name === key && isNamed(candidate)) ??
      parameters.find(({ kind }) => kind === 'keywords');
    if (parameter) return this.bindValue(parameter, token);
    const hint = didYouMean(
      key,
      parameters.filter(isNamed).map((known) => known.name),
    );
    throw this.site.fail(`'${name}' has no argument '${key}'.${hint}`, 'unknown-argument', token, 'key');
  }

  private bindSpread(token: ArgumentToken): void {
    this.checkFeature('spread', 'a spread', token);
    this.sawKeyword = this.sawSpread = true;
    this.plans.push({ expression: this.site.compile(token) });
  }

  private bindTarget(word: ArgumentToken, variable: ArgumentToken | undefined): void {
    const { name } = this.section;
    if (!this.as) {
      const reason = `'${name}' can't assign its result with 'as'. That takes @As() on a class, or a function form that assigns.`;
      throw this.site.fail(reason, 'as-not-allowed', word);
    }
    if (this.target !== undefined) {
      throw this.site.fail(`'${name}' has 'as' twice.`, 'repeated-argument', word);
    }
    const pattern = this.site.profile.hyphenatedVariables ? WORD : VARIABLE;
    const isVariable =
      variable && variable.key === undefined && !variable.spread && pattern.test(variable.text);
    if (!isVariable || variable.text === '__proto__' || this.literalOf(variable)) {
      throw this.site.fail(`'${name}' needs a variable's name after 'as'.`, 'bad-as-name', variable ?? word);
    }
    this.target = variable.text;
  }

  private valueAfter(word: ArgumentToken, value: ArgumentToken | undefined): ArgumentToken {
    if (value && value.key === undefined && !value.spread) return value;
    throw this.site.fail(
      `'${this.section.name}' needs a value after '${word.text}'.`,
      'missing-argument',
      word,
    );
  }

  private bindValue(parameter: Parameter, token: ArgumentToken): void {
    const literal = this.literalOf(token);
    if (!parameter.word) {
      if (literal) return this.bindLiteral(parameter, token, literal.value);
      const plan = this.claim(parameter, token);
      plan.expression = this.site.compile({ ...token, required: parameter.required });
      return void this.plans.push(plan);
    }
    if (WORD.test(token.text)) return this.bindLiteral(parameter, token, token.text);
    if (typeof literal?.value === 'string') return this.bindLiteral(parameter, token, literal.value);
    this.claim(parameter, token);
    const reason = `The argument '${parameter.name}' of '${this.section.name}' must be one bare word.`;
    throw this.site.fail(reason, 'bad-argument', token);
  }

  private bindLiteral(parameter: Parameter, token: ArgumentToken, value: unknown): void {
    const plan = this.claim(parameter, token);
    plan.value = value;
    const result = convertArgument(parameter, value);
    if ('problem' in result) {
      const reason = `The argument '${plan.key ?? plan.to}' of '${this.section.name}' ${result.problem}`;
      throw this.site.fail(reason, 'bad-argument', token);
    }
    this.plans.push(plan);
  }

  private claim(parameter: Parameter, token: ArgumentToken): DraftPlan {
    const to = parameter.name;
    this.claimed = token;
    if (parameter.kind === 'rest') return { to };
    const key = parameter.kind === 'keywords' ? token.key : undefined;
    if (this.given.has(key ?? to)) {
      const reason = `'${this.section.name}' has the argument '${key ?? to}' twice.`;
      throw this.site.fail(reason, 'repeated-argument', token, 'key');
    }
    this.given.add(key ?? to);
    return key === undefined ? { to } : { to, key };
  }

  private literalOf({ text }: ArgumentToken): { value: unknown } | undefined {
    if (PLAIN_STRING.test(text)) return text.includes('#{') ? undefined : { value: text.slice(1, -1) };
    if (PLAIN_NUMBER.test(text)) return { value: Number(text) };
    const { constants } = this.site.profile;
    return Object.hasOwn(constants, text) ? { value: constants[text] } : undefined;
  }

  private checkFeature(feature: 'spread' | 'hyphenatedKeys', what: string, token: ArgumentToken): void {
    const { name, gaps } = this.site.profile;
    if (gaps[feature]) {
      throw this.site.fail(`${name} can't take ${what}. ${gaps[feature]}`, 'unsupported', token);
    }
  }
}
