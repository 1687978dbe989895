import type { Carrier, Host } from '../../../adapter.js';
import type { Container, RunOptions } from '../internals.js';
import { Bindings, owns, toHandlebarsValue } from './bindings.js';

/** The target of a tag that is a subexpression. No variable has this name. */
export const RESULT = '';

/** Where a render has got to. Handlebars never waits, so whoever changes this can put it back. */
export interface Progress {
  bindings: Bindings;
  carrier: Carrier;
  /** Whether this render has had a variable. Until it has, lookups skip the bindings. */
  variables: boolean;
}

/** What generated code knows at a tag. */
export interface HandlebarsFrame {
  readonly progress: Progress;
  readonly bindings: Bindings;
  readonly container: Container;
  readonly context: unknown;
  readonly data: Record<string, unknown> | undefined;
  readonly blockParams: readonly (readonly unknown[] | undefined)[] | undefined;
  readonly depths: readonly unknown[] | undefined;
  /** The names of `blockParams`, as JSON. */
  readonly names: string;
  readonly compat: boolean;
  readonly programs: readonly number[];
  readonly evaluate: ((index: number) => unknown) | undefined;
  result: unknown;
}

function within<Argument, Result>(
  frame: HandlebarsFrame,
  bindings: Bindings,
  carrier: Carrier,
  job: (frame: HandlebarsFrame, argument: Argument) => Result,
  argument: Argument,
): Result {
  const { progress } = frame;
  const { bindings: outerBindings, carrier: outerCarrier } = progress;
  progress.bindings = bindings;
  progress.carrier = carrier;
  try {
    return job(frame, argument);
  } finally {
    progress.bindings = outerBindings;
    progress.carrier = outerCarrier;
  }
}

const evaluate = (frame: HandlebarsFrame, index: number) => frame.evaluate!(index);

function runProgram(
  { container, programs, context, data, blockParams, depths }: HandlebarsFrame,
  body: number,
): string {
  const index = programs[body]!;
  const program = (container.easytag!.programs[index] ??= container.fn(index));
  // Handlebars' wrapper costs more than the rest of a call. Only a body with an inline partial needs it.
  const output = program.decorator
    ? container.program(index, data, 0, blockParams, depths)(context)
    : program(container, context, container.helpers, container.partials, data, blockParams, depths);
  // A body that is one value in triple braces gives that value, not its text.
  return typeof output === 'string' ? output : `${output}`;
}

function has(object: unknown, name: string): boolean {
  return name in Object.prototype
    ? owns(object, name)
    : typeof object === 'object' && !!object && name in object;
}

/** For each block around a tag, from the innermost, the names of its block parameters. */
function declaredNames({ container, names }: HandlebarsFrame): readonly (readonly string[] | null)[] {
  const { parsedNames } = container.easytag!;
  if (!parsedNames.has(names)) parsedNames.set(names, JSON.parse(names || '[]'));
  return parsedNames.get(names)!;
}

/** A registered partial may still be text, which Handlebars compiles under its name. */
interface FoundPartial {
  readonly name: string;
  readonly partial: unknown;
}

export const host: Host<HandlebarsFrame> = {
  evaluate: (frame, index, carrier) => within(frame, frame.bindings, carrier, evaluate, index),

  renderBody(frame, index, variables, carrier) {
    if (!variables) return within(frame, frame.bindings, carrier, runProgram, index);
    const bindings = new Bindings(frame.bindings);
    frame.progress.variables = true;
    for (const name of Object.keys(variables)) bindings.set(name, variables[name], frame);
    return within(frame, bindings, carrier, runProgram, index);
  },

  findTemplate: ({ container: { partials } }, name) =>
    owns(partials, name) ? { name, partial: partials[name] } : undefined,

  templateNames: ({ container }) => Object.keys(container.partials),

  renderTemplate(frame, template, data, carrier) {
    const { container } = frame;
    const { helpers, partials, decorators } = container;
    const { name, partial } =
      typeof template === 'function' ? { name: undefined, partial: template } : (template as FoundPartial);
    const root = toHandlebarsValue(data);
    const options: RunOptions = { name, data: { root }, helpers, partials, decorators };
    const invoke = () => container.invokePartial(partial, root, options);
    return within(frame, new Bindings(), carrier, invoke, undefined);
  },

  isTemplate: (template) => typeof template === 'function',

  get(frame, name) {
    const { bindings, container, context, data, blockParams, depths, compat } = frame;
    if (name === 'this') return context;
    if (name.startsWith('@')) return owns(data, name.slice(1)) ? data![name.slice(1)] : undefined;
    const declared = declaredNames(frame);
    const depth = declared.findIndex((list) => list?.includes(name));
    if (depth >= 0) {
      const values = blockParams![depth];
      const variable = bindings.findOver(name, values);
      return variable ? variable.value : values?.[declared[depth]!.indexOf(name)];
    }
    // A tag can't know which context it is used in, so it sees the render's data from all of them.
    const holders = [...bindings.holders(name, compat ? depths! : [context]), data?.root];
    const holder = holders.find((object) => has(object, name));
    return holder && container.lookupProperty(holder, name);
  },

  set(frame, name, value) {
    if (name === RESULT) frame.result = toHandlebarsValue(value);
    else {
      frame.progress.variables = true;
      frame.bindings.set(name, value, frame);
    }
  },
};

/** Triple braces ask for no escaping. */
export const unescapedHost: Host<HandlebarsFrame> = { ...host, autoescape: () => false };
