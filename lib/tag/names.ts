import { NamePattern } from '../markup/unicode-patterns.js';
import { TagDefinitionError } from '../errors/errors.js';
import { showValue } from '../errors/failure.js';
import { didYouMean } from '../errors/nearest.js';

/** A tag's or an argument's name, or a bare word in a template. */
export const WORD = new NamePattern(String.raw`^[\p{L}_$][\p{L}\p{M}\p{N}_$-]*$`);
export const VARIABLE = new NamePattern(String.raw`^[\p{L}_$][\p{L}\p{M}\p{N}_$]*$`);

export function checkName(name: unknown, role: string, pattern = WORD): asserts name is string {
  if (typeof name === 'string' && pattern.test(name)) return;
  throw new TagDefinitionError(`${showValue(name)} can't be the name of ${role}. Use one word.`, 'bad-name');
}

/** Catches a misspelt option, which plain JavaScript would ignore. */
export function checkOptions(options: object, known: readonly string[], owner: string): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, known) || ` It has: ${known.join(', ')}.`;
  throw new TagDefinitionError(`${owner} has no option '${unknown}'.${hint}`, 'bad-option');
}

export function camelCase(name: string): string {
  return name.replace(/(?<=[^_-])[_-]+(.)/gu, (_, letter: string) => letter.toUpperCase());
}
