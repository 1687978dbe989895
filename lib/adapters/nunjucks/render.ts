import { startRender, withoutWaiting } from '../../adapter.js';
import type { Callback, Template } from './internals.js';
import { currentStrand, FOREIGN_CODE, within, type Strand } from './routine.js';

const SYNC_RENDER = 'Give Nunjucks a callback: render(name, data, (error, html) => …).';

export type RenderArguments = Parameters<Template['render']>;

/** Calls Nunjucks' own `render` with a carrier, and lets our errors out as they are. */
export function renderTemplate(template: Template, render: Template['render'], args: RenderArguments) {
  const callback = args.find((argument): argument is Callback => typeof argument === 'function');
  const [data, parentFrame] = args.map((argument) => (argument === callback ? undefined : argument));
  const carrier = parentFrame ? currentStrand().carrier : startRender(callback ? undefined : SYNC_RENDER);
  const strand: Strand = { carrier };
  try {
    enter(template, strand);
  } catch (error) {
    if (!callback) throw error;
    return parentFrame ? callback(error) : queueMicrotask(() => callback(error));
  }
  const report: Callback | undefined =
    callback && ((error, html) => callback(error && (strand.failure ?? error), html));
  try {
    return within(strand, () => render.call(template, data, parentFrame as RenderArguments[1], report));
  } catch (error) {
    throw strand.failure ?? error;
  }
}

/** Compiles a template that `strand` is about to run. */
export function enter(template: Template, strand = currentStrand()): void {
  if (!template.compiled) {
    // `init` is the one method that compiles at once and words a syntax error as `render` does.
    const source = template.tmplProps ? { type: 'code', obj: template.tmplProps } : template.tmplStr;
    template.init(source, template.env, template.path, true);
  }
  if (!template.rootRenderFunc.easytag) strand.carrier = withoutWaiting(strand.carrier, FOREIGN_CODE);
}
