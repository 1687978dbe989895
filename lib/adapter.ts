// What an adapter is written with. The built-in engine and the tools import the core directly.

// Installing
export { defineHost, type HostDefinition } from './contract/define-host.js';
export { Installation, type EngineHooks } from './contract/installation.js';
export type { FilterUse } from './contract/run-filter.js';
export { spellWithPercent, type Feature, type HostProfile, type TagParts } from './compile/profile.js';
export type { FilterDefinition } from './library/filter.js';
export type { TagDefinition } from './tag/definition.js';

// Compiling
export type { CompiledTag } from './compile/tag-compiler.js';
export type { ArgumentToken, TagParser, TagToken, TextRewrite } from './compile/parser.js';
export { splitArguments, type ArgumentGrammar, type ArgumentRange } from './compile/split-arguments.js';
export { findTag, readTagName } from './contract/delimited-tags.js';
export { storedPlan, stringLiteral } from './compile/plan.js';
export type { CallPlan } from './tag/plan.js';

// Rendering
export type { CallSite } from './run/site.js';
export type { Host } from './run/host.js';
export { beginRender } from './run/render.js';
export { beginPage, endPage } from './page/page.js';
export { notePrinted, withoutWaiting, type Carrier } from './run/carrier.js';
export type { Variables } from './tag/context.js';
export { replaceMarkup } from './contract/captured-text.js';
export { escapeText } from './markup/escape.js';
export { isMarkup, isPending, isThenable } from './markup/rendering.js';
export { recogniseSafeStrings } from './markup/safe-strings.js';

// For hosts whose expressions are JavaScript
export {
  JAVASCRIPT_CONSTANTS,
  JAVASCRIPT_GRAMMAR,
  JAVASCRIPT_MAX_NESTING,
} from './contract/javascript/code.js';
export { skipEnclosed } from './tag/scan.js';

// Errors
export { TemplateSource, type Place } from './errors/source.js';
export { findTemplateError, movedError, placedFailure } from './errors/failure.js';
export { warnOnce } from './errors/warnings.js';
export { didYouMean } from './errors/nearest.js';
