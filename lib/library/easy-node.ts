import { TagDefinitionError } from '../errors/errors.js';
import type { Context } from '../tag/context.js';
import { compileFunctionFor, type CompileFunction } from '../tag/compile-function.js';
import { methodsOf } from '../tag/define-class.js';
import { isAsyncFunction } from '../tag/define.js';
import type { TagDefinition } from '../tag/definition.js';
import { EasyTag } from '../tag/easy-tag.js';
import { withFields } from '../tag/fields.js';
import { inheritDeclarations } from '../tag/inherit.js';
import { checkOptions } from '../tag/names.js';
import { defineFunctionTag } from './function-tag.js';

/**
 * A tag that is one method.
 *
 * @example
 * ```ts
 * class Greet extends EasyNode {
 *   renderContext(context: Context) {
 *     return `Hi ${context.get('name')}`;
 *   }
 * }
 * library.tag('greet', Greet.parse); // {% greet %}
 * ```
 */
export abstract class EasyNode extends EasyTag {
  static get parse(): CompileFunction {
    return compileFunctionFor((name) => defineNode(this as unknown as new () => object, name));
  }

  static override get parser(): CompileFunction {
    return this.parse;
  }

  abstract renderContext(context: Context, ...args: never[]): unknown;
}

/**
 * An `EasyNode` that may assign its result with `as`.
 *
 * @example
 * ```ts
 * class Sizes extends EasyAsNode {
 *   renderContext(context: Context) {
 *     return ['S', 'M', 'L'];
 *   }
 * }
 * library.tag('sizes', Sizes.parse); // {% sizes as all %}
 * ```
 */
export abstract class EasyAsNode extends EasyNode {
  static override as: (typeof EasyTag)['as'] = true;
}

function defineNode(tagClass: new () => object, givenName: string | undefined): TagDefinition {
  const declared = inheritDeclarations(tagClass);
  const methods = methodsOf(tagClass);
  const method = methods.get('renderContext');
  const name = givenName ?? declared.names[0]?.name;
  if (!method) {
    throw new TagDefinitionError(`${tagClass.name} needs a method renderContext(context).`, 'no-handler');
  }
  if (name === undefined) {
    throw new TagDefinitionError(
      `${tagClass.name} needs a name: library.tag('name', ${tagClass.name}.parse).`,
      'bad-name',
    );
  }
  checkOptions(declared.options, ['async', 'description'], `The tag '${name}'`);
  const otherArgs = [...declared.args.keys()].some((handler) => handler !== 'renderContext');
  if (declared.end || declared.sections.size > 0 || otherArgs || methods.has('render')) {
    throw new TagDefinitionError(
      `'${name}' is an EasyNode, so only its renderContext runs. For an end tag, sections or render(), extend EasyTag.`,
    );
  }
  const options = {
    name,
    description: declared.options.description,
    args: declared.args.get('renderContext'),
    async: declared.options.async === true || [...methods.values()].some(isAsyncFunction),
    takesContext: true,
  };
  const definition = defineFunctionTag(method, options, { as: declared.as, tagClass });
  return { ...definition, opening: withFields(definition.opening, tagClass) };
}
