import type {
  ArgDeclaration,
  FieldDeclaration,
  IntermediateDeclaration,
  TagDeclarations,
} from './declarations.js';

/** What the decorators of one class have recorded. */
export interface Recorded extends TagDeclarations {
  intermediateTags: IntermediateDeclaration[];
  args: Record<string, ArgDeclaration[]>;
  fields: FieldDeclaration[];
}

export const RECORD = Symbol.for('easytag.declarations');

/** A class's declarations in layers, its ancestors' first. Within a class, decorators follow static fields. */
export function declarationLayers(tagClass: object): TagDeclarations[] {
  const statics = ['tagName', 'tagOptions', 'endTag', 'intermediateTags', 'args', 'as'];
  return lineageOf(tagClass).flatMap((type) => [
    Object.fromEntries(statics.map((name) => [name, ownStatic(type, name)])),
    ...recordsOf(type),
  ]);
}

/** A class's ancestors, the oldest first, and then the class. */
export function lineageOf(type: object): { readonly name: string }[] {
  return typeof type === 'function' ? [...lineageOf(Object.getPrototypeOf(type)), type] : [];
}

/** What the decorators of this class alone have recorded, in either dialect. */
export function recordsOf(type: object): Recorded[] {
  // A program that uses no decorator may have neither the symbol nor the function.
  const { metadata } = Symbol as { metadata?: symbol };
  const holders = [type, metadata && ownStatic(type, metadata)].filter(Boolean) as object[];
  return holders.flatMap(
    (holder) => (Reflect.getOwnMetadata?.(RECORD, holder) as Recorded | undefined) ?? [],
  );
}

export function ownStatic(type: object, name: PropertyKey): unknown {
  return Object.hasOwn(type, name) ? Reflect.get(type, name) : undefined;
}
