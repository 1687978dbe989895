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

/** Moves a problem from its place in a component's file to its place in the string that holds that file. */
export function placeInString({ file, ...problem }: Problem, source: string): Problem {
  const strings = [...source.matchAll(/['"]([^'"\n]+)['"]\s*:\s*['"`]/g)];
  const found = strings.find(([, name]) => name === file);
  if (!found || !problem.at) return { ...problem, at: undefined };
  const start = positionOf(found.index + found[0].length, source);
  const { line, column, length } = problem.at;
  const indent = line === 1 ? start.column - 1 : 0;
  return { ...problem, at: { line: start.line + line - 1, column: indent + column, length } };
}
