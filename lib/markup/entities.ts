// The entities that people write. HTML's whole list would weigh more than all the built-in filters together.

/** U+00A0 to U+00BF. */
const LATIN_SIGNS =
  'nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr ' +
  'deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest';
const OTHER_NAMES =
  'amp lt gt quot AMP LT GT QUOT apos times divide szlig aelig AElig oslash Oslash euro trade ' +
  'ndash mdash hellip bull lsquo rsquo ldquo rdquo larr rarr ' +
  'eth ETH thorn THORN oelig OElig sbquo bdquo lsaquo rsaquo minus ensp emsp thinsp zwnj zwj';
const OTHER_CHARACTERS = `&<>"&<>"'×÷ßæÆøØ€™–—…•‘’“”←→ðÐþÞœŒ‚„‹›−\u2002\u2003\u2009\u200c\u200d`;
const ACCENTS = {
  grave: 0x300,
  acute: 0x301,
  circ: 0x302,
  tilde: 0x303,
  uml: 0x308,
  ring: 0x30a,
  cedil: 0x327,
};

let named: Map<string, string> | undefined;

function listEntities(): Map<string, string> {
  const entities = new Map<string, string>();
  LATIN_SIGNS.split(' ').forEach((name, index) => entities.set(name, String.fromCharCode(0xa0 + index)));
  OTHER_NAMES.split(' ').forEach((name, index) => entities.set(name, OTHER_CHARACTERS[index]!));
  for (const [accent, code] of Object.entries(ACCENTS)) {
    for (const letter of 'aceinouyACEINOUY') {
      const character = (letter + String.fromCharCode(code)).normalize();
      if (character.length === 1 && character <= 'ÿ') entities.set(letter + accent, character);
    }
  }
  return entities;
}

/** As in a browser's attributes, the semicolon may be missing unless a `=` follows. */
export const ENTITY = /&(?:#\d+;?|#x[\da-f]+;?|[a-z][a-z\d]{1,31}(?:;|(?![a-z\d=])))/gi;

/** The character that a match of `ENTITY` stands for, if we know it. */
export function decodeEntity(entity: string): string | undefined {
  const name = entity.slice(1).replace(';', '');
  if (name[0] !== '#') {
    const character = (named ??= listEntities()).get(name);
    // Only the oldest entities work without their semicolon.
    return entity.endsWith(';') || (character && character <= 'ÿ') ? character : undefined;
  }
  const code = Number(`0${name.slice(1)}`);
  // Browsers read these as Windows-1252.
  if (code >= 0x80 && code < 0xa0) return undefined;
  return code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
    ? String.fromCodePoint(code)
    : '\ufffd';
}

export function decodeEntities(html: string): string {
  return html.replace(ENTITY, (entity) => decodeEntity(entity) ?? entity);
}
