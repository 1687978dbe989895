import { TagDefinitionError, TemplateRenderError } from '../errors/errors.js';
import { carrying, fromHost, isMarkup, Markup } from '../markup/rendering.js';
import { asTrustedAs, isTrusted } from '../markup/trust.js';
import type { FilterContext } from '../run/request.js';
import { checkName, checkOptions } from '../tag/names.js';
import { readSignature } from '../tag/signature.js';

export type FilterFunction = (...args: never[]) => unknown;

export interface FilterOptions<StringFilter extends boolean = boolean> {
  /** By default the function's. */
  name?: string;
  /** The value is turned into a plain string first. */
  stringFilter?: StringFilter;
  /** The filter adds nothing that needs escaping, so `Markup` that goes in comes out as `Markup`. */
  isSafe?: boolean;
  /** The function's last parameter gets whether autoescape is on. */
  needsAutoescape?: boolean;
  /** The function's first parameter gets the render's `services`, `renderContext` and `autoescape`. */
  takesContext?: boolean;
  /** The arguments may be left out. TypeScript's `arg?` leaves no trace that says so. */
  optional?: boolean;
  description?: string;
}

export interface FilterDefinition extends FilterOptions {
  readonly name: string;
  readonly fn: FilterFunction;
  /** How many arguments it takes after the value. */
  readonly least: number;
  readonly most: number;
}

const OPTIONS = [
  'name',
  'stringFilter',
  'isSafe',
  'needsAutoescape',
  'takesContext',
  'optional',
  'description',
];

export function defineFilter(fn: FilterFunction, options: FilterOptions): FilterDefinition {
  const name = nameOfFunction(fn, options, 'a filter');
  checkOptions(options, OPTIONS, `The filter '${name}'`);
  const signature = readSignature(fn);
  const takesAny = !signature || signature.at(-1)?.rest;
  if (takesAny && options.needsAutoescape) {
    throw new TagDefinitionError(`The filter '${name}' needs autoescape, so it must list its parameters.`);
  }
  const taken =
    signature?.slice(options.takesContext ? 2 : 1, options.needsAutoescape ? -1 : undefined) ?? [];
  const required = taken.findLastIndex(({ rest, defaultSource }) => !rest && defaultSource === undefined) + 1;
  const most = takesAny ? Infinity : taken.length;
  return { ...options, name, fn, least: options.optional ? 0 : required, most };
}

export function nameOfFunction(fn: unknown, { name }: { name?: string }, role: string): string {
  if (typeof fn !== 'function') throw new TagDefinitionError(`Only a function can be made ${role}.`);
  if (name === undefined && !fn.name) {
    throw new TagDefinitionError(`An anonymous function needs the option 'name' to be ${role}.`, 'bad-name');
  }
  const chosen = name ?? fn.name;
  checkName(chosen, role);
  return chosen;
}

/** What is wrong with giving a filter `count` arguments, as a sentence, or `undefined`. */
export function filterArgumentProblem(
  { name, least, most }: FilterDefinition,
  count: number,
): string | undefined {
  if (count >= least && count <= most) return undefined;
  const [verb, limit] = count < least ? ['needs', least] : ['takes at most', most];
  const takes = limit === 0 ? 'takes no arguments' : `${verb} ${limit} argument${limit > 1 ? 's' : ''}`;
  return `The filter '${name}' ${takes}, and was given ${count}.`;
}

/** Calls a filter under the rules of its options. `toText` is how the host turns a value into a string. */
export function applyFilter(
  filter: FilterDefinition,
  hostValue: unknown,
  args: readonly unknown[],
  autoescape: boolean,
  toText: (value: unknown) => string = (value) => String(value ?? ''),
  context?: FilterContext,
): unknown {
  const value = fromHost(hostValue);
  const values = [filter.stringFilter ? toText(value) : value, ...args.map(fromHost)];
  if (filter.needsAutoescape) values[filter.most + 1] = autoescape;
  if (filter.takesContext) values.unshift(context ?? refuseContext(filter));
  const result = filter.fn(...(values as never[]));
  if (!filter.isSafe || !isMarkup(value) || typeof result !== 'string') return result;
  // The result may hold an argument, which `isSafe` says is harmless as HTML, but not as code.
  const isVouched = args.every((argument) => typeof argument === 'number' || isTrusted(argument));
  return isVouched ? asTrustedAs(value, result) : carrying(new Markup(result), [value]);
}

function refuseContext({ name }: FilterDefinition): never {
  const reason = `The filter '${name}' takes the context, and this host has not given it the render.`;
  throw new TemplateRenderError(reason, { code: 'unsupported' });
}
