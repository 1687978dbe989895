import { didYouMean } from '../errors/nearest.js';
import type { TagDefinition } from '../tag/definition.js';
import type { Diagnosis } from './diagnosis.js';
import type { TagToken } from './parser.js';
import type { HostProfile } from './profile.js';

export interface OpenBlock {
  readonly definition: TagDefinition;
  readonly token: TagToken;
}

/** The blocks of a template that are being compiled, which explain a tag that is out of place. */
export class OpenBlocks {
  readonly stack: OpenBlock[] = [];

  constructor(private readonly profile: HostProfile) {}

  /** `before` is the end tag that came too early. */
  unclosed({ definition, token }: OpenBlock, before?: string): Diagnosis {
    const where = before ? ` before '${before}'` : '';
    const reason = `'${definition.name}' is never closed. Add '${this.profile.anyEnd ?? this.endOf(definition)}'${where}.`;
    return { reason, code: 'unclosed-block', definition, at: token };
  }

  /** Says what is wrong with a tag that the host doesn't know at this place, if our tags can explain it. */
  diagnose(name: string, tags: readonly TagDefinition[], hostTags: readonly string[]): Diagnosis | undefined {
    return (
      this.tooEarly(name) ??
      this.wrongEnd(name, tags) ??
      this.stray(name, tags) ??
      this.endedSection(name, tags, hostTags) ??
      this.misspelt(name, tags, hostTags)
    );
  }

  /** A section or the end tag of an open block, inside another block. */
  private tooEarly(name: string): Diagnosis | undefined {
    const innermost = this.stack.at(-1)!;
    const holder = this.stack.findLast(({ definition }) => owns(definition, name));
    if (!holder) return undefined;
    const { definition } = holder;
    if (definition.sections.has(name)) {
      const reason = `'${name}' must stand directly inside '${definition.name}', but another block is still open here.`;
      return { reason, code: 'misplaced-section', definition };
    }
    const end = this.endOf(definition);
    if (holder !== innermost) return this.unclosed(innermost, end);
    const reason = `'${end}' can't close '${definition.name}' yet, as a block inside it is still open.`;
    return { reason, code: 'unclosed-block', definition };
  }

  /** `end` and a tag's name, where the tag ends otherwise or not at all. */
  private wrongEnd(name: string, tags: readonly TagDefinition[]): Diagnosis | undefined {
    const inline = tags.find((tag) => !tag.end && name === `end${tag.name}`);
    if (inline) {
      const reason =
        `'${inline.name}' is not a block, so there is no '${this.written(inline.name, name)}'. ` +
        (inline.component
          ? 'A @Body() makes it one.'
          : '@EndTag() makes it one, and so does simpleBlockTag.');
      return { reason, code: 'not-a-block', definition: inline };
    }
    const definition = this.stack.findLast((block) => name === `end${block.definition.name}`)?.definition;
    if (!definition) return undefined;
    const reason = `'${definition.name}' ends with '${this.endOf(definition)}', not '${name}'.`;
    return { reason, code: 'unknown-tag', definition };
  }

  /** A section or the end tag of a block that is not open. */
  private stray(name: string, tags: readonly TagDefinition[]): Diagnosis | undefined {
    const open = this.stack.at(-1)?.definition;
    const definition = tags.find((tag) => owns(tag, name));
    if (!definition) return undefined;
    if (definition.sections.has(name)) {
      const reason = open
        ? `'${open.name}' has no section '${name}'. It belongs inside '${definition.name}'.`
        : `'${name}' is a section, and belongs inside '${definition.name}'.`;
      return { reason, code: 'stray-section', definition };
    }
    const expected = open ? ` '${open.name}' is open, and ends with '${this.endOf(open)}'.` : '';
    const reason = `'${this.endOf(definition)}' has no '${definition.name}' to close.${expected}`;
    return { reason, code: 'stray-end-tag', definition };
  }

  /** `end` and a section's name, as a slot is closed in other libraries. */
  private endedSection(
    name: string,
    tags: readonly TagDefinition[],
    hostTags: readonly string[],
  ): Diagnosis | undefined {
    const section = name.slice('end'.length);
    if (!name.startsWith('end') || hostTags.includes(section)) return undefined;
    const candidates = [...this.stack.map((block) => block.definition).reverse(), ...tags];
    const definition = candidates.find(({ sections }) => sections.has(section));
    if (!definition) return undefined;
    const start = this.profile.spell({ role: 'section', name: section }).trim();
    const reason =
      `'${section}' is a section of '${definition.name}', so it has no end tag. ` +
      `It starts at ${start}, and runs to the next section or to '${this.endOf(definition)}'.`;
    return { reason, code: 'stray-end-tag', definition };
  }

  private misspelt(
    name: string,
    tags: readonly TagDefinition[],
    hostTags: readonly string[],
  ): Diagnosis | undefined {
    const innermost = this.stack.at(-1);
    if (innermost && name.startsWith('end') && hostTags.includes(name.slice(3))) {
      return this.unclosed(innermost, this.written(name.slice(3), name));
    }
    const open = innermost?.definition;
    const ownHint = open && didYouMean(name, [...open.sections.keys(), open.end!.name]);
    if (ownHint) {
      return {
        reason: `There is no tag '${name}' in '${open.name}'.${ownHint}`,
        code: 'unknown-tag',
        definition: open,
      };
    }
    const hint = didYouMean(name, [...tags.map((tag) => tag.name), ...hostTags]);
    const definition = tags.find((tag) => hint.includes(`'${tag.name}'`));
    if (!definition && !open) return undefined;
    const orSection = open && !hint ? `, and '${open.name}' has no section of that name` : '';
    return { reason: `There is no tag '${name}'${orSection}.${hint}`, code: 'unknown-tag', definition };
  }

  private endOf({ name, end }: TagDefinition): string {
    return this.written(name, end!.name);
  }

  /** An end tag by its end name, unless the host writes it in another way. */
  private written(name: string, endName: string): string {
    const spelt = this.profile.spell({ role: 'close', name, endName }).trim();
    return spelt.includes(endName) ? endName : spelt;
  }
}

function owns({ sections, end }: TagDefinition, name: string): boolean {
  return sections.has(name) || end?.name === name;
}
