import type { LibraryContents } from '../library/contents.js';
import type { FilterDefinition } from '../library/filter.js';
import type { CallSettings } from '../run/host.js';
import type { Limits } from './limits.js';
import type { Program } from './render/program.js';
import type { AnyTag } from './syntax/native-tag.js';

/** What the parser and a render know of their engine. */
export interface Settings {
  readonly autoescape: boolean;
  /** Whether every value is escaped as text, whatever its place. */
  readonly escapesAsText: boolean;
  /** What the core needs for the calls of tags and filters. */
  readonly calls: CallSettings;
  readonly limits: Limits;
  readonly timeZone: string | undefined;
  readonly strictVariables: boolean;
  readonly parallel: boolean;
  /** The tags, and the user's filters, that need no `load`. */
  readonly tags: ReadonlyMap<string, AnyTag>;
  readonly filters: ReadonlyMap<string, FilterDefinition>;
  readonly libraries: ReadonlyMap<string, LibraryContents>;
  /** The first of these templates that exists. */
  load(names: readonly string[]): Program;
  /** The template of this name that `skip` others of the same name hide. */
  find(name: string, skip: number): Program | undefined;
}
