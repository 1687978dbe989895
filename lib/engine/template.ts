import type { Carrier } from '../run/carrier.js';
import { beginRender } from '../run/render.js';
import { RENDER_WITHIN } from '../run/templates.js';
import { Environment } from './environment.js';
import { renderFragment } from './render/fragment.js';
import { PROGRAM, programOf, renderProgram, type Program } from './render/program.js';
import { Run } from './render/run.js';
import { Scope } from './render/scope.js';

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
    return start(this, data, 'Use template.renderAsync(data).') as string;
  }

  /** Waits for async tags, and for the promises that lookups and filters give. */
  async renderAsync(data?: object): Promise<string> {
    return start(this, data, undefined);
  }

  /** Renders one block, as the page would have it through its parents. Nothing around the block runs. */
  renderBlock(name: string, data?: object): string {
    return start(this, data, 'Use template.renderBlockAsync(name, data).', checkBlockName(name)) as string;
  }

  async renderBlockAsync(name: string, data?: object): Promise<string> {
    return start(this, data, undefined, checkBlockName(name));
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

function start(template: Template, data: object | undefined, cannotWait: string | undefined, block?: string) {
  if (typeof (data ?? {}) !== 'object') {
    throw new TypeError(`A template's data must be an object, not a ${typeof data}.`);
  }
  const begun = beginRender(data ?? undefined, cannotWait);
  return run(template, begun.data, begun.carrier, block);
}

function run(template: Template, data: object | undefined, carrier: Carrier, block?: string) {
  const program = programOf(template)!;
  const scope = new Scope(new Run(program.settings), program.settings.autoescape);
  scope.data = data;
  return block === undefined
    ? renderProgram(program, scope, carrier)
    : renderFragment(program, block, scope, carrier);
}
