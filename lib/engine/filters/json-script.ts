import { escapeText } from '../../markup/escape.js';
import { refusePromise } from '../../markup/json.js';
import { isMarkup } from '../../markup/rendering.js';
import { Markup } from '../../index.js';
import { formatDate } from '../values/date-format.js';
import { asString, entriesOf, isList, isObject, isValidDate } from '../values/kinds.js';
import { checkDataDepth, checkSize, checkWorkSize } from '../values/limits.js';
import { toList } from '../values/sequence.js';
import { toText } from '../values/text.js';
import { isTruthy } from '../values/truth.js';
import { valueFilter } from './define.js';
import { hexCode } from './escaping.js';
import type { FilterEnvironment } from './filter.js';

export const jsonScript = valueFilter('optional', (value, id, environment) => {
  const attribute = isTruthy(id) ? ` id="${isMarkup(id) ? id.html : escapeText(toText(id))}"` : '';
  return new Markup(`<script${attribute} type="application/json">${toJson(value, 0, environment)}</script>`);
});

/** Spaced and escaped as Python writes it. What Python lacks is treated as `JSON.stringify` treats it. */
export function toJson(given: unknown, depth: number, environment: FilterEnvironment): string {
  if (isValidDate(given)) {
    return quote(formatDate(given, 'c', environment.timeZone).replace(/(\.\d{3})000/, '$1'));
  }
  const value = hasToJson(given) ? given.toJSON() : given;
  const text = asString(value);
  if (text !== undefined) return quote(checkWorkSize(text, environment.maxOutput));
  if (typeof value === 'boolean') return `${value}`;
  if (typeof value === 'bigint' || Number.isFinite(value)) return toText(value);
  if (!isObject(value)) return 'null';
  refusePromise(value);
  checkDataDepth(depth);
  let size = 0;
  const write = (item: unknown) => {
    const json = toJson(item, depth + 1, environment);
    checkSize((size += json.length), environment.maxOutput);
    return json;
  };
  if (isList(value)) return `[${Array.from(toList(value)!, write).join(', ')}]`;
  const members = entriesOf(value)
    .filter(([, item]) => item !== undefined && typeof item !== 'function')
    .map(([key, item]) => `${write(asString(key) ?? String(key))}: ${write(item)}`);
  return `{${members.join(', ')}}`;
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return isObject(value) && 'toJSON' in value && typeof value.toJSON === 'function';
}

function quote(text: string): string {
  return JSON.stringify(text).replace(/[^ -~]|[&<>]/g, (found) =>
    found > '~' ? `\\u${hexCode(found)}` : `\\u${hexCode(found).toUpperCase()}`,
  );
}
