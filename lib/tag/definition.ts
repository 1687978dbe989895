import type { ArgType, AsOptions } from './declarations.js';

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
  readonly type: ArgType | undefined;
  readonly choices: readonly unknown[] | undefined;
  readonly after: string | undefined;
  /** The instance's field that takes the value, if the handler doesn't. */
  readonly field?: string;
  /** What the field's initializer gave one instance, for usage lines. Each call runs the initializer anew. */
  readonly initial?: unknown;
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
}

/** Whether a keyword of its name goes to this parameter. */
export function isNamed({ kind }: Parameter): boolean {
  return kind !== 'rest' && kind !== 'keywords';
}

/** Whether a value with no name and no word before it can go to this parameter. */
export function isPositional({ kind, after, named }: Parameter): boolean {
  return (kind === 'value' || kind === 'word') && after === undefined && !named;
}
