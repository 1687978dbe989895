import { showValue } from '../../errors/failure.js';
import { attributeHtml, badAttribute, styleHtml, writeAttribute, type AttributeSource } from '../attrs.js';
import { entriesOf } from '../json.js';
import { append, isMarkup, Markup, toRendering, type Html, type Rendering } from '../rendering.js';
import { INVALID_URL, urlTestFor } from './url.js';
import { isNothing, markAttributes, whenSettled } from './writer.js';

/** No event has a name shorter than "cut", which spares `once` and `only`. */
export const HANDLER = /^on[a-z]{3}/;
const ADDS_UP = /^(class|style)$/;
/** To leave these out doesn't turn them off, so `false` is written as a word. */
const SPELLS_BOOLEANS = /^(spellcheck|draggable|contenteditable)$/;

/**
 * Merges objects and Maps into attributes, each with a space before it.
 * A later value wins, but `class` and `style` add up.
 *
 * @example html`<a${attrs({ class: ['button', { wide }], href }, this.rest)}>…</a>`
 */
export function attrs(...sources: (AttributeSource | false)[]): Rendering {
  // HTML ignores the case of a name and XML doesn't, so names merge in lower case and keep a spelling.
  const merged = new Map<string, [name: string, value: unknown]>();
  for (const source of sources) {
    if (source && (typeof source !== 'object' || Array.isArray(source))) {
      throw badAttribute(`attrs takes objects and Maps, not ${showValue(source)}.`);
    }
    for (const [name, value] of entriesOf(source || null)) {
      const key = name.toLowerCase();
      const earlier = ADDS_UP.test(key) && merged.get(key);
      if (value !== undefined) merged.set(key, [name, earlier ? [earlier[1], value] : value]);
    }
  }
  // `content` holds a URL only in `<meta http-equiv>`. A description may read like one: "1 data: b".
  const describes = (merged.has('name') || merged.has('property')) && !merged.has('http-equiv');
  let html: Html = '';
  for (const [key, [name, value]] of merged) {
    html = append(
      html,
      whenSettled(value, (settled) =>
        writeAttribute(name, makeSafe(describes && key === 'content' ? '' : key, settled)),
      ),
    );
  }
  return markAttributes(toRendering(html, true));
}

function makeSafe(key: string, value: unknown): unknown {
  if (ADDS_UP.test(key)) {
    if (typeof value === 'string') return value || null;
    const html = key === 'class' ? attributeHtml(key, value) : styleHtml(value);
    return html ? new Markup(html) : null;
  }
  if (HANDLER.test(key) || key === 'srcdoc') {
    // As a plain string the code or the document is escaped once more, and so arrives as it was written.
    if (isMarkup(value)) return value.html;
    if (isNothing(value)) return null;
    throw badAttribute(`The attribute "${key}" runs code, so it takes only Markup.`);
  }
  if (typeof value === 'boolean') return SPELLS_BOOLEANS.test(key) ? String(value) : value;
  return !isMarkup(value) && urlTestFor(key)?.(attributeHtml(key, value)) ? INVALID_URL : value;
}
