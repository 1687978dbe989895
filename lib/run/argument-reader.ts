import { findNearMiss } from '../compile/near-miss.js';
import type { ArgumentPlan } from '../tag/plan.js';
import { TemplateRenderError } from '../errors/errors.js';
import { showValue } from '../errors/failure.js';
import { didYouMean } from '../errors/nearest.js';
import { convertArgument } from '../tag/convert.js';
import { isNamed, type Parameter, type SectionDefinition } from '../tag/definition.js';
import type { Call } from './call.js';
import type { Variables } from '../tag/context.js';
import { fromHost, isThenable } from '../markup/rendering.js';
import { addsUp, addUp, literalOf } from './keywords.js';

/** One value that has to be put in its place at render. A spread has no parameter. */
interface Step {
  readonly expression: number | undefined;
  readonly value: unknown;
  readonly parameter: Parameter | undefined;
  readonly slot: number;
  readonly key: string | undefined;
  /** Whether any value goes to its place as it is. */
  readonly plain: boolean;
  /** The `typeof` of the values that its type lets through unchanged. */
  readonly passes: string | undefined;
}

const NONE: readonly never[] = [];

/** Evaluates one section's arguments into the list that its handler takes. */
export class ArgumentReader {
  declare private readonly section: SectionDefinition;
  declare private readonly plans: readonly ArgumentPlan[];
  /** The list with its literals and defaults in place. */
  declare private readonly preset: unknown[];
  declare private readonly steps: Step[];
  declare private readonly keywordsSlot: number;
  /** Whether the keywords are all literals and their taker only reads them, so that one object serves every call. */
  declare private readonly sharesKeywords: boolean;
  /** The required parameters that only a spread can give. */
  declare private readonly owed: readonly Parameter[];
  /** The slots of a declared `class` and `style`, beside a spread. Their defaults are no part of the sum. */
  declare private readonly sums: readonly number[];

  // Markdown links each tag anew for each render, so this has plain assignments and one loop.
  constructor(section: SectionDefinition, plans: readonly ArgumentPlan[]) {
    this.section = section;
    this.plans = plans;
    this.preset = [];
    this.steps = [];
    this.keywordsSlot = -1;
    this.sharesKeywords = false;
    this.owed = this.sums = NONE;
    const spreads = goesTo(plans, undefined);
    for (const parameter of section.parameters) {
      if (parameter.kind === 'rest') continue;
      const isSum = spreads && isNamed(parameter) && addsUp(parameter.name, parameter);
      const slot = this.preset.push(isSum ? undefined : parameter.default) - 1;
      if (isSum) this.sums = [...this.sums, slot];
      if (parameter.kind === 'keywords') {
        this.keywordsSlot = slot;
        this.sharesKeywords = parameter.isOnlyRead === true && !spreads && plans.every(isNoKeywordToEvaluate);
        if (this.sharesKeywords) this.preset[slot] = newKeywords();
      }
      // Each call gets its own copy of an array or object that is a default.
      if (!isSum && isObject(parameter.default)) this.steps.push(step({}, parameter, slot));
      if (!parameter.required || goesTo(plans, parameter.name)) continue;
      if (!spreads) throw this.outdated(parameter.name);
      this.owed = [...this.owed, parameter];
    }
    for (const plan of plans) this.add(plan, spreads);
  }

  read(call: Call): unknown[] | Promise<unknown[]> {
    const { preset } = this;
    const makesKeywords = this.keywordsSlot >= 0 && !this.sharesKeywords;
    if (this.steps.length === 0 && !makesKeywords) return preset;
    // A literal costs far less than `slice`.
    const values =
      preset.length === 1 ? [preset[0]] : preset.length === 2 ? [preset[0], preset[1]] : preset.slice();
    if (makesKeywords) values[this.keywordsSlot] = newKeywords();
    return this.fill(call, values, 0);
  }

  private add(plan: ArgumentPlan, spreads: boolean): void {
    if (plan.to === undefined) return void this.steps.push(step(plan, undefined, -1));
    const { parameters } = this.section;
    // A component's file may have come to declare a keyword since the template was compiled.
    const declared = plan.key === undefined ? -1 : this.slotOf(plan.key);
    const index = declared >= 0 ? declared : parameters.findIndex(({ name }) => name === plan.to);
    const parameter = parameters[index];
    if (!parameter) throw this.outdated(plan.to);
    const slot = parameter.kind === 'rest' ? this.preset.push(undefined) - 1 : index;
    const [key, literal] = [declared >= 0 ? undefined : plan.key, literalOf(plan, parameter)];
    if (key !== undefined && this.sharesKeywords) return this.setKeyword(this.preset, key, literal);
    if (plan.expression === undefined && key === undefined && !spreads) {
      const value = this.convert(parameter, literal);
      if (!isObject(value) && !isObject(parameter.default)) return void (this.preset[slot] = value);
    }
    const isSum = this.sums.includes(slot) || (key !== undefined && spreads);
    this.steps.push(step({ expression: plan.expression, value: literal, key }, parameter, slot, isSum));
  }

  private slotOf(key: string): number {
    return this.section.parameters.findIndex((parameter) => parameter.name === key && isNamed(parameter));
  }

