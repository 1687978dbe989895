import type { Markup, Output } from '../markup/rendering.js';
import type { Component, ComponentClass } from './component.js';

type Fields<Instance> = Omit<Instance, keyof Component>;

/** A body or a slot takes whatever a view may return, and children are given by their own values. */
type FieldValue<Field> = Field extends Markup
  ? Output
  : Field extends readonly (infer Child extends Component)[]
    ? readonly InstanceValues<Child>[]
    : Field extends readonly (infer Item)[]
      ? readonly Item[]
      : Field;

/** A field that is a record may be the one for the remaining keywords, which takes any other key. */
type OtherKeys<Instance> = {
  [Name in keyof Instance]-?: string extends keyof NonNullable<Instance[Name]>
    ? unknown extends Instance[Name]
      ? never
      : string
    : never;
}[keyof Instance];

/** A type doesn't show which fields have an initializer, so none is required here. A render checks that. */
type InstanceValues<Instance> = [keyof Fields<Instance>] extends [never]
  ? object
  : { readonly [Name in keyof Fields<Instance>]?: FieldValue<Instance[Name]> | undefined } & ([
      OtherKeys<Fields<Instance>>,
    ] extends [never]
      ? unknown
      : Readonly<Record<string, unknown>>);

/** The values of a component's fields. A class that declares its inputs with statics has no fields to check. */
export type ComponentValues<Class extends ComponentClass> = Class extends
  { fields: object } | { slots: object } | { children: object } | { body: boolean }
  ? object
  : InstanceValues<InstanceType<Class>>;
