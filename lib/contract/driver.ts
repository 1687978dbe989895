import type { HostProfile } from '../compile/profile.js';
import type { InstallOptions } from '../run/host.js';
import type { Installable } from '../library/library.js';

/** How to write the host's own constructs. Expressions come as names, dotted paths and literals. */
export interface HostSyntax {
  /** Prints an expression, escaped as the engine from `create` does by default. */
  print(expression: string): string;
  /** An expression that passes a value through a filter. */
  filter(expression: string, name: string, argument?: string): string;
  each(name: string, list: string, body: string): string;
  when(condition: string, body: string, otherwise?: string): string;
  /** Renders another template, which sees the render's data. */
  include(name: string): string;
  /** The host's own assignment, if it has one. */
  assign?(name: string, expression: string): string;
  /** If the host has layouts: a page that gives `content` to the layout `name`, and what prints it there. */
  layout?(name: string, content: string, isAsync: boolean): { page: string; hole: string };
}

export interface EngineSetup extends InstallOptions {
  tags: readonly Installable[];
  /** The source of a template, by its exact name. */
  load(name: string): string | undefined;
}

/** A real engine with tags installed. It escapes what it prints, and compiles each template once. */
export interface TestEngine {
  /** The host's own object, such as a Nunjucks environment. */
  readonly instance?: object;
  /** Compiles a template without rendering it, and throws its syntax error. */
  compile(name: string): void | Promise<void>;
  /** Left out by a host with no sync render. */
  render?(name: string, data: object): string;
  /** Left out by a host with no async render. */
  renderAsync?(name: string, data: object): Promise<string>;
  /** What the engine's own API shows of a template, such as its blocks, as text. */
  inspect?(name: string): string;
}

/** What the conformance kit needs in order to drive a host. */
export interface TestHost {
  readonly profile: HostProfile;
  readonly syntax: HostSyntax;
  /** The usual extensions of the host's template files, with the dot. */
  readonly extensions?: readonly string[];
  /** Whether a tag that the host doesn't know is text, and no error. */
  readonly printsUnknownTags?: boolean;
  /** Makes a new engine, which shares nothing with earlier ones. A `plain` one has nothing installed. */
  create(setup: EngineSetup, plain?: boolean): TestEngine;
  /** For a host that needs another set-up to read `syntax`, or to print the kit's text as it stands. */
  createForKit?(setup: EngineSetup, plain?: boolean): TestEngine;
  /** Makes the host's own safe string, if it has one. */
  safeString?(html: string): unknown;
}
