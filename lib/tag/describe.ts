import type { AsOptions } from './declarations.js';
import { defaultOf } from './defaults.js';
import { definitionOf } from './define-class.js';
import type { ComponentParts, Parameter, SectionDefinition, TagDefinition } from './definition.js';
import type { TagClass } from './easy-tag.js';

export interface ArgumentDescription {
  name: string;
  kind: 'value' | 'word' | 'flag' | 'rest' | 'keywords';
  required: boolean;
  default?: unknown;
  /** The source text of the handler's own default, where it is no plain value. */
  defaultSource?: string;
  /** `number`, `string`, `boolean`, or the schema's library. */
  type?: string;
  /** The type as a component's file declares it. */
  typeSource?: string;
  choices?: unknown[];
  after?: string;
  /** Only a keyword can give it. */
  named?: true;
  description?: string;
}

export interface SectionDescription {
  name: string;
  args: ArgumentDescription[];
  min: number;
  /** Left out where there is no limit. */
  max?: number;
  last: boolean;
  description?: string;
}

/** What a component takes beside its arguments. */
export interface ComponentDescription {
  /** Whether it takes what its body prints. */
  body: boolean;
  slots: { name: string; required: boolean; description?: string }[];
  /** For each field of children, the tags that it takes. `max` is left out where there is no limit. */
  children: { field: string; tags: string[]; min: number; max?: number; description?: string }[];
}

export interface TagDescription {
  name: string;
  description?: string;
  async: boolean;
  args: ArgumentDescription[];
  sections: SectionDescription[];
  end?: { name: string; raw: boolean; dedent: boolean };
  as?: AsOptions;
  /** The name of the template that it renders. */
  template?: string;
  component?: ComponentDescription;
}

/**
 * A tag's definition as JSON-ready data.
 *
 * @example
 * ```ts
 * describeTag(Card).args; // [{ name: 'title', kind: 'value', required: true, type: 'string' }]
 * ```
 */
export function describeTag(tagClass: TagClass): TagDescription {
  return describeDefinition(definitionOf(tagClass));
}

export function describeDefinition(definition: TagDefinition): TagDescription {
  const { name, description, opening, sections, end } = definition;
  return toJson({
    name,
    description,
    async: definition.async,
    args: opening.parameters.map(describeParameter),
    sections: [...sections.values()].map(describeSection),
    end: end && { name: end.name, raw: end.raw, dedent: end.dedent },
    as: definition.as,
    template: definition.template,
    component: definition.component && describeComponent(definition.component),
  });
}

function describeComponent({ body, slots, children }: ComponentParts): ComponentDescription {
  return {
    body: body !== undefined,
    slots: slots.map(({ name, required, description }) => ({ name, required, description })),
    children: children.map(({ field, tags, min, max, description }) => ({
      field,
      tags: tags().map(({ name }) => name),
      min,
      max: max === Infinity ? undefined : max,
      description,
    })),
  };
}

function describeSection({
  name,
  parameters,
  min,
  max,
  last,
  description,
}: SectionDefinition): SectionDescription {
  const args = parameters.map(describeParameter);
  return { name, args, min, max: max === Infinity ? undefined : max, last, description };
}

function describeParameter(parameter: Parameter): ArgumentDescription {
  const { name, kind, required, type, choices, after, named, description } = parameter;
  const value = defaultOf(parameter);
  return {
    name,
    kind,
    required,
    default: value,
    defaultSource: value === undefined ? parameter.defaultSource : undefined,
    type: type && ('~standard' in type ? type['~standard'].vendor : type.name.toLowerCase()),
    typeSource: parameter.typeSource,
    choices: choices && [...choices],
    after,
    named: named || undefined,
    description,
  };
}

function toJson<T>(value: T): T {
  return JSON.parse(JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item)));
}
