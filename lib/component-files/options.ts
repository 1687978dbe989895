import type { EngineOptions } from '../engine/options.js';
import { TagDefinitionError } from '../errors/errors.js';
import { checkOptions } from '../tag/names.js';
import type { MergeClass } from './file-tags.js';

const ENGINE_OPTIONS = ['builtins', 'libraries', 'limits', 'timeZone', 'strictVariables'] as const;

/** Options of the built-in engine that compiles the files. Services and shared variables are the caller's. */
export interface ComponentsOptions extends Pick<EngineOptions, (typeof ENGINE_OPTIONS)[number]> {
  /** What the tag `attrs` passes the finished `class` through, such as `twMerge`. */
  mergeClass?: MergeClass;
}

export function checkComponentsOptions(options: ComponentsOptions, owner: string, ...others: string[]): void {
  checkOptions(options, [...ENGINE_OPTIONS, 'mergeClass', ...others], owner);
  if (options.mergeClass === undefined || typeof options.mergeClass === 'function') return;
  throw new TagDefinitionError("The option 'mergeClass' must be a function.", 'bad-option');
}
