import { TagDefinitionError } from '../errors/errors.js';
import { didYouMean } from '../errors/nearest.js';
import type { TagDefinition } from '../tag/definition.js';
import { ownContents, type AnyDefinition, type LibraryContents } from './contents.js';
import { renamed } from './prefix.js';

/** A tag that has taken the place of another in a library. */
export interface Replacement {
  readonly name: string;
  readonly original: AnyDefinition;
  readonly replacement: AnyDefinition;
}

/** In the order in which they were made. */
export type Replacements = readonly Replacement[];

/** The static method by which a class that runs other tags gives its definition under replacements. */
export const REPLACING: unique symbol = Symbol.for('easytag.replacing');
const ORIGIN: unique symbol = Symbol.for('easytag.origin');

type Class = TagDefinition['tagClass'] & {
  /** With `checks`, a replacement that doesn't fit is an error at once. */
  [REPLACING]?(definition: TagDefinition, replacements: Replacements, checks: boolean): TagDefinition;
  [ORIGIN]?: Class;
};

/** A subclass that differs only in one static field, and still counts as the same tag. */
export function variantOf(type: Class, key: PropertyKey, value: unknown): Class {
  const statics = { name: { value: type.name }, [ORIGIN]: { value: originOf(type) }, [key]: { value } };
  return Object.defineProperties(class extends type {}, statics);
}

export function originOf(type: Class): Class {
  return Object.hasOwn(type, ORIGIN) ? type[ORIGIN]! : type;
}

/** What the name of `tag` has meant: the tag itself, and then each that took its place. */
export function successorsOf(name: string, tag: AnyDefinition, replacements: Replacements): AnyDefinition[] {
  const tags = [tag];
  for (const { name: outerName, original, replacement } of replacements) {
    // A library may have been given a prefix since its templates were written.
    if (outerName.endsWith(name) && isSame(original, tags.at(-1)!)) tags.push(replacement);
  }
  return tags;
}

/** What takes the place of `tag`, or else that tag, under its name. */
export function inPlaceOf(name: string, tag: AnyDefinition, replacements: Replacements): AnyDefinition {
  return under(name, successorsOf(name, tag, replacements).at(-1)!, replacements);
}

/** `tag` under `name`, with the replacements in force in the tags that it runs. */
export function under(
  name: string,
  tag: AnyDefinition,
  replacements: Replacements,
  checks = false,
): AnyDefinition {
  if (typeof tag === 'function') return tag;
  return renamed((tag.tagClass as Class)[REPLACING]?.(tag, replacements, checks) ?? tag, name);
}

/** All function tags have one class, and all components one handler. */
function isSame(a: AnyDefinition, b: AnyDefinition): boolean {
  if (typeof a === 'function' || typeof b === 'function') return a === b;
  return originOf(a.tagClass) === originOf(b.tagClass) && a.opening.handler === b.opening.handler;
}

/** `base`, with the tags and filters of `entries` in the place of those of their names. */
export function replacedIn(base: LibraryContents, entries: readonly object[]): LibraryContents {
  const [tags, filters] = [new Map(base.tags), new Map(base.filters)];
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
  for (const [name, tag] of tags) tags.set(name, under(name, tag, replacements, true));
  return { tags, filters };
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
