import { TagDefinitionError } from '../errors/errors.js';
import type { FieldDeclaration } from './declarations.js';
import { recordOn } from './record.js';

/** What a decorator gets in either dialect. */
export type DecoratorCall = [target: unknown, key: unknown, third?: unknown];

/** Makes a decorator that declares a field, in both dialects. `fieldsOf` reads the declarations back. */
export function onField(decorator: string, options: object): (...call: DecoratorCall) => void {
  return (...call) => {
    const found = findField(...call);
    if (!found) {
      throw new TagDefinitionError(`@${decorator} belongs on a field that is neither static nor #private.`);
    }
    recordOn(found.holder).fields.push({ field: found.field, decorator, options } satisfies FieldDeclaration);
  };
}

/** The instance field that a decorator is on, and the holder of its class's declarations. */
export function findField(
  ...[target, key, third]: DecoratorCall
): { holder: object; field: string } | undefined {
  if (isDecoratorContext(key)) {
    const fits = key.kind === 'field' && !key.static && !key.private && typeof key.name === 'string';
    return fits && key.metadata ? { holder: key.metadata, field: key.name as string } : undefined;
  }
  // Babel's legacy decorators give a field a descriptor, where TypeScript's give none.
  const isField = third === undefined || 'initializer' in Object(third);
  const fits = isField && typeof key === 'string' && typeof target === 'object' && target !== null;
  return fits ? { holder: target.constructor, field: key } : undefined;
}

/** Without its parentheses, a decorator's factory gets a member's name or context as its second argument. */
export function checkParentheses(decorator: string, second: unknown): void {
  if (typeof second !== 'string' && !isDecoratorContext(second)) return;
  throw new TagDefinitionError(`@${decorator} needs its parentheses: write @${decorator}().`);
}

function isDecoratorContext(value: unknown): value is DecoratorContext {
  return typeof value === 'object' && value !== null && 'kind' in value && 'name' in value;
}
