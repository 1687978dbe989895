import { TagDefinitionError } from '../errors/errors.js';
import type { ArgDeclaration, AsOptions, IntermediateOptions } from './declarations.js';
import type { Handler, SectionDefinition, TagDefinition } from './definition.js';
import { checkName, checkOptions, VARIABLE } from './names.js';
import { defineParameters } from './parameters.js';

export interface SectionParts extends Omit<IntermediateOptions, 'args'> {
  name: string;
  handler: Handler;
  /** The function whose signature declares the arguments, and how many parameters come before them. */
  signature: readonly [fn: (...args: never[]) => unknown, leading: number];
  args: readonly (string | ArgDeclaration)[] | undefined;
}

export function defineSection(parts: SectionParts): SectionDefinition {
  const { name, handler, signature, args, min = 0, max = Infinity, last = false, description } = parts;
  if (!(Number.isInteger(min) && min >= 0 && max >= Math.max(min, 1))) {
    throw new TagDefinitionError(
      `The section '${name}' has min ${min} and max ${max}, which nothing can meet.`,
    );
  }
  return {
    name,
    handler,
    parameters: defineParameters(name, ...signature, args),
    min,
    max,
    last,
    description,
  };
}

export function isAsyncFunction(fn: unknown): boolean {
  return typeof fn === 'function' && Object.prototype.toString.call(fn) === '[object AsyncFunction]';
}

/** Checks the rules that hold between a definition's parts, whether a class or a function declared it. */
export function checkDefinition(definition: TagDefinition): TagDefinition {
  const { name, end, sections, opening } = definition;
  const fail = (problem: string) => new TagDefinitionError(`'${name}' ${problem}`);
  if (end) checkName(end.name, `the end tag of '${name}'`);
  if (end?.name === name) throw fail('has an end tag of its own name.');
  for (const section of sections.keys()) {
    if (!end) throw fail(`has the section '${section}' but no end tag. Add @EndTag().`);
    if (end.raw) throw fail(`has a raw body, so it can't have the section '${section}'.`);
    if (section === name || section === end.name) {
      throw fail(`has a section named like its own '${section}' tag.`);
    }
  }
  if (definition.as) checkAs(name, definition.as);
  if (definition.as && opening.parameters.some(({ after }) => after === 'as')) {
    throw fail("can't have both @As and an argument after 'as'.");
  }
  return definition;
}

function checkAs(tag: string, options: AsOptions): void {
  checkOptions(options, ['output', 'default', 'required'], `@As on '${tag}'`);
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== false);
  if (given.length > 1) {
    throw new TagDefinitionError(`@As on '${tag}' can't have both '${given[0]![0]}' and '${given[1]![0]}'.`);
  }
  if (options.default !== undefined) {
    checkName(options.default, `the variable that '${tag}' assigns`, VARIABLE);
  }
}
