import { printParseErrorCode, visit } from 'jsonc-parser';
import { isStackOverflow } from '../errors/failure.js';

export interface JsonFault {
  readonly offset: number;
  readonly reason: string;
}

/** What a habit or a word processor has put where the fault is. */
const CAUSES: readonly [RegExp, string][] = [
  [/^,\s*[}\]]/, 'JSON allows no comma after the last item.'],
  [/^[“”„‘’]/, 'This is a curly quote: write a straight one (").'],
  [/^'/, 'JSON strings take double quotes.'],
  [/^(\/[/*]|#)/, 'JSON has no comments.'],
  [/^\s/, 'This is a no-break or other special space: write a plain one.'],
  [/^(True|False|None)\b/, 'JSON writes true, false and null.'],
  [/^(NaN|-?Infinity|undefined)\b/, 'JSON has no NaN, Infinity or undefined: write null.'],
  [/^```/, 'This is a Markdown code fence: remove it.'],
  [/^[\w$]+\s*:/, 'A key needs double quotes.'],
];

/** Where and why a text is not JSON. `JSON.parse` gives no position for most faults. */
export function findJsonFault(text: string): JsonFault | undefined {
  let fault: JsonFault | undefined;
  try {
    visit(
      text,
      { onError: (code, offset) => (fault ??= explain(printParseErrorCode(code), text, offset)) },
      { disallowComments: true },
    );
  } catch (error) {
    // The parser calls itself for each level of nesting.
    if (!isStackOverflow(error)) throw error;
  }
  return fault;
}

/** `code` is the parser's name for the fault, such as `CommaExpected`. */
function explain(code: string, text: string, at: number): JsonFault {
  const before = text.slice(0, at).trimEnd();
  const followsLastComma = before.endsWith(',') && /[}\]]/.test(text.charAt(at));
  const offset = followsLastComma ? before.length - 1 : at < text.length ? at : before.length;
  const cause = at < text.length && CAUSES.find(([pattern]) => pattern.test(text.slice(offset)))?.[1];
  return { offset, reason: cause || `${code.replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}.` };
}
