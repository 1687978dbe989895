import type { Rendering } from '../markup/rendering.js';

/** The key under which an instance holds its call. It also marks EasyTag's own prototype. */
export const CALL: unique symbol = Symbol.for('easytag.call');

/** What an instance asks of its call. */
export interface RunningTag {
  readonly sectionNames: readonly string[];
  renderSections(): Rendering;
  skipRest(): void;
  parent<T>(type: abstract new () => T): T | undefined;
  renderState<T>(init: () => T): T;
}
