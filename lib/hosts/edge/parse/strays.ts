import { didYouMean, type TagDefinition } from '../../../adapter.js';

interface Surroundings {
  readonly tags: ReadonlyMap<string, TagDefinition>;
  readonly hostTag: (name: string) => unknown;
  /** The open blocks, the innermost last. Edge's own have no definition. */
  readonly open: readonly (TagDefinition | undefined)[];
  /** The tag of ours that came last. */
  readonly last: TagDefinition | undefined;
  /** The section that came last, if only end tags have followed it. */
  readonly lastSection: string | undefined;
}

/** The at-rules of CSS that a `(` may follow, and the capital of a decorator in a code sample. */
const OTHER_LANGUAGE = /^((container|media|scope|supports)$|\p{Lu})/u;

/**
 * Edge prints a tag that it doesn't know. This picks the lines, `@name` or `@name(…)`, that can only be
 * a mistake about our tags, and returns the name to explain.
 */
export function strayName(
  name: string,
  isCall: boolean,
  { tags, hostTag, open, last, lastSection }: Surroundings,
): string | undefined {
  const owner = open.at(-1);
  if (owner && (name === 'else' || name === 'elseif')) return name;
  if (hostTag(name) || OTHER_LANGUAGE.test(name)) return undefined;
  if (name === 'end') {
    const meant = last && !last.end ? last.name : lastSection;
    return meant && !isCall ? `end${meant}` : undefined;
  }

  const ended = name.startsWith('end') ? name.slice(3) : '';
  const all = [...tags.values()];
  const endsSection = open.some((definition) => definition?.sections.has(ended));
  const isEndTag =
    tags.has(ended) || endsSection || (owner && hostTag(ended)) || all.some(({ end }) => end?.name === name);
  const isSection = (isCall ? all : open).some((definition) => definition?.sections.has(name));
  const expected = [
    ...(isCall ? tags.keys() : []),
    ...(owner ? [...owner.sections.keys(), owner.end!.name] : []),
  ];
  return isEndTag || isSection || didYouMean(name, expected) ? name : undefined;
}
