// The checker's view of a type. TypeScript's types are wrapped in it, and a template's own literals are made of it.
import type { Kind } from '../../contract/typing.js';

/** What something may be. With no alternative, it is nothing that could be looked into: null, or never given. */
export type Value = readonly Shape[];

export interface Shape {
  readonly kind: Kind | 'any';
  /** Where it is a literal, its value. */
  readonly literal?: unknown;
  /** Whether a template wrote it, so that it has the members that it shows and no others. */
  readonly isWritten?: boolean;
  name(): string;
  member(name: string): Member | undefined;
  members(): readonly Member[];
  /** The items of a list or an iterable, and the values of a Map or an object. */
  items(): Value;
  /** The keys of a Map. */
  keys(): Value;
  /** What a function returns, or what a promise gives. */
  result(): Value;
}

export interface Member {
  readonly name: string;
  value(): Value;
  readonly isRequired?: boolean;
  /** Whether an index signature stands for it, so that it may be absent. */
  readonly isIndexed?: boolean;
  readonly isPrivate?: boolean;
  /** Whether it is a method of one of JavaScript's own types. */
  readonly isNativeMethod?: boolean;
  /** What the editor shows. */
  explain?(): Explanation;
}

export interface Explanation {
  readonly type?: string;
  readonly description?: string;
  readonly place?: { readonly path: string; readonly text: string; readonly offset: number };
}

/** A shape that takes any member, unless `parts` say otherwise. */
function made(kind: Shape['kind'], name: string, parts: Partial<Shape> = {}): Shape {
  const any = () => ANY;
  const member = (name: string) => ({ name, value: any, isIndexed: true });
  return { kind, name: () => name, member, members: () => [], items: any, keys: any, result: any, ...parts };
}

export const ANY: Value = [made('any', 'any')];
export const NOTHING: Value = [];
export const TEXT: Value = [made('text', 'string')];
export const NUMBER: Value = [made('number', 'number')];

export function isAny(value: Value): boolean {
  return value.some(({ kind }) => kind === 'any');
}

export function union(values: readonly Value[]): Value {
  if (values.length === 1) return values[0]!;
  return values.some(isAny) ? ANY : [...new Set(values.flat())];
}

export function variable(name: string, value: Value): Member {
  return { name, value: () => value };
}

export function literal(value: unknown): Value {
  if (value === null || value === undefined) return NOTHING;
  const kind = typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'boolean' : 'number';
  return [made(kind, typeof value === 'string' ? JSON.stringify(value) : String(value), { literal: value })];
}

export function listOf(items: Value): Value {
  const name = () =>
    items.length === 1 ? `${nameOf(items)}[]` : items.length ? `(${nameOf(items)})[]` : '[]';
  const member = (name: string) =>
    variable(name, /^\d+$/.test(name) ? items : name === 'length' ? NUMBER : ANY);
  return [
    made('list', '', { name, member: (name) => ({ ...member(name), isIndexed: true }), items: () => items }),
  ];
}

export function pairOf(key: Value, value: Value): Value {
  const pair = [key, value];
  const name = () => `[${pair.map(nameOf).join(', ')}]`;
  const member = (name: string) => ({
    ...variable(name, pair[Number(name)] ?? ANY),
    isIndexed: !(name in pair),
  });
  return [made('list', '', { name, member, items: () => union(pair) })];
}

/** With no `name`, it is an object that a template wrote. */
export function objectOf(members: readonly Member[], name?: string): Value {
  const byName = new Map(members.map((member) => [member.name, member]));
  const shape = made('object', name ?? `{ ${[...byName.keys()].join(', ')} }`, {
    isWritten: name === undefined,
    member: (name) => byName.get(name),
    members: () => members,
    items: () => union(members.map((member) => member.value())),
  });
  return [shape];
}

export function nameOf(value: Value): string {
  const names = [...new Set(value.map((shape) => shape.name()))];
  const all = names.length > 4 ? [...names.slice(0, 3), '…'] : names;
  return all.join(' | ').replace('false | true', 'boolean') || 'null';
}
