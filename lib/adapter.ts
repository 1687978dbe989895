// The host contract. The built-in engine and every adapter reach the core through it.

// Installing
export { Installation, type EngineHooks } from './library/installation.js';
export { collect, isInstallable, type LibraryContents } from './library/contents.js';
export { applyFilter, filterArgumentProblem, type FilterDefinition } from './library/filter.js';
export { spellWithPercent, type Feature, type HostProfile, type TagParts } from './compiler/profile.js';
export type { TagDefinition } from './tag/definition.js';
export { isAsyncFunction } from './tag/define.js';
export { describeDefinition } from './tag/describe.js';
export { usageOf } from './compiler/usage.js';

// Compiling
export { TagCompiler, type CompiledTag } from './compiler/tag-compiler.js';
export type { ArgumentToken, TagParser, TagToken, TextRewrite } from './compiler/parser.js';
export { splitArguments, type ArgumentGrammar, type ArgumentRange } from './compiler/split-arguments.js';
export { stringLiteral, type CallPlan } from './compiler/plan.js';
export { findTypo } from './compiler/typos.js';
export type {
  CompileFunction,
  DeclaredTagParser,
  FilterExpression,
  Parser,
  TemplateNode,
  Token,
} from './tag/compile-function.js';

// Rendering
export { linkCall, type CallSite } from './runtime/call-site.js';
export type { CallSettings, Host } from './runtime/host.js';
export { startRender, withoutWaiting, type Carrier } from './runtime/carrier.js';
export { frameOf } from './runtime/call.js';
export type { Variables } from './runtime/context.js';
export { compact } from './runtime/compact.js';
export { escapeText } from './runtime/escape.js';
export { isMarkup, isThenable } from './runtime/rendering.js';
export { recogniseSafeStrings } from './runtime/safe-strings.js';

// For hosts whose expressions are JavaScript
export {
  BODY_OUTPUT,
  bodyCode,
  callCode,
  JAVASCRIPT_CONSTANTS,
  JAVASCRIPT_GRAMMAR,
  JAVASCRIPT_MAX_NESTING,
  localsCode,
} from './compiler/javascript.js';
export { Scope, type ScopeOrigin } from './runtime/scope.js';
export { skipEnclosed } from './tag/scan.js';

// Errors
export { TemplateSource, type Place } from './errors/source.js';
export { findTemplateError, placedFailure } from './errors/failure.js';
export { didYouMean } from './errors/nearest.js';
