// What a host gives the type checker: its templates as one kind of tree, and its rules of lookup.
import type { TemplateSource } from '../errors/source.js';
import { INSTALLATION } from '../library/contents.js';
import type { TagDefinition } from '../tag/definition.js';
import type { CallPlan } from '../tag/plan.js';
import type { Installation } from './installation.js';

export interface HostTyping {
  readonly rules: LookupRules;
  /** The host's own variables. */
  readonly globals: readonly string[];
  /** Throws if the host can't parse the text. */
  read(source: TemplateSource): Statement[];
}

export interface LookupRules {
  /** Whether a lookup calls a function that it finds, and whether it waits for a promise. */
  readonly calls: boolean;
  readonly awaits: boolean;
  /** Whether a template sees the methods of JavaScript's own types, such as `trim`. */
  readonly seesMethods: boolean;
  /** Whether a Map's keys are its members. */
  readonly readsMaps?: boolean;
  /** What a loop gets from an object. From a Map it gets the keys in the first case, and otherwise the entries. */
  readonly loopsOver: 'keys' | 'values' | 'entries';
  /** The members that the host adds to each kind of value. */
  readonly extras?: Partial<Record<Kind, Readonly<Record<string, Extra>>>>;
  /** An object that has one of these members may answer to any name. */
  readonly catchAlls?: readonly string[];
  /** The variable by which a block prints the one that it replaces. */
  readonly superName?: string;
}

export type Kind =
  'text' | 'number' | 'boolean' | 'date' | 'list' | 'map' | 'iterable' | 'function' | 'promise' | 'object';

export type Extra = 'text' | 'texts' | 'number' | 'item' | 'keys' | 'values' | 'entries';

/** A name in a template. With `up` it is a member of the context that many levels out, and never a variable. */
export type Step =
  | { readonly kind: 'name'; readonly name: string; readonly start: number; readonly up?: number }
  | { readonly kind: 'member'; readonly name: string; readonly start: number; readonly of: Expression };

export type Expression =
  | Step
  /** The context that many levels out. `Infinity` is the render's data. */
  | { readonly kind: 'context'; readonly up: number }
  | { readonly kind: 'call'; readonly of: Expression; readonly args: readonly Expression[] }
  /** What a loop gets at each turn, or the part of that at `index`. */
  | { readonly kind: 'item'; readonly of: Expression; readonly index?: number }
  | { readonly kind: 'literal'; readonly value: unknown }
  /** With a `name`, it is an object of the host's own, which has these members and no others. */
  | { readonly kind: 'object'; readonly entries: readonly Binding[]; readonly name?: string }
  | { readonly kind: 'either'; readonly parts: readonly Expression[]; readonly test?: Expression }
  /** A list of the parts, or something of any type that is made from them. */
  | { readonly kind: 'list' | 'other'; readonly parts: readonly Expression[] };

export type Binding = readonly [name: string, value: Expression];

/** A branch is no statement: its test is read, and its body follows. */
export type Statement =
  | { readonly kind: 'read'; readonly value: Expression }
  | { readonly kind: 'assign'; readonly name: string; readonly value: Expression }
  | Scope
  | TagStatement
  | Inclusion
  /** A `block` of a layout, or a `partial` that the template defines for those that it includes. */
  | { readonly kind: 'block' | 'partial'; readonly name: string; readonly body: readonly Statement[] };

export interface Scope {
  readonly kind: 'scope';
  readonly names: readonly Binding[];
  readonly body: readonly Statement[];
  /** What bare names in the body are members of. */
  readonly context?: Expression;
  /** The context is gone through if it is a list, and stays as it was if it is a boolean. */
  readonly isSection?: boolean;
  /** Whether the body may get any other name too. */
  readonly isOpen?: boolean;
}

export interface TagStatement {
  readonly kind: 'tag';
  readonly definition: TagDefinition;
  readonly plan: CallPlan;
  readonly expressions: readonly Expression[];
  readonly bodies: readonly (readonly Statement[])[];
}

export interface Inclusion {
  readonly kind: 'include' | 'layout';
  /** `undefined` where it is computed. */
  readonly name: string | undefined;
  readonly start: number;
  readonly names: readonly Binding[];
  readonly context?: Expression;
  /** What the template sees of the variables here: nothing, all, or all with its own assignments coming back. */
  readonly sharing?: 'none' | 'both ways';
}

export const ANY: Expression = { kind: 'other', parts: [] };

export const other = (...parts: Expression[]): Expression => ({ kind: 'other', parts });
export const read = (...parts: Expression[]): Statement => ({ kind: 'read', value: other(...parts) });
export const assign = (name: string, value: Expression = ANY): Statement => ({ kind: 'assign', name, value });

/** The variables of a loop: one for each item, or one for each part of an item. */
export function loopVariables(names: readonly string[], of: Expression): Binding[] {
  return names.map((name, index) => [
    name,
    { kind: 'item', of, index: names.length > 1 ? index : undefined },
  ]);
}

/** A variable such as `forloop`, with its members. */
export function hostObject(name: string, members: string): Binding {
  return [name, { kind: 'object', name, entries: members.split(' ').map((member) => [member, ANY]) }];
}

/** Where a word stands, for a host whose places are rough: at `from`, or else at its next whole occurrence. */
export function findWord(text: string, word: string, from: number): number {
  const isLetter = (at: number) => /[\w$]/.test(text.charAt(at));
  let at = text.indexOf(word, from);
  while (word && at >= 0 && (isLetter(at - 1) || isLetter(at + word.length))) at = text.indexOf(word, at + 1);
  return at < 0 ? from : at;
}

/** A project's own engine may have no tags, and so no installation yet. */
export function installationOn(engine: object, install: (engine: never, tags: []) => void): Installation {
  if (!Object.hasOwn(engine, INSTALLATION)) install(engine as never, []);
  return (engine as Record<symbol, Installation>)[INSTALLATION]!;
}
