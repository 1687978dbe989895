// The class of a component's file.
import { Component } from '../component/component.js';
import { FROM_TEMPLATE, renderOwn, templateData } from '../component/template.js';
import { originOf, REPLACING, type Replacements } from '../library/replacements.js';
import type { Rendering } from '../markup/rendering.js';
import type { Call } from '../run/call.js';
import type { Carrier } from '../run/carrier.js';
import { callOf } from '../run/handler-context.js';
import { compileFunctionFor, type CompileFunction } from '../tag/compile-function.js';
import type { Context, Variables } from '../tag/context.js';
import type { TagDefinition } from '../tag/definition.js';
import type { Binding } from './declarations.js';
import type { ComponentFile } from './reader.js';
import { NO_REPLACEMENTS, REPLACEMENTS, withReplacements } from './replacing.js';

export type FileClass = typeof FileComponent;

/** A file, compiled. */
export interface FileTemplate {
  readonly file: ComponentFile;
  readonly args: readonly Binding[];
  /** The body and the slots. */
  readonly contents: readonly Binding[];
  /** The class whose place it has taken, if it is a replacement. */
  readonly replaces: object | undefined;
  render(this: void, variables: Variables, call: Call): string | Promise<string>;
}

/** What a class asks of its folder. The answers change when the file is edited. */
export interface Home {
  /** The class that the folder made for the file. */
  readonly type: FileClass;
  define(type: FileClass, alias: string | undefined): TagDefinition;
  templateAt(occasion: object, replacements: Replacements): FileTemplate;
  /** Compiles the folder's files now, so that a replacement that doesn't fit is an error at once. */
  prepare(replacements: Replacements): void;
}

export const HOME: unique symbol = Symbol.for('easytag.home');

class FileComponent extends Component {
  declare static [HOME]: Home;
  declare static [REPLACEMENTS]: Replacements;

  static override get parser(): CompileFunction {
    return compileFunctionFor((alias) => this[HOME].define(this, alias));
  }

  override view(context: Context): Rendering {
    const call = callOf(context)!;
    const { template, isSubclass, isReplaced } = viewOf(call);
    const fields = this as unknown as Variables;
    // A subclass adds its own fields and getters.
    const variables = isSubclass ? templateData(fields) : {};
    for (const { variable, field } of template.args) variables[variable] = fields[field];
    for (const { variable, field } of template.contents) variables[variable] = fields[field] ?? '';
    if (template.file.usesUid) {
      if (isReplaced) inheritUid(call);
      variables.uid = this.uid;
    }
    return renderOwn(call, variables, template.render);
  }
}

/** Makes the class of one file. The symbols are set here, as a bundler can't drop a class that has computed keys. */
export function fileClass(name: string, home: Omit<Home, 'type'>): FileClass {
  const type = class extends FileComponent {};
  return Object.assign(Object.defineProperty(type, 'name', { value: name }), {
    [HOME]: { ...home, type },
    [FROM_TEMPLATE]: FileComponent.prototype.view,
    [REPLACEMENTS]: NO_REPLACEMENTS,
    [REPLACING](definition: TagDefinition, replacements: Replacements, checks: boolean) {
      const replacing = withReplacements(definition, replacements);
      if (checks) home.prepare((replacing.tagClass as FileClass)[REPLACEMENTS]);
      return replacing;
    },
  });
}

interface View {
  readonly template: FileTemplate;
  readonly isSubclass: boolean;
  readonly isReplaced: boolean;
}

/** An edit gives a file a new definition, so each has one template for good. */
const views = /* @__PURE__ */ new WeakMap<TagDefinition, View>();

function viewOf({ site: { definition }, render }: Call): View {
  let view = views.get(definition);
  if (!view) {
    const type = definition.tagClass as FileClass;
    const template = type[HOME].templateAt(render, type[REPLACEMENTS]);
    view = {
      template,
      isSubclass: originOf(type) !== type[HOME].type,
      isReplaced: type[REPLACEMENTS].length > 0,
    };
    views.set(definition, view);
  }
  return view;
}

/** The call of the innermost component whose file is rendering at `carrier`. */
export function fileCallAt(carrier: Carrier): Call | undefined {
  for (let link: Carrier | undefined = carrier; link; link = link.outer) {
    const call = link.lender;
    if (call && HOME in call.instance!.constructor) return call;
  }
  return undefined;
}

const bequeathed = /* @__PURE__ */ new WeakSet<Call>();

/** A replacement's body renders before the original that it wraps, so the children there have the replacement's `uid`. */
function inheritUid(call: Call): void {
  const wrapper = fileCallAt(call);
  if (!wrapper || bequeathed.has(wrapper)) return;
  const { replaces, file } = viewOf(wrapper).template;
  if (replaces !== originOf(call.site.definition.tagClass) || file.usesUid) return;
  bequeathed.add(wrapper);
  Object.assign(call.instance!, { uid: (wrapper.instance as Component).uid });
}
