import type { CompileFunction } from '../../tag/compile-function.js';
import type { TagDefinition } from '../../tag/definition.js';
import type { RenderPart } from '../render/body.js';
import type { TemplateParser } from './parser.js';
import type { SourceToken } from './token.js';

/** A built-in tag that a declaration can't express: it has its own grammar, or it works on the parser. */
export interface NativeTag {
  readonly usage: string;
  /** The names of its sections and its end tag. */
  readonly inner?: readonly string[];
  /** `words` are those after the tag's name. A string that it returns is template text. */
  compile(parser: TemplateParser, words: string[], token: SourceToken): RenderPart | string;
}

export type AnyTag = NativeTag | TagDefinition | CompileFunction;

export function isNative(tag: AnyTag | undefined): tag is NativeTag {
  return typeof tag === 'object' && 'usage' in tag;
}

export function isDeclared(tag: AnyTag | undefined): tag is TagDefinition {
  return typeof tag === 'object' && !isNative(tag);
}
