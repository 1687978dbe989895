// The changes that Markdown makes to what the compiler has found out about a tag.
import type { CallPlan } from '../../../adapter.js';
import { withSections } from '../../../contract/internal.js';

type Section = CallPlan['sections'][0];
type Argument = Section['arguments'][number];

/** The plan with other sources for its sections: those without the markers of the lists and quotations around. */
export function withSources(plan: CallPlan, sourceOf: (section: Section) => string): CallPlan {
  return withSections(plan, (section) => ({ ...section, source: sourceOf(section), span: undefined }));
}

/**
 * A literal that is given as `onclick` is trusted as code. An author who may write no HTML gives only a value, so
 * such a literal becomes the expression whose index `add` returns.
 */
export function withoutTrust(plan: CallPlan, add: (value: unknown) => number): CallPlan {
  if (!plan.sections.some(hasCode)) return plan;
  const asValue = ({ value, ...rest }: Argument) => ({ ...rest, expression: add(value) });
  return withSections(plan, (section) => ({
    ...section,
    arguments: section.arguments.map((argument) => (isCode(argument) ? asValue(argument) : argument)),
  }));
}

function hasCode(section: Section): boolean {
  return section.arguments.some(isCode);
}

function isCode({ key, to, value }: Argument): boolean {
  return typeof value === 'string' && (key ?? to)?.slice(0, 2).toLowerCase() === 'on';
}
