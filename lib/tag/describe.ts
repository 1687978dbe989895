import type { AsOptions } from './declarations.js';
import { defaultOf } from './defaults.js';
import { definitionOf } from './define-class.js';
import type { Parameter, SectionDefinition, TagDefinition } from './definition.js';
import type { TagClass } from './easy-tag.js';

export interface ArgumentDescription {
  name: string;
  kind: Parameter['kind'];
  required: boolean;
  default?: unknown;
  /** The source text of the handler's own default, where it is no plain value. */
  defaultSource?: string;
  /** `number`, `string`, `boolean`, or the schema's library. */
  type?: string;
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

export interface TagDescription {
  name: string;
  description?: string;
  async: boolean;
  args: ArgumentDescription[];
  sections: SectionDescription[];
  end?: { name: string; raw: boolean; dedent: boolean };
  as?: AsOptions;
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
  });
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
    choices: choices && [...choices],
    after,
    named: named || undefined,
    description,
  };
}

function toJson<T>(value: T): T {
  return JSON.parse(JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item)));
}
