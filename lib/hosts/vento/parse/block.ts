import { skipEnclosed } from '../../../adapter.js';
import { namesIn } from '../../../contract/javascript/names.js';

/** `plain` is a block that matters only for the variables that it declares: `for`, `if`, a plugin's. */
type BlockKind = 'template' | 'body' | 'function' | 'async function' | 'layout' | 'plain';

// These are the forms of Vento's own tags that bind names.
const FUNCTION = /^(?:export\s+)?(async\s+)?function\s+(\w+)(.*)/s;
const LOOP = /^for\s(.*?)\sof\s/s;
export const ASSIGNMENT = /^(?:set|default|export(?!\s*\{))\s([^=]*)=?/;
const DECLARATION = /^import\s|^>.*(\b(let|const|var|function|class|catch)\b|=>)/s;
const FIRST_WORD = /^(?:echo|include|layout|set|slot)\s/;
const JUMP = /\b(?:break|continue)\b/g;

/** A part of a template that is being compiled, and the names in it. */
export class Block {
  /** The template or the tag's body that this block is, or is in. */
  readonly level: Block;
  /** The function, layout, body or template that a `var` in this block belongs to. It has a `Scope`. */
  readonly closure: Block;
  /** How many closures stand around that one. */
  readonly depth: number;
  readonly kind: BlockKind;
  private readonly template: Block;
  /** The names that the block may declare. */
  readonly declared = new Set<string>();
  /** For a level: the names in it, except those of globals. */
  readonly mentioned = new Set<string>();
  /** For a level: the names that Vento's tags and ours assign to. */
  readonly assigned = new Set<string>();
  /** For a level: the words `break` and `continue`, if they stand in it. */
  readonly jumps = new Set<string>();
  /** For a level: whether one of Vento's tags stands in it, and whether one runs another template. */
  hasVentoTags = false;
  runsOthers = false;
  /** For a closure: whether one of our tags stands in it, and whether a function or a layout needs its scope. */
  hasTags = false;
  lendsScope = false;
  /** Whether a `{{> … }}` here leaves a bracket open. */
  private isSplit = false;

  /** `opener` is the code of the tag that opens one of Vento's blocks. */
  constructor(
    readonly outer: Block | undefined,
    opener: string | undefined,
    /** The tag that may close the block, if the end of the template may do so too. */
    readonly optionalCloser?: string,
  ) {
    const fn = FUNCTION.exec(opener ?? '');
    if (opener === undefined) this.kind = outer ? 'body' : 'template';
    else if (fn) this.kind = fn[1] ? 'async function' : 'function';
    else this.kind = opener.startsWith('layout ') ? 'layout' : 'plain';
    this.template = outer?.template ?? this;
    this.level = opener === undefined ? this : outer!.level;
    this.closure = this.kind === 'plain' ? outer!.closure : this;
    this.depth = outer ? outer.depth + Number(this.closure === this) : 0;
    addAll(this.declared, namesIn(LOOP.exec(opener ?? '')?.[1] ?? fn?.[3] ?? ''));
  }

  /** Takes note of one of our tags. */
  addTag(): void {
    const { closure } = this;
    closure.hasTags = true;
    if (closure !== this.level) closure.outer!.addTag();
  }

  /** Takes note of the names in a tag, an argument or a filter. */
  mention(code: string): string[] {
    const names = namesIn(code);
    // A body's copies come from the template's variables, which may differ from its data.
    for (const level of [this.level, this.template]) {
      for (const name of names) if (!level.isGlobal(name)) level.mentioned.add(name);
    }
    return names.filter((name) => !this.isGlobal(name));
  }

  /** Takes note of one of Vento's own tags, with its filters. */
  read(code: string, filters: readonly string[]): void {
    const names = this.mention(code.replace(FIRST_WORD, ''));
    for (const filter of filters) this.mention(filter.replace(/^[^(]*/, ''));
    const functionName = FUNCTION.exec(code)?.[2];
    this.level.hasVentoTags = true;
    this.level.runsOthers ||= /^(?:import|include|layout) /.test(code);
    const isScript = code.startsWith('>');
    // A function in a block is a variable of the closure too, so one in a body must be handed on.
    if (functionName && this.closure.kind === 'body') this.assign([functionName]);
    if (functionName) this.declared.add(functionName);
    else this.assign(namesIn(ASSIGNMENT.exec(code)?.[1] ?? /^>\s*var\s([^=;]*)/.exec(code)?.[1] ?? ''));
    if (DECLARATION.test(code) && !/^>\s*var\s[^,;]*;?$/.test(code)) addAll(this.declared, names);
    if (isScript || code === 'break' || code === 'continue') addAll(this.level.jumps, code.match(JUMP) ?? []);
    this.isSplit ||= isScript && skipEnclosed(`{${code}\n}`, 0, code.length + 3, true) !== code.length + 3;
  }

  /** Takes note of assignments. Returns the names that a `var` may declare here. */
  assign(names: Iterable<string>): string[] {
    const { closure } = this;
    const free = [...names].filter((name) => !this.declares(name, closure));
    addAll(closure === this.level ? closure.assigned : closure.declared, free);
    return free;
  }

  /** Whether this block, or one around it up to `last`, declares the name. */
  declares(name: string, last?: Block): boolean {
    return this.declared.has(name) || (this !== last && (this.outer?.declares(name, last) ?? false));
  }

  /** The names that are declared between the start of the level and here. */
  locals(): string[] {
    // The scope of a template or a function reaches its names, unless they are in a block that JavaScript has opened.
    const isReached = this.kind !== 'plain' && this.kind !== 'body' && !this.isSplit;
    return [...(isReached ? [] : this.declared), ...(this === this.level ? [] : this.outer!.locals())];
  }

  /** Vento takes no variable from the data that is named like a global, except `name`. */
  private isGlobal(name: string): boolean {
    if (name === 'name' || !(name in globalThis)) return false;
    // A body must take its copy of a variable that hides a global.
    return this.level.kind === 'template' || !this.level.outer!.binds(name);
  }

  private binds(name: string): boolean {
    return this.declared.has(name) || this.assigned.has(name) || (this.outer?.binds(name) ?? false);
  }
}

function addAll(set: Set<string>, names: readonly string[]): void {
  for (const name of names) set.add(name);
}
