// What `library.with` does to a file's component: it gives it a class whose template finds the replacements.
import type { AnyDefinition } from '../library/contents.js';
import { derived } from '../library/editable.js';
import { originOf, variantOf, type Replacements } from '../library/replacements.js';
import type { TagDefinition } from '../tag/definition.js';
import { remember } from '../tag/remember.js';

export const NO_REPLACEMENTS: Replacements = [];
/** On a class: those that are in force in its file. The folder is compiled once for each such list. */
export const REPLACEMENTS: unique symbol = Symbol.for('easytag.replacements');

type Class = TagDefinition['tagClass'] & { [REPLACEMENTS]?: Replacements };

const joins = /* @__PURE__ */ new WeakMap<Replacements, WeakMap<Replacements, Replacements>>();
const subclasses = /* @__PURE__ */ new WeakMap<Replacements, WeakMap<Class, Class>>();

/** The same tag, with `added` in force in its template. */
export function withReplacements(definition: TagDefinition, added: Replacements): TagDefinition {
  const type: Class = definition.tagClass;
  const all = join(type[REPLACEMENTS]!, added);
  if (all === type[REPLACEMENTS]) return definition;
  const tagClass = remember(
    remember(subclasses, all, () => new WeakMap<Class, Class>()),
    type,
    () => variantOf(type, REPLACEMENTS, all),
  );
  return derived(definition, (each) => ({ ...each, tagClass }));
}

/** The tag that the file of `type` was made to replace. */
export function replacedBy(type: Class, replacements: Replacements): AnyDefinition | undefined {
  const isOfType = (tag: AnyDefinition) => typeof tag === 'object' && originOf(tag.tagClass) === type;
  return replacements.findLast(({ original, replacement }) => isOfType(replacement) && !isOfType(original))
    ?.original;
}

function join(earlier: Replacements, added: Replacements): Replacements {
  if (added.every((replacement) => earlier.includes(replacement))) return earlier;
  if (earlier.every((replacement) => added.includes(replacement))) return added;
  const known = remember(joins, added, () => new WeakMap<Replacements, Replacements>());
  return remember(known, earlier, () => [...new Set([...earlier, ...added])]);
}