  private fill(call: Call, values: unknown[], from: number): unknown[] | Promise<unknown[]> {
    const { steps } = this;
    const { site } = call;
    for (let i = from; i < steps.length; i++) {
      const step = steps[i]!;
      let value =
        step.expression === undefined
          ? step.value
          : site.evaluate.call(site.host, call.frame, step.expression, call);
      if (typeof value === 'object') {
        if (call.cannotWait === undefined && isThenable(value)) return this.fillLater(call, values, i, value);
        value = fromHost(value);
      }
      if (!step.plain && typeof value !== step.passes) this.store(call, values, step, value);
      else if (step.key === undefined) values[step.slot] = value;
      else (values[step.slot] as Variables)[step.key] = value;
    }
    if (this.owed.length + this.sums.length > 0) this.complete(values);
    return values;
  }

  private async fillLater(call: Call, values: unknown[], index: number, value: PromiseLike<unknown>) {
    this.store(call, values, this.steps[index]!, fromHost(await value));
    return this.fill(call, values, index + 1);
  }

  private store(call: Call, values: unknown[], { parameter, slot, key }: Step, value: unknown): void {
    if (!parameter) this.spread(call, values, value);
    else if (key === undefined) this.setArgument(values, parameter, slot, value);
    else this.setKeyword(values, key, value);
  }

  private setArgument(values: unknown[], parameter: Parameter, slot: number, value: unknown): void {
    if (this.sums.length === 0 || !this.sums.includes(slot)) values[slot] = this.convert(parameter, value);
    else if (value !== undefined && value !== null) {
      values[slot] = addUp(parameter.name, values[slot], this.convert(parameter, value));
    }
  }

  private setKeyword(values: unknown[], key: string, given: unknown): void {
    const parameter = this.section.parameters[this.keywordsSlot]!;
    const keywords = values[this.keywordsSlot] as Variables;
    const value = this.convert(parameter, given, key);
    keywords[key] = addsUp(key, parameter) ? addUp(key, keywords[key], value) : value;
  }

  private spread(call: Call, values: unknown[], source: unknown): void {
    if (source === undefined || source === null) return;
    const { name, parameters } = this.section;
    if (typeof source !== 'object' || Array.isArray(source)) {
      throw badArgument(`'${name}' can spread an object or a Map, not ${showValue(source)}.`, 'bad-argument');
    }
    const entries: [unknown, unknown][] = source instanceof Map ? [...source] : Object.entries(source);
    const names = () => parameters.filter(isNamed).map((parameter) => parameter.name);
    const isGiven = (each: string) => goesTo(this.plans, each) || entries.some(([key]) => key === each);
    let absent: string[] | undefined;
    const omitted = () => (absent ??= names().filter((each) => !isGiven(each)));
    for (const [anyKey, anyValue] of entries) {
      const [key, value] = [String(anyKey), fromHost(anyValue)];
      const slot = this.slotOf(key);
      if (slot >= 0) this.setArgument(values, parameters[slot]!, slot, value);
      else if (this.keywordsSlot >= 0) {
        const reason = call.site.definition.component && findNearMiss(name, key, omitted);
        if (reason) throw badArgument(reason, 'unknown-argument');
        this.setKeyword(values, key, value);
      } else {
        const reason = `'${name}' has no argument '${key}', which a spread gave it.${didYouMean(key, names())}`;
        throw badArgument(reason, 'unknown-argument');
      }
    }
  }

  /** Ends a list that had a spread. */
  private complete(values: unknown[]): void {
    const { name, parameters } = this.section;
    for (const slot of this.sums) {
      if (!parameters[slot]!.required) values[slot] ??= this.convert(parameters[slot]!, undefined);
    }
    const missing = this.owed.find((parameter) => values[parameters.indexOf(parameter)] === undefined);
    if (missing) {
      throw badArgument(
        `'${name}' needs the argument '${missing.name}', which no spread gave it.`,
        'missing-argument',
      );
    }
  }

  private convert(parameter: Parameter, value: unknown, key = parameter.name): unknown {
    const result = convertArgument(parameter, value);
    if ('value' in result) return result.value;
    throw badArgument(`The argument '${key}' of '${this.section.name}' ${result.problem}`, 'bad-argument');
  }

  private outdated(argument: string): Error {
    return badArgument(
      `This template was compiled for another declaration of '${argument}' in '${this.section.name}'. Compile it again.`,
      'outdated-template',
    );
  }
}

function step(
  { expression, value, key }: ArgumentPlan,
  parameter: Parameter | undefined,
  slot: number,
  mayAddUp = false,
): Step {
  const isFree = parameter !== undefined && !mayAddUp && !parameter.choices;
  const plain = isFree && !parameter.type && parameter.default === undefined;
  // NaN is no number to `Number`, and a flag makes a boolean of anything.
  const passes =
    !isFree || plain
      ? undefined
      : parameter.type === Boolean || parameter.kind === 'flag'
        ? 'boolean'
        : !parameter.type || parameter.type === String
          ? 'string'
          : undefined;
  return { expression, value, parameter, slot, key, plain, passes };
}

function isNoKeywordToEvaluate({ key, expression }: ArgumentPlan): boolean {
  return key === undefined || expression === undefined;
}

/** `Object.create(null)` would give a hash table, whose keys are slow to list. */
function newKeywords(): Variables {
  return Object.setPrototypeOf({}, null) as Variables;
}

function goesTo(plans: readonly ArgumentPlan[], name: string | undefined): boolean {
  for (const { to } of plans) if (to === name) return true;
  return false;
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null;
}

function badArgument(reason: string, code: string): Error {
  return new TemplateRenderError(reason, { code });
}
