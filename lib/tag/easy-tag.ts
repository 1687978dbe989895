import { TemplateRenderError } from '../errors/errors.js';
import type { Context } from './context.js';
import type { Output, Rendering } from '../markup/rendering.js';
import { compileFunctionFor, type CompileFunction } from './compile-function.js';
import type { ArgDeclaration, TagDeclarations } from './declarations.js';
import { defineClassTag } from './define-class.js';
import { CALL, type RunningTag } from './instance.js';

export type TagClass = new () => EasyTag;

/**
 * The base class of every tag. Each call of a tag gets a fresh instance.
 *
 * @example
 * `@Tag('card') @EndTag()` on this class, and `@Arg()` on its field, give `{% card "Tea" %}…{% endcard %}`:
 * ```ts
 * class Card extends EasyTag {
 *   title!: string;
 *
 *   card(context: Context, nodelist: NodeList) {
 *     return html`<h2>${this.title}</h2>${nodelist.render(context)}`;
 *   }
 * }
 * ```
 */
export class EasyTag {
  declare static tagName: TagDeclarations['tagName'];
  declare static tagOptions: TagDeclarations['tagOptions'];
  declare static endTag: TagDeclarations['endTag'];
  declare static intermediateTags: TagDeclarations['intermediateTags'];
  /** `@Arg` on fields, in plain JavaScript. */
  declare static fields?: readonly (string | (ArgDeclaration & { field?: string }))[];
  declare static args: TagDeclarations['args'];
  declare static as: TagDeclarations['as'];

  /** The tag's compile function. `library.tag('other_name', MyTag.parser)` gives it another name. */
  static get parser(): CompileFunction {
    return compileFunctionFor((name) => defineClassTag(this, name));
  }

  static registerTag(library: { tag(tag: TagClass): unknown }): void {
    library.tag(this);
  }

  /** The names of the sections that this use of the tag has, in order. */
  get sections(): readonly string[] {
    return callOf(this).sectionNames;
  }

  /** Calls each section's handler and joins the results. Override it to wrap the whole. */
  render<Erased extends never = never>(context: Context): Rendering | Erased;
  // `super.render` takes the first signature. An override is held to this one alone, since
  // TypeScript erases type parameters when it compares overloads.
  render(context: Context): Output;
  render(): Rendering {
    return callOf(this).renderSections();
  }

  /** Skips the remaining sections, and their arguments. The end handler still runs. */
  skipRest(): void {
    callOf(this).skipRest();
  }

  /** The nearest running instance of `type` around this tag. */
  parent<T extends EasyTag>(type: abstract new () => T): T | undefined {
    return callOf(this).parent(type);
  }

  /** State for this place in the template, for one top-level render. */
  renderState<T>(init: () => T): T {
    return callOf(this).renderState(init);
  }
}

Object.defineProperty(EasyTag.prototype, CALL, { value: undefined, writable: true });

function callOf(tag: EasyTag): RunningTag {
  const call = (tag as { [CALL]?: RunningTag })[CALL];
  if (call) return call;
  throw new TemplateRenderError(
    "EasyTag's members work in a handler of a running tag, not in a constructor.",
    {
      code: 'not-running',
    },
  );
}
