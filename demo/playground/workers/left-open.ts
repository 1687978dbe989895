import ts from 'typescript';
import type { Problem } from '../messages.js';
import { positionOf } from '../places.js';

const COMMENT_NOT_CLOSED = 1010;

/** A backtick or a comment that is left open swallows lines, and the parser complains only after them. */
export function findLeftOpen(source: string, { code, start = 0 }: ts.Diagnostic): Problem | undefined {
  const problemAt = (offset: number, length: number, message: string): Problem => {
    return { message, pane: 'tags', at: { ...positionOf(offset, source), length } };
  };
  const file = ts.createSourceFile('tags.ts', source, ts.ScriptTarget.ES2022, true);
  if (code === COMMENT_NOT_CLOSED) {
    const comment = source.indexOf('/*', Math.max(file.endOfFileToken.pos, source.lastIndexOf('*/')));
    return problemAt(comment, 2, 'This comment is never closed.');
  }

  const backticks = source.replace(/\\./g, '').split('`').length - 1;
  if (backticks % 2 === 0) return undefined;
  // The literal ends at the end of the text, or at the backtick that was meant to open the next one.
  const lineStart = source.slice(0, start).lastIndexOf('\n') + 1;
  const literal = literalsIn(file).findLast((node) => node.getStart() < lineStart && node.end >= lineStart);
  return literal && problemAt(literal.getStart(), 1, 'This backtick is never closed.');
}

function literalsIn(node: ts.Node, found: ts.Node[] = []): ts.Node[] {
  if (ts.isTemplateLiteral(node)) found.push(node);
  node.forEachChild((child) => void literalsIn(child, found));
  return found;
}
