import { TagDefinitionError } from '../errors/errors.js';
import type { CompileFunction } from '../tag/compile-function.js';
import { definitionOf, isTagClass } from '../tag/define-class.js';
import type { TagDefinition } from '../tag/definition.js';
import type { FilterDefinition } from './filter.js';

/** A tag that is a function is hand-written. */
export type AnyDefinition = TagDefinition | CompileFunction;

/** Tags and filters by name. */
export interface LibraryContents {
  readonly tags: Map<string, AnyDefinition>;
  readonly filters: Map<string, FilterDefinition>;
}

/** Where an engine shows the tags and filters that are installed on it. */
export const INSTALLATION: unique symbol = Symbol.for('easytag.installation');
const CONTENTS: unique symbol = Symbol.for('easytag.contents');

export function contentsOf(library: object): LibraryContents {
  return ((library as { [CONTENTS]?: LibraryContents })[CONTENTS] ??= {
    tags: new Map(),
    filters: new Map(),
  });
}

/** The tags that are not hand-written. */
export function definitionsIn({ tags }: LibraryContents): TagDefinition[] {
  return [...tags.values()].filter((tag) => typeof tag === 'object');
}

/** Whether a value is a tag class or a library. */
export function isInstallable(value: unknown): boolean {
  return isTagClass(value) || (typeof value === 'object' && value !== null && CONTENTS in value);
}

/** What a library or a tag class holds itself, without the tags that those need. */
export function ownContents(entry: object): LibraryContents {
  if (typeof entry === 'object' && isInstallable(entry)) return contentsOf(entry);
  const definition = definitionOf(entry);
  return { tags: new Map([[definition.name, definition]]), filters: new Map() };
}

/** Gathers tag classes and libraries, with the tags that they need. Of two with one name, the later one wins. */
export function collect(entries: readonly object[]): LibraryContents {
  if (!Array.isArray(entries)) throw new TagDefinitionError('Give the tags and libraries as an array.');
  const all: LibraryContents = { tags: new Map(), filters: new Map() };
  for (const entry of entries) {
    const { tags, filters } = ownContents(entry);
    tags.forEach((tag, name) => all.tags.set(name, tag));
    filters.forEach((filter, name) => all.filters.set(name, filter));
  }
  for (const companion of missingCompanions(all.tags)) all.tags.set(companion.name, companion);
  return all;
}

/** The children of the components among `tags`, and `into`, where `tags` lacks them. A subclass may stand for one. */
export function missingCompanions(tags: ReadonlyMap<string, AnyDefinition>): TagDefinition[] {
  const all = new Map(tags);
  // A map's iterator also visits what is added on the way.
  for (const tag of all.values()) {
    for (const needed of (typeof tag === 'object' && tag.companions?.()) || []) {
      const present = all.get(needed.name);
      if (!present) all.set(needed.name, needed);
      else if (typeof present === 'function' || !standsFor(present, needed)) {
        throw new TagDefinitionError(
          `'${tag.name}' needs its own '${needed.name}', and another tag has that name. ` +
            'Rename one, or install one library as library.prefixed(prefix).',
          'bad-name',
        );
      }
    }
  }
  return [...all.values()].slice(tags.size) as TagDefinition[];
}

/** Each copy of this package has its own class for a shared tag. */
function standsFor(present: TagDefinition, { tagClass, isShared }: TagDefinition): boolean {
  if (isShared) return present.isShared === true;
  return present.tagClass === tagClass || present.tagClass.prototype instanceof tagClass;
}
