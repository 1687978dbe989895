import type { StandardSchemaV1 } from '@standard-schema/spec';
import { showValue } from '../errors/failure.js';
import { didYouMean } from '../errors/nearest.js';
import { isMarkup, isThenable } from '../markup/rendering.js';
import { textOf } from '../markup/text.js';
import type { ArgType } from './declarations.js';
import type { Parameter } from './definition.js';

/** A problem finishes the sentence "The argument 'x' of 'tag' …". */
export type Conversion = { value: unknown } | { problem: string };

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INTEGER = /^\s*[+-]?\d+\s*$/;
const BOOLEANS = new Map<unknown, boolean>([
  ...[true, 1, '1', 'true', 'True'].map((value) => [value, true] as const),
  ...[false, 0, '0', 'false', 'False', '', null, undefined].map((value) => [value, false] as const),
]);

/** Applies a parameter's default, type and choices to a value, at compile time or at render. */
export function convertArgument(parameter: Parameter, value: unknown): Conversion {
  const { type, choices, kind } = parameter;
  const isChecked = type !== undefined || choices !== undefined;
  const mayBeAbsent = !parameter.required && kind !== 'rest';
  // Some hosts give null for a variable that is missing.
  const nullIsAbsent = isChecked || (kind === 'flag' && (parameter.default ?? null) === null);
  if (mayBeAbsent && (value === undefined || (value === null && nullIsAbsent))) {
    return { value: copy(parameter.default) };
  }
  if (!isChecked) return { value: kind === 'flag' ? (BOOLEANS.get(value) ?? Boolean(value)) : value };

  if (isMarkup(value)) {
    const { text, unknownEntity } = textOf(value.html);
    if (unknownEntity === undefined) return convertArgument(parameter, text);
    return {
      problem: `is read as text, and EasyTag doesn't know ${unknownEntity}. Write the character itself.`,
    };
  }

  const result = type ? convertType(type, value) : { value };
  if (!choices || 'problem' in result || choices.includes(result.value)) return result;
  const hint = typeof value === 'string' ? didYouMean(value, choices.map(String)) : '';
  return {
    problem: `must be one of ${choices.map(showValue).join(', ')}, not ${showValue(result.value)}.${hint}`,
  };
}

function convertType(type: ArgType, value: unknown): Conversion {
  const expected = (what: string) => ({ problem: `must be ${what}, not ${showValue(value)}.` });
  if (type === Number) {
    const isNumeric = typeof value === 'bigint' || (typeof value === 'string' && DECIMAL.test(value.trim()));
    const number = isNumeric ? Number(value) : value;
    // A long id would silently become its neighbour.
    if (isNumeric && !Number.isSafeInteger(number) && INTEGER.test(String(value))) {
      return expected('a number that JavaScript holds exactly');
    }
    return typeof number === 'number' && !Number.isNaN(number) ? { value: number } : expected('a number');
  }
  if (type === String) {
    const isText = ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
    return isText ? { value: String(value) } : expected('a string');
  }
  if (type === Boolean) {
    return BOOLEANS.has(value) ? { value: BOOLEANS.get(value) } : expected('true or false');
  }
  return validate(type as StandardSchemaV1, value);
}

function validate(schema: StandardSchemaV1, value: unknown): Conversion {
  const result = schema['~standard'].validate(value);
  if (isThenable(result)) {
    result.then(undefined, () => {});
    return { problem: 'has a schema that waits. Give it one that is sync, and do the rest in the handler.' };
  }
  if (!result.issues) return { value: result.value };
  const issues = result.issues.map(({ message, path }) => {
    const keys = path?.map((segment) => String(typeof segment === 'object' ? segment.key : segment));
    return keys?.length ? `${keys.join('.')}: ${message}` : message;
  });
  return { problem: `can't be ${showValue(value)}: ${issues.join('; ')}` };
}

/** A handler that changes a default array or object must not change the next call's. */
function copy(value: unknown): unknown {
  if (Array.isArray(value)) return [...value];
  return value && Object.getPrototypeOf(value) === Object.prototype ? { ...value } : value;
}
