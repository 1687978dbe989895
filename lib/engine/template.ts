import type { Carrier } from '../run/carrier.js';
import { untilAborted } from '../page/abort.js';
import { renderInPasses, type Pass } from '../page/passes.js';
import { beginPage, endPage } from '../page/page.js';
import { joining, type Render } from '../run/render.js';
import { RENDER_WITHIN } from '../run/templates.js';
import { checkOptions } from '../tag/names.js';
import { Environment } from './environment.js';
import { renderFragment } from './render/fragment.js';
import { PROGRAM, programOf, renderProgram, type Program } from './render/program.js';
import { Run } from './render/run.js';
import { Scope } from './render/scope.js';
import { after } from './render/waiting.js';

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
    return renderNow(this, data, 'Use template.renderAsync(data).');
  }

  /** Waits for async tags, and for the promises that lookups and filters give. */
  async renderAsync(data?: object, options?: RenderOptions): Promise<string> {
    return renderWaiting(this, data, options);
  }

  /** Renders one block, as the page would have it through its parents. Nothing around the block runs. */
  renderBlock(name: string, data?: object): string {
    return renderNow(this, data, 'Use template.renderBlockAsync(name, data).', checkBlockName(name));
  }

  async renderBlockAsync(name: string, data?: object, options?: RenderOptions): Promise<string> {
    return renderWaiting(this, data, options, checkBlockName(name));
  }

  /** @internal How a tag on another host makes this template a part of its render. */
  [RENDER_WITHIN](data: object, carrier: Carrier): string | Promise<string> {
    return run(this, data, carrier);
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

function begin(data: object | undefined, cannotWait?: string) {
  if (typeof (data ?? {}) === 'object') return beginPage(data ?? undefined, cannotWait);
  throw new TypeError(`A template's data must be an object, not a ${typeof data}.`);
}

function renderNow(
  template: Template,
  given: object | undefined,
  cannotWait: string,
  block?: string,
): string {
  const { data, carrier } = begin(given, cannotWait);
  return runPage(template, data, carrier, block) as string;
}

function renderWaiting(
  template: Template,
  given: object | undefined,
  options: RenderOptions | undefined,
  block?: string,
) {
  const { data, carrier } = begin(given);
  if (options) checkOptions(options, ['signal'], 'A render');
  const signal = options?.signal;
  // Data that has joined another render leaves the passes to the one that started it.
  if (programOf(template)!.settings.parallel && !carrier.render.pass) {
    const runPass = (pass: Render) => {
      const { carrier } = beginPage(joining(pass, {}));
      return runPage(template, (pass.data = data), carrier, block);
    };
    return renderInPasses(runPass, { signal });
  }
  const job = () => runPage(template, data, carrier, block);
  return signal ? untilAborted(job, signal, (error) => carrier.render.abort(error)) : job();
}

function runPage(template: Template, data: object | undefined, carrier: Carrier, block?: string) {
  const { pass } = carrier.render;
  if (pass && !carrier.outer) (pass as Pass).seesEveryCapture = true;
  return after(run(template, data, carrier, block), (html) => endPage(carrier, html, template.name));
}

function run(template: Template, data: object | undefined, carrier: Carrier, block?: string) {
  const program = programOf(template)!;
  const scope = new Scope(new Run(program.settings), program.settings.autoescape);
  scope.data = data;
  return block === undefined
    ? renderProgram(program, scope, carrier)
    : renderFragment(program, block, scope, carrier);
}
