import { didYouMean, type Carrier, type Host } from '../../adapter.js';
import { TemplateDoesNotExist } from '../../index.js';
import type { Container } from './internals.js';
import { owns, Scope } from './variables.js';

/** The target of a tag that is a subexpression. No variable has this name. */
export const RESULT = '';

/** Where a render has got to. Handlebars never waits, so whoever changes it can put it back. */
export interface Position {
  scope: Scope;
  carrier: Carrier;
  /** Whether there has been a variable in this render. Until then lookups pass the scopes by. */
  variables: boolean;
}

export interface Frame {
  readonly position: Position;
  readonly scope: Scope;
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
  frame: Frame,
  scope: Scope,
  carrier: Carrier,
  job: (frame: Frame, argument: Argument) => Result,
  argument: Argument,
): Result {
  const { position } = frame;
  const { scope: outerScope, carrier: outerCarrier } = position;
  position.scope = scope;
  position.carrier = carrier;
  try {
    return job(frame, argument);
  } finally {
    position.scope = outerScope;
    position.carrier = outerCarrier;
  }
}

const evaluate = (frame: Frame, index: number) => frame.evaluate!(index);

function runProgram(
  { container, programs, context, data, blockParams, depths }: Frame,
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

function findPartial({ partials }: Container, name: string): unknown {
  if (owns(partials, name)) return partials[name];
  throw new TemplateDoesNotExist(`There is no partial '${name}'.${didYouMean(name, Object.keys(partials))}`);
}

export const host: Host<Frame> = {
  evaluate: (frame, index, carrier) => within(frame, frame.scope, carrier, evaluate, index),

  renderBody(frame, index, variables, carrier) {
    if (!variables) return within(frame, frame.scope, carrier, runProgram, index);
    const scope = new Scope(frame.scope);
    frame.position.variables = true;
    for (const name of Object.keys(variables)) scope.set(name, variables[name], frame);
    return within(frame, scope, carrier, runProgram, index);
  },

  renderTemplate(frame, template, root, carrier) {
    const { container } = frame;
    const { helpers, partials, decorators } = container;
    const name = typeof template === 'string' ? template : undefined;
    const partial = name === undefined ? template : findPartial(container, name);
    const options = { name, data: { root }, helpers, partials, decorators };
    return within(
      frame,
      new Scope(),
      carrier,
      () => container.invokePartial(partial, root, options),
      undefined,
    );
  },

  isTemplate: (template) => typeof template === 'function',

  get({ scope, container, context, data, blockParams, depths, names, compat }, name) {
    if (name === 'this') return context;
    if (name.startsWith('@')) return owns(data, name.slice(1)) ? data![name.slice(1)] : undefined;
    const declared: (string[] | null)[] = JSON.parse(names || '[]');
    const depth = declared.findIndex((list) => list?.includes(name));
    if (depth >= 0) {
      const values = blockParams![depth];
      const variable = scope.findOver(name, values);
      return variable ? variable.value : values?.[declared[depth]!.indexOf(name)];
    }
    // A tag can't know which context it is used in, so it sees the render's data from all of them.
    const holders = [...scope.holders(name, compat ? depths! : [context]), data?.root];
    const holder = holders.find((object) => has(object, name));
    return holder && container.lookupProperty(holder, name);
  },

  set(frame, name, value) {
    if (name === RESULT) frame.result = value;
    else {
      frame.position.variables = true;
      frame.scope.set(name, value, frame);
    }
  },
};

/** Triple braces ask for no escaping. */
export const unescapedHost: Host<Frame> = { ...host, autoescape: () => false };
