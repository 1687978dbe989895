// What `urlize` takes for a link.
import { NamePattern } from '../../markup/unicode-patterns.js';
import { decodeEntities } from '../../markup/entities.js';
import { percentDecode, percentEncode } from './percent-encoding.js';

const MAX_URL_LENGTH = 2048;
const MAX_EMAIL_LENGTH = 320;
const MAX_ENTITY_LENGTH = 34;

const WITH_SCHEME = new NamePattern(String.raw`^https?:\/\/\[?[\p{L}\p{N}_]`, 'i');
const WITHOUT_SCHEME = new NamePattern(
  String.raw`^www\.|^(?!http)[\p{L}\p{N}_][^@]+\.(com|edu|gov|int|mil|net|org)(\/|$)`,
  'i',
);
const URL_PARTS = /^(\w+):([^?#]*)\??([^#]*)#?(.*)/s;
const MAILBOX_PART = /^[\w!#$%&*+/=?^`{|}~-]+$/;
const DOMAIN_LABEL = /^(?!-)[a-z\d\xa1-\uffff-]{1,63}(?<!-)$/iu;
const TOP_LEVEL = /^(\D{2,}|xn--[a-z\d]+)$/i;

export interface Link {
  /** Where the address stands in the word, without the punctuation around it. */
  start: number;
  end: number;
  href: string;
}

export function findLink(word: string): Link | undefined {
  if (!/[.:@]/.test(word)) return undefined;
  const start = word.search(/[^([]/);
  const end = endOfAddress(word, start);
  const href = hrefOf(word.slice(start, end));
  return href === undefined ? undefined : { start, end, href };
}

/** A closing bracket belongs to the address if the address opened it, and a semicolon if it ends an entity. */
function endOfAddress(word: string, start: number): number {
  const unopened = { ')': 0, ']': 0 };
  for (let i = start; i < word.length; i++) {
    const character = word[i];
    if (character === ')' || character === ']') unopened[character]++;
    else if (character === '(' || character === '[') unopened[character === '(' ? ')' : ']']--;
  }
  const ampersand = word.lastIndexOf('&');
  const endsEntity = (end: number) =>
    ampersand >= 0 &&
    end - ampersand <= MAX_ENTITY_LENGTH &&
    !decodeEntities(word.slice(ampersand, end)).endsWith(';');
  let end = word.length;
  for (; end > start; end--) {
    const last = word[end - 1]!;
    const isOutside =
      last === ')' || last === ']'
        ? unopened[last]-- > 0
        : last === ';'
          ? !endsEntity(end)
          : '.,:!'.includes(last);
    if (!isOutside) break;
  }
  return end;
}

function hrefOf(address: string): string | undefined {
  if (address.length > MAX_URL_LENGTH) return undefined;
  if (WITH_SCHEME.test(address)) return requote(decodeEntities(address));
  if (WITHOUT_SCHEME.test(address)) return requote(`http://${decodeEntities(address)}`);
  const parts = address.split('@');
  return isEmail(address, parts)
    ? `mailto:${parts.map((part) => percentEncode(part, '')).join('@')}`
    : undefined;
}

function isEmail(address: string, parts: string[]): boolean {
  if (parts.length !== 2 || address.length > MAX_EMAIL_LENGTH) return false;
  const labels = parts[1]!.split('.');
  return (
    parts[0]!.split('.').every((part) => MAILBOX_PART.test(part)) &&
    labels.length > 1 &&
    labels.every((label) => DOMAIN_LABEL.test(label)) &&
    TOP_LEVEL.test(labels.at(-1)!)
  );
}

/** Encodes what needs it, and nothing twice. */
function requote(url: string): string {
  const [, scheme = '', path = '', query = '', fragment] = URL_PARTS.exec(url)!;
  const quote = (part: string) => percentEncode(percentDecode(part), "!#$&'()*+,/:;=?@[]");
  const fields = query.split('&').filter(Boolean).map(requoteField).join('&');
  return `${scheme.toLowerCase()}:${quote(path)}${fields && `?${fields}`}${fragment ? `#${quote(fragment)}` : ''}`;
}

function requoteField(field: string): string {
  const [name = '', ...value] = field.replaceAll('+', ' ').split('=');
  const quote = (part: string) => percentEncode(percentDecode(percentDecode(part)), ' ').replaceAll(' ', '+');
  return `${quote(name)}=${quote(value.join('='))}`;
}
