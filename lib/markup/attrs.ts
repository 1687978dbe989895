import { TemplateRenderError } from '../errors/errors.js';
import { showValue } from '../errors/failure.js';
import { conditionalEscape } from './html.js';
import { Markup } from './rendering.js';

const ATTRIBUTE_NAME = /^[^\s"'`<>/=&\p{Cc}]+$/u;
const SPELLS_BOOLEANS = /^(aria|data)-/i;

/** Writes HTML attributes, each with a space before it. */
export function attrs(attributes: Readonly<Record<string, unknown>> | null | undefined): Markup {
  let written = '';
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (!ATTRIBUTE_NAME.test(name)) {
      throw new TemplateRenderError(`${showValue(name)} is not an HTML attribute name.`, {
        code: 'bad-attribute',
      });
    }
    if (value === null || value === undefined) continue;
    if (typeof value !== 'boolean') written += ` ${name}="${attributeText(value)}"`;
    else if (SPELLS_BOOLEANS.test(name)) written += ` ${name}="${value}"`;
    else if (value) written += ` ${name}`;
  }
  return new Markup(written);
}

function attributeText(value: unknown): string {
  // An array is a list of words, as in `class`.
  if (Array.isArray(value)) return value.map(attributeText).filter(Boolean).join(' ');
  // Markup is safe between tags, but a quote in it would end the attribute.
  return conditionalEscape(value).html.replaceAll('"', '&quot;');
}
