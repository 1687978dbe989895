// What an adapter is written with. The built-in engine and the tools import the core directly.

// Installing
export { defineHost, type HostDefinition } from './host/define-host.js';
export { Installation, type EngineHooks } from './host/installation.js';
export type { FilterUse } from './host/run-filter.js';
export { spellWithPercent, type Feature, type HostProfile, type TagParts } from './host/profile.js';
export type { FilterDefinition } from './forms/filter.js';
export type { TagDefinition } from './tag/definition.js';
export { isAsyncFunction } from './tag/define.js';

// Compiling
export { TagCompiler, type CompiledTag } from './compile/tag-compiler.js';
export type { ArgumentToken, TagParser, TagToken, TextRewrite } from './host/parser.js';
export { splitArguments, type ArgumentGrammar, type ArgumentRange } from './compile/split-arguments.js';
export { findTag, readTagName } from './host/delimited-tags.js';
export { storedPlan, stringLiteral, type CallPlan } from './compile/plan.js';

// Rendering
export type { CallSite } from './run/site.js';
export type { Host } from './host/host.js';
export { beginRender, startRender } from './run/render.js';
export { withoutWaiting, type Carrier } from './run/carrier.js';
export type { Variables } from './run/context.js';
export { replaceMarkup } from './host/captured-text.js';
export { escapeText } from './markup/escape.js';
export { isMarkup, isPending, isThenable } from './markup/rendering.js';
export { recogniseSafeStrings } from './markup/safe-strings.js';

// For hosts whose expressions are JavaScript
export {
  BODY_OUTPUT,
  JAVASCRIPT_CONSTANTS,
  JAVASCRIPT_GRAMMAR,
  JAVASCRIPT_MAX_NESTING,
  localsCode,
} from './host/javascript/code.js';
export { Scope, type ScopeOrigin } from './host/javascript/scope.js';
export { skipEnclosed } from './tag/scan.js';

// Errors
export { TemplateSource, type Place } from './errors/source.js';
export { findTemplateError, movedError, placedFailure } from './errors/failure.js';
export { warnOnce } from './errors/warnings.js';
export { didYouMean } from './errors/nearest.js';

// These were released, and so stay.
export {
  /** @deprecated `defineHost` gathers the tags. */
  collect,
  /** @deprecated `defineHost` gathers the tags. */
  isInstallable,
  /** @deprecated `defineHost` gathers the tags. */
  type LibraryContents,
} from './forms/contents.js';
export {
  /** @deprecated Use the `run` that `addFilter` is given. */
  applyFilter,
  /** @deprecated Use the `run` that `addFilter` is given. */
  filterArgumentProblem,
} from './forms/filter.js';
export {
  /** @deprecated Use `installation.link`. */
  linkCall,
} from './run/site.js';
export {
  /** @deprecated Use `installation.link`. */
  type CallSettings,
} from './host/host.js';
export {
  /** @deprecated Use `describeTag`. */
  describeDefinition,
} from './tag/describe.js';
export {
  /** @deprecated An error has its `usage`. */
  usageOf,
} from './compile/usage.js';
export {
  /** @deprecated `splitArguments` reports these. */
  findTypo,
} from './compile/typos.js';
export {
  /** @deprecated Import it from `easytag/engine`. */
  type CompileFunction,
  /** @deprecated Import it from `easytag/engine`. */
  type FilterExpression,
  /** @deprecated Import it from `easytag/engine`. */
  type Parser,
  /** @deprecated Import it from `easytag/engine`. */
  type Token,
} from './forms/compile-function.js';
export {
  /** @deprecated Only the built-in engine needs it. */
  type DeclaredTagParser,
  /** @deprecated Only the built-in engine needs it. */
  type TemplateNode,
} from './forms/compile-function.js';
export {
  /** @deprecated Only the built-in engine needs it. */
  frameOf,
} from './run/handler-context.js';
export {
  /** @deprecated Only the built-in engine needs it. */
  compact,
} from './markup/compact.js';
export {
  /** @deprecated It makes a closure for each body, which is slow. Write your host's own code. */
  bodyCode,
  /** @deprecated It makes a closure for each expression, which is slow. Write your host's own code. */
  callCode,
} from './host/javascript/released-code.js';
