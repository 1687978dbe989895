import { TagDefinitionError } from '../errors/errors.js';
import { didYouMean } from '../errors/nearest.js';
import type { CompileFunction } from '../tag/compile-function.js';
import type { TagDefinition } from '../tag/definition.js';
import { ownContents, type LibraryContents } from './contents.js';

export type AnyDefinition = TagDefinition | CompileFunction;

/** A tag that has taken the place of another in a library. */
export interface Replacement {
  readonly name: string;
  readonly original: AnyDefinition;
  readonly replacement: AnyDefinition;
}

/** The static method by which a class whose template names other tags gives its definition under replacements. */
export const REPLACING: unique symbol = Symbol.for('easytag.replacing');

interface Replacing {
  [REPLACING]?(definition: TagDefinition, replacements: readonly Replacement[]): TagDefinition;
}

/** Fills `contents` with `base`, and puts the tags and filters of `entries` in the place of those of their names. */
export function replaceIn(
  { tags, filters }: LibraryContents,
  base: LibraryContents,
  entries: readonly object[],
): void {
  base.tags.forEach((tag, name) => tags.set(name, tag));
  base.filters.forEach((filter, name) => filters.set(name, filter));
  const replacements: Replacement[] = [];
  for (const given of entries.map(ownContents)) {
    checkReplaces(given, { tags, filters });
    for (const [name, replacement] of given.tags) {
      const original = tags.get(name);
      if (original) replacements.push({ name, original, replacement });
      tags.set(name, replacement);
    }
    given.filters.forEach((filter, name) => filters.set(name, filter));
  }
  for (const [name, tag] of tags) {
    if (typeof tag === 'object')
      tags.set(name, (tag.tagClass as Replacing)[REPLACING]?.(tag, replacements) ?? tag);
  }
}

/** A library may bring helpers beside its replacements, but one that replaces nothing is misspelt. */
function checkReplaces(given: LibraryContents, { tags, filters }: LibraryContents): void {
  const names = [...given.tags.keys()];
  if (names.length === 0 || names.some((name) => tags.has(name))) return;
  if ([...given.filters.keys()].some((name) => filters.has(name))) return;
  throw new TagDefinitionError(
    `The library has no '${names[0]}' to replace.${didYouMean(names[0]!, tags.keys())}`,
    'unknown-tag',
  );
}
