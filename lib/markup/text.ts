import { decodeEntity, ENTITY } from './entities.js';

/** A comment, a script or a style, or a tag. One that never ends matches too, so that no text is searched twice. */
const NOT_TEXT =
  /<!--[^]*?(?:-->|$)|<(script|style)[\s>][^]*?(?:<\/\1\s*>|$)|<\/?([a-z][a-z\d-]*)(?=[\s/>])(?:=\s*"[^"]*"|=\s*'[^']*'|[^>=]+|=)*>?/;
let pieces: RegExp | undefined;

/** The text that HTML reads as: without its tags, and with its entities decoded. An unknown one stays, and is named. */
export function textOf(html: string): { text: string; unknownEntity: string | undefined } {
  let unknownEntity: string | undefined;
  pieces ??= new RegExp(`${NOT_TEXT.source}|${ENTITY.source}`, 'gi');
  const text = html.replace(pieces, (piece, _rawElement, tag?: string) => {
    if (piece[0] === '<') return !piece.endsWith('>') ? piece : tag?.toLowerCase() === 'br' ? '\n' : '';
    const character = decodeEntity(piece);
    if (character === undefined && piece.endsWith(';')) unknownEntity ??= piece;
    return character ?? piece;
  });
  return { text, unknownEntity };
}
