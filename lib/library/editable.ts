// The definition of a tag whose file may be edited while it is installed.
import type { TagDefinition } from '../tag/definition.js';
import { remember } from '../tag/remember.js';

type Current = NonNullable<TagDefinition['current']>;

let tick: object | undefined;

/** One occasion for all that runs before the next wait, as the compiling of a template does. */
function thisTick(): object {
  if (!tick) void Promise.resolve().then(() => (tick = undefined));
  return (tick ??= {});
}

export function editable(definition: TagDefinition, current: Current): TagDefinition {
  return {
    ...definition,
    current,
    // Some hosts must know whether a tag is a block before they give it to the compiler.
    get end() {
      return (definition.fault ? definition : current(thisTick())).end;
    },
  };
}

/** What `change` makes of a definition, and of each that an edit will put in its place. */
export function derived(
  definition: TagDefinition,
  change: (definition: TagDefinition) => TagDefinition,
): TagDefinition {
  const { current } = definition;
  if (!current) return change(definition);
  const known = new WeakMap<TagDefinition, TagDefinition>();
  return editable(change(definition), (occasion) => {
    const now = current(occasion);
    return remember(known, now, () => change(now));
  });
}
