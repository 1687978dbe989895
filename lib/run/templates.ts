// How `context.renderTemplate` finds and renders each kind of template.
import { TemplateDoesNotExist, TemplateRenderError } from '../errors/errors.js';
import { showValue } from '../errors/failure.js';
import { didYouMean } from '../errors/nearest.js';
import { isThenable } from '../markup/rendering.js';
import type { Call, HostJob } from './call.js';
import type { Carrier } from './carrier.js';
import type { CompiledTemplate, Variables } from '../tag/context.js';
import { invite } from './request.js';

/** The method by which a template that is not the host's becomes a part of the caller's render. */
export const RENDER_WITHIN: unique symbol = Symbol.for('easytag.renderWithin');

type AnyTemplate = CompiledTemplate & {
  [RENDER_WITHIN]?(data: Variables, carrier: Carrier): string | PromiseLike<string>;
};

export function templateJob(call: Call, template: string | AnyTemplate): HostJob {
  const { host } = call.site;
  if (typeof template === 'string') return (data) => renderNamed(call, template, data);
  const isObject = Object(template) === template;
  const carrier = isObject && RENDER_WITHIN in template ? invite(call) : call;
  if (isObject && host.isTemplate?.(template)) {
    return (data) => host.renderTemplate(call.frame, template, data, carrier);
  }
  if (carrier !== call) return (data) => template[RENDER_WITHIN]!(data, carrier);
  if (typeof template?.render !== 'function' && !(template?.renderAsync && call.cannotWait === undefined)) {
    throw notATemplate(template);
  }
  const waits = call.cannotWait === undefined && template.renderAsync;
  return (data) => (waits ? template.renderAsync!(data) : template.render(data));
}

function renderNamed(call: Call, name: string, data: Variables): string | PromiseLike<string> {
  const { frame, site } = call;
  const { host } = site;
  if (!host.findTemplate) return host.renderTemplate(frame, name, data, call);
  const render = (found: object | undefined) => {
    if (found && !(found instanceof Error)) return host.renderTemplate(frame, found, data, call);
    const hint = didYouMean(name, host.templateNames?.(frame) ?? []) || (found ? ` ${found.message}` : '');
    throw new TemplateDoesNotExist(`There is no template '${name}'.${hint}`, found && { cause: found });
  };
  const found = host.findTemplate(frame, name, call);
  return isThenable(found) ? (found as PromiseLike<object | undefined>).then(render) : render(found);
}

function notATemplate(value: unknown): Error {
  const isUrl = value instanceof URL;
  return new TemplateRenderError(
    "renderTemplate takes the name of a template for the host's loader, or a compiled template, " +
      `and was given ${isUrl ? 'a URL' : showValue(value)}.` +
      (isUrl
        ? " To bring a file of your own, compile its text: new Template(text), from 'easytag/engine'."
        : ''),
    { code: 'bad-template' },
  );
}
