import { didYouMean } from '../../errors/nearest.js';
import { applyFilter, filterArgumentProblem, type FilterDefinition } from '../../library/filter.js';
import { isMarkup, isThenable, Markup } from '../../markup/rendering.js';
import { isTrusted } from '../../markup/trust.js';
import type { Carrier } from '../../run/carrier.js';
import { filterContext } from '../../run/request.js';
import { markSafe, TemplateError, TemplateRenderError, TemplateSyntaxError } from '../../index.js';
import { builtInFilters } from '../filters/index.js';
import type { Scope } from '../render/scope.js';
import { isWaiting, waitFor } from '../render/waiting.js';
import type { Settings } from '../settings.js';
import { Literal, withoutLiteral } from '../values/literal.js';
import { toText } from '../values/text.js';
import type { Resolvable } from './operand.js';

/** Where filters are found by name. */
export interface FilterSource {
  readonly filters: ReadonlyMap<string, FilterDefinition>;
  readonly settings: Settings;
}

interface Step {
  readonly name: string;
  readonly argument: FilterArgument | undefined;
  readonly isOwn: boolean;
  apply(value: unknown, argument: unknown, scope: Scope, carrier: Carrier): unknown;
}

/** A filter's argument. A variable there must not be missing. */
export type FilterArgument = Pick<Resolvable, 'resolve'> & Partial<Resolvable>;

/** The filters after a value: `|lower|cut:" "`. */
export class FilterChain {
  readonly steps: Step[];

  constructor(uses: readonly Pick<Step, 'name' | 'argument'>[], source: FilterSource) {
    this.steps = uses.map(({ name, argument }) => ({
      name,
      argument,
      isOwn: source.filters.has(name),
      apply: findFilter(name, argument ? 1 : 0, source),
    }));
  }

  apply(value: unknown, scope: Scope, carrier: Carrier, from = 0): unknown {
    const { steps } = this;
    for (let index = from; index < steps.length; index++) {
      const step = steps[index]!;
      const given = step.argument?.resolve(scope, carrier);
      value = isWaiting(given)
        ? runLater(step, value, given, scope, carrier)
        : run(step, value, given, scope, carrier);
      if (isWaiting(value)) return this.applyLater(value, scope, carrier, index + 1);
    }
    return value;
  }

  private async applyLater(value: Promise<unknown>, scope: Scope, carrier: Carrier, from: number) {
    return this.apply(await value, scope, carrier, from);
  }
}

function run(step: Step, value: unknown, argument: unknown, scope: Scope, carrier: Carrier): unknown {
  if (argument === undefined && step.argument?.missing) throw step.argument.missing(scope);
  try {
    const result = step.apply(value, argument, scope, carrier);
    if (isThenable(result)) return waitForFilter(result, step, carrier);
    // Filters that feed one another could otherwise double a text until memory runs out.
    const made = isMarkup(result) ? result.html : result;
    if ((typeof made === 'string' || Array.isArray(made)) && made.length > scope.run.maxOutput) {
      throw scope.run.exceed('outputSize');
    }
    return result;
  } catch (error) {
    throw filterFailure(step, error);
  }
}

async function runLater(
  step: Step,
  value: unknown,
  argument: Promise<unknown>,
  scope: Scope,
  carrier: Carrier,
) {
  return run(step, value, await argument, scope, carrier);
}

function waitForFilter(result: PromiseLike<unknown>, step: Step, carrier: Carrier): Promise<unknown> {
  return waitFor(result, `The filter '${step.name}'`, carrier).catch((error) => {
    throw filterFailure(step, error);
  });
}

function filterFailure({ name, isOwn }: Step, cause: unknown): Error {
  if (cause instanceof TemplateError) return cause;
  const reason = `The filter '${name}' failed: ${cause instanceof Error ? cause.message : toText(cause)}`;
  return new TemplateRenderError(reason, { code: isOwn ? 'handler-failed' : 'bad-filter-value', cause });
}

function findFilter(name: string, count: number, { filters, settings }: FilterSource): Step['apply'] {
  const own = filters.get(name);
  if (own) {
    checkArguments(own, count);
    const text = (value: unknown) => toText(value, settings.timeZone);
    return (value, argument, scope, carrier) => {
      const args = count === 0 ? [] : [withoutLiteral(argument)];
      const context = own.takesContext ? filterContext(carrier, settings.calls, scope.autoescape) : undefined;
      const result = applyFilter(own, withoutLiteral(value), args, scope.autoescape, text, context);
      if (!own.isSafe || !Literal.is(value) || typeof result !== 'string') return result;
      // A user's argument must not become trusted by way of a literal.
      if (count > 0 && typeof argument !== 'number' && !isTrusted(argument)) return new Markup(result);
      // A translation is HTML, also for a tag that gets it as an argument.
      return name === '_' ? markSafe(result) : new Literal(result);
    };
  }
  const builtIn = builtInFilters.get(name);
  if (builtIn) {
    const [least, most] = [builtIn.argument === 'required' ? 1 : 0, builtIn.argument === 'none' ? 0 : 1];
    checkArguments({ name, least, most, fn: builtIn.apply }, count);
    return (value, argument, scope) =>
      builtIn.apply(value, argument, scope.run.filterEnvironment(scope.autoescape));
  }
  const library = [...settings.libraries].find(([, contents]) => contents.filters.has(name));
  const hint = library
    ? ` Add {% load ${library[0]} %} before it.`
    : didYouMean(name, [...filters.keys(), ...builtInFilters.keys()]);
  throw new TemplateSyntaxError(`There is no filter '${name}'.${hint}`, { code: 'unknown-filter' });
}

function checkArguments(filter: FilterDefinition, count: number): void {
  const problem = filterArgumentProblem(filter, count);
  if (problem) throw new TemplateSyntaxError(problem, { code: 'bad-filter-arguments' });
}
