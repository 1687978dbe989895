import { showValue } from '../errors/failure.js';
import type { Parameter, SectionDefinition, TagDefinition } from '../tag/definition.js';
import { defaultOf } from '../tag/defaults.js';
import type { HostProfile, TagParts } from './profile.js';

/** One line that shows how to write a tag on a host. */
export function usageOf(definition: TagDefinition, profile: HostProfile): string {
  const spell = (parts: TagParts) => profile.spell(parts).trim();
  const { name, end, sections } = definition;
  const block = { name, endName: end?.name, raw: end?.raw };
  const head = { ...block, ...usageParts(definition.opening), role: end ? 'open' : 'inline' } as const;
  const opening = spell({ ...head, target: definition.as && 'name' });
  const optionalAs = definition.as && !definition.as.required;
  const parts = [optionalAs ? bracketDifference(opening, spell(head)) : opening];
  if (!end) return parts[0]!;
  parts.push('…');
  for (const section of sections.values()) {
    const text = `${spell({ role: 'section', name: section.name, ...usageParts(section) })} …`;
    parts.push(section.min > 0 ? text : `[${text}]`);
  }
  return [...parts, spell({ ...block, role: 'close' })].join(' ');
}

function usageParts({ parameters }: SectionDefinition): Pick<TagParts, 'positional' | 'keywords'> {
  return {
    positional: parameters.filter(({ kind, named }) => kind !== 'keywords' && !named).map(usageOfParameter),
    keywords: [
      ...parameters.filter(({ named }) => named).map(usageOfParameter),
      ...parameters.filter(({ kind }) => kind === 'keywords').map(() => '[key=value…]'),
    ],
  };
}

function usageOfParameter(parameter: Parameter): string {
  const { name, required, after } = parameter;
  const text = (after ? `${after} ` : '') + name + suffixOf(parameter);
  return required ? text : `[${text}]`;
}

function suffixOf(parameter: Parameter): string {
  if (parameter.kind === 'flag') return '';
  if (parameter.kind === 'rest') return '…';
  const value = defaultOf(parameter);
  const isPlain = value !== undefined && typeof value !== 'object' && typeof value !== 'function';
  return isPlain ? `=${showValue(value)}` : parameter.named ? '=…' : '';
}

/** Puts brackets around what `longer` has and `shorter` lacks, wherever the host writes it. */
function bracketDifference(longer: string, shorter: string): string {
  let from = 0;
  while (from < shorter.length && longer[from] === shorter[from]) from++;
  const to = from + longer.length - shorter.length;
  return longer.slice(0, from) + longer.slice(from, to).replace(/[^\s,](.*\S)?/s, '[$&]') + longer.slice(to);
}
