// What the built-in engine lends to a host that has no expressions, variables or templates of its own.
import type { FilterDefinition } from '../library/filter.js';
import type { InstallOptions } from '../run/host.js';
import type { Carrier } from '../run/carrier.js';
import type { Variables } from '../tag/context.js';
import { invite } from '../run/request.js';
import { RENDER_WITHIN } from '../run/templates.js';
import type { Evaluate } from './expressions/operand.js';
import { compileValue, type Use } from './expressions/value.js';
import { DEFAULT_LIMITS } from './limits.js';
import { Run } from './render/run.js';
import { Scope } from './render/scope.js';
import type { Settings } from './settings.js';
import type { Template } from './template.js';

export type { Evaluate, Scope };
export { ARGUMENT_GRAMMAR, compileArgument } from './expressions/argument.js';
export { profile as builtinProfile } from './profile.js';
export { withoutLiteral } from './values/literal.js';

/** The engine's expressions with no engine around them, so that a bundle holds none of its tags. */
export class Expressions {
  readonly settings: Settings;

  constructor(
    readonly filters: ReadonlyMap<string, FilterDefinition>,
    options: InstallOptions,
  ) {
    // Expressions read no other setting.
    this.settings = {
      autoescape: options.autoescape ?? true,
      calls: options,
      limits: DEFAULT_LIMITS,
      strictVariables: false,
      filters,
      libraries: new Map(),
    } satisfies Partial<Settings> as unknown as Settings;
  }

  compileValue(text: string, use: Use): Evaluate {
    return compileValue(text, use, this);
  }

  /** The outermost scope of a render. */
  scopeFor(data: object | undefined): Scope {
    const scope = new Scope(new Run(this.settings), this.settings.autoescape);
    scope.data = data;
    return scope;
  }
}

/** Renders a tag's template as a part of that tag's render. */
export function renderForCall(template: Template, data: Variables, carrier: Carrier) {
  return template[RENDER_WITHIN](data, invite(carrier.call!));
}
