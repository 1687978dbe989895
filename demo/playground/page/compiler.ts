import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { Compiled, Problem } from '../messages.js';
import { LoadError } from './download.js';

let worker: Worker | undefined;

export function compileTags(source: string): Promise<Compiled> {
  const compiler = (worker ??= new Worker('compile.js'));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      resolve(data);
    };
    compiler.onerror = (event) => {
      compiler.terminate();
      worker = undefined;
      reject(event.message ? new Error(event.message) : new LoadError('compile.js'));
    };
    compiler.postMessage(source, [port2]);
  });
}

/** Moves a problem from its place in the compiled tags to its place in the TypeScript. */
export function placeInSource(problem: Problem, map: string): Problem {
  const { pane, at } = problem;
  if (pane !== 'tags' || !at) return problem;
  if (!(at.line > 0 && at.column > 0)) return { ...problem, at: undefined };
  const { line, column } = originalPositionFor(new TraceMap(map), { line: at.line, column: at.column - 1 });
  return { ...problem, at: line === null ? undefined : { line, column: column + 1 } };
}
