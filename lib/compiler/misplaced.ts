import { didYouMean } from '../errors/nearest.js';
import type { TagDefinition } from '../tag/definition.js';
import type { Diagnosis } from './diagnosis.js';
import type { TagToken } from './parser.js';

export interface OpenBlock {
  readonly definition: TagDefinition;
  readonly token: TagToken;
}

/** Says what is wrong with a tag that the host doesn't know at this place, if our tags can explain it. */
export function diagnose(
  name: string,
  open: readonly OpenBlock[],
  tags: readonly TagDefinition[],
  hostTags: Iterable<string>,
): Diagnosis | undefined {
  const innermost = open.at(-1);
  const owns = ({ sections, end }: TagDefinition) => sections.has(name) || end?.name === name;
  const holder = open.findLast(({ definition }) => owns(definition));

  if (holder && holder !== innermost && holder.definition.end!.name === name)
    return unclosed(innermost!, name);
  if (holder) {
    const { definition } = holder;
    const isSection = definition.sections.has(name);
    const reason = isSection
      ? `'${name}' must stand directly inside '${definition.name}', but another block is still open here.`
      : `'${name}' can't close '${definition.name}' yet, as a block inside it is still open.`;
    return { reason, code: isSection ? 'misplaced-section' : 'unclosed-block', definition };
  }

  const inline = tags.find((tag) => !tag.end && name === `end${tag.name}`);
  if (inline) {
    const reason = `'${inline.name}' is not a block, so there is no '${name}'. @EndTag() makes it one, and so does simpleBlockTag.`;
    return { reason, code: 'not-a-block', definition: inline };
  }
  const renamed = open.findLast(({ definition }) => name === `end${definition.name}`)?.definition;
  if (renamed) {
    const reason = `'${renamed.name}' ends with '${renamed.end!.name}', not '${name}'.`;
    return { reason, code: 'unknown-tag', definition: renamed };
  }

  const owner = tags.find(owns);
  if (owner?.sections.has(name)) {
    const reason = innermost
      ? `'${innermost.definition.name}' has no section '${name}'. It belongs inside '${owner.name}'.`
      : `'${name}' is a section, and belongs inside '${owner.name}'.`;
    return { reason, code: 'stray-section', definition: owner };
  }
  if (owner) {
    const expected = innermost
      ? ` '${innermost.definition.name}' is open, and ends with '${endOf(innermost)}'.`
      : '';
    return {
      reason: `'${name}' has no '${owner.name}' to close.${expected}`,
      code: 'stray-end-tag',
      definition: owner,
    };
  }
  return diagnoseSpelling(name, innermost, tags, [...hostTags]);
}

function diagnoseSpelling(
  name: string,
  innermost: OpenBlock | undefined,
  tags: readonly TagDefinition[],
  hostTags: readonly string[],
): Diagnosis | undefined {
  if (innermost) {
    const { definition } = innermost;
    if (name.startsWith('end') && hostTags.includes(name.slice(3))) return unclosed(innermost, name);
    const hint = didYouMean(name, [...definition.sections.keys(), endOf(innermost)]);
    if (hint)
      return {
        reason: `There is no tag '${name}' in '${definition.name}'.${hint}`,
        code: 'unknown-tag',
        definition,
      };
  }
  const hint = didYouMean(name, [...tags.map((tag) => tag.name), ...hostTags]);
  const definition = tags.find((tag) => hint.includes(`'${tag.name}'`));
  if (definition || innermost)
    return { reason: `There is no tag '${name}'.${hint}`, code: 'unknown-tag', definition };
  return undefined;
}

export function unclosed(block: OpenBlock, before?: string): Diagnosis {
  const { definition, token } = block;
  const reason = `'${definition.name}' is never closed. Add '${endOf(block)}'${before ? ` before '${before}'` : ''}.`;
  return { reason, code: 'unclosed-block', definition, at: token };
}

function endOf({ definition }: OpenBlock): string {
  return definition.end!.name;
}
