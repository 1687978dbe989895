import { TagDefinitionError } from '../errors/errors.js';
import { ownContents } from '../library/contents.js';
import type { Installable } from '../library/library.js';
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
  const uses = () => [...byName.values()];
  const define = definedOnce((type: TagClass, alias) => ({ ...defineClassTag(type, alias), uses }));

  return class OneOf extends EasyTag {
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

    pick(context: Context, _nodelist: NodeList, chosen: string, values: Variables) {
      return renderWithin(callOf(context)!, byName.get(chosen)!, values);
    }
  };
}

function componentsIn(entry: Installable, owner: string): [string, TagDefinition][] {
  const tags = [...ownContents(entry).tags];
  const found = tags.filter(
    (tag): tag is [string, TagDefinition] => typeof tag[1] === 'object' && !!tag[1].component,
  );
  if (found.length > 0) return found;
  throw new TagDefinitionError(`'${owner}' picks among components, and '${tags[0]?.[0]}' is none.`);
}
