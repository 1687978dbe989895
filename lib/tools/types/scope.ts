// The variables at one place of a walk.
import type { Statement } from '../../contract/typing.js';
import { membersNamed, visibleMembers } from './lookup.js';
import { ANY, isAny, objectOf, variable, type Member, type Value } from './shape.js';
import type { Template } from './template.js';

/** What bare names are members of. Only Handlebars has one other than the data. */
export interface Context {
  readonly value: Value;
  /** The arguments of a partial, which it sees as members too. */
  readonly given?: readonly Member[];
  readonly isData: boolean;
  readonly outer?: Context;
}

/** A body that is walked where it is printed, and not where it stands. */
export interface Piece {
  readonly body: readonly Statement[];
  readonly scope: Scope;
}

export const NO_DATA: Context = { value: objectOf([], 'nothing'), isData: true };
export const ANY_CONTEXT: Context = { value: ANY, isData: false };

interface Setting {
  readonly template: Template;
  readonly context: Context;
  readonly root: Context;
  readonly globals: readonly Member[];
  /** Whether a name that is not known here may be given by code that the checker can't see. */
  isOpen: boolean;
  /** The scope that assignments go to. They outlive a loop on some hosts, and to let them does no harm on the others. */
  readonly assigns: Scope | undefined;
  /** By name, the blocks that replace a layout's, the one of the page itself first. */
  readonly blocks: ReadonlyMap<string, readonly Piece[]>;
}

export class Scope {
  readonly names = new Map<string, Member>();
  readonly partials = new Map<string, Piece>();

  constructor(
    readonly setting: Setting,
    private readonly parent?: Scope,
  ) {}

  get template(): Template {
    return this.setting.template;
  }

  child(names: readonly Member[] = [], changes: Partial<Setting> = {}): Scope {
    const scope = new Scope({ ...this.setting, assigns: this.setting.assigns ?? this, ...changes }, this);
    for (const member of names) scope.names.set(member.name, member);
    return scope;
  }

  /** A name that is assigned twice, or over another variable, may be either. */
  assign(name: string, value: Value): void {
    const isSecond = this.template.contents.assignments.get(name)! > 1 || this.find(name).length > 0;
    const member = variable(name, isSecond ? ANY : value);
    this.holderOf(name)?.names.set(name, member);
    (this.setting.assigns ?? this).names.set(name, member);
  }

  /** From here on, any name may have been assigned. */
  open(): void {
    this.setting.isOpen = true;
    this.parent?.open();
  }

  /** What a bare name may be. */
  find(name: string): Member[] {
    const { context, globals } = this.setting;
    const own = this.holderOf(name)?.names.get(name);
    if (own && (context.isData || isAny(context.value))) return [own];
    const found = [...(own ? [own] : []), ...this.findIn(context, name)];
    if (found.some(({ isIndexed }) => !isIndexed)) return found;
    // A global that is a function, or of any type, may stand for a helper, which no context hides.
    const isSeen = (member: Member) =>
      context.isData || member.value().some(({ kind }) => kind === 'function' || kind === 'any');
    const global = globals.filter((member) => member.name === name && isSeen(member));
    return [...found, ...global];
  }

  findIn({ value, given, isData }: Context, name: string): Member[] {
    const argument = given?.findLast((member) => member.name === name);
    return argument ? [argument] : membersNamed(value, name, this.template.rules, isData);
  }

  /** `undefined` where the context is not known, as above a helper that may or may not have made a new one. */
  contextAt(up: number): Context | undefined {
    if (up === Infinity) return this.setting.root;
    let { context }: { context?: Context } = this.setting;
    for (let level = 0; level < up && context; level++) {
      context = isAny(context.value) ? undefined : context.outer;
    }
    return context;
  }

  partial(name: string): Piece | undefined {
    return this.partials.get(name) ?? this.parent?.partial(name);
  }

  /** The variables to offer, the innermost first. */
  visible(): Member[] {
    const { context, globals } = this.setting;
    return [...this.variables(), ...this.visibleIn(context), ...(context.isData ? globals : [])];
  }

  visibleIn({ value, given = [], isData }: Context): Member[] {
    return [...given, ...visibleMembers(value, this.template.rules, isData)];
  }

  private variables(): Member[] {
    return [...this.names.values(), ...(this.parent?.variables() ?? [])];
  }

  private holderOf(name: string): Scope | undefined {
    return this.names.has(name) ? this : this.parent?.holderOf(name);
  }
}
