import { TagDefinitionError } from '../errors/errors.js';
import { didYouMean } from '../errors/nearest.js';
import { definitionBehind } from './compile-function.js';
import { checkDefinition, defineSection, isAsyncFunction } from './define.js';
import type { IntermediateOptions } from './declarations.js';
import type { EndDefinition, Handler, TagDefinition } from './definition.js';
import { withFields } from './fields.js';
import { inheritDeclarations, type InheritedDeclarations } from './inherit.js';
import { CALL } from './instance.js';
import { camelCase, checkName, checkOptions } from './names.js';
import { remember } from './remember.js';

type Methods = ReadonlyMap<string, Handler>;
const OWN_MEMBERS = ['render', 'sections', 'skipRest', 'parent', 'renderState', 'constructor'];

export function isTagClass(value: unknown): value is new () => object {
  return typeof value === 'function' && CALL in Object(value.prototype);
}

/** The definition of a class that a user has given as a tag. `alias` registers it under another name. */
export function definitionOf(tagClass: unknown, alias?: string): TagDefinition {
  // Through `parser`, since an `EasyNode` is defined in another way.
  const definition = isTagClass(tagClass) && definitionBehind(Reflect.get(tagClass, 'parser'), alias);
  if (definition) return definition;
  throw new TagDefinitionError(`${nameOf(tagClass)} is not a tag: a tag is a class that extends EasyTag.`);
}

/** Makes `define` read a class's declarations once for each name that it is registered under. */
export function definedOnce<Class extends object>(
  define: (type: Class, alias: string | undefined) => TagDefinition,
): typeof define {
  const definitions = new WeakMap<Class, Map<string | undefined, TagDefinition>>();
  return (type, alias) => {
    const byAlias = remember(definitions, type, () => new Map<string | undefined, TagDefinition>());
    return remember(byAlias, alias, () => define(type, alias));
  };
}

export const defineClassTag = /* @__PURE__ */ definedOnce(define);

/** The methods of a class and its ancestors, without EasyTag's own. */
export function methodsOf(tagClass: new () => object): Methods {
  const methods = new Map<string, Handler>();
  for (let level = tagClass.prototype; !Object.hasOwn(level, CALL); level = Object.getPrototypeOf(level)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      if (typeof value === 'function' && name !== 'constructor' && !methods.has(name)) {
        methods.set(name, value);
      }
    }
  }
  return methods;
}

function define(tagClass: new () => object, alias: string | undefined): TagDefinition {
  const declared = inheritDeclarations(tagClass);
  const methods = methodsOf(tagClass);
  const ownNames = declared.names.flatMap(({ name }) => name ?? []);
  const name = alias ?? ownNames[0];
  if (name === undefined) {
    throw new TagDefinitionError(
      `${nameOf(tagClass)} has no name. Add @Tag('name') or static tagName.`,
      'bad-name',
    );
  }
  checkName(name, 'a tag');
  checkOptions(declared.options, ['handler', 'async', 'description'], `The tag '${name}'`);

  const unusedArgs = new Set(declared.args.keys());
  const section = (sectionName: string, method: string, options?: IntermediateOptions) => {
    const handler = methods.get(method)!;
    const args = options?.args ?? declared.args.get(method);
    unusedArgs.delete(method);
    return defineSection({ ...options, name: sectionName, handler, signature: [handler, 2], args });
  };
  const opening = section(name, findHandler(name, [...declared.names, { name }], methods));
  const sections = [...declared.sections.values()].map((declaration) => {
    const known = ['name', 'handler', 'args', 'min', 'max', 'last', 'description'];
    checkName(declaration.name, `a section of '${name}'`);
    checkOptions(declaration, known, `The section '${declaration.name}'`);
    return section(declaration.name, findHandler(declaration.name, [declaration], methods), declaration);
  });
  const end = defineEnd(declared, [name, ...ownNames], methods);
  // Arguments may be declared for a method that only an ancestor uses as a handler, but not for a missing one.
  for (const method of unusedArgs) {
    if (method === 'render' || (end?.handler && end.handler === methods.get(method))) {
      throw new TagDefinitionError(
        `'${name}' declares arguments for '${method}', which gets none. Make them fields.`,
      );
    }
    if (methods.has(method)) continue;
    const hint = didYouMean(method, methods.keys());
    throw new TagDefinitionError(`'${name}' declares arguments for '${method}', which is no method.${hint}`);
  }

  return checkDefinition({
    name,
    description: declared.options.description,
    tagClass,
    async: declared.options.async === true || [...methods.values()].some(isAsyncFunction),
    opening: withFields(opening, tagClass),
    sections: new Map(sections.map((definition) => [definition.name, definition])),
    end,
    as: declared.as,
    render: methods.get('render'),
    takesContent: false,
  });
}

/** The handler's name: the first candidate's `handler` option, or a method named like a candidate. */
function findHandler(
  owner: string,
  candidates: readonly { name: string | undefined; handler?: string | undefined }[],
  methods: Methods,
): string {
  const fail = (problem: string) => new TagDefinitionError(`'${owner}' ${problem}`, 'no-handler');
  for (const { name, handler } of candidates) {
    const wanted = handler === undefined ? [name!, camelCase(name!)] : [handler];
    const member = wanted.find((method) => OWN_MEMBERS.includes(method));
    if (member) {
      throw fail(
        `can't be handled by EasyTag's own '${member}'. Name another method in the 'handler' option.`,
      );
    }
    const found = wanted.find((method) => methods.has(method));
    if (found) return found;
    if (handler !== undefined) {
      throw fail(`has no method '${handler}'.${didYouMean(handler, methods.keys())}`);
    }
  }
  const wanted = camelCase(candidates[0]!.name!);
  const hint = methods.has('view') ? ' Only a Component has a view.' : didYouMean(wanted, methods.keys());
  throw fail(`has no handler. Add a method ${wanted}(context, nodelist).${hint}`);
}

function defineEnd(
  { end }: InheritedDeclarations,
  tagNames: string[],
  methods: Methods,
): EndDefinition | undefined {
  if (!end) return undefined;
  checkOptions(end, ['name', 'raw', 'dedent'], `The end tag of '${tagNames[0]}'`);
  const names = end.name === undefined ? tagNames.map((name) => `end${name}`) : [end.name];
  const handler = names
    .flatMap((name) => [name, camelCase(String(name))])
    .map((method) => (OWN_MEMBERS.includes(method) ? undefined : methods.get(method)))
    .find(Boolean);
  return { name: names[0]!, raw: end.raw === true, dedent: end.dedent === true, handler };
}

function nameOf(value: unknown): string {
  return typeof value === 'function' && value.name ? value.name : 'This value';
}
