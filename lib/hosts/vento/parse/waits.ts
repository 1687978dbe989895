// Edits generated code so that the carrier gets across each wait, and into each template that is run.
import { skipEnclosed } from '../../../adapter.js';
import { RUN_CALL } from '../internals.js';

/** A string, a template literal, a comment or a pattern, and then the two things to edit. */
const LANDMARK = /["'`]|\/(?:[/*]|(?<=[(=:,?&!|[;{]\s*\/))|(?<![\w$.]|\bfor\s+)await(?![\w$])|__env\.run\(/g;
const OPERAND =
  /\s*(?:(?:await|new)\s+)*(?:(?!(?:async|class|function)\b)[\p{ID_Continue}$]+|(?=[([{"'`]))/uy;
const ACCESS = /\s*(?:\??\.\s*[\p{ID_Continue}$]+|(?:\?\.)?(?=[([`]))/uy;
/** What shows that the word before it was no operand, or not a whole one. */
const NO_END = /\s*(?:[{.]|\+\+|--)/y;
const LITERAL_PART = /(?:\\[^]|[^\\`$]|\$(?!\{))*/y;

type Edit = [offset: number, text: string, length?: number];

/** `await x` becomes `await __tags.resuming(__scope, x)`, and `__env.run(` becomes `__tags.include(__scope, `. */
export function carryAcrossWaits(code: string): string {
  if (!code.includes('await') && !code.includes(RUN_CALL)) return code;
  const edits: Edit[] = [];
  findEdits(code, 0, code.length, edits);
  let result = '';
  let done = 0;
  for (const [offset, text, length = 0] of edits.sort(([a], [b]) => a - b)) {
    result += code.slice(done, offset) + text;
    done = offset + length;
  }
  return result + code.slice(done);
}

/** It stops at a string that doesn't end, which Vento then reports. */
function findEdits(code: string, from: number, to: number, edits: Edit[]): void {
  for (let at = from; at >= 0;) {
    LANDMARK.lastIndex = at;
    const found = LANDMARK.exec(code);
    if (!found || found.index >= to) return;
    const { 0: word, index } = found;
    at = index + word.length;
    if (word === RUN_CALL) edits.push([index, '__tags.include(__scope, ', word.length]);
    else if (word === '`') at = findInLiteral(code, at, edits);
    else if (word !== 'await') at = skipEnclosed(code, index, to, true);
    else {
      const end = endOfOperand(code, at);
      // Outside an async function, `await (x)` is a call and no syntax error. It must stay one.
      const [open, close] = endOf(/\s*\(/y, code, at) < 0 ? [' ', ''] : [' (', ')'];
      if (end > at) edits.push([at, `${open}__tags.resuming(__scope, `], [end, `)${close}`]);
    }
  }
}

/** Returns the offset after the template literal. */
function findInLiteral(code: string, from: number, edits: Edit[]): number {
  for (let at = from; at >= 0;) {
    const stop = endOf(LITERAL_PART, code, at);
    if (code[stop] !== '$') return stop + 1;
    at = skipEnclosed(code, stop + 1, code.length, true);
    findEdits(code, stop + 2, at, edits);
  }
  return -1;
}

/** The offset after a value with its properties and calls. It is -1 for any other operand, which stays as it is. */
function endOfOperand(code: string, from: number): number {
  let end = -1;
  for (let next = endOf(OPERAND, code, from); next >= 0; next = endOf(ACCESS, code, end)) {
    end = /[([{"'`]/.test(code[next] ?? '') ? skipEnclosed(code, next, code.length, true) : next;
    if (end < 0) return -1;
  }
  return end < 0 || endOf(NO_END, code, end) >= 0 ? -1 : end;
}

function endOf(pattern: RegExp, code: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(code) ? pattern.lastIndex : -1;
}
