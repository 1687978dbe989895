import { TagDefinitionError } from '../errors/errors.js';
import { didYouMean } from '../errors/nearest.js';
import type { CompiledTemplate, Context } from '../tag/context.js';
import { isThenable, type Markup } from '../markup/rendering.js';
import { definitionBehind, type CompileFunction } from '../tag/compile-function.js';
import { callOf, toVariables } from '../run/handler-context.js';
import { addCsrfToken, type FilterContext } from '../run/request.js';
import { definitionOf, isTagClass } from '../tag/define-class.js';
import type { TagDefinition } from '../tag/definition.js';
import { EasyTag, type TagClass } from '../tag/easy-tag.js';
import type { ArgList, FunctionOf, Undeclared } from '../tag/argument-types.js';
import type { ClassInLibrary } from './class-in-library.js';
import { collect, contentsOf, type LibraryContents } from './contents.js';
import { defineFilter, nameOfFunction, type FilterFunction, type FilterOptions } from './filter.js';
import { defineFunctionTag, type FunctionTagOptions } from './function-tag.js';
import { prefixer } from './prefix.js';
import { replacedIn } from './replacements.js';

/** What `install`, `builtins` and the Eleventy plugin take. */
export type Installable = TagClass | Library;

export type TagFunction<
  Args extends ArgList,
  TakesContext,
  Leading extends unknown[] = [],
  Result = unknown,
> = FunctionOf<Args, TakesContext extends true ? [context: Context, ...Leading] : Leading, Result>;

type FilterOf<StringFilter, Leading extends unknown[] = []> = NoInfer<
  Undeclared<[...Leading, value: StringFilter extends true ? string : unknown]>
>;
type TemplateData = object | undefined | void;

/**
 * A set of tags and filters. Its methods return the library, so that calls can be chained.
 *
 * @example
 * ```ts
 * const library = new Library()
 *   .tag(Card)
 *   .simpleTag(() => new Date().getFullYear(), { name: 'year' })
 *   .filter('shout', (text) => text.toUpperCase(), { stringFilter: true });
 * ```
 */
export class Library {
  constructor() {
    contentsOf(this);
  }

  /** Adds a tag class, or a compile function under a name. */
  tag(tagClass: TagClass): this;
  tag(name: string, tag: CompileFunction): this;
  tag(name: string, tag: TagClass): this;
  tag(compile: CompileFunction): this;
  tag(first: string | TagClass | CompileFunction, second?: TagClass | CompileFunction): this {
    const [name, tag] = typeof first === 'string' ? [first, second] : [undefined, first];
    if (isTagClass(tag) || /^class\b/.test(String(tag))) return addTag(this, definitionOf(tag, name));
    const declared = typeof tag === 'function' && definitionBehind(tag, name);
    if (declared) return addTag(this, declared);
    contentsOf(this).tags.set(nameOfFunction(tag, { name }, 'a tag'), tag!);
    return this;
  }

  /**
   * The class of a tag, also of a component's file. `Class` is your word for its type, and by default a component's.
   *
   * @example
   * ```ts
   * class Card extends kit.get('card') {
   *   get heading() {
   *     return String(this.title).toUpperCase();
   *   }
   * }
   * ```
   */
  get<Class extends TagClass = ClassInLibrary>(name: string): Class {
    const { tags } = contentsOf(this);
    const tag = tags.get(name);
    if (typeof tag === 'object' && tag.tagClass !== EasyTag) return tag.tagClass as Class;
    const reason = tag
      ? `'${name}' is a function, and has no class.`
      : `The library has no tag '${name}'.${didYouMean(name, tags.keys())}`;
    throw new TagDefinitionError(reason, 'unknown-tag');
  }

  /**
   * A library in which each of `tags` replaces the one of its name, also in the files of this library's components.
   * In a replacement's file, its own name means the original.
   */
  with(tags: Installable | readonly Installable[]): Library {
    return libraryOf(replacedIn(collect([this]), [tags].flat()));
  }

  /** A library with these tags under other names, and the same filters. Its components still find one another. */
  prefixed(prefix: string): Library {
    const { tags, filters } = collect([this]);
    const library = libraryOf({ tags: new Map(), filters });
    const prefixed = prefixer(prefix);
    for (const [name, tag] of tags) {
      if (typeof tag === 'function') contentsOf(library).tags.set(prefix + name, tag);
      else addTag(library, prefixed(tag));
    }
    return library;
  }

