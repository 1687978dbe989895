import { TemplateRenderError } from '../errors/errors.js';
import { placedFailure, showValue } from '../errors/failure.js';
import type { InstallOptions } from '../run/host.js';
import type { Render } from '../run/render.js';
import type { Variables } from '../tag/context.js';

const NONCE = /^[\w+/-]+={0,2}$/;
/** A comment, or an element's name, its attributes and, if it holds code, the rest of it. */
const ELEMENT = /<!--[^]*?-->|<(script|style|link)(?=[\s/>])((?:[^>"']|"[^"]*"|'[^']*')*)>(?:[^]*?<\/\1)?/gi;

/** The attribute for the scripts and styles that EasyTag writes in this render, with a space before it. */
export function nonceAttribute({ nonce }: InstallOptions, render: Render): string {
  if (!nonce) return '';
  return render.state(nonce, () => {
    let value: unknown;
    try {
      value = nonce((render.data ?? {}) as Variables);
    } catch (error) {
      throw placedFailure(error, "The option 'nonce'", undefined);
    }
    if (typeof value === 'string' && NONCE.test(value)) return ` nonce="${value}"`;
    const reason = `The option 'nonce' gave ${showValue(value)}, which is no nonce. It must give base64 text.`;
    throw new TemplateRenderError(reason, { code: 'bad-option' });
  });
}

/** Puts that attribute on the scripts, styles and stylesheet links of an asset. */
export function withNonce(asset: string, attribute: string): string {
  if (!attribute) return asset;
  return asset.replace(ELEMENT, (element, name: string | undefined, attributes: string) => {
    if (!name || /\snonce\s*=/i.test(attributes)) return element;
    if (/^link$/i.test(name) && !/\srel\s*=\s*(["'][^"']*)?\bstylesheet\b/i.test(attributes)) return element;
    return `<${name}${attribute}${element.slice(name.length + 1)}`;
  });
}
