import type { Variables } from '../../tag/context.js';
import { memberOf } from '../values/member.js';
import { START, type Spot } from './flow.js';
import type { Page } from './program.js';
import type { Run } from './run.js';

const { hasOwnProperty } = Object.prototype;

/** A block that is rendering. */
export interface OpenBlock {
  readonly name: string;
  /** How many overrides of the block come before this one. */
  readonly level: number;
  readonly outer: OpenBlock | undefined;
}

/** The variables at one place in a render. Scopes are linked and never popped, so each keeps its meaning. */
export class Scope {
  declare readonly run: Run;
  declare autoescape: boolean;
  declare parent: Scope | undefined;
  declare page: Page;
  declare block: OpenBlock | undefined;
  /** Where the block or the template that is rendering is printed. */
  declare entry: Spot;
  /** In an attribute's value that is checked as a whole: whether all that has been printed into it is trusted. */
  declare watch: { isTrusted: boolean } | undefined;
  /** The latest value that was printed between attributes, since it may be the name of one. */
  declare attributeName: string | undefined;
  /** One variable that needs no table, such as a loop's. */
  declare name: string | undefined;
  declare value: unknown;
  declare variables: Variables | undefined;
  /** The caller's data, in the outermost scope. It is never written to. */
  declare data: object | undefined;
  /** Whether assignments go to the parent. */
  declare transparent: boolean;
  /** In the scope of a loop's body: how many more times that body is sure to be rendered. */
  declare turnsAhead: number;

  // Plain assignments cost less than class fields.
  constructor(run: Run, autoescape: boolean, parent?: Scope) {
    this.run = run;
    this.autoescape = autoescape;
    this.parent = parent;
    this.page = parent?.page as Page;
    this.block = parent?.block;
    this.entry = parent === undefined ? START : parent.entry;
    this.watch = parent?.watch;
    this.attributeName = parent?.attributeName;
    this.name = undefined;
    this.value = undefined;
    this.variables = undefined;
    this.data = undefined;
    this.transparent = false;
    this.turnsAhead = 0;
  }

  child(variables?: Variables): Scope {
    const scope = new Scope(this.run, this.autoescape, this);
    scope.variables = variables;
    return scope;
  }

  childWith(name: string, value: unknown): Scope {
    const scope = this.child();
    scope.name = name;
    scope.value = value;
    return scope;
  }

  /** A child that sees only `variables`. */
  isolated(variables: Variables | undefined): Scope {
    const scope = this.child(variables);
    scope.parent = undefined;
    return scope;
  }

  get(name: string): unknown {
    return valueIn(this, name);
  }

  set(name: string, value: unknown): void {
    if (this.transparent) this.parent!.set(name, value);
    else if (this.name === name) this.value = value;
    else if (name === '__proto__') this.variables = { ...this.variables, [name]: value };
    else (this.variables ??= {})[name] = value;
  }

  /** The scope that holds a variable. */
  holderOf(name: string): Scope | undefined {
    const holds =
      this.name === name ||
      (this.variables && hasOwnProperty.call(this.variables, name)) ||
      (this.data && dataValue(this.data, name) !== undefined);
    return holds ? this : this.parent?.holderOf(name);
  }

  /** The names that are visible here, for a hint. */
  names(): string[] {
    const own = this.name === undefined ? [] : [this.name];
    return own.concat(keysOf(this.variables), keysOf(this.data), this.parent?.names() ?? []);
  }
}

function valueIn(scope: Scope, name: string): unknown {
  for (; ; scope = scope.parent) {
    if (scope.name === name) return scope.value;
    const { variables } = scope;
    if (variables !== undefined && hasOwnProperty.call(variables, name)) return variables[name];
    if (scope.parent === undefined) return scope.data && dataValue(scope.data, name);
  }
}

function dataValue(data: object, name: string): unknown {
  if (hasOwnProperty.call(data, name)) return (data as Variables)[name];
  if (data instanceof Map) return data.get(name);
  // The data as a whole has no `items`, `keys` or `values`.
  return name in data ? memberOf(data, name) : undefined;
}

export function keysOf(value: unknown): string[] {
  if (value instanceof Map) return [...value.keys()].map(String);
  return typeof value === 'object' && value !== null ? Object.keys(value) : [];
}
