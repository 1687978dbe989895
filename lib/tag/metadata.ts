import 'reflect-metadata/lite';
import type { ArgDeclaration, IntermediateDeclaration, TagDeclarations } from './declarations.js';

/** What the decorators of one class have recorded. */
export interface Recorded extends TagDeclarations {
  intermediateTags: IntermediateDeclaration[];
  args: Record<string, ArgDeclaration[]>;
}

const KEY = Symbol.for('easytag.declarations');

// tsc gives standard decorators a metadata object only where this symbol exists.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

/** `holder` is the class under `experimentalDecorators`, and its metadata object under standard ones. */
export function recordOn(holder: object): Recorded {
  if (!Reflect.hasOwnMetadata(KEY, holder)) {
    Reflect.defineMetadata(KEY, { intermediateTags: [], args: Object.create(null) }, holder);
  }
  return Reflect.getOwnMetadata(KEY, holder) as Recorded;
}

/** A class's declarations in layers, its ancestors' first. Within a class, decorators follow static fields. */
export function declarationLayers(tagClass: object): TagDeclarations[] {
  const layers: TagDeclarations[] = [];
  for (let type = tagClass; typeof type === 'function'; type = Object.getPrototypeOf(type)) {
    const own = (key: PropertyKey) => (Object.hasOwn(type, key) ? Reflect.get(type, key) : undefined);
    const fields = ['tagName', 'tagOptions', 'endTag', 'intermediateTags', 'args', 'as'];
    const holders: object[] = [type, own(METADATA)].filter(Boolean);
    layers.unshift(
      Object.fromEntries(fields.map((field) => [field, own(field)])),
      ...holders.map((holder) => (Reflect.getOwnMetadata(KEY, holder) as Recorded | undefined) ?? {}),
    );
  }
  return layers;
}
