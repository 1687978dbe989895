import { escapeText } from '../../markup/escape.js';
import { countCharacters } from '../values/characters.js';
import { decodeEntities, decodeEntity, ENTITY } from '../../markup/entities.js';
import { htmlTokens } from './html-tokens.js';

const VOID_ELEMENTS = /^(area|base|br|col|embed|frame|hr|img|input|link|meta|param|source|spacer|track|wbr)$/;
const ENTITY_OR_SPECIAL = new RegExp(`${ENTITY.source}|["&'<>]`, 'gi');

/**
 * Takes one run of text, escaped. Gives what to keep of it, and whether that is the end.
 * `tail` is the run as it was written, if it ends the input and nothing before it has changed.
 */
type Cutter = (text: string, tail: string | undefined) => [kept: string, isCut: boolean];

export function truncateHtmlCharacters(html: string, length: number): string {
  let room = length - 1;
  return truncate(html, (text, tail) => {
    // Only here does Django give the ellipsis's place to the last character.
    if (tail && countCharacters(tail) === room + 1 && decodeEntities(tail) === tail) return [tail, true];
    const character = /&[#\w]+;|[^]/guy;
    for (let end = 0; character.test(text); end = character.lastIndex) {
      if (room-- === 0) return [`${text.slice(0, end)}…`, true];
    }
    return [text, false];
  });
}

export function truncateHtmlWords(html: string, length: number): string {
  let room = length;
  return truncate(html, (text) => {
    const words = text.split(/(?<=\S)\s+(?=\S)/, Math.min(room, text.length) + 1);
    if (words.length > room) return [withEllipsis(words.slice(0, room)), true];
    room -= words.length;
    return [words.join(' '), false];
  });
}

function truncate(html: string, cut: Cutter): string {
  const open = new OpenElements();
  let output = '';
  for (const token of htmlTokens(html)) {
    if ('name' in token) {
      const { kind, name, source } = token;
      if (kind !== 'end') output += source;
      if (VOID_ELEMENTS.test(name)) continue;
      if (kind !== 'end') open.add(name);
      if (kind !== 'start') output += open.close(name);
      continue;
    }
    // Django counts a stray `<` as a run of its own.
    for (const [run] of token.source.matchAll(token.kind === 'raw' ? /[^]+/g : /<|[^<]+/g)) {
      const tail = output.length + run.length === html.length && output + run === html ? run : undefined;
      const [kept, isCut] = cut(token.kind === 'raw' ? escapeText(run) : respell(run), tail);
      output += kept;
      if (isCut) return output + open.closeAll();
    }
  }
  return output;
}

/** Decodes and escapes again, as Django does. An entity that we don't know stays one. */
function respell(text: string): string {
  return text.replace(ENTITY_OR_SPECIAL, (found) => {
    const character = found.length > 1 ? decodeEntity(found) : found;
    return character === undefined && found.endsWith(';') ? found : escapeText(character ?? found);
  });
}

export function withEllipsis(words: string[]): string {
  const text = words.join(' ');
  return text.endsWith(' …') ? text : `${text} …`;
}

/** Closes any of its elements in constant time, however badly the tags nest. */
class OpenElements {
  private readonly endTags: string[] = [];
  private readonly places = new Map<string, number[]>();

  add(name: string): void {
    if (!this.places.has(name)) this.places.set(name, []);
    this.places.get(name)!.push(this.endTags.push(`</${name}>`) - 1);
  }

  close(name: string): string {
    const place = this.places.get(name)?.pop();
    if (place !== undefined) this.endTags[place] = '';
    return `</${name}>`;
  }

  closeAll(): string {
    return this.endTags.reverse().join('');
  }
}
