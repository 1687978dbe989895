import { lazyPattern } from '../../markup/unicode-patterns.js';
import { refusePromise } from '../../markup/json.js';
import { isMarkup } from '../../markup/rendering.js';
import { formatDate } from './date-format.js';
import { parseDecimal, writeDecimal } from './decimal.js';
import { asString, entriesOf, isDict, isIterable, isObject, isValidDate } from './kinds.js';
import { checkDataDepth, checkWorkSize, limitError } from './limits.js';
import { toList } from './sequence.js';

const unprintable = lazyPattern(String.raw`\\|(?! )[\p{C}\p{Z}]`, 'gu');

/** Objects that refer to one another have a text far larger than they are. */
const MAX_COLLECTION_TEXT = 20_000_000;

/** Python's `str`, but for `null`, which is empty. */
export function toText(value: unknown, timeZone?: string): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return '';
  if (isMarkup(value)) return value.html;
  if (!isValidDate(value)) return toRepr(value, timeZone);
  return formatDate(value, value.getUTCMilliseconds() ? 'Y-m-d H:i:s.u' : 'Y-m-d H:i:s', timeZone);
}

/** What `{{ }}` prints, before escaping. */
export function toDisplay(value: unknown, timeZone: string | undefined): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return displayNumber(value);
  return isValidDate(value) ? formatDate(value, 'DATETIME_FORMAT', timeZone) : toText(value, timeZone);
}

/** Django writes a number out in full, up to 200 digits. */
function displayNumber(number: number): string {
  const size = Math.abs(number);
  if ((size >= 1e-6 && size < 1e21) || size === 0) return `${number}`;
  const decimal = parseDecimal(`${number}`);
  const fits = decimal && decimal.digits.length + Math.abs(decimal.exponent) <= 200;
  return fits ? writeDecimal(decimal) : numberText(number);
}

function numberText(number: number): string {
  if (!Number.isFinite(number)) return number > 0 ? 'inf' : number < 0 ? '-inf' : 'nan';
  if (Math.abs(number) >= 1e-4 || number === 0) return `${number}`;
  return number.toExponential().replace(/-(\d)$/, '-0$1');
}

/** Python's `repr`. `open` holds the collections that are being written. */
export function toRepr(value: unknown, timeZone?: string, open?: Set<object>): string {
  if (typeof value === 'number') return numberText(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value === null || value === undefined) return 'None';
  // A function's own text is its source code.
  if (typeof value === 'function') return '<function>';
  const text = asString(value);
  if (text !== undefined) return quote(checkWorkSize(text));
  if (!isObject(value)) return String(value);
  refusePromise(value);
  if (isValidDate(value)) {
    const seconds = value.getUTCMilliseconds() ? ', s, u' : value.getUTCSeconds() ? ', s' : '';
    const fields = formatDate(value, `Y, n, j, G, i${seconds}`, timeZone).replace(/\b0+\B/g, '');
    return `datetime.datetime(${fields})`;
  }
  if (!Array.isArray(value) && typeof value.toString === 'function') {
    const own = `${value.toString()}`;
    if (own !== Object.prototype.toString.call(value)) return own;
  }
  if (isDict(value) || isIterable(value)) return collectionRepr(value, timeZone, open ?? new Set());
  return `<${value.constructor?.name} object>`;
}

function collectionRepr(collection: object, timeZone: string | undefined, open: Set<object>): string {
  const hasBraces = isDict(collection) || collection instanceof Set;
  if (open.has(collection)) return hasBraces ? '{...}' : '[...]';
  checkDataDepth(open.add(collection).size);
  let size = 0;
  const write = (item: unknown) => {
    const text = toRepr(item, timeZone, open);
    if ((size += text.length) <= MAX_COLLECTION_TEXT) return text;
    throw limitError("A collection's text", `size limit of ${MAX_COLLECTION_TEXT} characters`);
  };
  const items = isDict(collection)
    ? entriesOf(collection).map(([key, item]) => `${write(key)}: ${write(item)}`)
    : Array.from(toList(collection)!, write);
  open.delete(collection);
  if (collection instanceof Set && items.length === 0) return 'set()';
  return hasBraces ? `{${items.join(', ')}}` : `[${items.join(', ')}]`;
}

const SHORT_ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function quote(text: string): string {
  const escaped = text.replace(unprintable(), (found) => SHORT_ESCAPES[found] ?? hexEscape(found));
  return text.includes("'") && !text.includes('"') ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
}

/** A character as a Python string literal escapes it. */
export function hexEscape(character: string): string {
  const hex = character.codePointAt(0)!.toString(16);
  if (hex.length <= 2) return `\\x${hex.padStart(2, '0')}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`;
}
