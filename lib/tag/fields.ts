import { TagDefinitionError } from '../errors/errors.js';
import { isMarkup } from '../markup/rendering.js';
import type { ArgDeclaration, FieldDeclaration } from './declarations.js';
import { isPositional, type Parameter, type SectionDefinition } from './definition.js';
import { lineageOf, ownStatic, recordsOf } from './metadata.js';
import { checkName } from './names.js';
import { checkTogether, defineParameter } from './parameters.js';

export interface Field extends FieldDeclaration {
  /** 0 if the class itself declared it, 1 if its parent did, and so on. */
  readonly distance: number;
}

/**
 * A class's declared fields, its ancestors' first. A field that is declared again keeps its place.
 * `reserved` names the members of the base class that are not on its prototype.
 */
export function fieldsOf(tagClass: new () => object, reserved: readonly string[] = []): Field[] {
  const fields = new Map<string, Field>();
  const lineage = lineageOf(tagClass);
  for (const [index, type] of lineage.entries()) {
    const plain = staticFields(type);
    const decorated = recordsOf(type).flatMap((recorded) => recorded.fields);
    const own = new Set<string>();
    for (const declaration of [...plain, ...decorated]) {
      const { field } = declaration;
      const fail = (problem: string) =>
        new TagDefinitionError(`The field '${field}' of ${type.name || 'a tag'} ${problem}`, 'bad-field');
      if (own.has(field)) throw fail('is declared twice.');
      // A component's `uid` gives way to a field of that name.
      if ((field in tagClass.prototype && field !== 'uid') || reserved.includes(field)) {
        const way = wayOut(declaration, plain.includes(declaration));
        throw fail(`would hide the class's member of that name. ${way}`);
      }
      own.add(field);
      fields.set(field, { ...declaration, distance: lineage.length - 1 - index });
    }
  }
  return [...fields.values()];
}

/** The fields that one class declares in plain JavaScript. */
function staticFields(type: { readonly name: string }): FieldDeclaration[] {
  const fail = (problem: string) => new TagDefinitionError(`${type.name || 'A tag'} ${problem}`, 'bad-field');
  const [args, slots] = ['fields', 'slots'].map((name) => {
    const list = ownStatic(type, name) ?? [];
    if (!Array.isArray(list)) throw fail(`has a static ${name} that is not a list.`);
    return list.map((entry: string) => argumentField(entry));
  }) as [FieldDeclaration[], FieldDeclaration[]];
  const body = ownStatic(type, 'body') ?? false;
  if (typeof body !== 'boolean') {
    throw fail("has a static body that is not true. Its field is always 'body'.");
  }
  const children = ownStatic(type, 'children') ?? {};
  if (typeof children !== 'object' || Array.isArray(children)) {
    throw fail('must list its children by field, as in static children = { items: Item }.');
  }
  return [
    ...args,
    ...(body ? [{ field: 'body', decorator: 'Body', options: {} }] : []),
    ...slots.map((slot) => ({ ...slot, decorator: 'Slot' })),
    ...Object.entries(children).map(([field, given]: [string, unknown]) => ({
      field,
      decorator: 'Children',
      options: typeof given === 'object' && !Array.isArray(given) ? { ...given } : { type: given },
    })),
  ];
}

function wayOut({ field, decorator }: FieldDeclaration, isPlain: boolean): string {
  const way = 'Give the field another name';
  if (decorator !== 'Arg') return `${way}.`;
  const example = isPlain ? `{ name: '${field}', field: 'mode' }` : `@Arg('${field}') mode`;
  return `${way}, and keep the argument's: ${example}.`;
}

/** The field for an entry of `static fields`. It is named like the argument, with hyphens as camelCase. */
export function argumentField(entry: string | (ArgDeclaration & { field?: string })): FieldDeclaration {
  const { field, ...options } = typeof entry === 'string' ? { name: entry, field: undefined } : entry;
  checkName(options.name, 'an argument');
  const camelCased = options.name.replace(/-+(.)/gu, (_, letter: string) => letter.toUpperCase());
  return { field: field ?? camelCased, decorator: 'Arg', options };
}

/** The opening tag with the arguments of its class's fields, which come before its handler's. */
export function withFields(
  opening: SectionDefinition,
  tagClass: new () => object,
  fields: readonly Field[] = argumentsOnly(opening.name, tagClass),
): SectionDefinition {
  const args = fields.filter(({ decorator }) => decorator === 'Arg');
  if (args.length === 0) return opening;
  // A decorator can't see an initializer, so one instance shows which fields have one.
  const sample = new tagClass() as Record<string, unknown>;
  const declared = args.map(({ field, options }) =>
    defineParameter(
      opening.name,
      { name: field, ...options },
      { field, initial: Object.hasOwn(sample, field) ? sample[field] : undefined },
    ),
  );
  // Where a subclass adds positional arguments, which may be required, the optional ones before it become keywords.
  const takesPosition = (parameter: Parameter) => isPositional(parameter) || parameter.kind === 'rest';
  const nearest = opening.parameters.some(takesPosition)
    ? 0
    : Math.min(...args.filter((_, index) => takesPosition(declared[index]!)).map(({ distance }) => distance));
  const parameters = declared.map((parameter, index) =>
    args[index]!.distance > nearest && !parameter.required && isPositional(parameter)
      ? { ...parameter, named: true }
      : parameter,
  );
  const all = [...parameters, ...opening.parameters].sort(
    (a, b) => Number(a.kind === 'rest') - Number(b.kind === 'rest'),
  );
  return { ...opening, parameters: checkTogether(opening.name, all) };
}

/** The fields of a tag that is no component, and so would lose what only a component can declare. */
function argumentsOnly(tagName: string, tagClass: new () => object): Field[] {
  const fail = (what: string) =>
    new TagDefinitionError(`'${tagName}' has ${what}, so it must extend Component.`, 'bad-field');
  if ([Reflect.get(tagClass, 'assets')].flat().some(isMarkup)) throw fail('static assets');
  const fields = fieldsOf(tagClass);
  const other = fields.find(({ decorator }) => decorator !== 'Arg');
  if (other) throw fail(`the @${other.decorator} field '${other.field}'`);
  return fields;
}
