// The tags that only a component's file has.
import type { Component } from '../component/component.js';
import { attributesAt } from '../engine/render/host.js';
import { TemplateSyntaxError } from '../errors/errors.js';
import { defineFunctionTag } from '../library/function-tag.js';
import { addTag, Library } from '../library/library.js';
import { mergeAttributes, type AttributeSource } from '../markup/attrs.js';
import type { Carrier } from '../run/carrier.js';
import { callOf } from '../run/handler-context.js';
import type { CompileFunction } from '../tag/compile-function.js';
import type { Context, Variables } from '../tag/context.js';
import type { TagDefinition } from '../tag/definition.js';
import { fileCallAt } from './file-component.js';
import { USAGE } from './header.js';

/** Gets an element's classes, with spaces between them, and gives those to print. */
export type MergeClass = (classes: string) => string;

type Classes = readonly TagDefinition['tagClass'][];

/** `parents` has the components that a file may name, each with the classes that count as it. */
export function fileTags(parents: ReadonlyMap<string, Classes>, mergeClass: MergeClass | undefined): Library {
  const misplaced: CompileFunction = (_, token) => {
    const name = token.splitContents()[0] as keyof typeof USAGE;
    const reason = `'${name}' belongs at the top of a component's own file, before any text or other tag.`;
    throw new TemplateSyntaxError(reason, { code: 'bad-declaration', usage: USAGE[name] });
  };
  return addTag(new Library(), attrsTag(mergeClass))
    .tag('args', misplaced)
    .tag('slots', misplaced)
    .tag('types', misplaced)
    .assignmentTag((context, name) => findParent(context, parents.get(name)!), {
      name: 'parent',
      description:
        'Assigns the arguments and the uid of the nearest such component around this one, or nothing.',
      takesContext: true,
      args: [{ name: 'component', choices: [...parents.keys()] }],
    });
}

function attrsTag(mergeClass: MergeClass | undefined): TagDefinition {
  const print = (context: Context, ...sources: AttributeSource[]) =>
    attributesAt(context, mergeAttributes(sources, mergeClass));
  const description =
    'Prints attributes. The keywords are defaults and a later object wins, but class and style add up.';
  const args = [
    { name: 'defaults', keywords: true },
    { name: 'sources', rest: true },
  ];
  const tag = defineFunctionTag(print, { name: 'attrs', takesContext: true, description, args }, { as: {} });
  const parameters = tag.opening.parameters.map((parameter) => ({ ...parameter, isOnlyRead: true }));
  return { ...tag, opening: { ...tag.opening, parameters } };
}

function findParent(context: Context, types: Classes): Variables | undefined {
  for (let link: Carrier | undefined = fileCallAt(callOf(context)!)?.outer; link; link = link.outer) {
    const instance = link.call?.instance as (Component & Variables) | undefined;
    if (!types.some((type) => instance instanceof type)) continue;
    const variables: Variables = { uid: instance!.uid };
    for (const { field } of link.call!.site.definition.opening.parameters) {
      variables[field!.replace(/^\$/, '')] = instance![field!];
    }
    return variables;
  }
  return undefined;
}
