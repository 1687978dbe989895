import type { AsOptions } from '../tag/declarations.js';
import type { ArgList } from '../tag/argument-types.js';
import type { FilterFunction } from './filter.js';
import { defineFunctionTag, type FunctionTagOptions } from './function-tag.js';
import { addTag, Library, type TagFunction } from './library.js';

type EasyOptions<Args extends ArgList = ArgList> = Omit<FunctionTagOptions<Args>, 'takesContext'>;
type EasyFunction<Args extends ArgList> = NoInfer<TagFunction<Args, true>>;
type Overloads = [FilterFunction, EasyOptions?] | [string, FilterFunction, EasyOptions?];

/**
 * A library whose tags are functions of `(context, ...args)`.
 *
 * @example
 * ```ts
 * new EasyLibrary().easytag('greet', (context) => `Hi ${context.get('name')}`); // {% greet %}
 * ```
 */
export class EasyLibrary extends Library {
  easytag<const Args extends ArgList = ArgList>(fn: EasyFunction<Args>, options?: EasyOptions<Args>): this;
  easytag<const Args extends ArgList = ArgList>(
    name: string,
    fn: EasyFunction<Args>,
    options?: EasyOptions<Args>,
  ): this;
  easytag(...given: unknown[]): this {
    return addTag(this, define(given as Overloads, undefined));
  }

  /** The same, for a tag that may assign its result with `as`. */
  easyastag<const Args extends ArgList = ArgList>(fn: EasyFunction<Args>, options?: EasyOptions<Args>): this;
  easyastag<const Args extends ArgList = ArgList>(
    name: string,
    fn: EasyFunction<Args>,
    options?: EasyOptions<Args>,
  ): this;
  easyastag(...given: unknown[]): this {
    return addTag(this, define(given as Overloads, {}));
  }
}

function define(given: Overloads, as: AsOptions | undefined) {
  const [first, second, third] = given;
  const [fn, options] = typeof first === 'string' ? [second, { ...third, name: first }] : [first, second];
  return defineFunctionTag(fn as FilterFunction, { ...(options as EasyOptions), takesContext: true }, { as });
}
