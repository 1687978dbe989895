import type { InstallOptions } from '../../run/host.js';
import type { Feature } from '../../compile/profile.js';

/** One behaviour that every host shares. Its templates are in the syntax that `translate` reads. */
export interface ConformanceCase extends Pick<
  InstallOptions,
  'shared' | 'servicesFor' | 'nonce' | 'assetUrl' | 'assets'
> {
  readonly name: string;
  readonly template: string;
  readonly templates?: Readonly<Record<string, string>>;
  /** One of the host's own layouts for the template, whose output goes where this says `[content]`. */
  readonly layout?: string;
  /** A template that the same engine renders first. */
  readonly earlier?: string;
  readonly data?: Readonly<Record<string, unknown>>;
  /** Variables that hold the host's own safe string. */
  readonly safeData?: Readonly<Record<string, string>>;
  readonly autoescape?: false;
  /** Features that can't be seen from the template's syntax. */
  readonly needs?: readonly Feature[];
  /** Runs it in one kind of render only. */
  readonly only?: 'sync';
  /** Renders it this many times at once, each with its number as `n`. `{n}` in the output stands for it. */
  readonly concurrent?: number;
  /** Renders it with `renderParallel`. */
  readonly parallel?: true;
  readonly output?: string;
  /** The output on a host that shows no end of a render. Without it, such a host's assets are not compared. */
  readonly atFirstUse?: string;
  /** The codes of the errors that each render gives to `onError`. `undefined` stands for any. */
  readonly reports?: readonly (string | undefined)[];
  /** In place of `output`, where hosts differ: a template that prints the same on this host. */
  readonly like?: string;
  /** The template uses no tag, so the engine prints and shows the same with nothing installed. */
  readonly unchanged?: true;
  /** The tag at fault is written `{%! … %}`. */
  readonly error?: {
    readonly at: 'compile' | 'render';
    readonly code: string;
    readonly says?: readonly string[];
    readonly cause?: string;
    /** For a fault that is in no tag. */
    readonly line?: number;
  };
  /** The host may refuse the template before our tags see it. */
  readonly hostMayRefuse?: boolean;
}
