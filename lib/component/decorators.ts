import type { Markup } from '../markup/rendering.js';
import { checkParentheses, onField } from '../tag/field-decorator.js';
import type { FieldDecorator } from '../tag/fit.js';
import type { ChildrenOptions, ComponentClass, SlotOptions } from './component.js';

/**
 * The field gets what the body prints, apart from slots and children. A blank body leaves it as it is.
 *
 * @example
 * With `@Body() body?: Markup`:
 * ```html
 * {% card %}This is the body.{% endcard %}
 * ```
 */
export function Body(): FieldDecorator<Markup, 'A body is Markup, which this field cannot hold.'>;
export function Body(...misuse: unknown[]): unknown {
  checkParentheses('Body', misuse[1]);
  return onField('Body', {});
}

type SlotDecorator = FieldDecorator<Markup, 'A slot is Markup, which this field cannot hold.'>;

/**
 * The field gets what `{% into "name" %}…{% endinto %}` prints. The name is by default the field's.
 *
 * @example
 * With `@Slot() footer?: Markup`:
 * ```html
 * {% card %}{% if user %}{% into "footer" %}Ask us{% endinto %}{% endif %}{% endcard %}
 * ```
 */
export function Slot(options?: SlotOptions): SlotDecorator;
export function Slot(name: string | undefined, options?: SlotOptions): SlotDecorator;
export function Slot(first?: string | SlotOptions, second?: SlotOptions): unknown {
  checkParentheses('Slot', second);
  return onField('Slot', typeof first === 'object' ? first : { ...second, name: first });
}

type ChildrenDecorator<Class extends ComponentClass> = FieldDecorator<
  InstanceType<Class>[],
  'Children are an array of instances of these classes, which this field cannot hold.'
>;

/**
 * The field gets the components of a class that stand in the body, in order, with their fields settled.
 * Give a list for a mixed order, and a function where the class is not declared yet, as in a tree.
 *
 * @example
 * With `@Children(Item, { min: 1 }) items!: Item[]`:
 * ```html
 * {% menu %}{% for page in pages %}{% item page.title %}{% endfor %}{% endmenu %}
 * ```
 */
export function Children<Class extends ComponentClass>(
  type: Class | readonly Class[],
  options?: ChildrenOptions,
): ChildrenDecorator<Class>;
// To check the function's result, tsc would need the type of the very class that it is declaring.
export function Children(
  type: () => void,
  options?: ChildrenOptions,
): FieldDecorator<never[], 'Children are an array, which this field cannot hold.'>;
export function Children(type: unknown, options?: ChildrenOptions): unknown {
  checkParentheses('Children', options);
  return onField('Children', { ...options, type });
}
