// Reads a component's declarations into the same kind of definition as any tag has.
import { TagDefinitionError } from '../errors/errors.js';
import { isMarkup } from '../markup/rendering.js';
import type { FieldDeclaration } from '../tag/declarations.js';
import { definedOnce, definitionOf, isTagClass, methodsOf } from '../tag/define-class.js';
import { checkDefinition, defineSection, isAsyncFunction } from '../tag/define.js';
import type {
  ChildrenDefinition,
  ComponentParts,
  Handler,
  SlotDefinition,
  TagDefinition,
} from '../tag/definition.js';
import { fieldsOf, withFields } from '../tag/fields.js';
import { inheritDeclarations } from '../tag/inherit.js';
import { lineageOf, ownStatic } from '../tag/metadata.js';
import { camelCase, checkName, checkOptions } from '../tag/names.js';
import type { ChildrenOptions, Component, SlotOptions } from './component.js';
import { checkBody } from './contents.js';
import { draw } from './draw.js';
import { intoDefinition } from './into.js';

type Class = typeof Component;
type Fail = (problem: string) => Error;

export const RESERVED = ['view', 'scope', 'load', 'loaded', 'markup'];

export const defineComponent = /* @__PURE__ */ definedOnce(define);

function define(type: Class, alias: string | undefined): TagDefinition {
  const declared = inheritDeclarations(type);
  const name = alias ?? declared.names.find(({ name }) => name !== undefined)?.name;
  if (name === undefined) {
    throw new TagDefinitionError(`${type.name} has no name. Add @Tag('name') or static tagName.`, 'bad-name');
  }
  checkName(name, 'a tag');
  checkOptions(declared.options, ['async', 'description'], `The component '${name}'`);
  checkOptions(declared.end ?? {}, ['name', 'raw', 'dedent'], `The end tag of '${name}'`);
  const fail: Fail = (problem) => new TagDefinitionError(`The component '${name}' ${problem}`);
  if (declared.sections.size > 0) throw fail("can't have sections. Give it a @Slot() or @Children().");
  if (declared.args.size > 0) {
    throw fail('takes its arguments as fields. Put @Arg on a field, or use static fields.');
  }

  const fields = fieldsOf(type, RESERVED);
  const component = defineParts(type, name, fields, fail);
  const { body, slots, children } = component;
  const isBlock = body !== undefined || slots.length + children.length > 0 || declared.end !== undefined;
  const { name: endName = `end${name}`, raw = false, dedent = false } = declared.end ?? {};
  if (raw && slots.length + children.length > 0) {
    throw fail("has a raw body, so it can't have slots or children.");
  }
  const methods = methodsOf(type);
  const unreached = findUnreached(type, methods, isBlock ? endName : undefined);
  if (unreached) throw fail(unreached);
  const handler = draw as Handler;

  return checkDefinition({
    name,
    description: declared.options.description,
    tagClass: type,
    // `load` doesn't count: `renderParallel` waits for it even on a host that can't wait.
    async:
      declared.options.async === true ||
      ['view', 'render'].some((method) => isAsyncFunction(methods.get(method))),
    opening: withFields(defineSection({ name, handler, signature: [handler, 2], args: [] }), type, fields),
    sections: new Map(),
    end: isBlock ? { name: endName, raw, dedent, handler: undefined } : undefined,
    as: declared.as,
    render: methods.get('render'),
    takesContent: false,
    component,
    template:
      typeof type.template === 'string' && (component.templateHidesView || !methods.has('view'))
        ? type.template
        : undefined,
    checkUse: checkBody,
    companions() {
      const tags = children.flatMap((list) => list.tags());
      const twice = tags.find((tag, index) => tags.indexOf(tag) < index);
      if (twice) throw fail(`takes '${twice.name}' in two lists of children, so one would stay empty.`);
      return slots.length > 0 ? [...tags, intoDefinition()] : tags;
    },
  });
}

