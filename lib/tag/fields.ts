import { TagDefinitionError } from '../errors/errors.js';
import type { ArgDeclaration, FieldDeclaration } from './declarations.js';
import { isPositional, type Parameter } from './definition.js';
import { lineageOf, ownStatic, recordsOf } from './metadata.js';
import { checkName } from './names.js';
import { defineParameter } from './parameters.js';

export interface Field extends FieldDeclaration {
  /** Whether an ancestor declared it, and not the class itself. */
  readonly inherited: boolean;
}

/** What a base class adds to the rules for its subclasses' fields. */
export interface FieldRules {
  /** The fields that one class declares in plain JavaScript. `own` reads a static of that class alone. */
  readonly fromStatics?: (own: (name: string) => unknown) => readonly FieldDeclaration[];
  /** The names of the base class's members that are not on its prototype. */
  readonly reserved?: readonly string[];
}

/** A class's declared fields, its ancestors' first. A field that is declared again keeps its place. */
export function fieldsOf(
  tagClass: new () => object,
  { fromStatics, reserved = [] }: FieldRules = {},
): Field[] {
  const fields = new Map<string, Field>();
  for (const type of lineageOf(tagClass)) {
    const plain = fromStatics?.((name) => ownStatic(type, name)) ?? [];
    const decorated = recordsOf(type).flatMap((recorded) => recorded.fields);
    const own = new Set<string>();
    for (const declaration of [...plain, ...decorated]) {
      const { field } = declaration;
      const fail = (problem: string) =>
        new TagDefinitionError(`The field '${field}' of ${type.name || 'a tag'} ${problem}`, 'bad-field');
      if (own.has(field)) throw fail('is declared twice.');
      if (field in tagClass.prototype || reserved.includes(field)) {
        const way = wayOut(declaration, plain.includes(declaration));
        throw fail(`would hide the class's member of that name. ${way}`);
      }
      own.add(field);
      fields.set(field, { ...declaration, inherited: type !== tagClass });
    }
  }
  return [...fields.values()];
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

/** The parameters of those fields that are arguments. */
export function fieldParameters(
  tagName: string,
  tagClass: new () => object,
  fields: readonly Field[] = argumentsOnly(tagName, tagClass),
): Parameter[] {
  const args = fields.filter(({ decorator }) => decorator === 'Arg');
  if (args.length === 0) return [];
  // A decorator can't see an initializer, so one instance shows which fields have one.
  const sample = new tagClass() as Record<string, unknown>;
  return args.map(({ field, options, inherited }) => {
    const parameter = defineParameter(
      tagName,
      { name: field, ...options },
      { field, initial: sample[field] },
    );
    // An inherited optional argument becomes a keyword, so that a subclass can add required positional ones.
    const yieldsPosition = inherited && !parameter.required && isPositional(parameter);
    return yieldsPosition ? { ...parameter, named: true } : parameter;
  });
}

function argumentsOnly(tagName: string, tagClass: new () => object): Field[] {
  const fields = fieldsOf(tagClass);
  const other = fields.find(({ decorator }) => decorator !== 'Arg');
  if (!other) return fields;
  throw new TagDefinitionError(
    `'${tagName}' has a @${other.decorator}, so it must extend Component.`,
    'bad-field',
  );
}
