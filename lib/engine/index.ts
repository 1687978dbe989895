export { componentsFrom } from '../component-files/components-from.js';
export type { ComponentsOptions } from '../component-files/options.js';
export type { CompileFunction, FilterExpression, Parser, Token } from '../tag/compile-function.js';
export { Engine } from './engine.js';
export { Node, Variable } from './hand-written/node.js';
export type { Limits } from './limits.js';
export type { Loader } from './loader.js';
export type { EngineOptions } from './options.js';
export { Template } from './template.js';
