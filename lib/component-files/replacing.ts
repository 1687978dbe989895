// What `library.with` does to a file's component: it gives it a class whose template finds the replacements.
import type { AnyDefinition, Replacement } from '../library/replacements.js';
import { derived, renamed } from '../library/prefix.js';
import type { TagDefinition } from '../tag/definition.js';
import { remember } from './remember.js';

/** In the order in which they were made. Templates are compiled once for each such list. */
export type Replacements = readonly Replacement[];

export const NO_REPLACEMENTS: Replacements = [];
export const REPLACEMENTS: unique symbol = Symbol.for('easytag.replacements');
const ORIGIN: unique symbol = Symbol.for('easytag.origin');

type Class = TagDefinition['tagClass'] & { [REPLACEMENTS]?: Replacements; [ORIGIN]?: Class };

const joins = /* @__PURE__ */ new WeakMap<Replacements, WeakMap<Replacements, Replacements>>();
const subclasses = /* @__PURE__ */ new WeakMap<Replacements, WeakMap<Class, Class>>();

/** The class that a user or a folder declared, where `type` only adds replacements to it. */
export function originOf(type: Class): Class {
  return Object.hasOwn(type, ORIGIN) ? type[ORIGIN]! : type;
}

/** The same tag, with `added` in force in its template. A tag that has no file stays as it is. */
export function withReplacements(definition: TagDefinition, added: Replacements): TagDefinition {
  const type: Class = definition.tagClass;
  const all = type[REPLACEMENTS] && join(type[REPLACEMENTS], added);
  if (!all || all === type[REPLACEMENTS]) return definition;
  const tagClass = remember(
    remember(subclasses, all, () => new WeakMap<Class, Class>()),
    type,
    () =>
      Object.defineProperties(class extends type {}, {
        [REPLACEMENTS]: { value: all },
        [ORIGIN]: { value: originOf(type) },
        name: { value: type.name },
      }),
  );
  return derived(definition, (each) => ({ ...each, tagClass }));
}

/** What the name of `tag` has meant in a template: the tag itself, and then each that took its place. */
export function successorsOf(name: string, tag: AnyDefinition, replacements: Replacements): AnyDefinition[] {
  const tags = [tag];
  for (const { name: outerName, original, replacement } of replacements) {
    // A library may have been given a prefix since its templates were written.
    if (outerName.endsWith(name) && isSame(original, tags.at(-1)!)) tags.push(replacement);
  }
  return tags;
}

/** `tag` as a template finds it under `name`. */
export function asFound(name: string, tag: AnyDefinition, replacements: Replacements): AnyDefinition {
  return typeof tag === 'function' ? tag : renamed(withReplacements(tag, replacements), name);
}

/** The tag that the file of `type` was made to replace. */
export function replacedBy(type: Class, replacements: Replacements): AnyDefinition | undefined {
  const isOfType = (tag: AnyDefinition) => typeof tag === 'object' && originOf(tag.tagClass) === type;
  return replacements.findLast(({ original, replacement }) => isOfType(replacement) && !isOfType(original))
    ?.original;
}

/** All function tags have one class, and all components one handler. */
function isSame(a: AnyDefinition, b: AnyDefinition): boolean {
  if (typeof a === 'function' || typeof b === 'function') return a === b;
  return originOf(a.tagClass) === originOf(b.tagClass) && a.opening.handler === b.opening.handler;
}

function join(earlier: Replacements, added: Replacements): Replacements {
  if (added.every((replacement) => earlier.includes(replacement))) return earlier;
  if (earlier.every((replacement) => added.includes(replacement))) return added;
  const known = remember(joins, added, () => new WeakMap<Replacements, Replacements>());
  return remember(known, earlier, () => [...new Set([...earlier, ...added])]);
}
