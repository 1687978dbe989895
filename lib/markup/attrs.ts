import { TemplateRenderError } from '../errors/errors.js';
import { showValue } from '../errors/failure.js';
import { decode } from './context/references.js';
import { INVALID_URL, runsCode } from './context/url.js';
import {
  ATTRIBUTES,
  isNothing,
  markAttributes,
  whenSettled,
  writeHtml,
  type Attributes,
  type Defused,
} from './context/writer.js';
import { escapeCssValue } from './css.js';
import { escapeText } from './escape.js';
import { entriesOf, isRecord, toJson } from './json.js';
import {
  append,
  carrying,
  fromHost,
  isMarkup,
  Markup,
  toHtml,
  toRendering,
  type Html,
  type Rendering,
} from './rendering.js';
import { isHandler, isTrusted } from './trust.js';

export type AttributeSource =
  Readonly<Record<string, unknown>> | ReadonlyMap<unknown, unknown> | null | undefined;

type ValueOf<Source> = Source extends ReadonlyMap<unknown, infer Value> ? Value : Source[keyof Source];

/** `Markup`, unless the type of a value says that it may have to wait. */
type Written<Source> = [Extract<ValueOf<Extract<Source, object>>, PromiseLike<unknown>>] extends [never]
  ? Markup
  : Rendering;

export const ATTRIBUTE_NAME = /^[^\s"'`<>/=&\p{Cc}]+$/u;

/**
 * Merges objects and Maps into attributes, each with a space before it.
 * A later value wins, but `class` and `style` add up.
 *
 * @example html`<a${attrs({ class: ['button', { wide }], href }, this.rest)}>…</a>`
 */
export function attrs<Sources extends (AttributeSource | false)[]>(
  ...sources: Sources
): Written<Sources[number]> {
  return mergeAttributes(sources) as Written<Sources[number]>;
}

/** What `attrs` does. `mergeClass` gets the finished `class` as text, and returns the one to write. */
export function mergeAttributes(
  sources: readonly (AttributeSource | false)[],
  mergeClass?: (classes: string) => string,
): Rendering {
  // HTML ignores the case of a name and XML doesn't, so names merge in lower case and keep a spelling.
  const merged = new Map<string, [name: string, value: unknown]>();
  for (const source of sources) {
    if (source && (typeof source !== 'object' || Array.isArray(source))) {
      throw badAttribute(`attrs takes objects and Maps, not ${showValue(source)}.`);
    }
    for (const [name, value] of entriesOf(source || null)) {
      if (!ATTRIBUTE_NAME.test(name)) throw badAttribute(`${showValue(name)} is not an HTML attribute name.`);
      const key = name.toLowerCase();
      const earlier = (key === 'class' || key === 'style') && merged.get(key);
      if (value !== undefined) merged.set(key, [name, earlier ? [earlier[1], value] : value]);
    }
  }
  // `content` holds a URL only in `<meta http-equiv>`. A description may read like one: "1 data: b".
  const describes = (merged.has('name') || merged.has('property')) && !merged.has('http-equiv');
  const defused: Defused = [];

  function write(name: string, key: string, value: unknown): string {
    let html;
    if (key === 'class' || key === 'style') {
      html = key === 'class' || typeof value === 'string' ? attributeHtml(key, value) : styleHtml(value);
      if (mergeClass && key === 'class') html &&= writeHtml(mergeClass(decode(html)));
      if (!html) return '';
    } else if (key === 'srcdoc' || isHandler(key)) {
      if (isNothing(value)) return '';
      html = codeHtml(key, value);
    } else if (typeof value === 'boolean') {
      return spellsBooleans(key) ? ` ${name}="${value}"` : value ? ` ${name}` : '';
    } else if (value === null || value === undefined) return '';
    else if (!(html = attributeHtml(key, value)) && Array.isArray(value)) return '';
    // Markup is safe between tags, but a quote in it would end the attribute.
    if (typeof value !== 'string') html = html.replaceAll('"', '&quot;');
    if (runsCode(html, key, '') && !isTrusted(value) && !(describes && key === 'content')) {
      defused.push([name, html]);
      html = INVALID_URL;
    }
    return ` ${name}="${html}"`;
  }

  let html: Html = '';
  const objects = [];
  for (const [key, [name, value]] of merged) {
    if (typeof value === 'object') objects.push(value);
    html = append(
      html,
      whenSettled(value, (settled) => write(name, key, settled)),
    );
  }
  return markAttributes(carrying(toRendering(html, true), objects), defused);
}

/** The result of `attrs`, once its element is known. What is harmless there gets its value back. */
export function attributesFor(attributes: Attributes, element: string): string {
  let { html } = attributes;
  for (const [name, value] of attributes[ATTRIBUTES]) {
    if (runsCode(value, name.toLowerCase(), element)) continue;
    html = html.replace(` ${name}="${INVALID_URL}"`, () => ` ${name}="${value}"`);
  }
  return html;
}

/** To leave these out doesn't turn them off, so they get `true` and `false` as words. */
export function spellsBooleans(name: string): boolean {
  return /^(aria-|data-|(spellcheck|draggable|contenteditable)$)/.test(name);
}

/** These are on whenever they are there, even with an empty value. */
export function isBooleanAttribute(name: string): boolean {
  return /^(async|auto(focus|play)|checked|controls|default|defer|disabled|(form)?novalidate|hidden|inert|loop|multiple|muted|open|readonly|required|reversed|selected)$/.test(
    name,
  );
}

/** Code or a document is escaped once more, and so arrives as it was written. */
function codeHtml(name: string, value: unknown): string {
  if (name === 'srcdoc' ? isMarkup(value) : isTrusted(value)) return escapeText((value as Markup).html);
  const takes =
    name === 'srcdoc' ? 'only Markup' : 'only Markup from markSafe, or a string literal of a template';
  throw badAttribute(`The attribute "${name}" runs code, so it takes ${takes}.`);
}

/** An attribute's value as HTML. An array is a list of words, unless it holds objects. */
function attributeHtml(name: string, value: unknown): string {
  if (typeof value === 'string') return escapeText(value);
  if (typeof value !== 'object' || isMarkup(value)) return writeHtml(value);
  const items = itemsOf(value);
  if (name === 'class') return words(items.map(classNames)).join(' ');
  return items.some(isRecord) ? escapeText(toJson(value)) : words(items).join(' ');
}

/** Joins strings of declarations and objects of them. */
function styleHtml(value: unknown): string {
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
    .map((item) => String(toHtml(item, true)))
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
    const css = isTrusted(known) ? known.html : escapeText(escapeCssValue(plainWords(known)));
    return css && new Markup(`${property}: ${css}`);
  });
}

function plainWords(value: unknown): string {
  if (isMarkup(value)) return decode(value.html);
  return Array.isArray(value) ? value.map(plainWords).join(' ') : String(toHtml(value, false));
}

function badAttribute(reason: string): TemplateRenderError {
  return new TemplateRenderError(reason, { code: 'bad-attribute' });
}
