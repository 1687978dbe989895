// Whether a value fits a type. It is kinder than TypeScript: one alternative is enough, null is passed over at any
// depth, and a `string` fits any choice of strings.
import { nearest } from '../../errors/nearest.js';
import type { Parameter } from '../../tag/definition.js';
import { remember } from '../../tag/remember.js';
import { settle } from './lookup.js';
import { isAny, literal, nameOf, type Shape, type Value } from './shape.js';

/** Why a value doesn't fit: a sentence, or '' where the two types' names say it all. */
type Reason = string;

const DEEPEST = 4;
const PRIMITIVES: readonly Shape['kind'][] = ['text', 'number', 'boolean'];
const CONVERSIONS = new Map<unknown, [name: string, takes: readonly Shape['kind'][]]>([
  [Number, ['number', ['number', 'text']]],
  [String, ['string', PRIMITIVES]],
  [Boolean, ['boolean', PRIMITIVES]],
]);

const known = new WeakMap<Shape, WeakMap<Shape, Reason | undefined>>();

/** The end of the sentence "The argument 'x' of 'tag' …", if `given` can't be right. `declared` is the parameter's type. */
export function argumentProblem(
  given: Value,
  { kind, type, choices }: Parameter,
  declared: Value,
): string | undefined {
  const value = settle(given, { calls: false, awaits: true });
  if (kind === 'flag' || value.length === 0 || isAny(value)) return undefined;
  if (type) {
    // A schema may take anything.
    const [name, takes] = CONVERSIONS.get(type) ?? [];
    if (!takes) return undefined;
    const taken = value.filter((shape) => takes.includes(shape.kind));
    if (taken.length === 0) return `must be '${name}', not '${nameOf(value)}'.`;
    const isChoice = (shape: Shape) =>
      shape.literal === undefined || choices!.map(String).includes(String(shape.literal));
    if (!choices || type === Boolean || taken.some(isChoice)) return undefined;
  }
  const wanted = choices?.every((choice) => typeof choice !== 'object' || !choice)
    ? choices.flatMap(literal)
    : declared;
  return problemOf(value, wanted);
}

/** "must be 'A', not 'B'.", if `given` doesn't fit. */
export function problemOf(given: Value, wanted: Value): string | undefined {
  const reason = mismatch(given, wanted, 0);
  return reason === undefined
    ? undefined
    : `must be '${nameOf(wanted)}', not '${nameOf(given)}'. ${reason}`.trim();
}

function mismatch(given: Value, wanted: Value, depth: number): Reason | undefined {
  if (depth > DEEPEST || given.length === 0 || wanted.length === 0 || isAny(given) || isAny(wanted)) {
    return undefined;
  }
  const reasons: Reason[] = [];
  for (const one of given) {
    for (const other of wanted) {
      const reason = remembered(one, other, depth);
      if (reason === undefined) return undefined;
      reasons.push(reason);
    }
  }
  const text = given.length === 1 && given[0]!.literal;
  const meant =
    typeof text === 'string' &&
    nearest(
      text,
      wanted.map((shape) => String(shape.literal ?? '')),
    );
  const telling = reasons.filter(Boolean);
  return meant ? `Did you mean '${meant}'?` : telling.length === 1 ? telling[0] : '';
}

/** A type may hold itself, so a pair fits for as long as it is being compared. */
function remembered(given: Shape, wanted: Shape, depth: number): Reason | undefined {
  if (given === wanted) return undefined;
  const reasons = remember(known, given, () => new WeakMap<Shape, Reason | undefined>());
  if (!reasons.has(wanted)) reasons.set(wanted, undefined).set(wanted, difference(given, wanted, depth + 1));
  return reasons.get(wanted);
}

function difference(given: Shape, wanted: Shape, depth: number): Reason | undefined {
  // Hosts differ in when they call a function and wait for a promise.
  if (given.kind === 'function' || wanted.kind === 'function') return undefined;
  if (given.kind === 'promise') return mismatch(given.result(), [wanted], depth);
  if (wanted.kind === 'promise') return mismatch([given], wanted.result(), depth);
  const isCollection = ['list', 'iterable'].includes(wanted.kind);
  if (isCollection && ['list', 'iterable'].includes(given.kind)) {
    return differenceOfItems(given, wanted, depth);
  }
  if (wanted.kind === 'iterable' && ['text', 'map'].includes(given.kind)) return undefined;
  if (wanted.kind === 'object') return differenceOfMembers(given, wanted, depth);
  const areOthers =
    given.literal !== undefined && wanted.literal !== undefined && given.literal !== wanted.literal;
  return given.kind !== wanted.kind || areOthers ? '' : undefined;
}

/** Each item that a template wrote must fit. Of a type's alternatives one is enough. */
function differenceOfItems(given: Shape, wanted: Shape, depth: number): Reason | undefined {
  const items = given.items();
  const groups = items.every(({ isWritten }) => isWritten) ? items.map((item) => [item]) : [items];
  return groups.map((group) => mismatch(group, wanted.items(), depth)).find((reason) => reason !== undefined);
}

function differenceOfMembers(given: Shape, wanted: Shape, depth: number): Reason | undefined {
  const members = wanted.members().filter(({ isPrivate }) => !isPrivate);
  if (PRIMITIVES.includes(given.kind)) {
    return members.length > 0 && members.every(({ name }) => name === 'length' || name === 'toString')
      ? undefined
      : '';
  }
  if (given.kind === 'map') return undefined;
  const absent = members.filter(({ name }) => !given.member(name)).map(({ name }) => name);
  for (const { name } of given.isWritten ? given.members() : []) {
    const meant = !wanted.member(name) && nearest(name, absent);
    if (meant) return `'${wanted.name()}' has no '${name}'. Write '${meant}'.`;
  }
  for (const member of members) {
    const found = given.member(member.name);
    if (!found && member.isRequired) return `It has no '${member.name}'.`;
    const reason = found && mismatch(found.value(), member.value(), depth);
    if (reason !== undefined) {
      return (
        reason || `Its '${member.name}' must be '${nameOf(member.value())}', not '${nameOf(found!.value())}'.`
      );
    }
  }
  return undefined;
}
