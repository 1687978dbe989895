import type { CallPlan } from './plan.js';
import type { ArgOptions, AsOptions } from './declarations.js';

export type Handler = (this: unknown, ...args: unknown[]) => unknown;

export interface Parameter {
  readonly name: string;
  readonly kind: 'value' | 'word' | 'flag' | 'rest' | 'keywords';
  /** Whether its values are bare words. Rest and keywords can be so too. */
  readonly word: boolean;
  readonly required: boolean;
  readonly default: unknown;
  /** The source text of the handler's own default, for usage lines. */
  readonly defaultSource: string | undefined;
  readonly type: ArgOptions['type'];
  readonly choices: readonly unknown[] | undefined;
  readonly after: string | undefined;
  /** The instance's field that takes the value, if the handler doesn't. */
  readonly field?: string;
  /** What the field's initializer gave one instance, for usage lines. Each call runs the initializer anew. */
  readonly initial?: unknown;
  /** Its type as a component's file declares it, for tools. */
  readonly typeSource?: string;
  /** For keywords: the tag is ours, and neither changes nor keeps their object. */
  readonly isOnlyRead?: boolean;
  /** Whether only a keyword can give it. */
  readonly named?: boolean;
  readonly description: string | undefined;
}

export interface SectionDefinition {
  readonly name: string;
  readonly handler: Handler;
  /** In the handler's order, so a rest parameter is last. */
  readonly parameters: readonly Parameter[];
  readonly min: number;
  readonly max: number;
  readonly last: boolean;
  readonly description: string | undefined;
}

export interface EndDefinition {
  readonly name: string;
  readonly raw: boolean;
  readonly dedent: boolean;
  readonly handler: Handler | undefined;
}

/** A tag, checked and complete, however it was declared. */
export interface TagDefinition {
  readonly name: string;
  readonly description: string | undefined;
  readonly tagClass: new () => object;
  readonly async: boolean;
  readonly opening: SectionDefinition;
  readonly sections: ReadonlyMap<string, SectionDefinition>;
  /** `undefined` for a tag that is not a block. */
  readonly end: EndDefinition | undefined;
  readonly as: AsOptions | undefined;
  /** The class's own `render`, if it overrides EasyTag's. */
  readonly render: Handler | undefined;
  /** Whether the body is rendered first, and the handler gets its markup in place of a nodelist. */
  readonly takesContent: boolean;
  /** Finds the mistakes in one use that only this kind of tag knows of. */
  readonly checkUse?: (this: TagDefinition, use: TagUse) => Mistake | undefined;
  /** The tags that are installed with this one. It is a function, since their classes may be declared later. */
  readonly companions?: () => readonly TagDefinition[];
  /** Tags that it may run, such as those that its template names. A page may need their assets too. */
  readonly uses?: () => readonly TagDefinition[];
  /** For a tag whose file may be edited: what it is now. One `occasion`, a compile or a render, gets one answer. */
  readonly current?: (occasion: object) => TagDefinition;
  /** Why its file can't be used, where that was not thrown at once. */
  readonly fault?: Error;
  /** The function of a function tag. Tools read its source. */
  readonly fn?: Handler;
  /** Whether all libraries share it under its one name, as they do `into`. */
  readonly isShared?: boolean;
  /** The template that it renders, where that is a name for the host's loader. Tools check that it exists. */
  readonly template?: string;
  /** The file that declares it, where that is no class. */
  readonly file?: string;
  readonly folder?: ComponentFolder;
  /** What a component has beside its arguments. */
  readonly component?: ComponentParts;
}

/** What tools need to check a file in a folder of components. */
export interface ComponentFolder {
  readonly path: string;
  /** Its components, under the names that its files use. */
  readonly library: object;
  /** The other tag classes and libraries that its files may use. */
  readonly builtins?: readonly object[];
  compile(text: string, name: string): unknown;
}

/** One use of a tag, as the compiler has read it. */
export interface TagUse {
  readonly plan: CallPlan;
  /** The blocks that are open around it, the innermost last. */
  readonly around: readonly TagDefinition[];
  /** The tags that are installed, where the compiler knows them. */
  readonly installed?: ReadonlyMap<string, TagDefinition>;
  /** The opening tag as it is written, and the offset after it. */
  readonly opening: string;
  readonly bodyStart: number;
}

/** What is wrong with a use of a tag. */
export interface Mistake {
  readonly reason: string;
  readonly code: string;
  /** The part to underline, if it is not the whole tag. */
  readonly mark?: { readonly start: number; readonly length: number };
}

export interface ComponentParts {
  /** The field that takes what the body prints. */
  readonly body: string | undefined;
  readonly slots: readonly SlotDefinition[];
  readonly children: readonly ChildrenDefinition[];
  readonly assets: readonly string[];
  /** Whether the class has a template of its own, and only an ancestor has a view. */
  readonly templateHidesView: boolean;
}

export interface SlotDefinition {
  readonly name: string;
  readonly field: string;
  readonly required: boolean;
  readonly description: string | undefined;
}

export interface ChildrenDefinition {
  readonly field: string;
  /** The tags that it takes, under the names that they are installed with. */
  readonly tags: () => readonly TagDefinition[];
  readonly min: number;
  readonly max: number;
  readonly description: string | undefined;
}

/** Whether a keyword of its name goes to this parameter. */
export function isNamed({ kind }: Parameter): boolean {
  return kind !== 'rest' && kind !== 'keywords';
}

/** Whether a value with no name and no word before it can go to this parameter. */
export function isPositional({ kind, after, named }: Parameter): boolean {
  return (kind === 'value' || kind === 'word') && after === undefined && !named;
}
