export {
  TagDefinitionError,
  TemplateDoesNotExist,
  TemplateError,
  TemplateRenderError,
  TemplateSyntaxError,
  VariableDoesNotExist,
} from './errors/errors.js';
export type { ArgList } from './tag/argument-types.js';
export { EasyLibrary } from './library/easy-library.js';
export { EasyAsNode, EasyNode } from './library/easy-node.js';
export type { FilterOptions } from './library/filter.js';
export type { FilterContext } from './run/request.js';
export type { FunctionTagOptions } from './library/function-tag.js';
export { Library, type Installable, type TagFunction } from './library/library.js';
export { attrs } from './markup/attrs.js';
export type { Context, NodeList, Services } from './tag/context.js';
export type { Globals } from './tag/globals.js';
export type { InstallOptions } from './run/host.js';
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
