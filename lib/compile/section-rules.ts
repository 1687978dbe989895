import type { SectionDefinition, TagDefinition } from '../tag/definition.js';
import type { Diagnosis } from './diagnosis.js';

/** Holds the sections of one use of a tag to `min`, `max` and `last`. */
export class SectionRules {
  private counts: Map<SectionDefinition, number> | undefined;
  private previous: SectionDefinition | undefined;

  constructor(private readonly definition: TagDefinition) {}

  /** Takes the next section, and says what is wrong with it here. */
  add(section: SectionDefinition): Diagnosis | undefined {
    const { definition, previous } = this;
    const count = (this.counts?.get(section) ?? 0) + 1;
    (this.counts ??= new Map()).set(section, count);
    this.previous = section;
    if (count > section.max) {
      const reason = `'${definition.name}' may have '${section.name}' at most ${times(section.max)}.`;
      return { reason, code: 'too-many-sections', definition };
    }
    if (!previous?.last || previous === section) return undefined;
    const reason = `'${section.name}' can't follow '${previous.name}', which must be last in '${definition.name}'.`;
    return { reason, code: 'misplaced-section', definition };
  }

  /** Says which section is missing, once all have been added. */
  finish(): Diagnosis | undefined {
    const { definition } = this;
    for (const section of definition.sections.values()) {
      if ((this.counts?.get(section) ?? 0) >= section.min) continue;
      const reason = `'${definition.name}' needs the section '${section.name}' at least ${times(section.min)}.`;
      return { reason, code: 'missing-section', definition };
    }
    return undefined;
  }
}

function times(count: number): string {
  return count === 1 ? 'once' : `${count} times`;
}
