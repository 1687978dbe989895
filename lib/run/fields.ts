import type { Parameter } from '../tag/definition.js';

const NONE: unknown[] = [];

/** Sets the arguments that are fields, and returns the others, which are the opening handler's. */
export function setFields(
  instance: object,
  parameters: readonly Parameter[],
  values: readonly unknown[],
): unknown[] {
  const fields = instance as Record<string, unknown>;
  let others = NONE;
  for (let index = 0; index < parameters.length; index++) {
    const { kind, field, initial } = parameters[index]!;
    const value = kind === 'rest' ? values.slice(index) : values[index];
    if (field === undefined) others = others.concat(kind === 'rest' ? value : [value]);
    // An argument that is left out leaves the field as its initializer has it.
    else if (initial === undefined || !isLeftOut(kind, value)) fields[field] = value;
  }
  return others;
}

function isLeftOut(kind: Parameter['kind'], value: unknown): boolean {
  return kind === 'rest' || kind === 'keywords' ? !Object.keys(value as object).length : value === undefined;
}