/** Finishes "The component 'x' …", if it has a method that would not do what its name promises. */
function findUnreached(
  type: Class,
  methods: ReadonlyMap<string, Handler>,
  endName: string | undefined,
): string | undefined {
  if (bypassesDraw(methods)) {
    return 'has a render() that never calls super.render(context), so it would get no body, slots or data. Name the method view.';
  }
  if (endName !== undefined && (methods.has(endName) || methods.has(camelCase(endName)))) {
    return `has no end handler, so '${endName}' would never be called. Print that in its view.`;
  }
  const hook = ['load', 'scope', 'view'].find(
    (name) => typeof Reflect.get(type, name) === 'function' && !methods.has(name),
  );
  return hook && `has a static ${hook}(), which would never be called. Remove 'static'.`;
}

/**
 * A component's `render` can only wrap, since it is `super.render` that loads and fills the body, slots and children.
 * Compilers and decorators turn that call into a `call` or an `apply`.
 */
function bypassesDraw(methods: ReadonlyMap<string, Handler>): boolean {
  if (!methods.has('render') || /\bsuper\b|\.(call|apply)\(/.test(String(methods.get('render')))) {
    return false;
  }
  return ![...methods.values()].some((method) => /\bsuper\.render\b/.test(String(method)));
}

function defineParts(
  type: Class,
  name: string,
  fields: readonly FieldDeclaration[],
  fail: Fail,
): ComponentParts {
  const declaredBy = (decorator: string) => fields.filter((field) => field.decorator === decorator);
  const [body, secondBody] = declaredBy('Body');
  if (secondBody) {
    throw fail(`has two bodies, '${body!.field}' and '${secondBody.field}'. Make one a @Slot().`);
  }
  const slots = declaredBy('Slot').map((field) => defineSlot(name, field));
  const twice = slots.find((slot, index) => slots.findIndex(({ name }) => name === slot.name) < index);
  if (twice) throw fail(`has two slots named '${twice.name}'.`);
  const assets = lineageOf(type).flatMap((ancestor) => ownStatic(ancestor, 'assets') ?? []);
  if (!assets.every(isMarkup)) throw fail('has an asset that is not markup. Write it as html`<link …>`.');
  const declares = (test: (ancestor: Class) => boolean) => (lineageOf(type) as Class[]).findLastIndex(test);
  const hasTemplate = (ancestor: Class) => ownStatic(ancestor, 'template') !== undefined;
  return {
    body: body?.field,
    templateHidesView:
      declares(hasTemplate) > declares(({ prototype }) => Object.hasOwn(prototype ?? {}, 'view')),
    slots,
    children: declaredBy('Children').map((field) => defineChildren(name, field, fail)),
    assets: [...new Set(assets.map(({ html }) => html))].filter((html) => html.trim()),
  };
}

function defineSlot(owner: string, { field, options }: FieldDeclaration): SlotDefinition {
  const { name = field, required = false, description } = options as SlotOptions & { name?: string };
  checkName(name, `a slot of '${owner}'`);
  checkOptions(options, ['name', 'required', 'description'], `The slot '${name}' of '${owner}'`);
  return { name, field, required, description };
}

function defineChildren(owner: string, { field, options }: FieldDeclaration, fail: Fail): ChildrenDefinition {
  const { type, min = 0, max = Infinity, description } = options as ChildrenOptions & { type: unknown };
  checkOptions(options, ['type', 'min', 'max', 'description'], `The children '${field}' of '${owner}'`);
  if (!(Number.isInteger(min) && min >= 0 && max >= Math.max(min, 1))) {
    throw fail(`has min ${min} and max ${max} for '${field}', which nothing can meet.`);
  }
  const read = () => {
    const isLate = typeof type === 'function' && !isTagClass(type) && !/^class\b/.test(String(type));
    const tags = [isLate ? (type as () => unknown)() : type]
      .flat()
      .map((each) => isTagClass(each) && definitionOf(each));
    if (tags.length > 0 && tags.every((tag) => tag && tag.component)) return tags as TagDefinition[];
    throw fail(
      `needs classes that extend Component for '${field}'. If one is declared later, write () => Class.`,
    );
  };
  let tags: readonly TagDefinition[] | undefined;
  return { field, tags: () => (tags ??= read()), min, max, description };
}
