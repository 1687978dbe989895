import type { Catalogue, EngineChoice } from '../messages.js';

/** Filled in by the build. */
declare const CATALOGUE: Catalogue;

export const { engines, examples, previewCss } = CATALOGUE;

/** An unknown name gives the first engine. */
export function engineOf(name: unknown): EngineChoice {
  return engines.find(({ id }) => id === name) ?? engines[0]!;
}
