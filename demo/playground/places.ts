import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { Position, Problem } from './messages.js';

export function positionOf(offset: number, text: string): Position {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** Moves a problem from its place in the compiled tags to its place in the TypeScript. */
export function placeInSource(problem: Problem, map: string): Problem {
  const { pane, at } = problem;
  if (pane !== 'tags' || !at) return problem;
  if (!(at.line > 0 && at.column > 0)) return { ...problem, at: undefined };
  const { line, column } = originalPositionFor(new TraceMap(map), { line: at.line, column: at.column - 1 });
  return { ...problem, at: line === null ? undefined : { line, column: column + 1 } };
}
