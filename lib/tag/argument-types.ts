import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { ArgDeclaration } from './declarations.js';

export type ArgList = readonly (string | ArgDeclaration)[];

export type BaseType<D> = D extends { choices: readonly (infer Choice)[] }
  ? Choice
  : D extends { type: NumberConstructor }
    ? number
    : D extends { type: StringConstructor }
      ? string
      : D extends { type: BooleanConstructor }
        ? boolean
        : D extends { type: infer Schema extends StandardSchemaV1 }
          ? StandardSchemaV1.InferOutput<Schema>
          : D extends { word: true }
            ? string
            : unknown;

/** A default of the argument's own type adds nothing to it. One such as `null` does. */
type Absent<D> = D extends { default: infer Default }
  ? Default extends null | undefined
    ? Default
    : never
  : D extends { optional: true }
    ? undefined
    : never;

type ValueOf<D> = D extends { flag: true }
  ? boolean
  : D extends { keywords: true }
    ? Record<string, BaseType<D>>
    : BaseType<D> | Absent<D>;

/** The parameter types that a list of declarations gives a function. A rest argument comes last. */
type ArgValues<Args, Rest extends unknown[] = []> = Args extends readonly [infer First, ...infer Others]
  ? First extends { rest: true }
    ? ArgValues<Others, BaseType<First>[]>
    : [ValueOf<First>, ...ArgValues<Others, Rest>]
  : Rest;

/** A function whose unannotated parameters are `unknown`, and whose annotations may be narrower, as a method's may. */
export type Undeclared<Leading extends unknown[], Result = unknown> = {
  method(...args: [...Leading, ...unknown[]]): Result;
}['method'];

/** The function that fits a list of declarations. With none, its own annotations stand. */
export type FunctionOf<
  Args extends ArgList,
  Leading extends unknown[],
  Result,
> = number extends Args['length']
  ? Undeclared<Leading, Result>
  : (...args: [...Leading, ...ArgValues<Args>]) => Result;
