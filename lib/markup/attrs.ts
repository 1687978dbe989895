import { TemplateRenderError } from '../errors/errors.js';
import { showValue } from '../errors/failure.js';
import { decode } from './context/references.js';
import { INVALID_URL, runsCode, urlForm } from './context/url.js';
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
import { entriesOf, isRecord, refusePromise, toJson } from './json.js';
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

type Values = Readonly<Record<string, unknown>>;

const { hasOwnProperty } = Object.prototype;
const NONE_DEFUSED: Defused = [];

export const ATTRIBUTE_NAME = /^[^\s\0- "'`<>/=&\x7f-\x9f]+$/;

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
  const merged = new Merged(mergeClass);
  for (const source of sources) {
    if (!source) continue;
    if (typeof source !== 'object' || Array.isArray(source)) {
      throw badAttribute(`attrs takes objects and Maps, not ${showValue(source)}.`);
    }
    if (source instanceof Map) for (const [name, value] of source) merged.add(String(name), value);
    else {
      for (const name in refusePromise(source)) {
        if (hasOwnProperty.call(source, name)) merged.add(name, (source as Values)[name]);
      }
    }
  }
  return merged.write();
}

/** What follows from an attribute's name alone. */
interface Name {
  /** HTML ignores the case of a name and XML doesn't, so names merge in lower case and keep a spelling. */
  readonly key: string;
  readonly written: string;
  /** The attribute as it is written, up to its value. */
  readonly opening: string;
  readonly kind: 'class' | 'style' | 'code' | 'url' | 'text';
}

const names = /* @__PURE__ */ new Map<string, Name>();

/** A program has few names, and each is checked once. Data may have many, so the table starts afresh when it is full. */
function readName(written: string): Name {
  if (!ATTRIBUTE_NAME.test(written)) {
    throw badAttribute(`${showValue(written)} is not an HTML attribute name.`);
  }
  const key = written.toLowerCase();
  const other = key === 'srcdoc' || isHandler(key) ? 'code' : urlForm(key, '') ? 'url' : 'text';
  const name: Name = {
    key,
    written,
    opening: ` ${written}="`,
    kind: key === 'class' ? 'class' : key === 'style' ? 'style' : other,
  };
  if (names.size >= 2000) names.clear();
  if (written.length < 200) names.set(written, name);
  return name;
}

/** One attribute of a list. */
interface Entry {
  name: Name;
  value: unknown;
  next: Entry | undefined;
}

/** The attributes of one call of `attrs`, in the order in which their names first came. */
class Merged {
  declare private readonly mergeClass: ((classes: string) => string) | undefined;
  declare private first: Entry | undefined;
  declare private last: Entry | undefined;
  declare private count: number;
  /** A short list is faster to search than a table is to make. */
  declare private byKey: Map<string, Entry> | undefined;
  declare private defused: Defused | undefined;

  // Plain assignments cost less than class fields.
  constructor(mergeClass: Merged['mergeClass']) {
    this.mergeClass = mergeClass;
    this.first = this.last = this.byKey = this.defused = undefined;
    this.count = 0;
  }

  add(written: string, value: unknown): void {
    const name = names.get(written) ?? readName(written);
    if (value === undefined) return;
    const earlier = this.find(name.key);
    if (earlier) {
      earlier.name = name;
      earlier.value =
        name.kind === 'class'
          ? addClasses(earlier.value, value)
          : name.kind === 'style'
            ? [earlier.value, value]
            : value;
      return;
    }
    const entry = { name, value, next: undefined };
    if (this.last) this.last.next = entry;
    else this.first = entry;
    this.last = entry;
    if (++this.count === 32) {
      this.byKey = new Map();
      for (let each = this.first; each; each = each.next) this.byKey.set(each.name.key, each);
    } else this.byKey?.set(name.key, entry);
  }

  write(): Rendering {
    let html: Html = '';
    let objects: unknown[] | undefined;
    for (let entry = this.first; entry; entry = entry.next) {
      const { name, value } = entry;
      if (typeof value === 'object') (objects ??= []).push(value);
      html = append(
        html,
        typeof value === 'object' ? this.writeSettled(name, value) : this.writeOne(name, value),
      );
    }
    if (!objects) return markAttributes(new Markup(html as string), this.defused ?? NONE_DEFUSED);
    return markAttributes(carrying(toRendering(html, true), objects), (this.defused ??= []));
  }

  private find(key: string): Entry | undefined {
    if (this.byKey) return this.byKey.get(key);
    let entry = this.first;
    while (entry && entry.name.key !== key) entry = entry.next;
    return entry;
  }

  private writeSettled(name: Name, value: unknown): Html {
    return whenSettled(value, (settled) => this.writeOne(name, settled));
  }

  private writeOne({ key, written, opening, kind }: Name, value: unknown): string {
    let html;
    if (kind === 'class' || kind === 'style') {
      html = kind === 'class' || typeof value === 'string' ? attributeHtml(key, value) : styleHtml(value);
      if (this.mergeClass && kind === 'class') html &&= writeHtml(this.mergeClass(decode(html)));
      if (!html) return '';
    } else if (kind === 'code') {
      if (isNothing(value)) return '';
      html = codeHtml(key, value);
    } else if (typeof value === 'boolean') {
      return spellsBooleans(key) ? `${opening}${value}"` : value ? ` ${written}` : '';
    } else if (value === null || value === undefined) return '';
    else if (!(html = attributeHtml(key, value)) && Array.isArray(value)) return '';
    // Markup is safe between tags, but a quote in it would end the attribute.
    if (typeof value !== 'string' && html.includes('"')) html = html.replaceAll('"', '&quot;');
    if (kind === 'url' && runsCode(html, key, '') && !isTrusted(value) && !this.describes(key)) {
      (this.defused ??= []).push([written, html]);
      html = INVALID_URL;
    }
    return opening + html + '"';
  }

  /** `content` holds a URL only in `<meta http-equiv>`. A description may read like one: "1 data: b". */
  private describes(key: string): boolean {
    return key === 'content' && !!(this.find('name') ?? this.find('property')) && !this.find('http-equiv');
  }
}

function addClasses(earlier: unknown, later: unknown): unknown {
  return earlier && later && typeof earlier === 'string' && typeof later === 'string'
    ? earlier + ' ' + later
    : [earlier, later];
}

/** The result of `attrs`, once its element is known. What is harmless there gets its value back. */
export function attributesFor(attributes: Attributes, element: string): string {
  let { html } = attributes;
  if (attributes[ATTRIBUTES].length === 0) return html;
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
  if (name === 'class') return withClasses('', value);
  const items = itemsOf(value);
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

/** Adds the classes of a list, a Set, or an object whose values say which of its keys count. */
function withClasses(html: string, item: unknown): string {
  if (Array.isArray(item) || item instanceof Set) {
    for (const each of item) html = withClasses(html, each);
  } else if (isRecord(item)) {
    for (const [name, condition] of entriesOf(item)) if (holds(condition)) html = withClasses(html, name);
  } else {
    const word = String(toHtml(item, true));
    return html && word ? `${html} ${word}` : html || word;
  }
  return html;
}

/** Empty `Markup` is false, as it is in a template. */
function holds(condition: unknown): boolean {
  return isMarkup(condition) ? condition.html !== '' : Boolean(condition);
}

function declarations(item: unknown): unknown {
  if (!isRecord(item)) return item;
  return entriesOf(item).map(([key, value]) => {
    if (!/^[-\w\x80-\uffff]+$/.test(key)) throw badAttribute(`${showValue(key)} is not a CSS property name.`);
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
