// Starts each render of a template, with the code that suits it.
import { beginPage, endPage, withoutWaiting } from '../../../adapter.js';
import { TemplateError } from '../../../index.js';
import {
  hooksOf,
  type Callback,
  type Frame,
  type Template,
  type TemplateClass,
  type TemplateHooks,
} from '../internals.js';
import { currentStrand, FOREIGN_CODE, runningStrand, within, type Strand } from './routine.js';

const SYNC_RENDER = 'Give Nunjucks a callback: render(name, data, (error, html) => …).';

type RenderArguments = Parameters<Template['render']>;

/** A twin's entry is the twin itself. */
const twins = /* @__PURE__ */ new WeakMap<Template, Template>();

/**
 * The same source as a second template, which is compiled to code that can wait. Each of the two is compiled
 * when a render needs it. A template stays as it is if it has no source, or no EasyTag.
 */
export function waitingTwin(template: Template): Template {
  let twin = twins.get(template);
  if (twin) return twin;
  if (template.tmplProps || !hooksOf(template)?.makesTwins) return template;
  const source = { type: 'string', obj: template.tmplStr };
  twin = new (template.constructor as TemplateClass)(source, template.env, template.path);
  twins.set(template, twin).set(twin, twin);
  return twin;
}

export function isWaitingTwin(template: Template): boolean {
  return twins.get(template) === template;
}

export function renderingHooks(usesPromises: boolean): Omit<TemplateHooks, '_compile'> {
  return {
    makesTwins: !usesPromises,
    render: usesPromises ? renderToPromise : renderTemplate,
    // JavaScript that takes macros out of a template may give them to any render.
    getExported: (template, getExported, args) =>
      getExported.apply(runningStrand() ? template : waitingTwin(template), args),
  };
}

/** Calls Nunjucks' own `render` with a carrier, ends the page, and lets our errors out as they are. */
function renderTemplate(template: Template, render: Template['render'], args: RenderArguments) {
  const [given, parentFrame, callback] = normalise(args);
  if (parentFrame) {
    const around = currentStrand();
    // In Nunjucks' own code the rest of a template runs inside its include, so the two share their failure.
    const canWait = around.carrier.cannotWait === undefined;
    const strand = canWait ? { carrier: around.carrier, macro: around.macro } : around;
    return renderIn(strand, template, render, given, parentFrame, callback);
  }
  const { carrier, data } = beginPage(given, callback ? undefined : SYNC_RENDER);
  const chosen = callback ? waitingTwin(template) : template;
  const end = <Output>(html: Output) =>
    typeof html === 'string' ? endPage(carrier, html, template.path) : html;
  const result = renderIn(
    { carrier, macro: undefined },
    chosen,
    render,
    data,
    undefined,
    callback && ending(callback, end),
  );
  // Nunjucks would have compiled the template itself, and programs list its blocks afterwards.
  template.blocks ??= chosen.blocks;
  return callback ? result : end(result);
}

function ending(callback: Callback, end: (html: string | undefined) => string | undefined): Callback {
  return (error, html) => {
    try {
      if (!error) html = end(html);
    } catch (failure) {
      return callback(failure);
    }
    callback(error, html);
  };
}

function renderIn(
  strand: Strand,
  template: Template,
  render: Template['render'],
  data: object | undefined,
  parentFrame: Frame | undefined,
  callback: Callback | undefined,
) {
  try {
    enter(template, strand);
  } catch (error) {
    if (error instanceof TemplateError) strand.failure = error;
    if (!callback) throw error;
    return parentFrame ? callback(error) : queueMicrotask(() => callback(error));
  }
  const report: Callback | undefined =
    callback && ((error, html) => callback(error && recover(error, strand), html));
  try {
    if (strand === runningStrand()) return render.call(template, data, parentFrame, report);
    return within(strand, () => render.call(template, data, parentFrame, report));
  } catch (error) {
    throw recover(error, strand);
  }
}

/** Our error, if `error` is what Nunjucks has made of it. Someone may have caught ours, and gone on. */
function recover(error: unknown, { failure }: Strand): unknown {
  return failure && (error as Partial<Error> | undefined)?.message?.includes(failure.message)
    ? failure
    : error;
}

/** On version 4 a render with no callback returns a promise. */
function renderToPromise(template: Template, render: Template['render'], args: RenderArguments) {
  const [data, parentFrame, callback] = normalise(args);
  if (callback) return renderTemplate(template, render, args);
  return new Promise((resolve, reject) => {
    const settle: Callback = (error, html) => (error ? reject(error) : resolve(html));
    renderTemplate(template, render, [data, parentFrame, settle]);
  });
}

/** The callback may stand in any place. */
function normalise(args: RenderArguments): [object?, Frame?, Callback?] {
  if (typeof args[0] === 'function') return [undefined, undefined, args[0] as Callback];
  return typeof args[1] === 'function'
    ? [args[0], undefined, args[1]]
    : (args as [object?, Frame?, Callback?]);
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
