// Finds, in the language server's outline of a template, the slips that an engine misplaces or passes over.
import { didYouMean } from '../../../lib/errors/nearest.js';
import { DIALECTS, HOST_WORDS } from '../../../lib/tools/editing/dialects.js';
import type { Part } from '../../../lib/tools/editing/outline.js';
import { findUnmatched } from '../../../lib/tools/editing/unmatched.js';
import type { Vocabulary } from '../../../lib/tools/editing/vocabulary.js';
import type { Job, Problem } from '../messages.js';
import { positionOf } from '../places.js';

/** Where a template that doesn't compile lacks the end of one of the engine's own marks or blocks. */
export function unmatchedMark(template: string, parts: Part[]): Problem | undefined {
  const found = findUnmatched(parts);
  return found && problemAt(template, found.part.start, found.part.end - found.part.start, found.message);
}

/** Handlebars and Vento take a misspelt tag for a variable that is missing, and print nothing. */
export function misspellingNote(
  { template, data, code }: Job,
  parts: Part[],
  { dialect, tags }: Vocabulary,
): Problem | undefined {
  if (!('bareNamesAreVariables' in DIALECTS[dialect])) return undefined;
  const names = tags.map(({ name }) => name);
  // A variable gets its name in the data, in a tag's code, or in the arguments of a loop or an assignment.
  const givers = [
    JSON.stringify(data),
    code,
    ...parts.map((part) => template.slice(part.argumentsStart, part.argumentsEnd)),
  ];
  const known = new Set([...names, ...HOST_WORDS, ...givers.join(' ').split(/[^\p{L}\p{N}_$-]+/u)]);

  for (const { name, nameStart, sigil, role, argumentsStart, argumentsEnd } of parts) {
    // With arguments it can be no variable, and the render fails by itself.
    const isBare = template.slice(argumentsStart, argumentsEnd).trim() === '';
    if (role !== 'opening' || !isBare || !/^[\w-]+$/.test(name) || known.has(name)) continue;
    const hint = didYouMean(name, names);
    if (sigil === '#' || (sigil === '' && hint)) {
      return problemAt(
        template,
        nameStart,
        name.length,
        `'${name}' names no tag and no data, so it prints nothing.${hint}`,
      );
    }
  }
}

function problemAt(template: string, offset: number, length: number, message: string): Problem {
  return { message, pane: 'template', at: { ...positionOf(offset, template), length } };
}
