import { TemplateSyntaxError } from '../errors/errors.js';
import type { TemplateSource } from '../errors/source.js';
import type { Mistake, TagDefinition } from '../tag/definition.js';
import type { TagToken } from './parser.js';
import type { HostProfile } from './profile.js';
import { usageOf } from './usage.js';

/** A mistake, with what the compiler adds to report it. */
export interface Diagnosis extends Mistake {
  /** The tag whose usage line helps. */
  readonly definition?: TagDefinition;
  /** The tag to point at, if it is not the one that the compiler stopped at. */
  readonly at?: TagToken;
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
