import { NamePattern } from '../../markup/unicode-patterns.js';
import type { Carrier } from '../../run/carrier.js';
import { intern } from '../expressions/lookup.js';
import type { Evaluate } from '../expressions/operand.js';
import type { Scope } from '../render/scope.js';
import { after, mapInOrder, type Eventually } from '../render/waiting.js';
import type { TemplateParser } from './parser.js';

export type Assignments = [name: string, value: Evaluate][];

const ASSIGNMENT = new NamePattern(String.raw`^([\p{L}\p{M}\p{N}_$]+)=(.+)$`, 's');

/** Takes each `name=value` from the start of `words`. */
export function takeAssignments(parser: TemplateParser, words: string[]): Assignments {
  const assignments: Assignments = [];
  for (const word of words) {
    const [, name, value] = ASSIGNMENT.exec(word) ?? [];
    if (!name) break;
    assignments.push([intern(name), parser.compileValue(value!, 'text')]);
  }
  words.splice(0, assignments.length);
  return assignments;
}

/** Takes `as name` from the end of `words`. */
export function takeTarget(words: string[]): string | undefined {
  return words.at(-2) === 'as' ? words.splice(-2)[1] : undefined;
}

/** Evaluates in `outer`, and assigns in `scope`. */
export function assign(
  assignments: Assignments,
  outer: Scope,
  scope: Scope,
  carrier: Carrier,
): Eventually<Scope> {
  const assigned = mapInOrder(assignments, ([name, evaluate]) =>
    after(evaluate(outer, carrier), (value) => scope.set(name, value)),
  );
  return after(assigned, () => scope);
}
