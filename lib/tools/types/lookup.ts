// One step of a lookup, and one turn of a loop, by a host's rules.
import type { Extra, LookupRules } from '../../contract/typing.js';
import {
  ANY,
  listOf,
  NOTHING,
  NUMBER,
  pairOf,
  TEXT,
  union,
  variable,
  type Member,
  type Shape,
  type Value,
} from './shape.js';

/** What `name` is in each alternative that has it. The host's extras are no variables, so `isData` leaves them out. */
export function membersNamed(holder: Value, name: string, rules: LookupRules, isData = false): Member[] {
  const usual = holder.length === 1 ? holder[0]!.member(name) : undefined;
  if (usual && !usual.isIndexed && !usual.isNativeMethod) return [usual];
  return holder.flatMap((shape) => {
    const declared = shape.member(name);
    const own = declared && (rules.seesMethods || !declared.isNativeMethod) ? [declared] : [];
    if (own[0] && !own[0].isIndexed) return own;
    const extras = isData || shape.kind === 'any' ? undefined : rules.extras?.[shape.kind];
    const extra =
      extras && Object.hasOwn(extras, name) ? [variable(name, extraOf(shape, extras[name]!))] : [];
    // What the checker made of a literal takes any member, and knows less of this one than the host's rule.
    const isGuess = extra.length > 0 && shape.kind !== 'object';
    return [
      ...(isGuess ? [] : own),
      ...extra,
      ...undeclared(shape, name, rules, own.length + extra.length > 0),
    ];
  });
}

function undeclared(shape: Shape, name: string, rules: LookupRules, isFound: boolean): Member[] {
  const isIndex = /^\d+$/.test(name);
  if (shape.kind === 'map' && rules.readsMaps) {
    const takes = ({ kind, literal }: Shape) =>
      literal === undefined
        ? kind === 'text' || kind === 'any' || (kind === 'number' && isIndex)
        : String(literal) === name;
    return shape.keys().some(takes) ? [variable(name, shape.items())] : [];
  }
  if (shape.kind === 'iterable' && rules.readsMaps && isIndex) return [variable(name, shape.items())];
  if (isFound) return [];
  // Templates leave keys out of some of the objects that they write, and add to them with filters.
  const isOpen = shape.isWritten || rules.catchAlls?.some((method) => shape.member(method));
  return isOpen ? [variable(name, ANY)] : [];
}

function extraOf(shape: Shape, extra: Extra): Value {
  const keys = () => (shape.kind === 'map' ? shape.keys() : TEXT);
  switch (extra) {
    case 'text':
      return TEXT;
    case 'texts':
      return listOf(TEXT);
    case 'number':
      return NUMBER;
    case 'item':
      return shape.items();
    case 'keys':
      return listOf(keys());
    case 'values':
      return listOf(shape.items());
    case 'entries':
      return listOf(pairOf(keys(), shape.items()));
  }
}

/** The members to offer, and to suggest for a misspelt one. */
export function visibleMembers(holder: Value, rules: LookupRules, isData = false): Member[] {
  return holder.flatMap((shape) => {
    const own = shape
      .members()
      .filter((member) => !member.isPrivate && (rules.seesMethods || !member.isNativeMethod));
    const extras = isData || shape.kind === 'any' ? {} : (rules.extras?.[shape.kind] ?? {});
    return [...own, ...Object.entries(extras).map(([name, extra]) => variable(name, extraOf(shape, extra)))];
  });
}

/** What a lookup gives for a value that it has found. */
export function settle(value: Value, { calls, awaits }: Pick<LookupRules, 'calls' | 'awaits'>): Value {
  // A function that has members may be one that a template is not to call.
  const call = (shape: Shape) => (shape.members().length > 0 ? [shape, ...shape.result()] : shape.result());
  const replace = (value: Value, kind: Shape['kind'], by: (shape: Shape) => Value) =>
    value.some((shape) => shape.kind === kind)
      ? union(value.map((shape) => (shape.kind === kind ? by(shape) : [shape])))
      : value;
  const called = calls ? replace(value, 'function', call) : value;
  return awaits ? replace(called, 'promise', (shape) => shape.result()) : called;
}

/** What a loop over `value` gets at each turn, or the part of that at `index`. */
export function itemOf(value: Value, { loopsOver }: LookupRules, index?: number): Value {
  const items = union(value.map((shape) => itemsOf(shape, loopsOver)));
  if (index === undefined) return items;
  const partOf = (item: Shape) =>
    item.kind === 'list'
      ? (item.member(String(index))?.value() ?? NOTHING)
      : item.kind === 'text'
        ? NOTHING
        : ANY;
  return union(items.map(partOf));
}

function itemsOf(shape: Shape, loopsOver: LookupRules['loopsOver']): Value {
  switch (shape.kind) {
    case 'list':
    case 'iterable':
      return shape.items();
    case 'text':
      return TEXT;
    case 'map':
      return loopsOver === 'keys' ? shape.keys() : pairOf(shape.keys(), shape.items());
    case 'object':
      // Nunjucks goes through an object with a length as through a list.
      if (declares(shape, 'length')) return ANY;
      return loopsOver === 'keys'
        ? TEXT
        : loopsOver === 'values'
          ? shape.items()
          : pairOf(TEXT, shape.items());
    default:
      return ANY;
  }
}

/** Whether it has a member of this very name, and not only an index signature. */
function declares(shape: Shape, name: string): boolean {
  const member = shape.member(name);
  return member !== undefined && member.isIndexed === undefined;
}
