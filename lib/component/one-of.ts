import { TagDefinitionError } from '../errors/errors.js';
import { ownContents, type AnyDefinition } from '../library/contents.js';
import type { Installable } from '../library/library.js';
import { inPlaceOf, REPLACING, variantOf, type Replacements } from '../library/replacements.js';
import { callOf } from '../run/handler-context.js';
import { compileFunctionFor } from '../tag/compile-function.js';
import type { Context, NodeList, Variables } from '../tag/context.js';
import { defineClassTag, definedOnce } from '../tag/define-class.js';
import type { TagDefinition } from '../tag/definition.js';
import { EasyTag, type TagClass } from '../tag/easy-tag.js';
import { checkName } from '../tag/names.js';
import { renderWithin } from './render-component.js';

/**
 * Makes a tag whose first argument picks one of `components`, and no other, by its name. Its keywords are that
 * component's values, as for `renderComponent`.
 *
 * @example
 * ```ts
 * // {% section item.type ...item.values %}
 * install(environment, [oneOf('section', [Hero, kit.get('quote')])]);
 * ```
 */
export function oneOf(name: string, components: Installable | readonly Installable[]): TagClass {
  checkName(name, 'a tag');
  const byName = new Map([components].flat().flatMap((entry) => componentsIn(entry, name)));
  if (byName.size === 0) throw new TagDefinitionError(`oneOf needs the components that '${name}' may pick.`);
  const define = definedOnce((type: TagClass, alias): TagDefinition => ({
    ...defineClassTag(type, alias),
    uses,
  }));

  return class OneOf extends EasyTag {
    static components = byName;
    static override tagName = name;
    static override tagOptions = { handler: 'pick', description: 'Renders the component of this name.' };
    static override as = true;
    static override args = {
      pick: [
        // A spread may well hold `name`, `type` or `component`, which must not change the choice.
        { name: 'component-name', choices: [...byName.keys()] },
        { name: 'values', keywords: true },
      ],
    };

    static override get parser() {
      return compileFunctionFor((alias) => define(this, alias));
    }

    static [REPLACING](definition: TagDefinition, replacements: Replacements): TagDefinition {
      const found = [...this.components].map(
        ([key, tag]) => [key, inPlaceOf(key, tag, replacements)] as const,
      );
      const other = found.find((entry) => !isComponent(entry));
      if (other) throw notComponent(name, other[0]);
      return { ...definition, tagClass: variantOf(this, 'components', new Map(found)) };
    }

    pick(context: Context, _nodelist: NodeList, chosen: string, values: Variables) {
      const { components } = this.constructor as typeof OneOf;
      return renderWithin(callOf(context)!, components.get(chosen)!, values);
    }
  };
}

function uses(this: TagDefinition): TagDefinition[] {
  return [...(Reflect.get(this.tagClass, 'components') as Map<string, TagDefinition>).values()];
}

function componentsIn(entry: Installable, owner: string): [string, TagDefinition][] {
  const tags = [...ownContents(entry).tags];
  const found = tags.filter(isComponent);
  if (found.length > 0) return found;
  throw notComponent(owner, tags[0]?.[0]);
}

function isComponent(entry: readonly [string, AnyDefinition]): entry is [string, TagDefinition] {
  return typeof entry[1] === 'object' && entry[1].component !== undefined;
}

function notComponent(owner: string, name: string | undefined): Error {
  return new TagDefinitionError(`'${owner}' picks among components, and '${name}' is none.`);
}
