// The types that hold a decorator's options to the field or the method that it is on.

/** The type of the field under a decorator. `experimentalDecorators` can't see a private one, so it fits all. */
type FieldType<Target, Key> =
  Key extends ClassFieldDecoratorContext<never, infer Type>
    ? Type
    : Key extends keyof Target
      ? Target[Key]
      : unknown;

/** A decorator, in either dialect, for a field that can hold `Value`. tsc prints `Problem` if it can't. */
export type FieldDecorator<Value, Problem extends string = 'The field cannot hold this value.'> = <
  Target,
  Key extends string | { kind: 'field' },
>(
  target: [Value] extends [FieldType<Target, Key>]
    ? Target
    : { problem: Problem; value: Value; field: FieldType<Target, Key> },
  key: Key,
) => void;
