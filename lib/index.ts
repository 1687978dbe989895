export {
  TagDefinitionError,
  TemplateDoesNotExist,
  TemplateError,
  TemplateRenderError,
  TemplateSyntaxError,
  VariableDoesNotExist,
} from './errors/errors.js';
export type { ArgList } from './forms/argument-types.js';
export { EasyLibrary } from './forms/easy-library.js';
export { EasyAsNode, EasyNode } from './forms/easy-node.js';
export type { FilterContext, FilterOptions } from './forms/filter.js';
export type { FunctionTagOptions } from './forms/function-tag.js';
export { Library, type Installable, type TagFunction } from './forms/library.js';
export { attrs } from './markup/attrs.js';
export type { Context, NodeList, Services } from './run/context.js';
export type { InstallOptions } from './host/host.js';
export { conditionalEscape, escape, html, markSafe } from './markup/html.js';
export { Markup, type Output, type Rendering } from './markup/rendering.js';
export type {
  ArgDeclaration,
  ArgOptions,
  AsOptions,
  EndTagOptions,
  IntermediateOptions,
  TagOptions,
} from './tag/declarations.js';
export {
  Arg,
  As,
  EndTag,
  Intermediate,
  Tag,
  type ArgDecorator,
  type HandlerDecorator,
} from './tag/decorators.js';
export {
  describeTag,
  type ArgumentDescription,
  type ComponentDescription,
  type SectionDescription,
  type TagDescription,
} from './tag/describe.js';
export type { ArgFieldDecorator, SectionDecorator } from './tag/fit.js';
export { EasyTag, type TagClass } from './tag/easy-tag.js';
