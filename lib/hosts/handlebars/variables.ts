export interface Variable {
  /** An object with this one variable, in which Handlebars looks it up as in any context. */
  readonly holder: object;
  readonly value: unknown;
  /** The context and the block parameters where it was given. It hides these, and not those further in. */
  readonly context: unknown;
  readonly blockParams: readonly unknown[] | undefined;
}

/** The copy of a context that a partial with hash arguments gets. */
interface ContextCopy {
  readonly original: unknown;
  readonly copy: object;
  readonly hash: object;
}

/** Handlebars has no variables. These hold what `as`, `context.set` and a body's scope give. */
export class Scope {
  declare readonly outer: Scope | undefined;
  declare private readonly copied: ContextCopy | undefined;
  declare private variables: Map<string, Variable> | undefined;

  constructor(outer?: Scope, copied?: ContextCopy) {
    this.outer = outer;
    this.copied = copied;
    this.variables = undefined;
  }

  set(
    name: string,
    value: unknown,
    { context, blockParams }: Pick<Variable, 'context' | 'blockParams'>,
  ): void {
    (this.variables ??= new Map()).set(name, { holder: { [name]: value }, value, context, blockParams });
  }

  /** The variable that a plain name means in `context`. A context further in keeps its own properties. */
  find(name: string, context: unknown): Variable | undefined {
    const variable = this.variables?.get(name);
    if (variable) return context === variable.context || !owns(context, name) ? variable : undefined;
    const { copied } = this;
    if (copied && owns(copied.hash, name)) return undefined;
    return this.outer?.find(name, copied && context === copied.copy ? copied.original : context);
  }

  /** Where `compat` mode looks for a plain name, given the contexts from the innermost outwards. */
  holders(name: string, contexts: readonly unknown[]): readonly unknown[] {
    let variable;
    for (const context of contexts) {
      variable = this.find(name, context);
      if (!variable || variable.context === context) break;
    }
    return variable ? [variable.holder] : contexts;
  }

  /** The variable that hides a block parameter, whose block has the parameters `values`. */
  findOver(name: string, values: unknown): Variable | undefined {
    const variable = this.find(name, undefined);
    return variable?.blockParams?.includes(values) ? variable : undefined;
  }
}

export function owns(context: unknown, name: string): boolean {
  return typeof context === 'object' && context !== null && Object.hasOwn(context, name);
}
