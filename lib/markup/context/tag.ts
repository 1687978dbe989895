import { HOLE, isAttributes, isNothing, refuse, textOf, type ValueWriters, type Writer } from './writer.js';

/** The elements whose content is not read as tags. */
export const RAW_TEXT = /^(script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext)$/i;
export const FOREIGN = /^(svg|math)$/i;

export const writeAttributes: Writer = (value) => {
  if (Array.isArray(value)) return value.map(writeAttributes).join('');
  if (isAttributes(value) || isNothing(value)) return textOf(value);
  return refuse('between attributes. Use attrs() from easytag/component');
};

/** Each hole in a tag's name is a part of the name, as in `<h${level}>`, or starts the attributes. */
export function tagNameWriters(text: string): ValueWriters {
  const texts = text.split(HOLE);
  const written = texts.join('');
  const isFixed = changesParsing(written);

  function write(values: unknown[]): string {
    let name = texts[0]!;
    let attributes = '';
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (attributes || isAttributes(value) || Array.isArray(value)) attributes += writeAttributes(value);
      else if (/^[a-z\d-]*$/i.test(textOf(value))) name += textOf(value);
      else refuse(`in a tag's name. Use letters, digits and hyphens, or attrs() from easytag/component`);
      if (attributes && texts[i + 1]) refuse("in an attribute's name");
      name += texts[i + 1];
    }
    // The element's content was escaped as the literal names it, so a value must not change how it is parsed.
    if (!/^[a-z]/i.test(name) || (name !== written && (isFixed || changesParsing(name)))) {
      refuse(`in a tag's name, where it makes <${name}>`);
    }
    return name + attributes;
  }

  if (!/^[^\0]+\0?$/.test(text)) return write;
  // `<div${attrs(…)}>` and `<h${level}>` are common, and need no look at the name.
  return [
    (value) => {
      if (isAttributes(value)) return value.html;
      return !isFixed && Number.isSafeInteger(value) ? `${value}` : write([value]).slice(written.length);
    },
  ];
}

function changesParsing(name: string): boolean {
  return RAW_TEXT.test(name) || FOREIGN.test(name) || /^noscript$/i.test(name);
}
