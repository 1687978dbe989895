import type { Rendering } from '../markup/rendering.js';

/**
 * What was given as `services` to `install` or `Engine`. Augment it to type your own:
 * `declare module 'easytag' { interface Services { db: Database } }`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Services {}

export type Variables = Record<string, unknown>;

/** A compiled template, such as the built-in engine's `Template`. */
export interface CompiledTemplate {
  render(data: Variables): string;
  renderAsync?(data: Variables): Promise<string>;
}

/** A tag's view of the render that it runs in. */
export interface Context {
  /** Whether the plain strings that a handler returns are escaped. */
  readonly autoescape: boolean;
  /** Storage for one top-level render, with its includes and layouts. */
  readonly renderContext: Map<unknown, unknown>;
  readonly services: Services;
  /** A variable that is visible at the tag, or `fallback` if there is none. */
  get(name: string, fallback?: unknown): unknown;
  /**
   * The same, where `T` is your word for the variable's type. Nothing checks it.
   *
   * @example
   * ```ts
   * const user = context.get<User | undefined>('user');
   * const locale = context.get<string>('locale', 'en');
   * ```
   */
  get<T>(name: string, fallback?: T): T;
  /** Assigns a variable in the enclosing scope. */
  set(name: string, value: unknown): void;
  /** Renders a template from the host's loader. It sees `data`, and none of the caller's variables. */
  renderTemplate(template: string | CompiledTemplate, data?: object): Rendering;
}

/** The body of one section. */
export interface NodeList {
  /** The section's template text. */
  readonly source: string;
  /** Renders the body. `scope` adds variables for this rendering only. */
  render(context: Context, scope?: object): Rendering;
}
