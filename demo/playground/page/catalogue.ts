import type { Catalogue } from '../messages.js';

/** Filled in by the build. */
declare const CATALOGUE: Catalogue;

export const { engines, examples, previewCss } = CATALOGUE;
