// A component prints the keywords that it doesn't declare as attributes, which would hide a misspelt argument.
import { nearest } from '../errors/nearest.js';
import { isHandler } from '../markup/trust.js';

/** Those of HTML, and the usual ones of SVG, that have no hyphen. */
const ATTRIBUTES = /* @__PURE__ */ new Set(
  /* @__PURE__ */ (
    'abbr accept accesskey action allow allowfullscreen alpha alt as async autocapitalize autocomplete autocorrect ' +
    'autofocus autoplay blocking capture charset checked cite class closedby color colorspace cols colspan command ' +
    'commandfor content contenteditable controls coords crossorigin data datetime decoding default defer dir dirname ' +
    'disabled download draggable enctype enterkeyhint exportparts fetchpriority for form formaction formenctype ' +
    'formmethod formnovalidate formtarget headers height hidden high href hreflang id imagesizes imagesrcset inert ' +
    'inputmode integrity is ismap itemid itemprop itemref itemscope itemtype kind label lang list loading loop low max ' +
    'maxlength media method min minlength multiple muted name nomodule nonce novalidate open optimum part pattern ping ' +
    'placeholder playsinline popover popovertarget popovertargetaction poster preload property readonly referrerpolicy ' +
    'rel required reversed role rows rowspan sandbox scope selected shape size sizes slot span spellcheck src srcdoc ' +
    'srclang srcset start step style tabindex target title translate type usemap value width wrap writingsuggestions ' +
    'cx cy fill focusable mask opacity points rx ry stroke transform viewbox x1 x2 xmlns y1 y2'
  ).split(' '),
);

/** What is wrong with a component's keyword, if it is no attribute and is nearly one of the `omitted` arguments. */
export function findNearMiss(tag: string, key: string, omitted: () => string[]): string | undefined {
  if (ATTRIBUTES.has(key.toLowerCase()) || isHandler(key) || /^(aria|data)-|[:@.]/.test(key)) {
    return undefined;
  }
  // A library's attribute, such as `hx-target`, is no misspelling of `target`.
  const isCandidate = (name: string) =>
    !key.includes('-') || name.includes('-') || letters(name) === letters(key);
  const meant = nearest(key, omitted().filter(isCandidate));
  return meant && `'${tag}' has no argument '${key}'. Did you mean '${meant}'?`;
}

function letters(name: string): string {
  return name.replace(/[-_]/g, '').toLowerCase();
}
