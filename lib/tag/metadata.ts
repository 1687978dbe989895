import 'reflect-metadata/lite';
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

const KEY = Symbol.for('easytag.declarations');

// tsc gives standard decorators a metadata object only where this symbol exists.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

/** `holder` is the class under `experimentalDecorators`, and its metadata object under standard ones. */
export function recordOn(holder: object): Recorded {
  if (!Reflect.hasOwnMetadata(KEY, holder)) {
    Reflect.defineMetadata(KEY, { intermediateTags: [], args: Object.create(null), fields: [] }, holder);
  }
  return Reflect.getOwnMetadata(KEY, holder) as Recorded;
}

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
  const holders = [type, ownStatic(type, METADATA)].filter(Boolean) as object[];
  return holders.flatMap((holder) => (Reflect.getOwnMetadata(KEY, holder) as Recorded | undefined) ?? []);
}

export function ownStatic(type: object, name: PropertyKey): unknown {
  return Object.hasOwn(type, name) ? Reflect.get(type, name) : undefined;
}
