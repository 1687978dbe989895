import type { Markup, Output } from '../markup/rendering.js';
import type { Context, Services } from '../tag/context.js';
import type { EasyTag } from '../tag/easy-tag.js';

/** What `library.get` gives unless it is told otherwise: a `Component` whose fields only its file knows. */
export type ClassInLibrary = (new () => ComponentInLibrary) & Pick<typeof EasyTag, keyof typeof EasyTag>;

interface ComponentInLibrary extends EasyTag {
  [field: string]: unknown;
  readonly loaded: Awaited<ReturnType<NonNullable<this['load']>>>;
  readonly markup: Markup | undefined;
  readonly uid: string;
  load?(context: { readonly services: Services; readonly signal: AbortSignal }): unknown;
  scope?(context: Context): object | undefined;
  view(context: Context): Output;
}
