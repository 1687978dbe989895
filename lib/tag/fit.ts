// The types that hold an argument's options to the field or the parameter that takes it. Where they don't fit,
// a decorator's second parameter becomes a sentence about the trouble, so that tsc's error quotes it.
import type { ArgList, BaseType } from './argument-types.js';
import type { Context, NodeList } from './context.js';

/** `Key` if there is no problem. */
type Unless<Problem, Key> = [Problem] extends [never] ? Key : Problem;

/** The problem with a place of type `Place` that has to hold `Value`. A value of unknown type is trusted. */
type Holds<Place, Value, Problem> = unknown extends Value
  ? never
  : [Value] extends [never]
    ? never
    : // tsc would put off a comparison of tuples where a field's type has a type parameter in it.
      Value[] extends Place[]
      ? never
      : Problem;

/** The first of the problems. */
type First<Problems> = Problems extends [infer Problem, ...infer Others]
  ? Unless<Problem, First<Others>>
  : never;

/** A field's name under `experimentalDecorators`, and its context under standard decorators. */
type FieldKey = string | { kind: 'field' };

/** `experimentalDecorators` can't see the type of a private field, so such a field accepts any value. */
type FieldType<Target, Key> = Key extends { access: { get(object: never): infer Type } }
  ? Type
  : Key extends keyof Target
    ? Target[Key]
    : unknown;

/** A decorator, in either dialect, for a field that can hold `Value`. tsc quotes `Problem` for any other. */
export type FieldDecorator<Value, Problem extends string = 'The field cannot hold this value.'> = <
  Target,
  Key extends FieldKey,
>(
  target: Target,
  key: Unless<Holds<FieldType<Target, Key>, Value, Problem>, Key>,
) => void;

/** A decorator, in either dialect, for a field that fits an argument with these options. */
export interface ArgFieldDecorator<Options> {
  <Target, Key extends FieldKey>(
    target: Target,
    key: Unless<ArgumentProblem<Options, FieldType<Target, Key>, 'This argument', 'field'>, Key>,
  ): void;
}

/** A decorator, in either dialect, for a method that takes the context, the nodelist and these arguments. */
export interface SectionDecorator<Args extends ArgList> {
  <Target, Key extends string | { kind: 'method' }, Method = Target>(
    target: Target,
    key: Unless<HandlerProblem<Args, Method>, Key>,
    descriptor?: TypedPropertyDescriptor<Method>,
  ): void;
}

type ArgumentProblem<Options, Place, Subject extends string, Noun extends string> = First<
  [
    Holds<
      TypeOf<Options>,
      Options extends { choices: readonly (infer Choice)[] } ? Choice : never,
      `${Subject} has choices that are not of its type.`
    >,
    Holds<Place, Given<Options>, `${Subject} is ${Phrase<Options>}, which its ${Noun} cannot hold.`>,
    Options extends { default: infer Default }
      ? First<
          [
            Holds<
              One<Options>,
              NonNullable<Writable<Default>>,
              `${Subject} has a default that is not ${Phrase<Options>}.`
            >,
            Holds<Place, Writable<Default>, `${Subject} has a default that its ${Noun} cannot hold.`>,
          ]
        >
      : Options extends { optional: true; flag?: false; rest?: false; keywords?: false }
        ? Holds<
            Place,
            undefined,
            `${Subject} is optional, so its ${Noun} may be undefined. ${OptionalFix<Noun>}`
          >
        : never,
  ]
>;

type OptionalFix<Noun> = Noun extends 'field'
  ? 'Add a ? to the field, or give it an initializer in place of the option.'
  : 'Add a ? to the parameter, or give it a default.';

type TypeOf<Options> = Options extends { type: infer Type } ? BaseType<{ type: Type }> : unknown;

type One<Options> = Options extends { flag: true } ? boolean : BaseType<Options>;

/** An item of unknown type fits any array or record. */
type Item<Options> = unknown extends BaseType<Options> ? never : BaseType<Options>;

type Given<Options> = Options extends { rest: true }
  ? Item<Options>[]
  : Options extends { keywords: true }
    ? Record<string, Item<Options>>
    : One<Options>;

/** A default as it was written, before inference made it read-only. Instances of classes stay as they are. */
type Writable<Value> = Value extends readonly unknown[] | Record<string, unknown>
  ? { -readonly [Key in keyof Value]: Writable<Value[Key]> }
  : Value;

type Phrase<Options> = Options extends { flag: true }
  ? 'a boolean (a flag)'
  : Options extends { rest: true }
    ? `an array (rest)${Each<Options>}`
    : Options extends { keywords: true }
      ? `an object (keywords)${Each<Options>}`
      : ValuePhrase<Options>;

type Each<Options> = unknown extends BaseType<Options> ? '' : ` where each value is ${ValuePhrase<Options>}`;

type ValuePhrase<Options> = Options extends { choices: unknown }
  ? 'any of its choices'
  : Options extends { type: NumberConstructor }
    ? 'a number'
    : Options extends { type: BooleanConstructor }
      ? 'a boolean'
      : Options extends { type: { '~standard': unknown } }
        ? 'the output of its schema'
        : 'a string';

type Leads<Parameter, Value, Name extends string> = [Value] extends [Parameter]
  ? never
  : `A handler takes (context, nodelist, ...args), and this one lacks ${Name}.`;

type HandlerProblem<Args extends ArgList, Method> = Method extends (...parameters: infer All) => unknown
  ? First<
      [
        All extends [] ? never : Leads<All[0], Context, 'context'>,
        Tail<All> extends [] ? never : Leads<Tail<All>[0], NodeList, 'nodelist'>,
        number extends Args['length'] ? never : ParametersProblem<Args, Tail<Tail<All>>>,
      ]
    >
  : never;

type Tail<List extends unknown[]> = List extends [unknown?, ...infer Others]
  ? List extends []
    ? []
    : Others
  : [];

type SubjectOf<Arg> =
  `The argument '${Arg extends { name: infer Name extends string } ? Name : Arg & string}'`;

/** Pairs arguments with parameters. A rest argument is kept in `Rest` and checked last, as its parameter is last. */
type ParametersProblem<Args, Remaining extends unknown[], Rest = undefined> = Args extends readonly [
  infer Arg,
  ...infer Others,
]
  ? Arg extends { rest: true }
    ? ParametersProblem<Others, Remaining, Arg>
    : Remaining extends []
      ? `${SubjectOf<Arg>} has no parameter. A handler takes (context, nodelist, ...args).`
      : Unless<
          ArgumentProblem<Arg, Remaining[0], SubjectOf<Arg>, 'parameter'>,
          ParametersProblem<Others, Tail<Remaining>, Rest>
        >
  : Rest extends undefined
    ? Required<Remaining> extends [unknown, ...unknown[]]
      ? 'The handler has a parameter that args does not declare.'
      : never
    : number extends Remaining['length']
      ? ArgumentProblem<Rest, Remaining, SubjectOf<Rest>, 'parameter'>
      : `${SubjectOf<Rest>} is spread, so it needs a ...rest parameter after context, nodelist and the others.`;