  /** Adds a filter: `(value, arg?)`, or with `takesContext`, `(context, value, arg?)`. */
  filter<StringFilter extends boolean = false>(
    fn: FilterOf<StringFilter, [context: FilterContext]>,
    options: FilterOptions<StringFilter> & { takesContext: true },
  ): this;
  filter<StringFilter extends boolean = false>(
    name: string,
    fn: FilterOf<StringFilter, [context: FilterContext]>,
    options: FilterOptions<StringFilter> & { takesContext: true },
  ): this;
  filter<StringFilter extends boolean = false>(
    fn: FilterOf<StringFilter>,
    options?: FilterOptions<StringFilter>,
  ): this;
  filter<StringFilter extends boolean = false>(
    name: string,
    fn: FilterOf<StringFilter>,
    options?: FilterOptions<StringFilter>,
  ): this;
  filter(
    first: string | FilterFunction,
    second?: FilterFunction | FilterOptions,
    third?: FilterOptions,
  ): this {
    const filter =
      typeof first === 'string'
        ? defineFilter(second as FilterFunction, { ...third, name: first })
        : defineFilter(first, { ...(second as FilterOptions) });
    contentsOf(this).filters.set(filter.name, filter);
    return this;
  }

  /** Adds a tag that prints what `fn` returns, or assigns it with `as`. */
  simpleTag<const Args extends ArgList = ArgList, TakesContext extends boolean = false>(
    fn: NoInfer<TagFunction<Args, TakesContext>>,
    options: FunctionTagOptions<Args, TakesContext> & { canAssign?: boolean } = {},
  ): this {
    const as = options.canAssign === false ? undefined : {};
    return addTag(this, defineFunctionTag(fn as FilterFunction, options, { ownOptions: ['canAssign'], as }));
  }

  /** Adds a block whose function gets the rendered body first. */
  simpleBlockTag<const Args extends ArgList = ArgList, TakesContext extends boolean = false>(
    fn: NoInfer<TagFunction<Args, TakesContext, [content: Markup]>>,
    options: FunctionTagOptions<Args, TakesContext> & { endName?: string } = {},
  ): this {
    const form = { ownOptions: ['endName'], as: {}, block: { endName: options.endName } };
    return addTag(this, defineFunctionTag(fn as FilterFunction, options, form));
  }

  /** Adds a tag that renders `template` with the data that `fn` returns. */
  inclusionTag<const Args extends ArgList = ArgList, TakesContext extends boolean = false>(
    template: string | CompiledTemplate,
    fn: NoInfer<TagFunction<Args, TakesContext, [], TemplateData | PromiseLike<TemplateData>>>,
    options: FunctionTagOptions<Args, TakesContext> = {},
  ): this {
    if (typeof template !== 'string' && typeof fn !== 'function') {
      throw new TagDefinitionError('inclusionTag takes a template and then a function.');
    }
    const finish = (data: unknown, context: unknown): unknown =>
      isThenable(data)
        ? data.then((settled) => finish(settled, context))
        : (context as Context).renderTemplate(
            template,
            addCsrfToken(toVariables(data as object), callOf(context as Context)!),
          );
    const definition = defineFunctionTag(fn as FilterFunction, options, { finish });
    return addTag(this, typeof template === 'string' ? { ...definition, template } : definition);
  }

  /** Adds a tag that assigns what `fn` returns. */
  assignmentTag<const Args extends ArgList = ArgList, TakesContext extends boolean = false>(
    fn: NoInfer<TagFunction<Args, TakesContext>>,
    options: FunctionTagOptions<Args, TakesContext> & {
      optionalAssignment?: boolean;
      defaultName?: string;
    } = {},
  ): this {
    const { optionalAssignment, defaultName } = options;
    if (optionalAssignment && defaultName !== undefined) {
      const name = nameOfFunction(fn, options, 'a tag');
      throw new TagDefinitionError(`'${name}' can't have both 'optionalAssignment' and 'defaultName'.`);
    }
    const as = optionalAssignment
      ? {}
      : defaultName === undefined
        ? { required: true }
        : { default: defaultName };
    const form = { ownOptions: ['optionalAssignment', 'defaultName'], as };
    return addTag(this, defineFunctionTag(fn as FilterFunction, options, form));
  }
}

export function addTag<L extends Library>(library: L, definition: TagDefinition): L {
  contentsOf(library).tags.set(definition.name, definition);
  return library;
}

/** A library that holds these very maps. */
export function libraryOf(contents: LibraryContents): Library {
  const library = new Library();
  Object.assign(contentsOf(library), contents);
  return library;
}
