// Only decorators import this file, so a bundle of tags in plain JavaScript is spared reflect-metadata.
import 'reflect-metadata/lite';
import { RECORD, type Recorded } from './metadata.js';

// tsc gives standard decorators a metadata object only where this symbol exists.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

/** `holder` is the class under `experimentalDecorators`, and its metadata object under standard ones. */
export function recordOn(holder: object): Recorded {
  if (!Reflect.hasOwnMetadata(RECORD, holder)) {
    Reflect.defineMetadata(RECORD, { intermediateTags: [], args: Object.create(null), fields: [] }, holder);
  }
  return Reflect.getOwnMetadata(RECORD, holder) as Recorded;
}
