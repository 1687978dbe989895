// How values are written inside a tag, but outside its attributes' values.
import { ATTRIBUTE_NAME, attributesFor } from '../attrs.js';
import { isHandler, isTrusted } from '../trust.js';
import { FOREIGN, HOLE, RAW_TEXT, type Place } from './place.js';
import { urlForm } from './url.js';
import { isAttributes, isNothing, refuse, textOf, type Writer } from './writer.js';

/** A value in a tag's name is a part of the name, as in `<h${level}>`, or starts the attributes. */
export function tagNameWriter(place: Place, next: string): Writer {
  const [after] = /^[^\t\n\f\r />\0]*/.exec(next)!;
  const before = place.element.replaceAll(HOLE, '');
  const written = before + after;
  const isFixed = changesParsing(written);
  // Two values could spell "script" between them, but not around a hyphen.
  const takesLetters = !place.element.includes(HOLE) || written.includes('-');
  // Before a digit, "<" is text. That is harmless if nothing up to the next ">" is taken for an attribute or hides a tag.
  const start = place.source.endsWith('<') && /^([^<>=]|<\/)*>/.test(next) ? /^[a-z\d]/i : /^[a-z]/i;
  const writeAttributes = attributesWriter(place);

  return (value) => {
    if (place.element && after === '' && isAttributes(value)) return attributesFor(value, place.element);
    if (before && !isFixed && Number.isSafeInteger(value)) return `${value}`;
    const isList = Array.isArray(value) || isAttributes(value);
    const text = isList ? writeAttributes(value) : textOf(value);
    const part = isList || isTrusted(value) || /^\s/.test(text) ? /^[^\t\n\f\r />]*/.exec(text)![0] : text;
    if (!(takesLetters ? /^[a-z\d-]*$/i : /^[\d-]*$/).test(part)) {
      refuse("in a tag's name, unless it is letters, digits and hyphens. For a less-than sign, write &lt;");
    }
    const name = before + part + after;
    // The element's content was escaped as the template names it, so a value must not change how it is parsed.
    const startsWell = place.element !== '' || start.test(part);
    if (
      !startsWell ||
      (part && (isFixed || changesParsing(name) || (!after.includes('-') && changesParsing(before + part))))
    ) {
      refuse(`in a tag's name, where it makes <${name}>`);
    }
    if (part === text) return text;
    if (after) refuse("in an attribute's name");
    return isList || isTrusted(value) ? text : writeAttributes(text);
  };
}

function changesParsing(name: string): boolean {
  return RAW_TEXT.test(name) || FOREIGN.test(name) || /^noscript$/i.test(name);
}

/** Writes whole attributes. `isName` says that a `=` follows, so that the value is, or is in, one attribute's name. */
export function attributesWriter({ element, attribute }: Place, isName = false): Writer {
  const write: Writer = (value) => {
    if (isAttributes(value)) return attributesFor(value, element);
    if (Array.isArray(value)) return value.map(write).join('');
    const text = textOf(value);
    if (isNothing(value) || isTrusted(value)) return text;
    if (isName) {
      return ATTRIBUTE_NAME.test(text) ? text : refuse("in an attribute's name, unless it is one valid name");
    }
    const names = (attribute.replace(/[\0\uffff]/g, '') + text).toLowerCase().split(/[\t\n\f\r ]+/);
    if (
      names.every((name, index) => name === '' || (index === 0 && name === attribute) || isHarmless(name))
    ) {
      return text;
    }
    return refuse('between attributes, unless it is a name such as "checked". Use attrs');
  };
  return write;
}

/** Even with no value, an attribute hides a later one of its name. */
function isHarmless(name: string): boolean {
  const matters =
    isHandler(name) || urlForm(name, '') || /^(style|srcdoc|type|http-equiv|sandbox)$/.test(name);
  return /^[a-z][\w:.-]*$/.test(name) && !matters;
}
