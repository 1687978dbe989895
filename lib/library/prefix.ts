import { checkDefinition } from '../tag/define.js';
import type { TagDefinition } from '../tag/definition.js';
import { checkName } from '../tag/names.js';
import { remember } from '../tag/remember.js';
import { derived } from './editable.js';

/** Makes the function that gives a definition under a prefixed name. Its children get the prefix too. */
export function prefixer(prefix: string): (definition: TagDefinition) => TagDefinition {
  checkName(prefix, 'a prefix');
  const known = new Map<TagDefinition, TagDefinition>();
  const prefixed = (definition: TagDefinition): TagDefinition => {
    if (definition.isShared) return definition;
    const make = (each: TagDefinition) => withPrefixed(renamed(each, prefix + each.name), prefixed);
    return remember(known, definition, () => derived(definition, make));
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
