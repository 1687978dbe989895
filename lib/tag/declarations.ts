import type { StandardSchemaV1 } from '@standard-schema/spec';

export interface TagOptions {
  /** The method that handles the opening tag. By default the one named after the tag. */
  handler?: string;
  /** Says that the tag waits, when none of its methods is an `async` function. */
  async?: boolean;
  description?: string;
}

export interface EndTagOptions {
  /** By default `end` and the tag's name. */
  name?: string;
  /** The body is not parsed. */
  raw?: boolean;
  /** The common indentation of the body's template text is removed. */
  dedent?: boolean;
}

export interface IntermediateOptions {
  /** The section's arguments, in the order of the handler's parameters. */
  args?: readonly (string | ArgDeclaration)[];
  min?: number;
  max?: number;
  /** No other section may follow this one. */
  last?: boolean;
  description?: string;
}

export interface IntermediateDeclaration extends IntermediateOptions {
  name: string;
  handler?: string;
}

export type ArgType = NumberConstructor | StringConstructor | BooleanConstructor | StandardSchemaV1;

export interface ArgOptions {
  default?: unknown;
  optional?: boolean;
  /** Converts and checks the value: `Number`, `String`, `Boolean` or a Standard Schema. */
  type?: ArgType;
  choices?: readonly unknown[];
  /** Takes the remaining positional arguments. */
  rest?: boolean;
  /** Takes the remaining keywords, as an object. */
  keywords?: boolean;
  /** A bare word that gives `true`. */
  flag?: boolean;
  /** One bare word itself, and not a lookup. */
  word?: boolean;
  /** The word that introduces the argument. */
  after?: string;
  /** Only a keyword can give it, as in `level=2`. */
  named?: boolean;
  description?: string;
}

export interface ArgDeclaration extends ArgOptions {
  name: string;
}

/** A field that a template fills. */
export interface FieldDeclaration {
  readonly field: string;
  /** The name of the decorator that declares such a field, such as `Arg`. */
  readonly decorator: string;
  readonly options: object;
}

/** At most one of these may be given. */
export interface AsOptions {
  /** With `as`, the tag outputs and assigns. */
  output?: boolean;
  /** Without `as`, the tag assigns to this variable. */
  default?: string;
  /** Without `as`, the tag is a syntax error. */
  required?: boolean;
}

/** The static fields of a tag class. Decorators record the same things. */
export interface TagDeclarations {
  tagName?: string;
  tagOptions?: TagOptions;
  endTag?: boolean | string | EndTagOptions;
  intermediateTags?: readonly (string | IntermediateDeclaration)[];
  args?: Readonly<Record<string, readonly (string | ArgDeclaration)[]>>;
  as?: boolean | AsOptions;
}
