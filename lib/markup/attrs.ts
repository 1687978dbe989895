import { TemplateRenderError } from '../errors/errors.js';
import { showValue } from '../errors/failure.js';
import { escapeCssValue } from './css.js';
import { escapeText } from './escape.js';
import { conditionalEscape } from './html.js';
import { entriesOf, isRecord, toJson } from './json.js';
import { fromHost, isMarkup, Markup, toHtml } from './rendering.js';

export type AttributeSource =
  Readonly<Record<string, unknown>> | ReadonlyMap<unknown, unknown> | null | undefined;

const ATTRIBUTE_NAME = /^[^\s"'`<>/=&\p{Cc}]+$/u;
const SPELLS_BOOLEANS = /^(aria|data)-/i;

/** Writes HTML attributes, each with a space before it. */
export function attrs(attributes: AttributeSource): Markup {
  let written = '';
  for (const [name, value] of entriesOf(attributes)) written += writeAttribute(name, value);
  return new Markup(written);
}

export function writeAttribute(name: string, value: unknown): string {
  if (!ATTRIBUTE_NAME.test(name)) throw badAttribute(`${showValue(name)} is not an HTML attribute name.`);
  if (value === null || value === undefined) return '';
  // Markup is safe between tags, but a quote in it would end the attribute.
  if (typeof value !== 'boolean') return ` ${name}="${attributeHtml(name, value).replaceAll('"', '&quot;')}"`;
  if (SPELLS_BOOLEANS.test(name)) return ` ${name}="${value}"`;
  return value ? ` ${name}` : '';
}

/** An attribute's value as HTML. An array is a list of words, unless it holds objects. */
export function attributeHtml(name: string, value: unknown): string {
  if (typeof value === 'string') return escapeText(value);
  if (typeof value !== 'object' || isMarkup(value)) return conditionalEscape(value).html;
  const items = itemsOf(value);
  if (/^class$/i.test(name)) return words(items.map(classNames)).join(' ');
  if (!items.some(isRecord)) return words(items).join(' ');
  return /^style$/i.test(name) ? styleHtml(items) : escapeText(toJson(value));
}

/** Joins strings of declarations and objects of them. */
export function styleHtml(value: unknown): string {
  // The last semicolon of a part may be a separator, or belong to a character reference.
  return words(itemsOf(value).map(declarations))
    .map((part) => part.replace(/(?<!&#?\w+);\s*$/, ''))
    .join('; ');
}

/** The items of nested arrays. `flat` takes several times as long. */
function itemsOf(value: unknown, items: unknown[] = []): unknown[] {
  if (Array.isArray(value)) for (const item of value) itemsOf(item, items);
  else items.push(value);
  return items;
}

function words(list: unknown[]): string[] {
  return itemsOf(list)
    .map((item) => conditionalEscape(item).html)
    .filter(Boolean);
}

function classNames(item: unknown): unknown {
  if (item instanceof Set) return [...item];
  return isRecord(item) ? entriesOf(item).map(([name, condition]) => holds(condition) && name) : item;
}

/** Empty `Markup` is false, as it is in a template. */
function holds(condition: unknown): boolean {
  return isMarkup(condition) ? condition.html !== '' : Boolean(condition);
}

function declarations(item: unknown): unknown {
  if (!isRecord(item)) return item;
  return entriesOf(item).map(([key, value]) => {
    if (!/^[-\w\P{ASCII}]+$/u.test(key)) throw badAttribute(`${showValue(key)} is not a CSS property name.`);
    if (isRecord(value)) throw badAttribute(`The style ${showValue(key)} can't be an object.`);
    const property = key.startsWith('--') ? key : key.replace(/[A-Z]/g, '-$&').toLowerCase();
    const known = fromHost(value);
    const css = isMarkup(known) ? known.html : escapeText(escapeCssValue(plainWords(known)));
    return css && new Markup(`${property}: ${css}`);
  });
}

function plainWords(value: unknown): string {
  return Array.isArray(value) ? value.map(plainWords).join(' ') : String(toHtml(value, false));
}

export function badAttribute(reason: string): TemplateRenderError {
  return new TemplateRenderError(reason, { code: 'bad-attribute' });
}
