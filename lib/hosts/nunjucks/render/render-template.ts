import { beginRender, withoutWaiting } from '../../../adapter.js';
import type { Callback, Frame, Template } from '../internals.js';
import { currentStrand, FOREIGN_CODE, within, type Strand } from './routine.js';

const SYNC_RENDER = 'Give Nunjucks a callback: render(name, data, (error, html) => …).';

export type RenderArguments = Parameters<Template['render']>;

/** Calls Nunjucks' own `render` with a carrier, and lets our errors out as they are. */
export function renderTemplate(template: Template, render: Template['render'], args: RenderArguments) {
  const [given, parentFrame, callback] = normalise(args);
  const { carrier, macro, data }: Strand & { data: object | undefined } = parentFrame
    ? { ...currentStrand(), data: given }
    : beginRender(given, callback ? undefined : SYNC_RENDER);
  const strand: Strand = { carrier, macro };
  try {
    enter(template, strand);
  } catch (error) {
    if (!callback) throw error;
    return parentFrame ? callback(error) : queueMicrotask(() => callback(error));
  }
  const report: Callback | undefined =
    callback && ((error, html) => callback(error && (strand.failure ?? error), html));
  try {
    return within(strand, () => render.call(template, data, parentFrame, report));
  } catch (error) {
    throw strand.failure ?? error;
  }
}

/** The same for version 4, where a render with no callback returns a promise. */
export function renderToPromise(template: Template, render: Template['render'], args: RenderArguments) {
  const [data, parentFrame, callback] = normalise(args);
  if (callback) return renderTemplate(template, render, args);
  return new Promise((resolve, reject) => {
    const settle: Callback = (error, html) => (error ? reject(error) : resolve(html));
    renderTemplate(template, render, [data, parentFrame, settle]);
  });
}

/** The callback may stand in any place. */
function normalise([data, frame, callback]: RenderArguments): [
  object | undefined,
  Frame | undefined,
  Callback?,
] {
  if (typeof data === 'function') return [undefined, undefined, data as Callback];
  return typeof frame === 'function' ? [data, undefined, frame] : [data, frame, callback];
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
