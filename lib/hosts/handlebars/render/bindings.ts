// The variables that tags give a template, which Handlebars itself has no place for.
import { replaceMarkup } from '../../../adapter.js';
import { ORIGINAL, originalOf } from '../../../contract/captured-text.js';
import { addStringMethods } from '../../../contract/string-methods.js';
import { Markup } from '../../../index.js';

interface Variable {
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

/** What `as`, `context.set` and a body's scope have given in one block. */
export class Bindings {
  declare readonly outer: Bindings | undefined;
  declare private readonly copied: ContextCopy | undefined;
  declare private variables: Map<string, Variable> | undefined;

  constructor(outer?: Bindings, copied?: ContextCopy) {
    this.outer = outer;
    this.copied = copied;
    this.variables = undefined;
  }

  set(
    name: string,
    given: unknown,
    { context, blockParams }: Pick<Variable, 'context' | 'blockParams'>,
  ): void {
    const value = toHandlebarsValue(given);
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

/** Markup that acts as a string: it has a length and methods, and nothing for `each` to list. */
class CapturedText extends Markup {
  declare readonly [ORIGINAL]: Markup;

  constructor(markup: Markup) {
    super(markup.html);
    this[ORIGINAL] = originalOf(markup);
    if (!('trim' in this)) addStringMethods(CapturedText.prototype);
    Object.defineProperty(this, 'html', { enumerable: false });
    Object.defineProperty(this, 'length', { value: markup.html.length });
  }
}

/** No object is false, so empty markup becomes the empty string. */
const capture = (markup: Markup) => markup.html && new CapturedText(markup);

/** A value of a tag or a filter, as a template gets it. */
export function toHandlebarsValue(value: unknown): unknown {
  return replaceMarkup(value, capture);
}
