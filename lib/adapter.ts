// The host contract. The built-in engine and every adapter reach the core through it.

// Installing
export { Installation, type EngineHooks } from './host/installation.js';
export { collect, isInstallable, type LibraryContents } from './forms/contents.js';
export { applyFilter, filterArgumentProblem, type FilterDefinition } from './forms/filter.js';
export { spellWithPercent, type Feature, type HostProfile, type TagParts } from './host/profile.js';
export type { TagDefinition } from './tag/definition.js';
export { isAsyncFunction } from './tag/define.js';
export { describeDefinition } from './tag/describe.js';
export { usageOf } from './compile/usage.js';

// Compiling
export { TagCompiler, type CompiledTag } from './compile/tag-compiler.js';
export type { ArgumentToken, TagParser, TagToken, TextRewrite } from './host/parser.js';
export { splitArguments, type ArgumentGrammar, type ArgumentRange } from './compile/split-arguments.js';
export { stringLiteral, type CallPlan } from './compile/plan.js';
export { findTypo } from './compile/typos.js';
export type {
  CompileFunction,
  DeclaredTagParser,
  FilterExpression,
  Parser,
  TemplateNode,
  Token,
} from './forms/compile-function.js';

// Rendering
export { linkCall, type CallSite } from './run/site.js';
export type { CallSettings, Host } from './host/host.js';
export { startRender, withoutWaiting, type Carrier } from './run/carrier.js';
export { frameOf } from './run/call.js';
export type { Variables } from './run/context.js';
export { compact } from './markup/compact.js';
export { escapeText } from './markup/escape.js';
export { isMarkup, isThenable } from './markup/rendering.js';
export { recogniseSafeStrings } from './markup/safe-strings.js';

// For hosts whose expressions are JavaScript
export {
  BODY_OUTPUT,
  bodyCode,
  callCode,
  JAVASCRIPT_CONSTANTS,
  JAVASCRIPT_GRAMMAR,
  JAVASCRIPT_MAX_NESTING,
  localsCode,
} from './host/javascript/code.js';
export { Scope, type ScopeOrigin } from './host/javascript/scope.js';
export { skipEnclosed } from './tag/scan.js';

// Errors
export { TemplateSource, type Place } from './errors/source.js';
export { findTemplateError, placedFailure } from './errors/failure.js';
export { didYouMean } from './errors/nearest.js';
