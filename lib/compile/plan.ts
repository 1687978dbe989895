import { TemplateRenderError } from '../errors/errors.js';
import type { CallPlan, SectionPlan } from '../tag/plan.js';
import { dedenter } from './dedent.js';

export const PLAN_FORMAT = 2;

/** A plan as a precompiled template holds it: without the sources that the template's body texts have. */
export function storedPlan(plan: CallPlan): CallPlan {
  return withSections(plan, (section) => (section.span ? { ...section, source: '' } : section));
}

/** A plan of any released format as one of today's, with its sources. */
export function readPlan(plan: CallPlan, bodyTexts?: string): CallPlan {
  // Format 1 has each source in its section, which format 2 allows too.
  if (plan.format === 1) return { ...plan, format: PLAN_FORMAT };
  if (plan.format !== PLAN_FORMAT) throw outdatedPlan('by a newer release of EasyTag');
  if (plan.sections.every(({ span, source }) => !span || source)) return plan;
  if (bodyTexts === undefined || plan.sections.some(({ span }) => span && span.end > bodyTexts.length)) {
    throw outdatedPlan("without its bodies' text");
  }
  return withSections(plan, ({ span, ...section }) => {
    if (!span) return section;
    const { start, end, dedent } = span;
    const text = bodyTexts.slice(start, end);
    return { ...section, source: dedent ? dedenter(text, dedent.startsLine)(text, dedent.startsLine) : text };
  });
}

export function outdatedPlan(when: string): Error {
  return new TemplateRenderError(`This template was compiled ${when}. Compile it again.`, {
    code: 'outdated-template',
  });
}

export function withSections(plan: CallPlan, change: (section: SectionPlan) => SectionPlan): CallPlan {
  return { ...plan, sections: plan.sections.map(change) as [SectionPlan, ...SectionPlan[]] };
}

/** Text as a JavaScript string literal that is safe in generated code, in a `<script>` too. */
export function stringLiteral(text: string): string {
  const unicodeEscape = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[<\u2028\u2029]/g, unicodeEscape);
}
