import type { Carrier } from '../run/carrier.js';
import { RENDER_WITHIN } from '../run/templates.js';
import { checkOptions } from '../tag/names.js';
import { Environment } from './environment.js';
import { renderNow, renderStreaming, renderWaiting, renderWithin, type Job } from './render/page.js';
import { PROGRAM, programOf, type Program } from './render/program.js';

declare global {
  // Our types name it, and must compile in a project that has neither the DOM's types nor Node's.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
  interface ReadableStream<R> {}
}

interface RenderOptions {
  /** Aborts the loads of components, and rejects the render with its reason. */
  signal?: AbortSignal | undefined;
}

const templates = new WeakMap<Program, Template>();

/**
 * A compiled template. It holds no state, so any number of renders may use it at once.
 *
 * @example
 * ```ts
 * const template = new Engine().fromString('Hi {{ name }}');
 * template.render({ name: 'you' }); // 'Hi you'
 * ```
 */
export class Template {
  /** Compiles with the default options. An `Engine` gives a template its own tags and loader. */
  constructor(source: string, name?: string) {
    Object.defineProperty(this, PROGRAM, { value: new Environment({}).compile(source, name) });
  }

  get name(): string | undefined {
    return programOf(this)!.name;
  }

  render(data?: object): string {
    return renderNow(jobOf(this, data), 'Use template.renderAsync(data).');
  }

  /** Waits for async tags, and for the promises that lookups and filters give. */
  async renderAsync(data?: object, options?: RenderOptions): Promise<string> {
    return renderWaiting(jobOf(this, data), signalOf(options));
  }

  /** The page as UTF-8. What is outside each `defer` comes first, and the parts follow as they are ready. */
  renderStream(data?: object, options?: RenderOptions): ReadableStream<Uint8Array> {
    return renderStreaming(jobOf(this, data), signalOf(options));
  }

  /** Renders one block, as the page would have it through its parents. Nothing around the block runs. */
  renderBlock(name: string, data?: object): string {
    return renderNow(jobOf(this, data, checkBlockName(name)), 'Use template.renderBlockAsync(name, data).');
  }

  async renderBlockAsync(name: string, data?: object, options?: RenderOptions): Promise<string> {
    return renderWaiting(jobOf(this, data, checkBlockName(name)), signalOf(options));
  }

  /** @internal How a tag on another host makes this template a part of its render. */
  [RENDER_WITHIN](data: object, carrier: Carrier): string | Promise<string> {
    return renderWithin(jobOf(this, data), carrier);
  }
}

export function templateFor(program: Program): Template {
  let template = templates.get(program);
  if (!template) {
    template = Object.create(Template.prototype, { [PROGRAM]: { value: program } }) as Template;
    templates.set(program, template);
  }
  return template;
}

function checkBlockName(name: string): string {
  if (typeof name === 'string') return name;
  throw new TypeError("A block's name must be a string, and comes before the data.");
}

function jobOf(template: Template, data: object | undefined, block?: string): Job {
  return { program: programOf(template)!, data, block };
}

function signalOf(options: RenderOptions | undefined): AbortSignal | undefined {
  if (options) checkOptions(options, ['signal'], 'A render');
  return options?.signal;
}
