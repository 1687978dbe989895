// What a file's header comes to in the class of its component.
import { Component } from '../component/component.js';
import { RESERVED } from '../component/define.js';
import type { Markup } from '../markup/rendering.js';
import type { Parameter } from '../tag/definition.js';
import type { ComponentFile } from './reader.js';

/** A variable of the template, and the field of the instance that holds its value. */
export interface Binding {
  readonly variable: string;
  readonly field: string;
}

/** The static fields by which a class would declare the same as `file`. */
export function declarationsOf(name: string, file: ComponentFile, assets: readonly Markup[]) {
  const fields = file.args.map(({ name, variable, description, options }) => ({
    ...options,
    name,
    description,
    field: fieldFor(variable),
  }));
  return {
    tagName: name,
    tagOptions: { description: file.description },
    as: true,
    fields: file.usesAttributes ? [...fields, { name: 'attributes', keywords: true }] : fields,
    slots: file.slots.map(({ name, variable, description }) => ({
      name,
      description,
      field: fieldFor(variable),
    })),
    body: file.usesBody,
    assets,
  };
}

/** Adds what a class can't declare: each type as it is written, and a flag that may be absent. */
export function withWrittenTypes(parameters: readonly Parameter[], { args }: ComponentFile): Parameter[] {
  return parameters.map((parameter) => {
    const written = args.find(({ name }) => name === parameter.name);
    if (!written?.type) return parameter;
    const { flag, optional, default: fallback } = written.options;
    const mayBeAbsent = flag && (optional || fallback === null);
    return {
      ...parameter,
      typeSource: written.type.text,
      default: mayBeAbsent ? fallback : parameter.default,
    };
  });
}

export function bindingsOf(file: ComponentFile): Record<'args' | 'contents', Binding[]> {
  const bind = (inputs: readonly { variable: string }[], usual: string | false) =>
    [...inputs.map(({ variable }) => variable), ...(usual ? [usual] : [])].map((variable): Binding => ({
      variable,
      field: fieldFor(variable),
    }));
  return {
    args: bind(file.args, file.usesAttributes && 'attributes'),
    contents: bind(file.slots, file.usesBody && 'body'),
  };
}

/** A file may have an input such as `scope` or `parent`, which a class has as a member. */
function fieldFor(variable: string): string {
  const isMember = RESERVED.includes(variable) || (variable in Component.prototype && variable !== 'uid');
  return isMember ? `$${variable}` : variable;
}
