import { checkDefinition } from '../tag/define.js';
import type { TagDefinition } from '../tag/definition.js';
import { checkName } from '../tag/names.js';

/** Makes the function that gives a definition under a prefixed name. Its children get the prefix too. */
export function prefixer(prefix: string): (definition: TagDefinition) => TagDefinition {
  checkName(prefix, 'a prefix');
  const known = new Map<TagDefinition, TagDefinition>();
  const prefixed = (definition: TagDefinition): TagDefinition => {
    if (definition.isShared) return definition;
    const make = (each: TagDefinition) => withPrefixed(renamed(each, prefix + each.name), prefixed);
    if (!known.has(definition)) known.set(definition, derived(definition, make));
    return known.get(definition)!;
  };
  return prefixed;
}

/** The same tag under another name. */
export function renamed(definition: TagDefinition, name: string): TagDefinition {
  if (name === definition.name) return definition;
  return derived(definition, ({ opening, end, ...others }) =>
    checkDefinition({
      ...others,
      name,
      opening: { ...opening, name },
      end: end?.name === `end${others.name}` ? { ...end, name: `end${name}` } : end,
    }),
  );
}

/** What `change` makes of a definition, and of each that an edit of its file will put in its place. */
export function derived(
  definition: TagDefinition,
  change: (definition: TagDefinition) => TagDefinition,
): TagDefinition {
  const { current } = definition;
  if (!current) return change(definition);
  const known = new WeakMap<TagDefinition, TagDefinition>();
  return {
    ...change(definition),
    current(occasion) {
      const now = current(occasion);
      if (!known.has(now)) known.set(now, change(now));
      return known.get(now)!;
    },
  };
}

function withPrefixed(
  definition: TagDefinition,
  prefixed: (other: TagDefinition) => TagDefinition,
): TagDefinition {
  const { component, companions } = definition;
  return {
    ...definition,
    companions: companions && (() => definition.companions!().map(prefixed)),
    component: component && {
      ...component,
      children: component.children.map((list) => ({ ...list, tags: () => list.tags().map(prefixed) })),
    },
  };
}
