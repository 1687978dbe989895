import { TemplateSyntaxError } from '../errors/errors.js';
import type { TemplateSource } from '../errors/source.js';
import type { TagDefinition } from '../tag/definition.js';
import type { TagToken } from '../host/parser.js';
import type { HostProfile } from '../host/profile.js';
import { usageOf } from './usage.js';

/** What is wrong with a use of a tag. */
export interface Diagnosis {
  readonly reason: string;
  readonly code: string;
  /** The tag whose usage line helps. */
  readonly definition?: TagDefinition;
  /** The tag to point at, if it is not the one that the compiler stopped at. */
  readonly at?: TagToken;
  /** The part to underline, if it is not the whole tag. */
  readonly mark?: { readonly start: number; readonly length: number };
  readonly cause?: Error;
}

export function syntaxError(
  { reason, code, definition, at, mark, cause }: Diagnosis,
  token: TagToken,
  source: TemplateSource,
  profile: HostProfile,
): TemplateSyntaxError {
  const { start, end } = at ?? token;
  return new TemplateSyntaxError(reason, {
    code,
    place: mark ? source.place(start, mark.start + mark.length, mark.start) : source.place(start, end),
    usage: definition && usageOf(definition, profile),
    ...(cause && { cause }),
  });
}
