/** `other` is a block that matters only for the variables that it declares: `if`, `set`, a plugin's. */
type BlockKind = 'template' | 'body' | 'loop' | 'function' | 'async function' | 'layout' | 'other';

const NAME = /(?<![\p{ID_Continue}$]|(?<!\.)\.)[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;
const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/gs;
const FUNCTION = /^(?:export\s+)?(async\s+)?function\s+(\w+)(.*)/s;
const LOOP = /^for\s(.*?)\sof\s/s;
const DECLARATION = /^import\s|^>.*(\b(let|const|var|function|class|catch)\b|=>)/s;
const ASSIGNMENT = /^(?:set|default|export(?!\s*\{))\s([^=]*)/;
const NO_VARIABLES = new Set(
  (
    'arguments async await break case catch class const continue debugger default delete do else enum eval ' +
    'export extends false finally for function if import in instanceof let new null of return super switch ' +
    'this throw true try typeof undefined var void while with yield'
  ).split(' '),
);

/**
 * A part of a template that is being compiled, and the variables in it. Vento has no parser for
 * JavaScript and neither has this, so the sets may hold more names than are variables. That does no harm.
 */
export class Block {
  /** The template or the tag's body that this block is, or is in. */
  readonly level: Block;
  readonly kind: BlockKind;
  /** The names that the block declares. */
  readonly declared = new Set<string>();
  /** For a level: the names in it, except those of globals. */
  readonly mentioned = new Set<string>();
  /** For a level: the names that it assigns to. */
  readonly assigned = new Set<string>();
  /** For a body: the `break` and `continue` that leave it. */
  readonly jumps = new Set<string>();
  /** For a closure: whether one of our tags stands in it. */
  hasTags = false;
  /** Whether a `{{> … }}` here opens a block of JavaScript, and whether one opens a loop. */
  private hasOwnBlock = false;
  private hasOwnLoop = false;

  /** `opener` is the code of the tag that opens one of Vento's blocks. */
  constructor(
    readonly outer: Block | undefined,
    opener: string | undefined,
    /** The tag that may close the block, if the end of the template may do so too. */
    readonly optionalCloser?: string,
  ) {
    const loop = LOOP.exec(opener ?? '');
    const fn = FUNCTION.exec(opener ?? '');
    if (opener === undefined) this.kind = outer ? 'body' : 'template';
    else if (fn) this.kind = fn[1] ? 'async function' : 'function';
    else if (opener.startsWith('layout ')) this.kind = 'layout';
    else this.kind = loop ? 'loop' : 'other';
    this.level = opener === undefined ? this : outer!.level;
    addAll(this.declared, namesIn(loop?.[1] ?? fn?.[3] ?? ''));
  }

  /** The function, layout, body or template that a `var` in this block belongs to. */
  get closure(): Block {
    return this.kind === 'loop' || this.kind === 'other' ? this.outer!.closure : this;
  }

  /** The variable that holds the `Scope` of this block's closure. */
  get scope(): string {
    const { closure } = this;
    return closure === this.level ? '__scope' : `${closure.outer!.scope}_`;
  }

  private get template(): Block {
    return this.outer?.template ?? this;
  }

  /** The body that a `break` here would have to leave. */
  get bodyBeforeLoop(): Block | undefined {
    if (this.hasOwnLoop) return undefined;
    if (this.kind === 'other') return this.outer!.bodyBeforeLoop;
    return this.kind === 'body' ? this : undefined;
  }

  /** Takes note of one of our tags. */
  addTag(): void {
    const { closure } = this;
    closure.hasTags = true;
    if (closure !== this.level) closure.outer!.addTag();
  }

  /** Takes note of the names in a tag, an argument or a filter. */
  mention(code: string): string[] {
    const names = namesIn(code).filter((name) => !this.isGlobal(name));
    addAll(this.level.mentioned, names);
    // A body's copies come from the template's variables, which may differ from its data.
    if (this.level.outer) this.template.mention(code);
    return names;
  }

  /** Takes note of one of Vento's own tags, and returns the names that it assigns to. */
  read(code: string): string[] {
    const names = this.mention(code);
    const functionName = FUNCTION.exec(code)?.[2];
    if (functionName) this.declared.add(functionName);
    else if (DECLARATION.test(code)) addAll(this.declared, names);
    if (code.startsWith('>') && code.split('{').length > code.split('}').length) {
      this.hasOwnBlock = true;
      this.hasOwnLoop ||= /\b(for|while|do)\b/.test(code);
    }
    return functionName ? [] : this.assign(namesIn(ASSIGNMENT.exec(code)?.[1] ?? ''));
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

  /** Vento takes no variable from the data that is named like a global, except `name`. */
  private isGlobal(name: string): boolean {
    if (name === 'name' || !(name in globalThis)) return false;
    // A body must take its copy of a variable that hides a global.
    return this.level.kind === 'template' || !this.level.outer!.binds(name);
  }

  private binds(name: string): boolean {
    return this.declared.has(name) || this.assigned.has(name) || (this.outer?.binds(name) ?? false);
  }

  /** The names that are declared between the start of the level and here. */
  locals(): string[] {
    if (this.kind === 'template') return this.hasOwnBlock ? [...this.declared] : [];
    return [...this.declared, ...(this.kind === 'body' ? [] : this.outer!.locals())];
  }
}

/** The names in some code that may be variables. */
export function namesIn(code: string): string[] {
  // Only a parser could tell the quotes of a string from those in a template literal or a pattern.
  const bare = /[`/]/.test(code) ? code : code.replace(STRING, '');
  return (bare.match(NAME) ?? []).filter((name) => !NO_VARIABLES.has(name) && !name.startsWith('__'));
}

function addAll(set: Set<string>, names: readonly string[]): void {
  for (const name of names) set.add(name);
}
