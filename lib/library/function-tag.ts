import type { AsOptions } from '../tag/declarations.js';
import { checkDefinition, defineSection, isAsyncFunction } from '../tag/define.js';
import type { Handler, TagDefinition } from '../tag/definition.js';
import { EasyTag } from '../tag/easy-tag.js';
import { checkOptions } from '../tag/names.js';
import type { ArgList } from '../tag/argument-types.js';
import { nameOfFunction } from './filter.js';

export interface FunctionTagOptions<Args extends ArgList = ArgList, TakesContext extends boolean = boolean> {
  /** By default the function's. */
  name?: string;
  /** Declares the arguments, and gives the function its parameter types. */
  args?: Args;
  /** The function's first parameter is the context. */
  takesContext?: TakesContext;
  /** Says that the function returns a promise, when it is not an `async` function. */
  async?: boolean;
  description?: string;
}

/** What sets one function form apart from the others. */
export interface FunctionForm {
  /** The options that only this form has. */
  readonly ownOptions?: readonly string[];
  readonly as?: AsOptions;
  /** Makes it a block, whose function gets the rendered body. */
  readonly block?: { readonly endName: string | undefined };
  /** Turns the function's result into the tag's. */
  readonly finish?: (result: unknown, context: unknown) => unknown;
  /** The function is a method of this class. */
  readonly tagClass?: new () => object;
}

const SHARED_OPTIONS = ['name', 'args', 'takesContext', 'async', 'description'];

/** Makes the same definition from a function as a class would have. */
export function defineFunctionTag(
  given: (...args: never[]) => unknown,
  options: FunctionTagOptions,
  { ownOptions = [], as, block, finish, tagClass }: FunctionForm,
): TagDefinition {
  const name = nameOfFunction(given, options, 'a tag');
  checkOptions(options, [...SHARED_OPTIONS, ...ownOptions], `The tag '${name}'`);
  const fn = given as Handler;
  const { takesContext = false, args, description } = options;

  const handler: Handler = function (context, content, ...values) {
    const self = tagClass && this;
    let result;
    if (!block) result = takesContext ? fn.call(self, context, ...values) : fn.call(self, ...values);
    else {
      result = takesContext ? fn.call(self, context, content, ...values) : fn.call(self, content, ...values);
    }
    return finish ? finish(result, context) : result;
  };
  const leading = Number(takesContext) + Number(block !== undefined);
  return checkDefinition({
    name,
    description,
    tagClass: tagClass ?? EasyTag,
    fn,
    async: options.async === true || isAsyncFunction(fn),
    opening: defineSection({ name, handler, signature: [fn, leading], args }),
    sections: new Map(),
    end: block && { name: block.endName ?? `end${name}`, raw: false, dedent: false, handler: undefined },
    as,
    render: undefined,
    takesContent: block !== undefined,
  });
}
