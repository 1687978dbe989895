import { jsonLanguage } from '@codemirror/lang-json';
import type { Failure, Position } from '../messages.js';

export function parseData(text: string): { data: object } | Failure {
  try {
    const data: unknown = JSON.parse(text.trim() === '' ? '{}' : text);
    if (typeof data === 'object' && data !== null && !Array.isArray(data)) return { data };
    const message = 'The data must be an object, such as { "name": "value" }.';
    return { problems: [{ message, pane: 'data', at: { line: 1, column: 1 } }] };
  } catch (error) {
    return { problems: [{ message: (error as Error).message, pane: 'data', at: findMistake(text) }] };
  }
}

/** The message of `JSON.parse` doesn't always give a place, so this asks the editor's parser. */
function findMistake(text: string): Position | undefined {
  const node = jsonLanguage.parser.parse(text).cursor();
  while (!node.type.isError) if (!node.next()) return undefined;
  const lines = text.slice(0, node.from).split('\n');
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}
