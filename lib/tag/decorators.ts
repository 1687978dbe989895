import { TagDefinitionError } from '../errors/errors.js';
import type { ArgList } from './argument-types.js';
import type {
  ArgOptions,
  AsOptions,
  EndTagOptions,
  IntermediateOptions,
  TagOptions,
} from './declarations.js';
import type { EasyTag } from './easy-tag.js';
import { checkParentheses, findField, onField, type DecoratorCall } from './field-decorator.js';
import type { ArgFieldDecorator, SectionDecorator } from './fit.js';
import type { Recorded } from './metadata.js';
import { recordOn } from './record.js';

// TypeScript ends a doc comment's example at a decorator, even in a fence. So the examples quote theirs inline.

/** Each of these types fits `experimentalDecorators` and standard decorators. */
export type TagDecorator = (type: abstract new () => EasyTag, context?: ClassDecoratorContext) => void;

export interface HandlerDecorator {
  (prototype: EasyTag, method: string, descriptor: PropertyDescriptor): void;
  (method: (...args: never[]) => unknown, context: ClassMethodDecoratorContext): void;
}

export interface ArgDecorator extends HandlerDecorator {
  (prototype: EasyTag, method: string, parameterIndex: number): void;
}

/** An inferred `Options` would accept a misspelt key. With one, this is `ArgOptions`, which makes tsc report it. */
type Known<Options> = keyof Options extends keyof ArgOptions ? Options : ArgOptions;

/**
 * Names the tag. Its handler is the method of that name.
 *
 * @example
 * `@Tag('year')` on this class gives `{% year %}`:
 * ```ts
 * class Year extends EasyTag {
 *   year() {
 *     return new Date().getFullYear();
 *   }
 * }
 * ```
 */
export function Tag(name: string, options?: TagOptions): TagDecorator {
  return onClass('Tag', name, (recorded) => Object.assign(recorded, { tagName: name, tagOptions: options }));
}

/**
 * Makes the tag a block. With no name, it ends at `end` and its own name.
 *
 * @example
 * `@Tag('bold') @EndTag()` on this class gives `{% bold %}Hi{% endbold %}`:
 * ```ts
 * class Bold extends EasyTag {
 *   bold(context: Context, nodelist: NodeList) {
 *     return html`<b>${nodelist.render(context)}</b>`;
 *   }
 * }
 * ```
 */
export function EndTag(nameOrOptions?: string | EndTagOptions): TagDecorator {
  return onClass('EndTag', nameOrOptions, (recorded) => (recorded.endTag = nameOrOptions ?? true));
}

/**
 * Lets a template assign the tag's result with `as name`.
 *
 * @example
 * `@Tag('sizes') @As()` on this class gives `{% sizes as all %}`:
 * ```ts
 * class Sizes extends EasyTag {
 *   sizes() {
 *     return ['S', 'M', 'L'];
 *   }
 * }
 * ```
 */
export function As(options?: AsOptions): TagDecorator {
  return onClass('As', options, (recorded) => (recorded.as = options ?? true));
}

/**
 * Makes a method the handler of a section with arguments, which tsc checks against its parameters.
 *
 * @example
 * `@Intermediate({ args: [{ name: 'level', type: Number }] })` on this method gives `{% more 2 %}`:
 * ```ts
 * more(context: Context, nodelist: NodeList, level: number) {
 *   return html`<h${level}>More</h${level}>${nodelist.render(context)}`;
 * }
 * ```
 */
export function Intermediate<const Args extends ArgList>(
  options: IntermediateOptions & { args: Args },
): SectionDecorator<Args>;
/**
 * Makes a method the handler of a section with arguments, under another name than the method's.
 *
 * @example
 * `@Intermediate('else-if', { args: ['test'] })` on this method gives `{% else-if user %}`:
 * ```ts
 * branch(context: Context, nodelist: NodeList, test: unknown) {
 *   return test ? nodelist.render(context) : '';
 * }
 * ```
 */
export function Intermediate<const Args extends ArgList>(
  name: string | undefined,
  options: IntermediateOptions & { args: Args },
): SectionDecorator<Args>;
/**
 * Makes a method the handler of the section of its name.
 *
 * @example
 * `@Intermediate({ max: 1 })` on this method gives `{% card %}…{% footer %}…{% endcard %}`:
 * ```ts
 * footer(context: Context, nodelist: NodeList) {
 *   return html`<footer>${nodelist.render(context)}</footer>`;
 * }
 * ```
 */
