/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging */
import { compileFunctionFor, type CompileFunction } from '../tag/compile-function.js';
import type { Markup, Output, Rendering } from '../markup/rendering.js';
import type { CompiledTemplate, Context, Services } from '../tag/context.js';
import type { EasyTag } from '../tag/easy-tag.js';
import { defineComponent } from './define.js';
import { WithUid } from './uid.js';

export type ComponentClass<Instance extends Component = Component> = new () => Instance;

type Classes<Instance extends Component> = ComponentClass<Instance> | readonly ComponentClass<Instance>[];

/** A class, a list of classes for a mixed order, or a function that returns one of those, for a tree. */
export type ChildType<Instance extends Component = Component> = Classes<Instance> | (() => Classes<Instance>);

export interface SlotOptions {
  required?: boolean;
  description?: string;
}

export interface ChildrenOptions {
  min?: number;
  max?: number;
  description?: string;
}

/** What `load` gets. */
export interface LoadContext {
  readonly services: Services;
  /** Aborts when the render fails, or when the caller's own signal does. */
  readonly signal: AbortSignal;
}

/**
 * A tag whose inputs are all fields, and are settled before it draws anything.
 *
 * @example
 * With `@Tag('card')` on the class, `@Arg()` on `title` and `@Body()` on `body`:
 * ```ts
 * class Card extends Component {
 *   title!: string;
 *   body?: Markup;
 *   view() {
 *     return html`<article><h2>${this.title}</h2>${this.body}</article>`;
 *   }
 * }
 * ```
 */
export class Component extends (WithUid as typeof EasyTag) {
  /** `@Body` in plain JavaScript, for the field `body`. */
  declare static body?: boolean;
  /** `@Slot` in plain JavaScript. */
  declare static slots?: readonly (string | (SlotOptions & { name: string; field?: string }))[];
  /** `@Children` in plain JavaScript, by field. */
  declare static children?: Readonly<Record<string, ChildType | (ChildrenOptions & { type: ChildType })>>;
  /** Rendered with the fields as variables, if there is no `view`: a name for the host's loader, or a `Template`. */
  declare static template?: string | CompiledTemplate;
  /** Markup that a page needs once if this component is on it. A subclass's are added to its ancestors'. */
  declare static assets?: readonly Rendering[];
  /** Gets its body and slots as renderings that may be pending, so that a `defer` in them can stream. */
  declare static streams?: boolean;

  static override get parser(): CompileFunction {
    return compileFunctionFor((name) => defineComponent(this, name));
  }

  /** What `load` returned. */
  declare readonly loaded: Awaited<ReturnType<NonNullable<this['load']>>>;
  /** In a child that its parent has taken, what its view or template printed. */
  declare readonly markup: Markup | undefined;

  /** Fetches what the component needs, before its body. It may depend on the arguments and the services alone. */
  load?(context: LoadContext): unknown;
  /** Variables for the body and the slots. */
  scope?(context: Context): object | undefined;
  /** The output. */
  view?(context: Context): Output;
}

// In an interface, since TypeScript refuses a subclass's field that hides a member of a class.
export interface Component {
  /** An id for this use, which is unique on the page. A declared field of this name wins. */
  readonly uid: string;
}
