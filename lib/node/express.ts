import { dirname, resolve } from 'node:path';
import { Engine, type EngineOptions, type Loader } from '../engine/index.js';
import { remember } from '../tag/remember.js';
import { viewRequest } from './express-middleware.js';
import { fileLoader, refusal } from './file-loader.js';
import { nameWithin } from './name-within.js';

/** What `app.engine` takes. */
export type ExpressEngine = (
  path: string,
  locals: object,
  done: (error: unknown, html?: string) => void,
) => void;

type Loaded = ReturnType<Loader['load']>;
type Views = string | readonly string[];

interface AppSettings {
  views: Views;
  'view cache'?: boolean;
}

/** Express merges its own two entries with the render data, which may hide both. */
interface Locals {
  settings?: unknown;
  cache?: unknown;
}

/** A view engine for Express. Templates come from the app's `views`. */
export function expressEngine(options: Omit<EngineOptions, 'loader'> = {}): ExpressEngine {
  if ('loader' in options) throw new TypeError("expressEngine takes no loader. It reads the app's 'views'.");
  // A mistake in a tag shows when the app starts, not at its first request.
  new Engine(options);
  // Mounted apps inherit their parent's view engines, and may have views of their own.
  const engines = new Map<string, ViewEngine>();

  async function render(path: string, locals: Locals, root: Views | undefined): Promise<string> {
    const settings = appSettings(locals);
    const directories = [root ?? settings?.views ?? dirname(path)].flat().map((views) => resolve(views));
    const key = directories.join('\0');
    const engine = remember(engines, key, () => new ViewEngine(directories, options, locals.cache === true));
    if (settings) engine.caches = Boolean(settings['view cache']);
    return engine.render(path, locals);
  }

  // Express calls an engine as a method of the view, whose `root` no render data can reach.
  return function (this: { root?: Views } | undefined, path, locals, done) {
    render(path, locals, this?.root).then(
      // Outside the promise, so that what `done` throws is not taken for a rejection.
      (html) => process.nextTick(done, null, html),
      (error) => process.nextTick(done, error),
    );
  };
}

/** The app's own settings hold its View class. Data from a request holds no function. */
function appSettings({ settings }: Locals): AppSettings | undefined {
  const isGenuine = typeof (settings as { view?: unknown } | undefined)?.view === 'function';
  return isGenuine ? (settings as AppSettings) : undefined;
}

/** The templates of one value of `views`. */
class ViewEngine {
  private readonly engine: Engine;
  private readonly files: Loader;
  private readonly names = new Map<string, string>();

  constructor(
    private readonly directories: readonly string[],
    options: EngineOptions,
    public caches: boolean,
  ) {
    const files = (this.files = fileLoader(directories, { reload: true }));
    const load = (name: string) => this.cacheable(files.load(name));
    this.engine = new Engine({ ...options, loader: { ...files, load } });
  }

  render(path: string, data: object): string | Promise<string> {
    if (!this.caches || !this.names.has(path)) this.names.set(path, this.nameOf(path));
    const template = this.engine.getTemplate(this.names.get(path)!);
    const { block, signal, send } = viewRequest(data);
    if (send) return (send(template.renderStream(data, { signal })), '');
    return block === undefined
      ? template.renderAsync(data, { signal })
      : template.renderBlockAsync(block, data, { signal });
  }

  /** An app may turn `view cache` on or off at any time. */
  private cacheable(file: Loaded): Loaded {
    const isStale = () => !this.caches && file!.isStale!();
    return file && { ...file, isStale, next: () => this.cacheable(file.next!()) };
  }

  /** Express has found a file, by rules that allow `..` and absolute paths. The engine needs its name. */
  private nameOf(path: string): string {
    const names = this.directories.flatMap((directory) => nameWithin(directory, path) ?? []);
    if (names.length === 0) throw refusal(path, "it is outside the app's views");
    const name = names.find((candidate) => this.files.load(candidate)?.path === path);
    if (name !== undefined) return name;
    throw refusal(path, `'${names[0]}' names another file, in an earlier directory of the app's views`);
  }
}
