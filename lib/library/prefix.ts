import { checkDefinition } from '../tag/define.js';
import type { TagDefinition } from '../tag/definition.js';
import { checkName } from '../tag/names.js';

/** Makes the function that gives a definition under a prefixed name. Its children get the prefix too. */
export function prefixer(prefix: string): (definition: TagDefinition) => TagDefinition {
  checkName(prefix, 'a prefix');
  const known = new Map<TagDefinition, TagDefinition>();
  const prefixed = (definition: TagDefinition): TagDefinition => {
    if (definition.isShared) return definition;
    if (!known.has(definition)) known.set(definition, rename(definition, prefix + definition.name, prefixed));
    return known.get(definition)!;
  };
  return prefixed;
}

function rename(
  definition: TagDefinition,
  name: string,
  prefixed: (other: TagDefinition) => TagDefinition,
): TagDefinition {
  const { opening, end, component, companions } = definition;
  return checkDefinition({
    ...definition,
    name,
    opening: { ...opening, name },
    end: end?.name === `end${definition.name}` ? { ...end, name: `end${name}` } : end,
    companions: companions && (() => companions().map(prefixed)),
    component: component && {
      ...component,
      children: component.children.map((list) => ({ ...list, tags: () => list.tags().map(prefixed) })),
    },
  });
}
