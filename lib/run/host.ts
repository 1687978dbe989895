import type { TemplateError } from '../errors/errors.js';
import type { CallPlan } from '../tag/plan.js';
import type { Carrier } from './carrier.js';
import type { Services, Variables } from '../tag/context.js';
import type { CallSite } from './site.js';
import type { TagDefinition } from '../tag/definition.js';

/**
 * What a host does at render. `Frame` is whatever the host needs to know about one call:
 * the variables that are visible at the tag, and for generated code its closures.
 *
 * A frame must keep meaning "at the tag" until the call ends. The core may use it while one of its
 * bodies is half rendered, whether that body is waiting or is rendering itself again.
 */
export interface Host<Frame> {
  /** The value of the compiled tag's `expressions[index]`. A promise is awaited where the render can wait. */
  evaluate(frame: Frame, index: number, carrier: Carrier): unknown;
  /**
   * Renders the compiled tag's `bodies[index]`, and hands `carrier` to the tags inside. It returns a string
   * unless something inside waits. `scope` is the host's to keep; only its own properties are variables.
   */
  renderBody(
    frame: Frame,
    index: number,
    scope: Variables | undefined,
    carrier: Carrier,
  ): string | PromiseLike<string>;
  /**
   * Loads a template by name. If there is none, it returns `undefined`, or the host's own error about that.
   * Any other failure is thrown. Without this method, `renderTemplate` gets the name.
   */
  findTemplate?(
    frame: Frame,
    name: string,
    carrier: Carrier,
  ): object | undefined | PromiseLike<object | undefined>;
  /** The templates that exist, for a suggestion, on a host that can list them. */
  templateNames?(frame: Frame): Iterable<string>;
  /** Renders a template that sees only `data`. An object is from `findTemplate`, or has passed `isTemplate`. */
  renderTemplate(
    frame: Frame,
    template: string | object,
    data: Variables,
    carrier: Carrier,
  ): string | PromiseLike<string>;
  get(frame: Frame, name: string): unknown;
  /** Assigns as the host's own assignment would. `as` comes here too. */
  set(frame: Frame, name: string, value: unknown): void;
  /** Whether an object is one of the host's own compiled templates. */
  isTemplate?(template: object): boolean;
  /** For a host whose templates can switch escaping. Otherwise the `autoescape` setting holds. */
  autoescape?(frame: Frame): boolean;
  /** @internal Writes the plain text that a tag with no body returns, for a host that knows where in the HTML it stands. */
  printText?(frame: Frame, text: string): string;
}

/** The last parameter of every adapter's `install`. */
export interface InstallOptions {
  /** `false` turns off the escaping of the plain strings that tags return. */
  autoescape?: boolean;
  /** What tags see as `context.services`. Templates can't see it. */
  services?: Services;
  /** Gives the services of one render, which are laid over `services`. It is called at most once a render. */
  servicesFor?(this: void, data: Variables): Partial<Services> | undefined;
  /** The variables of a render's own data that every tag's template sees too. */
  shared?: readonly string[];
  /** Gives the nonce for the scripts, styles and stylesheet links that EasyTag writes in one render. */
  nonce?(this: void, data: Variables): unknown;
  /** Links the CSS and scripts of components' files under this address, in place of holding their text. */
  assetUrl?: string;
  /** `false` leaves the components' assets out, for text that is not HTML. */
  assets?: boolean;
  /** Gets each error that an `attempt` has rescued, with the render's data. By default `console.error` gets it. */
  onError?(this: void, error: TemplateError, data: Variables): void;
}

export const INSTALL_OPTIONS = [
  'autoescape',
  'services',
  'servicesFor',
  'shared',
  'nonce',
  'assetUrl',
  'assets',
  'onError',
] as const;

/** @internal The key of an option of `install`, by which what is built on a host changes how its tags run. */
export const AROUND_LINK: unique symbol = Symbol.for('easytag.aroundLink');

/** @internal Links one use of a tag, by calling `link` with the plan and the host or with others in their place. */
export type AroundLink = <Frame>(
  use: { definition: TagDefinition; plan: CallPlan; host: Host<Frame> },
  link: (plan: CallPlan, host: Host<Frame>) => CallSite<Frame>,
) => CallSite<Frame>;

export interface CallSettings extends InstallOptions {
  /** @internal */
  [AROUND_LINK]?: AroundLink;
  /** How many tags may be running inside one another. */
  maxDepth?: number;
  /** The tags that are installed beside this one. While they stay the same, it should give the same list. */
  installed?(): Iterable<TagDefinition>;
}
