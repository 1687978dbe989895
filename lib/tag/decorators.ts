import { TagDefinitionError } from '../errors/errors.js';
import type {
  ArgOptions,
  AsOptions,
  EndTagOptions,
  IntermediateOptions,
  TagOptions,
} from './declarations.js';
import type { EasyTag } from './easy-tag.js';
import { checkParentheses, findField, onField, type DecoratorCall } from './field-decorator.js';
import type { FieldDecorator } from './fit.js';
import { recordOn, type Recorded } from './metadata.js';

/** Each of these types fits `experimentalDecorators` and standard decorators. */
export type TagDecorator = (type: abstract new () => EasyTag, context?: ClassDecoratorContext) => void;

export interface HandlerDecorator {
  (prototype: EasyTag, method: string, descriptor: PropertyDescriptor): void;
  (method: (...args: never[]) => unknown, context: ClassMethodDecoratorContext): void;
}

export interface ArgDecorator extends HandlerDecorator {
  (prototype: EasyTag, method: string, parameterIndex: number): void;
}

/** Names the tag. Its handler is the method of that name. */
export function Tag(name: string, options?: TagOptions): TagDecorator {
  return onClass('Tag', name, (recorded) => Object.assign(recorded, { tagName: name, tagOptions: options }));
}

/** Makes the tag a block. With no name, it ends at `end` and its own name. */
export function EndTag(nameOrOptions?: string | EndTagOptions): TagDecorator {
  return onClass('EndTag', nameOrOptions, (recorded) => (recorded.endTag = nameOrOptions ?? true));
}

/** Lets a template assign the tag's result with `as name`. */
export function As(options?: AsOptions): TagDecorator {
  return onClass('As', options, (recorded) => (recorded.as = options ?? true));
}

/** Makes a method the handler of a section. The section's name is by default the method's. */
export function Intermediate(options?: IntermediateOptions): HandlerDecorator;
export function Intermediate(name: string | undefined, options?: IntermediateOptions): HandlerDecorator;
export function Intermediate(
  first?: string | IntermediateOptions,
  second?: IntermediateOptions,
): HandlerDecorator {
  const [name, options] = typeof first === 'object' ? [undefined, first] : [first, second];
  return onMethod('Intermediate', (recorded, handler) => {
    recorded.intermediateTags.push({ ...options, name: name ?? handler, handler });
  });
}

/** Declares one argument. Stack it on the handler, top first, or put it on the parameter. */
export function Arg(options?: ArgOptions): FieldDecorator<never>;
export function Arg(name: string, options?: ArgOptions): ArgDecorator & FieldDecorator<never>;
export function Arg(first?: string | ArgOptions, second?: ArgOptions): (...call: DecoratorCall) => void {
  checkParentheses('Arg', second);
  if (typeof first !== 'string') return onField('Arg', { ...first });
  return (...call) => {
    const decorate = findField(...call)
      ? onField('Arg', { ...second, name: first })
      : onHandler(first, second);
    Reflect.apply(decorate, undefined, call);
  };
}

function onHandler(name: string, options: ArgOptions | undefined): ArgDecorator {
  return onMethod('Arg', (recorded, handler, parameterIndex) => {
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
    throw new TagDefinitionError(`@${decorator} belongs on a method that is neither static nor #private.`);
  };
}
