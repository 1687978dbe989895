import { escapeText } from '../../adapter.js';
import { countCharacters } from '../values/characters.js';
import { decodeEntity, ENTITY } from './entities.js';
import { htmlTokens } from './html-tokens.js';

const VOID_ELEMENTS = /^(area|base|br|col|embed|frame|hr|img|input|link|meta|param|source|spacer|track|wbr)$/;
const ENTITY_OR_SPECIAL = new RegExp(`${ENTITY.source}|["&'<>]`, 'gi');

/** Takes one run of escaped text. Gives what to keep of it, and whether that is the end. */
type Cutter = (text: string) => [kept: string, isCut: boolean];

export function truncateHtmlCharacters(html: string, length: number): string {
  // Django keeps room for the ellipsis even where the text would fit, unless it is plain.
  if (!/<|&#?\w+;/.test(html) && countCharacters(html) === length) return html;
  let room = length - 1;
  return truncate(html, (text) => {
    const character = /&[#\w]+;|[^]/guy;
    for (let end = 0; character.test(text); end = character.lastIndex) {
      if (room-- === 0) return [withEnding(text.slice(0, end), '…'), true];
    }
    return [text, false];
  });
}

export function truncateHtmlWords(html: string, length: number): string {
  let room = length;
  return truncate(html, (text) => {
    const words = text.split(/(?<=\S)\s+(?=\S)/, Math.min(room, text.length) + 1);
    if (words.length > room) return [withEnding(words.slice(0, room).join(' '), ' …'), true];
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
      const [kept, isCut] = cut(token.kind === 'raw' ? escapeText(run) : respell(run));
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

function withEnding(text: string, ending: string): string {
  return text.endsWith(ending) ? text : text + ending;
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