export function Intermediate(options?: IntermediateOptions): HandlerDecorator;
/**
 * Makes a method the handler of a section, under another name than the method's.
 *
 * @example
 * `@Intermediate('else', { last: true })` on this method gives `{% else %}`:
 * ```ts
 * otherwise(context: Context, nodelist: NodeList) {
 *   return nodelist.render(context);
 * }
 * ```
 */
export function Intermediate(name: string | undefined, options?: IntermediateOptions): HandlerDecorator;
export function Intermediate(
  first?: string | IntermediateOptions,
  second?: IntermediateOptions,
): HandlerDecorator | SectionDecorator<ArgList> {
  checkParentheses('Intermediate', second);
  const [name, options] = typeof first === 'object' ? [undefined, first] : [first, second];
  return onMethod('Intermediate', (recorded, handler) => {
    recorded.intermediateTags.push({ ...options, name: name ?? handler, handler });
  });
}

/**
 * Makes a field an argument of the tag. Fields bind in their order, and an initializer is the default.
 *
 * @example
 * `@Arg({ type: String }) title!: string;` and then `@Arg({ type: Number }) level = 2;` take:
 * ```django
 * {% heading "Tea" %}
 * {% heading "Tea" level=3 %}
 * ```
 */
export function Arg<const Options extends ArgOptions>(options?: Known<Options>): ArgFieldDecorator<Options>;
/**
 * Makes a field an argument of another name. On a handler or its parameter, it declares that parameter.
 *
 * @example
 * `@Arg('view', { choices: ['rows', 'grid'] }) mode = 'rows';` takes:
 * ```django
 * {% list view="grid" %}
 * ```
 */
export function Arg<const Options extends ArgOptions>(
  name: string,
  options?: Known<Options>,
): ArgDecorator & ArgFieldDecorator<Options>;
export function Arg(first?: string | ArgOptions, second?: ArgOptions): (...call: DecoratorCall) => void {
  checkParentheses('Arg', second);
  const [name, options] = typeof first === 'object' ? [undefined, first] : [first, second];
  return (...call) => {
    if (findField(...call)) {
      return onField('Arg', name === undefined ? { ...options } : { ...options, name })(...call);
    }
    Reflect.apply(onHandler(name, options), undefined, call);
  };
}

function onHandler(name: string | undefined, options: ArgOptions | undefined): ArgDecorator {
  return onMethod('Arg', (recorded, handler, parameterIndex) => {
    if (name === undefined) {
      throw new TagDefinitionError(
        `@Arg on the method '${handler}' needs a name: write @Arg('name'), or put it on a field.`,
      );
    }
    const declared = (recorded.args[handler] ??= []);
    // Stacked decorators run bottom first.
    if (parameterIndex === undefined) return void declared.unshift({ ...options, name });
    const leading = handler === 'renderContext' ? 1 : 2;
    if (parameterIndex < leading) {
      throw new TagDefinitionError(`@Arg('${name}') is on the context or the nodelist of '${handler}'.`);
    }
    declared[parameterIndex - leading] = { ...options, name };
  });
}

function onClass(
  decorator: string,
  argument: unknown,
  record: (recorded: Recorded) => unknown,
): TagDecorator {
  if (typeof argument === 'function') {
    throw new TagDefinitionError(`@${decorator} needs its parentheses: write @${decorator}(…).`);
  }
  return (type, context) => {
    if (typeof type !== 'function' || (context && context.kind !== 'class')) {
      throw new TagDefinitionError(`@${decorator} belongs on a class.`);
    }
    record(recordOn(context?.metadata ?? type));
  };
}

function onMethod(
  decorator: string,
  record: (recorded: Recorded, handler: string, parameterIndex?: number) => void,
): ArgDecorator {
  return (target: object, key: string | DecoratorContext, third?: PropertyDescriptor | number) => {
    if (typeof key === 'object' && key.kind === 'method' && !key.static && !key.private && key.metadata) {
      return record(recordOn(key.metadata), String(key.name));
    }
    if (typeof key === 'string' && typeof target === 'object' && third !== undefined) {
      return record(recordOn(target.constructor), key, typeof third === 'number' ? third : undefined);
    }
    const orField = decorator === 'Arg' ? ', or on such a field' : '';
    throw new TagDefinitionError(
      `@${decorator} belongs on a method that is neither static nor #private${orField}.`,
    );
  };
}
